package org.ardent.core.planning;

import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Elementary;
import org.ardent.core.Rows;
import org.ardent.core.periodogram.Gls;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * A greedy choice among possible nights (after Baluev 2008, MNRAS 389, 1375). A night raises ln det
 * F by ln(1 + xᵀ F⁻¹ x / s²), where F is the Fisher matrix of a sinusoid's two amplitudes. Under
 * correlated noise and fitted terms, s² is the variance with which the earlier velocities predict
 * that night's, and x is what they do not predict of the two waves. Each night is the one that
 * gains most in the sum over some frequencies.
 */
final class BestNights {
  /** Gives a finite variance to what no velocity has fixed yet, as a share of a night's weight. */
  private static final double RIDGE = 1e-4;

  /** The covariance of the possible nights' velocities, given all that are measured or chosen. */
  private final double[][] covariance;

  /** By night: the x of each frequency's cosine and sine in turn. */
  private final double[][] waves;

  /** By frequency: the three elements of F. */
  private final double[][] fisher;

  private final BitSet chosen = new BitSet();

  /** The last so many of the periodogram's dates are the possible nights. */
  BestNights(Gls gls, int nights, double[] frequenciesPerDay) {
    double[][] units = new double[nights][];
    for (int j = 0; j < nights; j++) {
      double[] unit = new double[gls.size()];
      unit[gls.size() - nights + j] = 1;
      units[j] = gls.reduce(unit);
    }
    double ridge =
        RIDGE * Stream.of(units).mapToDouble(unit -> Rows.dot(unit, unit)).average().orElseThrow();
    covariance = inverseGram(units, ridge);
    waves = new double[nights][2 * frequenciesPerDay.length];
    fisher = new double[frequenciesPerDay.length][];
    for (int f = 0; f < fisher.length; f++) {
      double[] cos = new double[gls.size()];
      double[] sin = new double[gls.size()];
      gls.wave(frequenciesPerDay[f], cos, sin);
      cos = gls.reduce(cos);
      sin = gls.reduce(sin);
      double[] cosOnNights = times(units, cos);
      double[] sinOnNights = times(units, sin);
      double[] cosLeft = times(covariance, cosOnNights);
      double[] sinLeft = times(covariance, sinOnNights);
      fisher[f] =
          new double[] {
            Rows.dot(cos, cos) - Rows.dot(cosOnNights, cosLeft) + ridge,
            Rows.dot(cos, sin) - Rows.dot(cosOnNights, sinLeft),
            Rows.dot(sin, sin) - Rows.dot(sinOnNights, sinLeft) + ridge
          };
      for (int j = 0; j < nights; j++) {
        waves[j][2 * f] = cosLeft[j];
        waves[j][2 * f + 1] = sinLeft[j];
      }
    }
  }

  private static double[] times(double[][] rows, double[] vector) {
    return Stream.of(rows).mapToDouble(row -> Rows.dot(row, vector)).toArray();
  }

  private static double[][] inverseGram(double[][] vectors, double ridge) {
    double[][] gram = new double[vectors.length][vectors.length];
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = Rows.dot(vectors[i], vectors[j]) + (i == j ? ridge : 0);
        gram[j][i] = gram[i][j];
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false), 0, 0)
        .getSolver()
        .getInverse()
        .getData();
  }

  /** Chooses so many more nights, from one place among them up to, not including, another. */
  void choose(int count, int from, int to) {
    for (int k = 0; k < count; k++) {
      int best = -1;
      double most = Double.NEGATIVE_INFINITY;
      for (int night = from; night < to; night++) {
        double gain = chosen.get(night) ? most : gain(night);
        best = gain > most ? night : best;
        most = Math.max(most, gain);
      }
      take(best);
    }
  }

  /** The places of the chosen nights, rising. */
  IntStream chosen() {
    return chosen.stream();
  }

  private double gain(int night) {
    double[] factors = new double[fisher.length];
    for (int f = 0; f < factors.length; f++) {
      double c = waves[night][2 * f];
      double s = waves[night][2 * f + 1];
      double[] own = fisher[f];
      factors[f] =
          1
              + (own[2] * c * c - 2 * own[1] * c * s + own[0] * s * s)
                  / ((own[0] * own[2] - own[1] * own[1]) * covariance[night][night]);
    }
    return Elementary.sumOfLogs(factors);
  }

  private void take(int night) {
    chosen.set(night);
    double[] x = waves[night].clone();
    double[] shared = covariance[night].clone();
    double variance = shared[night];
    for (int f = 0; f < fisher.length; f++) {
      fisher[f][0] += x[2 * f] * x[2 * f] / variance;
      fisher[f][1] += x[2 * f] * x[2 * f + 1] / variance;
      fisher[f][2] += x[2 * f + 1] * x[2 * f + 1] / variance;
    }
    for (int other = 0; other < shared.length; other++) {
      subtract(waves[other], shared[other] / variance, x);
      subtract(covariance[other], shared[other] / variance, shared);
    }
  }

  private static void subtract(double[] from, double factor, double[] row) {
    for (int i = 0; i < from.length; i++) {
      from[i] -= factor * row[i];
    }
  }
}
