package org.ardent.core.fit;

import static org.ardent.core.fit.Element.ECC;
import static org.ardent.core.fit.Element.PERIOD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ardent.core.fit.ResidualPeaks.Peak;

/**
 * Finds the highest maximum of the likelihood near rough periods. Planets are placed on circular
 * orbits, strongest first, so that one eccentric orbit cannot take the signal of a 2:1 pair. Then
 * each is tried again on other peaks and eccentric orbits, with the rest of the model refitted.
 */
final class StartSearch {
  private static final int MAX_ROUNDS = 4;
  private static final int PEAKS = 3;

  /** An alias of the given period rarely has twice its power. */
  private static final double FAR_POWER_RATIO = 2;

  private static final double[] START_ECCS = {0.4, 0.7, 0.9};

  // These choose between local maxima, in units of -2 ln(likelihood). They move none of them.
  private static final double MIN_GAIN = 0.5;
  private static final double PER_ECC_SQUARED = 12;
  private static final double OUTSIDE_ROUNDING = 20;
  private static final double OUTSIDE_ROUGH = 1000;
  private static final double NEGATIVE_K = 1000;

  private final LocalFit fit;
  private final List<PlanetGuess> guesses;
  private final double baselineDays;
  private boolean lookFar;

  StartSearch(LocalFit fit, List<PlanetGuess> guesses) {
    this.fit = fit;
    this.guesses = guesses;
    baselineDays = fit.series.baselineDays();
  }

  /** Looks beyond the rounding of rough periods only if a far stronger peak is seen there. */
  Solution best() {
    Solution asWritten = search();
    lookFar =
        IntStream.range(0, guesses.size())
            .filter(i -> !PeriodWindow.isPrecise(guesses.get(i).periodDays()))
            .anyMatch(i -> competitor(asWritten, i, FAR_POWER_RATIO).isPresent());
    Solution other = lookFar ? search() : asWritten;
    return score(other) < score(asWritten) ? other : asWritten;
  }

  /** The period of a nearby peak that is higher than a planet's own, by more than this ratio. */
  OptionalDouble competitor(Solution solution, int index, double ratio) {
    PlanetGuess guess = solution.planets().get(index);
    if (!guess.fits(PERIOD)) {
      return OptionalDouble.empty();
    }
    ResidualPeaks peaks = ResidualPeaks.of(fit, solution, index);
    Peak own = peaks.at(solution.orbits().get(index).periodDays());
    Peak far = farPeak(peaks, guess);
    return isApart(far, own) && far.power() > ratio * own.power()
        ? OptionalDouble.of(far.periodDays())
        : OptionalDouble.empty();
  }

  private Peak farPeak(ResidualPeaks peaks, PlanetGuess guess) {
    return peaks.highest(PeriodWindow.rough(guess, guesses, baselineDays), 1).getFirst();
  }

  private boolean isApart(Peak one, Peak other) {
    return Math.abs(1 / one.periodDays() - 1 / other.periodDays()) * baselineDays > 0.5;
  }

  private Solution search() {
    fit.climbs.plan(guesses.size());
    List<Integer> order = new ArrayList<>();
    Solution circular = fit.withoutPlanets();
    while (order.size() < guesses.size()) {
      ResidualPeaks peaks = ResidualPeaks.of(fit, circular, circular.size());
      int next =
          IntStream.range(0, guesses.size())
              .filter(i -> !order.contains(i))
              .boxed()
              .max(Comparator.comparingDouble(i -> peaks(peaks, guesses.get(i)).getFirst().power()))
              .orElseThrow();
      circular = placeCircular(circular, guesses.get(next), peaks);
      order.add(next);
    }
    Solution best = circular;
    for (int i = 0; i < guesses.size(); i++) {
      PlanetGuess guess = guesses.get(i);
      best = best.with(i, guess, nearest(guess, circular.orbits().get(order.indexOf(i))));
    }
    best = fit.trial(best);
    boolean improved = true;
    for (int round = 0; round < MAX_ROUNDS && improved; round++) {
      double before = score(best);
      for (int index : order) {
        best = revisit(best, index);
      }
      improved = score(best) < before;
    }
    return fit.polish(best);
  }

