package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.ardent.core.Progress;
import org.ardent.core.Workers;
import org.ardent.core.periodogram.MarginalSinusoid;
import org.ardent.core.periodogram.MarginalSinusoid.Weighted;
import org.ardent.core.periodogram.SinusoidFit;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The largest planet that the velocities allow, after Cumming, Marcy &amp; Butler (1999, ApJ 526,
 * 890), with the CLs rule of Read (2002, J. Phys. G 28, 2693).
 *
 * <p>Let T be the χ² that a sinusoid removes. A planet makes T non-central χ² with two degrees of
 * freedom, where λ is the χ² that the sinusoid would remove from the planet's own velocities. The
 * limit is the mass at which Prob(T &lt; seen | λ) / Prob(T &lt; seen | 0) falls to 5%, in the mean
 * over orbits and over the plausible noise. The division keeps a lucky lull in the noise from
 * ruling out what the data could not have shown.
 */
final class UpperLimits {
  private static final double DOUBT = 0.05;

  /** The median of χ² with two degrees of freedom, which a schedule sees at one exact period. */
  private static final double TYPICAL_T = 1.386;

  /** Noise of less weight is passed over. */
  private static final double LEAST_LOG_WEIGHT = -9;

  /** Beyond this, in m/s, only rounding would set the limit. */
  private static final double MOST_K = 1e5;

  /** Under one model of the noise: the chance at T, and by group of orbits the λ of 1 m/s. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Test(double weight, Cls cls, double[] perSquare) {}

  private UpperLimits() {}

  /** By period, the K in m/s of a circular orbit that has the limit's mass. */
  static NavigableMap<Double, Double> of(Recovery recovery, Progress progress) {
    SinusoidTable table = recovery.measuredSinusoids();
    var response =
        new OrbitResponse(recovery.settings().upperEcc(), recovery.data().series().timesDays());
    List<Map.Entry<Double, MarginalSinusoid>> all = List.copyOf(table.byPeriod().entrySet());
    NavigableMap<Double, Double> limits = new ConcurrentSkipListMap<>();
    try (var workers = new Workers(recovery.threads())) {
      workers.forEach(
          all.size(),
          i -> {
            MarginalSinusoid sinusoid = all.get(i).getValue();
            List<OrbitResponse.Group> orbits =
                response.at(all.get(i).getKey(), table.likeliest(), sinusoid.fit());
            double limit = 0;
            for (List<Weighted> plane : sinusoid.planes()) {
              List<Test> tests = tests(plane, orbits, recovery.data().isSchedule());
              limit = limitFrom(limit, tests, orbits, sinusoid.fit());
            }
            limits.put(
                all.get(i).getKey(), table.model().besideEccentric(limit, all.get(i).getKey()));
          },
          progress);
    }
    return limits;
  }

  private static List<Test> tests(
      List<Weighted> plane, List<OrbitResponse.Group> orbits, boolean schedule) {
    List<Test> tests = new ArrayList<>();
    for (Weighted noise : plane) {
      if (noise.logWeight() > LEAST_LOG_WEIGHT) {
        SinusoidFit fit = noise.trial().fit();
        double variance = noise.trial().rest().cautiousScale();
        double[] perSquare = new double[orbits.size()];
        for (int g = 0; g < perSquare.length; g++) {
          OrbitResponse.Group group = orbits.get(g);
          perSquare[g] = fit.squares(group.cosCos(), group.cosSin(), group.sinSin()) / variance;
        }
        var cls = new Cls(schedule ? TYPICAL_T : fit.explained() / variance);
        tests.add(new Test(StrictMath.exp(noise.logWeight()), cls, perSquare));
      }
    }
    return tests;
  }

  /** The limit under some tests, unless it is lower than one that other tests have set. */
  private static double limitFrom(
      double least, List<Test> tests, List<OrbitResponse.Group> orbits, SinusoidFit fit) {
    double[] shares = orbits.stream().mapToDouble(OrbitResponse.Group::share).toArray();
    // The chance falls about as a Gaussian, so its logarithm takes the solver fewer steps.
    UnivariateFunction excess =
        k -> StrictMath.log(Math.max(Double.MIN_NORMAL, allowed(tests, shares, k)) / DOUBT);
    if (Double.isInfinite(least) || (least > 0 && excess.value(least) <= 0)) {
      return least;
    }
    double low = least;
    double high =
        least > 0
            ? 1.1 * least
            : (2 + Math.sqrt(fit.explained())) / Math.sqrt(fit.squares(0.5, 0, 0.5));
    while (high < MOST_K && excess.value(high) > 0) {
      low = high;
      high *= 2;
    }
    return high < MOST_K
        ? new BrentSolver(1e-6, 0, 1e-6).solve(200, excess, low, high)
        : Double.POSITIVE_INFINITY;
  }

  /** The mean chance of a planet of this K. */
  private static double allowed(List<Test> tests, double[] shares, double k) {
    double allowed = 0;
    for (Test test : tests) {
      for (int g = 0; g < shares.length; g++) {
        allowed += test.weight * shares[g] * test.cls.at(k * k * test.perSquare[g]);
      }
    }
    return allowed;
  }
}
