package org.ardent.core.fit;

import java.util.Arrays;
import java.util.function.Function;
import org.ardent.core.Rows;
import org.ardent.core.periodogram.LinearFit;
import org.jspecify.annotations.Nullable;

/**
 * Climbs to the nearest maximum of a Gaussian likelihood within bounds. One small step along each
 * axis gives the gradient of -2 ln(likelihood), and also its expected curvature, from the changes
 * of the whitened residuals z and of the errors σ of their predictions:
 *
 * <pre>H[a][b] = 2 Σ (∂z/∂a ∂z/∂b + ∂ln σ/∂a ∂ln σ/∂b)</pre>
 *
 * Near the top, where the true curvature matters, BFGS updates take over (Fletcher &amp; Xu 1987).
 * This needs a fraction of the likelihoods that an optimiser without derivatives does.
 */
final class FisherScoring {
  /** The step of the differences, and the longest first and later steps of the climb. */
  private static final double SMALL = 1e-4, FIRST_RADIUS = 1, MOST_RADIUS = 2;

  /** After a step that gains less than this, the curvature is updated and not replaced. */
  private static final double NEAR = 1;

  /** Any smaller curvature is rounding. */
  private static final double FLAT = 1e-9;

  private static final int MOST_STEPS = 100, MOST_RETREATS = 6, MOST_SWEEPS = 1000;

  private final Function<double[], @Nullable LinearFit> fitAt;
  private final double[] low;
  private final double[] high;

  /** {@code fitAt} gives null where the noise has no likelihood. */
  FisherScoring(Function<double[], @Nullable LinearFit> fitAt, double[] low, double[] high) {
    this.fitAt = fitAt;
    this.low = low;
    this.high = high;
  }

  /** The first two derivatives of -2 ln(likelihood). */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Slope(double[] gradient, double[][] curvature) {
    double gainOf(double[] step) {
      return -Rows.dot(gradient, step) - Rows.dot(step, bent(step)) / 2;
    }

    double[] bent(double[] step) {
      double[] product = new double[step.length];
      Arrays.setAll(product, a -> Rows.dot(curvature[a], step));
      return product;
    }

    /** The slope after a step, by Powell's damped BFGS update, which stays positive definite. */
    Slope after(double[] step, double[] nextGradient) {
      double[] expected = bent(step);
      double[] seen = new double[step.length];
      Arrays.setAll(seen, a -> nextGradient[a] - gradient[a]);
      double along = Rows.dot(step, expected);
      double share = 0.8 * along / Math.max(0.8 * along, along - Rows.dot(step, seen));
      Arrays.setAll(seen, a -> share * seen[a] + (1 - share) * expected[a]);
      double shown = Rows.dot(step, seen);
      double[][] next = new double[step.length][step.length];
      for (int a = 0; a < step.length; a++) {
        for (int b = 0; b < step.length; b++) {
          next[a][b] =
              curvature[a][b] + seen[a] * seen[b] / shown - expected[a] * expected[b] / along;
        }
      }
      return new Slope(nextGradient, next);
    }
  }

  /** The best point that is reached before the top is under {@code tolerance} in -2 ln L away. */
  double[] from(double[] start, double tolerance) {
    double[] point = start;
    LinearFit fit = fitAt.apply(point);
    if (fit == null) {
      return point;
    }
    Slope slope = slope(point, fit);
    double radius = FIRST_RADIUS;
    for (int count = 0; count < MOST_STEPS; count++) {
      boolean isLast = slope.gainOf(newtonStep(point, slope, MOST_RADIUS)) < tolerance;
      double[] step = newtonStep(point, slope, radius);
      LinearFit next = fitAt.apply(sum(point, step));
      for (int retreat = 0; !isLast && !gains(fit, next) && retreat < MOST_RETREATS; retreat++) {
        next = fitAt.apply(sum(point, Rows.scale(step, 0.3)));
      }
      if (next == null || !gains(fit, next)) {
        break;
      }
      double gain = fit.misfit().deviance() - next.misfit().deviance();
      point = sum(point, step);
      fit = next;
      if (isLast || gain < tolerance / 100) {
        break;
      }
      double length = Arrays.stream(step).map(Math::abs).max().orElseThrow();
      radius =
          gain > 0.4 * slope.gainOf(step)
              ? Math.clamp(2 * length, radius, MOST_RADIUS)
              : Math.max(length, radius / 3);
      Slope fresh = slope(point, fit);
      slope = gain > NEAR ? fresh : slope.after(step, fresh.gradient);
    }
    return point;
  }

  private static boolean gains(LinearFit before, @Nullable LinearFit after) {
    return after != null && after.misfit().deviance() < before.misfit().deviance();
  }

  private double[] sum(double[] point, double[] step) {
    double[] sum = new double[point.length];
    Arrays.setAll(sum, a -> Math.clamp(point[a] + step[a], low[a], high[a]));
    return sum;
  }

  private Slope slope(double[] point, LinearFit fit) {
    double[] gradient = new double[point.length];
    double[][] curvature = new double[point.length][point.length];
    double[][] changes = new double[point.length][];
    for (int a = 0; a < point.length; a++) {
      double step = point[a] + SMALL > high[a] ? -SMALL : SMALL;
      double[] moved = point.clone();
      moved[a] += step;
      LinearFit other = fitAt.apply(moved);
      other = other == null ? fit : other;
      gradient[a] = (other.misfit().deviance() - fit.misfit().deviance()) / step;
      changes[a] = Rows.scale(changes(fit, other), 1 / step);
      for (int b = 0; b <= a; b++) {
        curvature[a][b] = 2 * Rows.dot(changes[a], changes[b]) + (a == b ? FLAT : 0);
        curvature[b][a] = curvature[a][b];
      }
    }
    return new Slope(gradient, curvature);
  }

  /** Those of z, and then those of ln σ. */
  private static double[] changes(LinearFit before, LinearFit after) {
    double[] residuals = before.whitenedResiduals();
    double[] errors = before.covariance().predictionErrors();
    double[] otherResiduals = after.whitenedResiduals();
    double[] otherErrors = after.covariance().predictionErrors();
    double[] changes = new double[2 * errors.length];
    for (int i = 0; i < errors.length; i++) {
      changes[i] = otherResiduals[i] - residuals[i];
      changes[errors.length + i] = otherErrors[i] / errors[i] - 1;
    }
    return changes;
  }

  /** The top of the quadratic within the bounds and a radius, found one coordinate at a time. */
  private double[] newtonStep(double[] point, Slope slope, double radius) {
    double[] step = new double[point.length];
    double gain = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && gain > FLAT; sweep++) {
      gain = 0;
      for (int a = 0; a < step.length; a++) {
        double own = Math.max(FLAT, slope.curvature[a][a]);
        double best = step[a] - (slope.gradient[a] + Rows.dot(slope.curvature[a], step)) / own;
        double allowed =
            Math.clamp(
                best, Math.max(-radius, low[a] - point[a]), Math.min(radius, high[a] - point[a]));
        gain += own * (allowed - step[a]) * (2 * best - allowed - step[a]) / 2;
        step[a] = allowed;
      }
    }
    return step;
  }
}
