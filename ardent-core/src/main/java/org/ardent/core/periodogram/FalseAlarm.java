package org.ardent.core.periodogram;

import java.util.Arrays;
import org.hipparchus.special.Gamma;

/** The chance that noise alone gives a peak of some power anywhere in a search. */
public interface FalseAlarm {
  /** The ways to estimate it. */
  enum Method {
    BALUEV,
    INDEPENDENT,
    BOOTSTRAP
  }

  /** The false-alarm probability of a peak. */
  double probability(double power);

  /** The power above which the probability is under {@code fap}. */
  default double level(double fap) {
    // Bisection, since a bootstrap's probability is a staircase.
    double low = 0;
    double high = 1;
    while (high - low > Math.ulp(1.0)) {
      double middle = (low + high) / 2;
      if (probability(middle) < fap) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** The upper bound of Baluev (2008), table 1 and eq. 6, counting every fitted column. */
  static FalseAlarm baluev(Gls gls, FrequencyGrid grid) {
    double freedom = gls.degreesOfFreedom();
    double gamma =
        Math.sqrt(2 / freedom)
            * StrictMath.exp(Gamma.logGamma(freedom / 2) - Gamma.logGamma((freedom - 1) / 2));
    double bandwidth =
        grid.lastPerDay() * Math.sqrt(4 * Math.PI * gls.timeVariance(grid.lastPerDay()));
    return power -> {
      double upCrossings =
          gamma
              * bandwidth
              * StrictMath.pow(1 - power, (freedom - 3) / 2)
              * Math.sqrt(freedom * power / 2);
      return -StrictMath.expm1(StrictMath.log1p(-atOneFrequency(gls, power)) - upCrossings);
    };
  }

  /** Takes the search for (f_max - f_min) × baseline independent trials, which is optimistic. */
  static FalseAlarm independent(Gls gls, FrequencyGrid grid) {
    double trials = Math.max(1, (grid.lastPerDay() - grid.firstPerDay()) * gls.baselineDays());
    return power -> -StrictMath.expm1(trials * StrictMath.log1p(-atOneFrequency(gls, power)));
  }

  /** The share of these highest peaks of noise that reach a power, counting the peak itself. */
  static FalseAlarm empirical(double[] noisePeaks) {
    double[] sorted = noisePeaks.clone();
    Arrays.sort(sorted);
    return power -> {
      int found = Arrays.binarySearch(sorted, Math.nextDown(power));
      int lower = found < 0 ? -found - 1 : found + 1;
      return (sorted.length - lower + 1.0) / (sorted.length + 1);
    };
  }

  /** Zechmeister &amp; Kürster (2009), table 1. */
  private static double atOneFrequency(Gls gls, double power) {
    return StrictMath.pow(1 - power, (gls.degreesOfFreedom() - 2) / 2.0);
  }
}
