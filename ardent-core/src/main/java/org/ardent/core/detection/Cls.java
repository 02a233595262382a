package org.ardent.core.detection;

import java.util.Arrays;
import org.hipparchus.special.Erf;

/**
 * Prob(T &lt; seen | λ) / Prob(T &lt; seen | 0), where T is non-central χ² with 2k degrees of
 * freedom.
 *
 * <p>The first is the chance that a Poisson count of mean seen / 2 exceeds one of mean λ / 2 by k
 * or more. So the ratio is exp(-λ / 2) times a series in λ / 2, whose term j has the chance of a
 * first count of at least j + k, over j!.
 */
public final class Cls {
  /** Beyond these the root of T is normal, about √(λ + 2k - 1). */
  private static final double MOST_SEEN = 200, MOST_LAMBDA = 1000;

  /** The series is in λ over this, which keeps its coefficients from underflowing. */
  private static final double UNIT = 64;

  private final double seen;
  private final double[] series;

  private final int freedom;

  Cls(double seen) {
    this(seen, 2);
  }

  /** The degrees of freedom must be even. */
  public Cls(double seen, int freedom) {
    this.seen = seen;
    this.freedom = freedom;
    series = seen > MOST_SEEN ? new double[0] : series(seen / 2, freedom / 2);
  }

  private static double[] series(double mean, int k) {
    double[] terms = new double[(int) (mean + 7 * Math.sqrt(mean)) + 12];
    int count = 0;
    double sum = 0;
    for (double term = 1; count < terms.length && (count < mean || term > 1e-9 * sum); count++) {
      terms[count] = term;
      sum += term;
      term *= mean / (count + k + 1);
    }
    for (int j = count - 2; j >= 0; j--) {
      terms[j] += terms[j + 1];
    }
    double factor = 1 / terms[0];
    for (int j = 0; j < count; j++) {
      terms[j] *= factor;
      factor *= UNIT / 2 / (j + 1);
    }
    return Arrays.copyOf(terms, count);
  }

  public double at(double lambda) {
    if (seen > MOST_SEEN || lambda > MOST_LAMBDA) {
      return Erf.erfc((Math.sqrt(lambda + (freedom - 1)) - Math.sqrt(seen)) / Math.sqrt(2)) / 2;
    }
    double x = lambda / UNIT;
    double sum = 0;
    for (int j = series.length - 1; j >= 0; j--) {
      sum = sum * x + series[j];
    }
    return sum * StrictMath.exp(-lambda / 2);
  }
}
