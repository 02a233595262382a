package org.ardent.core.fit;

import java.util.Arrays;
import java.util.stream.Stream;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealVector;

/** Errors from the second differences of -2 ln(likelihood) at its minimum. */
final class Curvature {
  private static final double STEP = 0.01;

  /** A direction with less curvature than this is flat: its error would be over 10. */
  private static final double FLAT = 0.01;

  private static final int MOST_EVALUATIONS = 200;

  private final MultivariateFunction deviance;
  private final double[] point;
  private final double least;
  private final int count;
  private final EigenDecompositionSymmetric axes;

  /** About the first so many parameters of a point, of which there must be one. */
  Curvature(MultivariateFunction deviance, double[] point, int count) {
    this.count = count;
    this.deviance = deviance;
    this.point = point.clone();
    least = deviance.value(point);
    double[][] fisher = new double[count][count];
    for (int i = 0; i < count; i++) {
      fisher[i][i] = bend(i, i) / 4;
      for (int j = 0; j < i; j++) {
        fisher[i][j] = (bend(i, j) - fisher[i][i] - fisher[j][j]) / 2;
        fisher[j][i] = fisher[i][j];
      }
    }
    axes = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(fisher, false));
  }

  /**
   * The points so many standard deviations to either side along an axis, but no further than that
   * number. They lie where the deviance has risen by its square: a parabola would put them far too
   * wide where the minimum is flat, as that of a jitter of 0 is.
   */
  Stream<double[]> neighbours(int axis, double sigmas) {
    RealVector direction = axes.getEigenvector(axis);
    return Stream.of(neighbour(direction, sigmas), neighbour(direction.mapMultiply(-1), sigmas));
  }

  private double[] neighbour(RealVector direction, double sigmas) {
    UnivariateFunction excess =
        length -> Math.sqrt(Math.max(0, deviance.value(moved(direction, length)) - least)) - sigmas;
    return moved(
        direction,
        excess.value(sigmas) <= 0
            ? sigmas
            : new BrentSolver(1e-3, 1e-9).solve(MOST_EVALUATIONS, excess, 0, sigmas));
  }

  private double[] moved(RealVector direction, double length) {
    double[] moved = point.clone();
    for (int i = 0; i < count; i++) {
      moved[i] += length * direction.getEntry(i);
    }
    return moved;
  }

  /** The standard deviations; infinite for the parameters that take part in a flat direction. */
  double[] errors() {
    double[] variances = new double[count];
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < count; i++) {
        double share = axes.getEigenvector(k).getEntry(i) * axes.getEigenvector(k).getEntry(i);
        variances[i] +=
            axes.getEigenvalue(k) > FLAT
                ? share / axes.getEigenvalue(k)
                : share > 0.05 ? Double.POSITIVE_INFINITY : 0;
      }
    }
    return Arrays.stream(variances).map(Math::sqrt).toArray();
  }

  /** Half the second derivative along the sum of two axes. */
  private double bend(int i, int j) {
    double sum = -2 * least;
    for (double step : new double[] {STEP, -STEP}) {
      double[] moved = point.clone();
      moved[i] += step;
      moved[j] += step;
      sum += deviance.value(moved);
    }
    return sum / (2 * STEP * STEP);
  }
}