  private Solution placeCircular(Solution placed, PlanetGuess guess, ResidualPeaks peaks) {
    PlanetGuess round = PlanetGuess.ofPeriod(guess.name(), guess.periodDays()).holding(ECC);
    List<Solution> trials = new ArrayList<>();
    if (guess.fits(PERIOD)) {
      for (Peak peak : peaks(peaks, guess)) {
        trials.add(
            tryOrbit(
                placed,
                placed.size(),
                round,
                LinearStart.best(fit, placed, placed.size(), peak.periodDays(), 0)));
      }
    }
    if (trials.stream().noneMatch(trial -> isNear(trial, placed.size()))) {
      trials.add(
          tryOrbit(
              placed,
              placed.size(),
              round.holding(PERIOD),
              LinearStart.best(fit, placed, placed.size(), guess.periodDays(), 0)));
    }
    return trials.stream().min(Comparator.comparingDouble(this::score)).orElseThrow();
  }

  /** The best of the solution and of fits that start one of its planets elsewhere. */
  Solution revisit(Solution current, int index) {
    PlanetGuess guess = current.planets().get(index);
    List<Keplerian> starts = new ArrayList<>();
    if (guess.phase() != null && guess.kMetresPerSec() > 0) {
      starts.add(guess.orbit(fit.epochDays));
    }
    List<Peak> peaks = peaks(ResidualPeaks.of(fit, current, index), guess);
    for (Peak peak : peaks) {
      starts.add(
          LinearStart.best(
              fit, current, index, peak.periodDays(), guess.fits(ECC) ? 0 : guess.ecc()));
    }
    if (guess.fits(ECC)) {
      double period =
          isNear(current, index) ? current.orbits().get(index).periodDays() : guess.periodDays();
      Arrays.stream(START_ECCS)
          .forEach(ecc -> starts.add(LinearStart.best(fit, current, index, period, ecc)));
      // An eccentric orbit's first harmonic trades against a planet at half its period.
      Keplerian orbit = current.orbits().get(index);
      if (current.orbits().stream()
          .anyMatch(other -> isTwoToOne(orbit, other) || isTwoToOne(other, orbit))) {
        IntStream.range(0, 4)
            .forEach(quarter -> starts.add(orbit.withShape(START_ECCS[0], quarter * Math.PI / 2)));
      }
    }
    Solution best = current;
    for (Keplerian start : starts) {
      Solution trial = tryOrbit(current, index, guess, start);
      if (score(trial) < score(best) - MIN_GAIN) {
        best = trial;
      }
    }
    return best;
  }

  private boolean isTwoToOne(Keplerian outer, Keplerian inner) {
    return Math.abs(2 / outer.periodDays() - 1 / inner.periodDays()) * baselineDays < 1;
  }

  Solution tryOrbit(Solution others, int index, PlanetGuess guess, Keplerian start) {
    return fit.trial(others.with(index, guess, nearest(guess, start)));
  }

  /** Whether a planet has stayed within reach of the period that it was given. */
  boolean isNear(Solution solution, int index) {
    return PeriodWindow.rough(solution.planets().get(index), guesses, baselineDays)
        .contains(solution.orbits().get(index).periodDays());
  }

  private double score(Solution solution) {
    double score = solution.deviance();
    for (int i = 0; i < solution.size(); i++) {
      Keplerian orbit = solution.orbits().get(i);
      double given = solution.planets().get(i).periodDays();
      score += PER_ECC_SQUARED * orbit.ecc() * orbit.ecc();
      score += orbit.kMetresPerSec() < 0 ? NEGATIVE_K : 0;
      boolean asWritten = PeriodWindow.rounding(given, baselineDays).contains(orbit.periodDays());
      score += asWritten ? 0 : isNear(solution, i) ? OUTSIDE_ROUNDING : OUTSIDE_ROUGH;
    }
    return score;
  }

  /** The peaks worth a trial, the highest first. */
  private List<Peak> peaks(ResidualPeaks peaks, PlanetGuess guess) {
    double period = guess.periodDays();
    if (!guess.fits(PERIOD)) {
      return List.of(peaks.at(period));
    }
    List<Peak> found =
        new ArrayList<>(peaks.highest(PeriodWindow.rounding(period, baselineDays), PEAKS));
    Peak top = found.getFirst();
    found.removeIf(peak -> peak.power() < top.power() / 2);
    Peak far = lookFar && !PeriodWindow.isPrecise(period) ? farPeak(peaks, guess) : top;
    if (isApart(far, top) && far.power() > top.power()) {
      found.addFirst(far);
    }
    return found;
  }

  private Keplerian nearest(PlanetGuess guess, Keplerian orbit) {
    return new OrbitParameters(guess, fit.epochDays).nearest(orbit, baselineDays);
  }
}
