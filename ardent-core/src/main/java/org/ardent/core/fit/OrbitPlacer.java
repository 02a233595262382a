package org.ardent.core.fit;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ardent.core.fit.ResidualPeaks.Peak;

/** Tries one orbit of a solution, or a further one, on the highest peaks at any period. */
record OrbitPlacer(LocalFit fit) {
  /** No giant planet has a shorter period. */
  static final double SHORTEST_DAYS = 0.25;

  /** So many rough peaks are measured, so many of those fitted, and so many tried eccentric. */
  private static final int MEASURED = 16, FITTED = 4, SHAPED = 2;

  /** Sparse velocities have many aliases, and are quick to fit. Under so many, more peaks are. */
  private static final int SPARSE = 400;

  /** Up to so many turns the offsets and the trend reshape a peak, so every period is tried. */
  private static final double FEW_TURNS = 20;

  /** Two orbits are told apart if they drift by this share of a turn over the series. */
  private static final double RESOLVED = 0.5;

  /** A period under 1.1 d, where the daily aliases lie, must gain this much more. */
  private static final double HANDICAP = 10;

  /** The fits on each peak, the best first. */
  List<Solution> onPeaks(Solution solution, int index) {
    List<Solution> all =
        peaks(solution, index).stream()
            .map(peak -> at(solution, index, peak.periodDays()))
            .sorted(Comparator.comparingDouble(OrbitPlacer::score))
            .toList();
    return Stream.concat(
            all.stream().limit(SHAPED).map(one -> shaped(one, index)), all.stream().skip(SHAPED))
        .sorted(Comparator.comparingDouble(OrbitPlacer::score))
        .toList();
  }

  /** The solution, or a better one in which this orbit has moved to a higher peak than its own. */
  Solution moved(Solution solution, int index) {
    double periodDays = peaks(solution, index).getFirst().periodDays();
    double turns =
        Math.abs(1 / periodDays - 1 / solution.orbits().get(index).periodDays()) * baselineDays();
    Solution other = turns > RESOLVED ? at(solution, index, periodDays) : solution;
    return score(other) < score(solution) ? other : solution;
  }

  /** The deviance, with the handicaps. */
  static double score(Solution solution) {
    return solution.deviance()
        + HANDICAP
            * (double)
                solution.orbits().stream()
                    .filter(orbit -> orbit.periodDays() < CandidateSearch.SHORTEST_DAYS)
                    .count();
  }

  private List<Peak> peaks(Solution solution, int index) {
    ResidualPeaks peaks = ResidualPeaks.of(fit, solution, index);
    var rough =
        new RoughPeaks(
            fit.timesDays,
            fit.signal(solution, index),
            fit.white.sigmas(solution.jitter()),
            SHORTEST_DAYS);
    int fitted = Math.clamp(FITTED * SPARSE / fit.series.size(), FITTED, MEASURED);
    double daily = 1 / CandidateSearch.SHORTEST_DAYS;
    double slow = Math.min(daily, FEW_TURNS / baselineDays());
    Function<PeriodWindow, Stream<Peak>> measured =
        window -> rough.highest(window, MEASURED).map(near -> peaks.highest(near, 1).getFirst());
    Comparator<Peak> highestFirst = Comparator.comparingDouble(peak -> -peak.power());
    List<Peak> highest =
        Stream.concat(
                Stream.concat(
                        peaks
                            .highest(new PeriodWindow(0.5 / baselineDays(), slow), fitted)
                            .stream(),
                        measured.apply(new PeriodWindow(slow, daily)))
                    .sorted(highestFirst)
                    .limit(fitted),
                measured
                    .apply(new PeriodWindow(daily, 1 / SHORTEST_DAYS))
                    .sorted(highestFirst)
                    .limit(SHAPED))
            .sorted(highestFirst)
            .toList();
    return highest.stream()
        .filter(peak -> !(peak.power() < highest.getFirst().power() / 2))
        .toList();
  }

  /**
   * The nearest Keplerian from a circular start. One that runs off is held circular, or in period
   * too.
   */
  private Solution at(Solution solution, int index, double periodDays) {
    PlanetGuess free = PlanetGuess.ofPeriod("", periodDays);
    Solution held =
        fit.trial(
            solution.with(
                index,
                free.holding(Element.ECC, Element.PERIOD),
                LinearStart.best(fit, solution, index, periodDays, 0)));
    return Stream.of(free, free.holding(Element.ECC))
        .map(guess -> fit.trial(held.with(index, guess, held.orbits().get(index))))
        .filter(trial -> isSound(trial, index) && isWorthItsShape(held, trial, index))
        .findFirst()
        .orElse(held);
  }

  /** The solution, or a better one in which this orbit has started eccentric. */
  Solution shaped(Solution solution, int index) {
    Solution free = SignalSearch.freed(fit, solution, index, solution.orbits().get(index));
    return free.deviance() < solution.deviance()
            && isSound(free, index)
            && isWorthItsShape(solution, free, index)
        ? free
        : solution;
  }

  /** A sharp periastron has many places in which to fit noise. */
  private static boolean isWorthItsShape(Solution before, Solution after, int index) {
    return after.orbits().get(index).ecc()
            < Math.max(Restraints.HIGH_ECC, before.orbits().get(index).ecc() + 0.1)
        || before.deviance() - after.deviance() > Restraints.SIGNIFICANT_SPIKE;
  }

  private boolean isSound(Solution solution, int index) {
    Keplerian orbit = solution.orbits().get(index);
    Estimate k = new Covariance(fit, solution).of(index, Keplerian::kMetresPerSec);
    return orbit.periodDays() < 2 * baselineDays()
        && orbit.ecc() < SignalSearch.MOST_ECC
        && k.value() > 2 * k.error()
        && solution.orbits().stream()
            .allMatch(
                other -> other.equals(orbit) || orbit.turnsApart(other, baselineDays()) > RESOLVED);
  }

  private double baselineDays() {
    return fit.series.baselineDays();
  }
}
