package org.ardent.core.companions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ardent.core.Elementary;
import org.ardent.core.Rows;
import org.ardent.core.Statistics;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * What a straight motion leaves of some astrometry, along the eigenvectors of its covariance. There
 * the values are independent, and stay so under any jitter s:
 *
 * <pre>
 * -2 ln L = Σ (value - model)² / (variance + s²) + ln(variance + s²)
 * </pre>
 */
final class SkyResiduals {
  /** The jitters that are tried rise by this factor. */
  private static final double JITTER_STEP = 1.1;

  /** A jitter whose deviance is this far above the least adds nothing to the likelihood. */
  static final double NEGLIGIBLE = 16;

  /** The eigenvectors, by row. */
  private final double[][] axes;

  private final double[] variances;
  private final double[] values;

  /** By rising jitter: one over each value's variance, and the sum of the variances' logarithms. */
  private final List<double[]> weights = new ArrayList<>();

  private final double[] logs;

  /** {@code unknown} are signals that may be in the values, each with a factor of 0 ± 1. */
  SkyResiduals(Astrometry astrometry, List<double[]> unknown) {
    double[][] covariance = astrometry.covariance();
    for (double[] signal : unknown) {
      for (int i = 0; i < signal.length; i++) {
        Rows.subtract(covariance[i], signal, -signal[i]);
      }
    }
    int size = covariance.length;
    double[][] free = astrometry.freeColumns().toArray(double[][]::new);
    RealMatrix rest =
        new QRDecomposition(MatrixUtils.createRealMatrix(free).transpose())
            .getQ()
            .getSubMatrix(0, size - 1, free.length, size - 1);
    RealMatrix reduced =
        rest.transposeMultiply(MatrixUtils.createRealMatrix(covariance)).multiply(rest);
    // The eigenvalue solver does not converge on the many equal variances of like transits.
    var decomposed = new SingularValueDecomposition(reduced);
    axes = rest.multiply(decomposed.getU()).transpose().getData();
    variances = decomposed.getSingularValues();
    values = rotated(astrometry.values());
    double most = astrometry.hasJitter() ? 2 * Statistics.rms(values) : 0;
    double least = Math.sqrt(Statistics.median(variances)) / 4;
    for (double jitter = 0; jitter <= most; jitter = Math.max(least, JITTER_STEP * jitter)) {
      weights.add(weightsWith(jitter * jitter));
    }
    logs = weights.stream().mapToDouble(each -> -Elementary.sumOfLogs(each)).toArray();
  }

  private double[] weightsWith(double added) {
    double[] each = new double[variances.length];
    Arrays.setAll(each, i -> 1 / (variances[i] + added));
    return each;
  }

  /** A signal along the eigenvectors. */
  double[] rotated(double[] signal) {
    double[] along = new double[axes.length];
    Arrays.setAll(along, i -> Rows.dot(axes[i], signal));
    return along;
  }

  /** The inverse of {@link #rotated}. */
  double[] unrotated(double[] along) {
    double[] signal = new double[axes[0].length];
    Rows.subtract(signal, axes, 0, axes.length, along, 0);
    return Rows.scale(signal, -1);
  }

  double leastVariance() {
    return variances[variances.length - 1];
  }

  int jitters() {
    return logs.length;
  }

  /** The sum of the logarithms of the variances, under one of the jitters. */
  double logDeterminant(int jitter) {
    return logs[jitter];
  }

  /** A rotated signal over its errors, under one of the jitters. */
  double[] whitened(double[] along, int jitter) {
    double[] white = new double[along.length];
    double[] each = weights.get(jitter);
    Arrays.setAll(white, i -> along[i] * Math.sqrt(each[i]));
    return white;
  }

  double[] values() {
    return values;
  }

  /** The χ² of a rotated signal, without jitter. */
  double strength(double[] along) {
    double[] white = whitened(along, 0);
    return Rows.dot(white, white);
  }

  /**
   * -2 ln L of a rotated signal times a factor, summed over the jitters or with a variance added.
   */
  double deviance(double[] along, double factor, double added) {
    double[] squares = new double[values.length];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = (values[i] - factor * along[i]) * (values[i] - factor * along[i]);
    }
    if (added > 0) {
      double[] each = weightsWith(added);
      return Rows.dot(squares, each) - Elementary.sumOfLogs(each);
    }
    double[] each = new double[logs.length];
    double least = Double.POSITIVE_INFINITY;
    for (int jitter = 0; jitter < each.length; jitter++) {
      each[jitter] = Rows.dot(squares, weights.get(jitter)) + logs[jitter];
      least = Math.min(least, each[jitter]);
    }
    double sum = 0;
    for (double one : each) {
      sum += one < least + NEGLIGIBLE ? StrictMath.exp((least - one) / 2) : 0;
    }
    return least - 2 * StrictMath.log(sum);
  }

  /** The χ² that a rotated signal leaves, without jitter but with a variance added. */
  double chiSquare(double[] along, double added) {
    return deviance(along, 1, added) + Elementary.sumOfLogs(weightsWith(added));
  }
}
