package org.ardent.core.companions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ardent.core.Rows;
import org.ardent.core.backend.Backend;
import org.ardent.core.orbit.Anomalies;
import org.ardent.core.orbit.OrbitalPlane;
import org.ardent.core.periodogram.LinearFit;

/**
 * One kind of astrometry. Its jitter is fitted along with each period's sinusoids, so that it
 * cannot grow to cover a companion.
 */
final class SkyConstraint implements Constraint {
  /**
   * The χ² with four degrees of freedom that noise exceeds in one star of 1,000: at one period, and
   * at any that are told apart.
   */
  static final double AT_ONE_PERIOD = 18.5, AT_ANY_PERIOD = 29;

  /** Without a jitter to cover it, a cause is asked to match only to this share of what is seen. */
  private static final double MODEL_ERROR = 0.1;

  private final Projection projection;
  private final Astrometry astrometry;
  private final SkyResiduals residuals;

  /** The least deviance without a companion. */
  private final double alone;

  /**
   * What the model's error adds to each value. It is the same for all orbits, since a sampler would
   * lose those with the least.
   */
  private final double modelVariance;

  /** The four sinusoids under one jitter, as orthonormal vectors, and what they leave. */
  private record Fit(int jitter, List<double[]> units, double explained, LinearFit.Misfit rest) {}

  /** {@code unknown} are the signals that the known planets may add. */
  SkyConstraint(Projection projection, List<double[]> unknown) {
    this.projection = projection;
    astrometry = projection.astrometry();
    residuals = new SkyResiduals(astrometry, unknown);
    modelVariance =
        astrometry.hasJitter()
            ? 0
            : MODEL_ERROR
                * MODEL_ERROR
                * residuals.strength(residuals.values())
                * residuals.leastVariance();
    alone =
        IntStream.range(0, residuals.jitters())
            .mapToDouble(jitter -> fit(List.of(), jitter).rest.deviance())
            .min()
            .orElseThrow();
  }

  @Override
  public String name() {
    return astrometry.name();
  }

  @Override
  public String title() {
    return astrometry.title();
  }

  @Override
  public Judgement judge(TrialOrbits orbits, Backend backend) {
    double[] times = projection.timesDays();
    OrbitalPlane circle =
        OrbitalPlane.of(0, 0, Anomalies.turns(times, times[0], orbits.periodDays()), false);
    Fit fit =
        likeliest(
            projection.eitherWay(circle.x(), circle.y()).stream().map(residuals::rotated).toList());
    double scale = astrometry.hasJitter() ? fit.rest.cautiousScale() : 1;
    double trust = astrometry.trust(orbits.periodDays());
    double[] perSquare = trust == 0 ? new double[orbits.size()] : squares(orbits, fit, backend);
    return new Excess(
        orbits,
        4,
        orbits.each(_ -> fit.explained / scale),
        Rows.scale(perSquare, trust * trust / scale),
        alone - fit.rest.chiSquare() - residuals.logDeterminant(fit.jitter),
        astrometry.baselineDays() > 0 ? AT_ANY_PERIOD : AT_ONE_PERIOD);
  }

  /** By orbit, the χ² that a fit would remove from the signal of a reflex of 1 au. */
  private double[] squares(TrialOrbits orbits, Fit fit, Backend backend) {
    double[][] weights =
        fit.units.stream()
            .flatMap(unit ->
                projection
                    .weightsOf(residuals.unrotated(residuals.whitened(unit, fit.jitter)))
                    .stream())
            .toArray(double[][]::new);
    IntFunction<double[]> sums = orbits.sums(backend, projection.timesDays(), weights, false);
    return orbits.each(i -> {
      double[] own = sums.apply(i);
      Orientation seen = orbits.orientation(i);
      double square = 0;
      for (int k = 0; k < own.length; k += 4) {
        double along = seen.east(own[k], own[k + 1]) + seen.north(own[k + 2], own[k + 3]);
        square += along * along;
      }
      return square;
    });
  }

  /** The jitter with the best restricted likelihood, searched from the largest down. */
  private Fit likeliest(List<double[]> columns) {
    Fit best = fit(columns, residuals.jitters() - 1);
    for (Fit last = best;
        last.jitter > 0
            && last.rest.deviance() < best.rest.deviance() + SkyResiduals.NEGLIGIBLE; ) {
      last = fit(columns, last.jitter - 1);
      best = last.rest.deviance() < best.rest.deviance() ? last : best;
    }
    return best;
  }

  private Fit fit(List<double[]> columns, int jitter) {
    List<double[]> units = new ArrayList<>();
    double[] rest = residuals.whitened(residuals.values(), jitter);
    double logDeterminant = residuals.logDeterminant(jitter);
    double explained = 0;
    for (double[] column : columns) {
      double[] unit = residuals.whitened(column, jitter);
      for (int pass = 0; pass < 2; pass++) {
        units.forEach(earlier -> Rows.project(unit, earlier));
      }
      double square = Math.max(Double.MIN_NORMAL, Rows.dot(unit, unit));
      units.add(Rows.scale(unit, 1 / Math.sqrt(square)));
      logDeterminant += StrictMath.log(square);
      double along = Rows.project(rest, unit);
      explained += along * along;
    }
    return new Fit(
        jitter,
        units,
        explained,
        new LinearFit.Misfit(Rows.dot(rest, rest), logDeterminant, rest.length - units.size(), 1));
  }

  @Override
  public Response respond(Orbit orbit) {
    double[] signal = residuals.rotated(projection.of(orbit));
    return new Response(
        residuals.strength(signal), au -> residuals.deviance(signal, au, modelVariance));
  }
}
