package org.ardent.core.orbit;

import org.ardent.core.Elementary;

/** The cosine and the sine of an orbit's anomaly at many times. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Anomalies(double[] cos, double[] sin) {
  private static final int MOST_ITERATIONS = 100;

  /** A step of Newton's method, in turns, after which the next would be lost in rounding. */
  private static final double LAST_STEP = 1e-10;

  /**
   * The eccentric anomalies. Kepler's equation is solved at all the times together, so that the
   * loops are vectorised.
   *
   * @param atEpoch the mean anomaly at some epoch, in turns
   * @param turns the times since then, in periods
   * @throws ArithmeticException if the elements are not finite
   */
  public static Anomalies eccentric(double ecc, double atEpoch, double[] turns) {
    double[] means = new double[turns.length];
    for (int i = 0; i < means.length; i++) {
      double mean = atEpoch + turns[i];
      means[i] = mean - Math.rint(mean);
    }
    var anomalies = new Anomalies(new double[means.length], new double[means.length]);
    Elementary.cosSin(ecc == 0 ? means : anomalies.solve(means, ecc), anomalies.cos, anomalies.sin);
    return anomalies;
  }

  /** The true anomalies, from the same arguments. */
  public static Anomalies trueOnes(double ecc, double atEpoch, double[] turns) {
    Anomalies anomalies = eccentric(ecc, atEpoch, turns);
    anomalies.makeTrue(ecc);
    return anomalies;
  }

  /** Times since an epoch, in periods. */
  public static double[] turns(double[] timesDays, double epochDays, double periodDays) {
    double[] turns = new double[timesDays.length];
    for (int i = 0; i < turns.length; i++) {
      turns[i] = (timesDays[i] - epochDays) / periodDays;
    }
    return turns;
  }

  /**
   * The eccentric anomalies, in turns. The equation is convex over half a turn, so Newton's method
   * falls to the root from any bound that is further from 0.
   */
  private double[] solve(double[] means, double ecc) {
    double[] turns = new double[means.length];
    for (int i = 0; i < turns.length; i++) {
      double mean = Math.abs(means[i]);
      double bound = Math.min(0.5, Math.min(mean + ecc / Math.TAU, mean / (1 - ecc)));
      turns[i] = Math.copySign(bound, means[i]);
    }
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Elementary.cosSin(turns, cos, sin);
      if (improve(turns, means, ecc)) {
        return turns;
      }
    }
    throw new ArithmeticException("Kepler's equation did not converge for e = " + ecc);
  }

  /** Takes one step, which is left in the place of the sines, and says whether it was the last. */
  private boolean improve(double[] turns, double[] means, double ecc) {
    for (int i = 0; i < turns.length; i++) {
      sin[i] = (turns[i] - ecc / Math.TAU * sin[i] - means[i]) / (1 - ecc * cos[i]);
      turns[i] -= sin[i];
    }
    for (double step : sin) {
      if (!(Math.abs(step) < LAST_STEP)) {
        return false;
      }
    }
    return true;
  }

  private void makeTrue(double ecc) {
    double beta = Math.sqrt(1 - ecc * ecc);
    for (int i = 0; i < cos.length; i++) {
      double nearness = 1 / (1 - ecc * cos[i]);
      cos[i] = (cos[i] - ecc) * nearness;
      sin[i] *= beta * nearness;
    }
  }
}
