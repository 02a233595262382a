package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.rv.RvSeries;

/**
 * Finds the strong orbits in velocities of which nothing is known, one at a time. The noise is
 * white here, since a correlated process would take in the orbits that are yet to be found.
 */
final class OrbitSearch {
  private static final int MOST_ORBITS = 6;

  private static final double FAP = 1e-3;

  /** From this eccentricity, an orbit may be two that are near the 2:1 resonance. */
  private static final double MAY_BE_PAIR = 0.15;

  /**
   * The search goes on past an orbit that is not yet significant if it gains this for each night,
   * since the others may still pass for jitter. That is a quarter of the variance.
   */
  private static final double HINT = 0.29;

  /**
   * An orbit that was found.
   *
   * @param lead what the fit loses if it is moved to its best alias, in -2 ln(likelihood)
   * @param isFinished whether the velocities cover a whole turn of it
   */
  record Orbit(Keplerian keplerian, Estimate k, double lead, boolean isFinished) {}

  private final LocalFit whole;
  private final double clipSigmas;
  private final double baselineDays;
  private final int[] firstOfNights;
  private final int nights;
  private LocalFit fit;
  private Solution solution;
  private List<Integer> ignored = List.of();
  private boolean showsOrbit;

  /** Searches until the next orbit's K is under {@code leastK}. */
  OrbitSearch(
      RvSeries series, FitModel model, double clipSigmas, double leastK, Progress progress) {
    this.clipSigmas = clipSigmas;
    whole = new LocalFit(series, model, new FitProgress(progress), null);
    baselineDays = series.baselineDays();
    var _ =
        FrequencyGrid.covering(
            OrbitPlacer.SHORTEST_DAYS, 1, baselineDays); // refuses too long a series
    boolean[] sameNight = series.cadence().sameNight();
    firstOfNights = IntStream.range(0, sameNight.length).filter(i -> !sameNight[i]).toArray();
    nights = firstOfNights.length;
    fit = whole;
    solution = fit.withoutPlanets();
    screen();
    while (solution.size() < MOST_ORBITS
        && baselineDays > CandidateSearch.SHORTEST_DAYS
        && freedom(solution) >= OrbitParameters.COUNT + Gls.MIN_FREEDOM) {
      fit.climbs.plan(2);
      int next = solution.size();
      Solution more = extended();
      double gain = gain(solution, more);
      showsOrbit |= gain > significant();
      if (!(gain > Math.min(significant(), HINT * freedom(more)))
          || more.orbits().get(next).kMetresPerSec() < leastK) {
        break;
      }
      solution = fit.polish(more);
      screen();
    }
    prune();
  }

  /** Whether any orbit was significant, however weak. */
  boolean showsOrbit() {
    return showsOrbit;
  }

  /** Whether an orbit is longer than the series, or has no period that it could measure. */
  boolean hasUnfinishedOrbit() {
    return IntStream.range(0, solution.size()).anyMatch(i -> !isFinished(i));
  }

  private boolean isFinished(int index) {
    return solution.planets().get(index).fits(Element.PERIOD)
        && solution.orbits().get(index).periodDays() < baselineDays;
  }

  /** The Bayesian information criterion. An outlier counts as a velocity that is 5 sigma off. */
  double information() {
    double[] residuals = solution.residuals();
    double[] sigmas = whole.white.sigmas(solution.jitter());
    return IntStream.range(0, sigmas.length)
                .mapToDouble(t ->
                    Math.min(25, StrictMath.pow(residuals[t] / sigmas[t], 2))
                        + 2 * StrictMath.log(sigmas[t]))
                .sum()
            * nights
            / sigmas.length
        + fit.parameterCount(solution.planets()) * StrictMath.log(nights);
  }

  /** The typical scatter of a velocity about the orbits, in m/s. The best velocities count most. */
  double scatter() {
    double[] sigmas = fit.white.sigmas(solution.jitter());
    double weight = Arrays.stream(sigmas).map(sigma -> 1 / (sigma * sigma)).sum();
    return Math.sqrt(fit.weighted().length / weight * nights / Math.max(1, freedom(solution)));
  }

