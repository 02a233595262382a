package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.ardent.core.Progress;
import org.ardent.core.Workers;
import org.ardent.core.periodogram.LinearFit;
import org.ardent.core.periodogram.LinearModel;
import org.ardent.core.periodogram.MarginalSinusoid;
import org.ardent.core.periodogram.MarginalSinusoid.Weighted;
import org.ardent.core.periodogram.Refitted;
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
                all.get(i).getKey(), besideEccentric(limit, all.get(i).getKey(), table.model()));
          },
          progress);
    }
    return limits;
  }

  /**
   * The limit near half the period of an orbit whose eccentricity was fitted. A planet there passes
   * for part of that orbit's harmonic, of amplitude A = e K (Anglada-Escudé, López-Morales &amp;
   * Chambers 2010, ApJ 709, 168), and shows only through the next one, which grows as e². So a
   * planet of amplitude x looks like one of x - x² / (2A) to the linearised fit, and this solves
   * for x. Away from exactly half the period it shows by its drift too, which is linear, and A
   * grows to match. A signal that was fitted at the next harmonic is part of what is seen.
   */
  private static double besideEccentric(double linear, double periodDays, LinearModel model) {
    double baseline = model.cadence().baselineDays();
    double limit = linear;
    for (Refitted known : model.orbits()) {
      double drift = Math.PI * baseline * (1 / periodDays - 2 / known.periodDays());
      // The shares of the planet's amplitude that show through the next harmonic, and in all.
      double viaHarmonic = 9.0 / 4 * known.fittedEcc();
      double shown = viaHarmonic * viaHarmonic + drift * drift / (3 + drift * drift);
      if (viaHarmonic > 0 && Math.abs(drift) < Math.PI) {
        double fitted =
            model.orbits().stream()
                .filter(other ->
                    !other.isPlanet()
                        && Math.abs(1 / other.periodDays() - 3 / known.periodDays()) * baseline < 1)
                .mapToDouble(Refitted::kMetresPerSec)
                .sum();
        double harmonic =
            known.fittedEcc() * known.kMetresPerSec() * shown / (viaHarmonic * viaHarmonic);
        double square = harmonic * (harmonic - 2 * (linear + fitted * viaHarmonic / shown));
        limit = Math.max(limit, harmonic - Math.copySign(Math.sqrt(Math.abs(square)), square));
      }
    }
    return limit;
  }

  private static List<Test> tests(
      List<Weighted> plane, List<OrbitResponse.Group> orbits, boolean schedule) {
    List<Test> tests = new ArrayList<>();
    for (Weighted noise : plane) {
      if (noise.logWeight() > LEAST_LOG_WEIGHT) {
        SinusoidFit fit = noise.trial().fit();
        double variance = variance(noise.trial().rest());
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

  /**
   * The factor on the noise's variance. One that is measured from few velocities is widened by the
   * ratio of the 95% points of the F and χ² distributions.
   */
  private static double variance(LinearFit.Misfit rest) {
    double x = -2 * StrictMath.log(DOUBT) / rest.freedom();
    return Math.max(rest.leastScale(), rest.chiSquare() / rest.freedom() * StrictMath.expm1(x) / x);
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