  /** The times of the velocities that are no outliers. */
  double[] timesDays() {
    return IntStream.of(fit.weighted()).mapToDouble(i -> fit.timesDays[i]).toArray();
  }

  /** Those that are significant. */
  List<Orbit> orbits() {
    var covariance = new Covariance(fit, solution);
    List<Orbit> orbits = new ArrayList<>();
    for (int i = 0; i < solution.size(); i++) {
      Keplerian own = solution.orbits().get(i);
      double lead =
          new OrbitPlacer(fit)
              .onPeaks(solution, i).stream()
                  .filter(other ->
                      other.orbits().stream()
                          .allMatch(orbit -> orbit.turnsApart(own, baselineDays) > 1))
                  .mapToDouble(other -> gain(other, solution) * independence())
                  .reduce(Double.POSITIVE_INFINITY, Math::min);
      orbits.add(new Orbit(own, covariance.of(i, Keplerian::kMetresPerSec), lead, isFinished(i)));
    }
    return orbits;
  }

  /** The nights that the parameters leave. */
  private double freedom(Solution of) {
    return (double) nights - fit.parameterCount(of.planets());
  }

  /** The exposures of one night count as one, since they share the star's noise. */
  private double gain(Solution before, Solution after) {
    return (OrbitPlacer.score(before) - OrbitPlacer.score(after))
        * freedom(after)
        / fit.series.size();
  }

  /** The share of the nights that are independent, by how each one's residual follows the last. */
  private double independence() {
    double[] sigmas = fit.white.sigmas(solution.jitter());
    double[] nightly =
        IntStream.of(firstOfNights).mapToDouble(t -> solution.residuals()[t] / sigmas[t]).toArray();
    double correlation =
        IntStream.range(1, nightly.length).mapToDouble(n -> nightly[n - 1] * nightly[n]).sum()
            / Rows.dot(nightly, nightly);
    return correlation > 0 ? (1 - correlation) / (1 + correlation) : 1;
  }

  /** The gain that noise reaches with the false-alarm probability, at any of the frequencies. */
  private double significant() {
    return 2 * StrictMath.log(baselineDays / OrbitPlacer.SHORTEST_DAYS / FAP);
  }

  /**
   * The best fit with one more orbit. It also starts with the last one circular, which then hides
   * no partner.
   */
  private Solution extended() {
    Solution round = solution;
    int last = solution.size() - 1;
    if (last >= 0 && solution.orbits().getLast().ecc() > MAY_BE_PAIR) {
      Keplerian orbit = solution.orbits().getLast().withShape(0, 0);
      round =
          fit.trial(
              solution.with(
                  last, PlanetGuess.ofPeriod("", orbit.periodDays()).holding(Element.ECC), orbit));
    }
    var placer = new OrbitPlacer(fit);
    return Stream.of(solution, round)
        .distinct()
        .map(start -> reconsidered(placer.onPeaks(start, start.size()).getFirst()))
        .min(Comparator.comparingDouble(OrbitPlacer::score))
        .orElseThrow();
  }

  /**
   * The earlier orbits were placed while the last one passed for noise, so they are tried again.
   */
  private Solution reconsidered(Solution more) {
    var placer = new OrbitPlacer(fit);
    Solution best = more;
    for (int i = 0; i < more.size() - 1; i++) {
      best = placer.moved(best, i);
      best = best.planets().get(i).fits(Element.ECC) ? best : placer.shaped(best, i);
    }
    return best;
  }

  /** Drops the orbits that have not become significant, the weakest first. */
  private void prune() {
    while (solution.size() > 0) {
      Solution fewer =
          IntStream.range(0, solution.size())
              .mapToObj(i -> fit.trial(solution.without(i)))
              .min(Comparator.comparingDouble(Solution::deviance))
              .orElseThrow();
      if (gain(fewer, solution) > significant()) {
        return;
      }
      solution = fit.polish(fewer);
      screen();
    }
  }

  private void screen() {
    if (Double.isFinite(clipSigmas)) {
      ignored =
          OutlierRejection.indices(
              new OutlierRejection(whole.series, fit, ignored, clipSigmas).of(solution));
      fit = whole.ignoring(ignored);
      solution = fit.polish(solution.unfinished());
    }
  }
}
