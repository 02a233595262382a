package org.ardent.gpu;

/**
 * An {@link org.ardent.core.backend.OrbitBatch} on a device. A work item takes one orbit through
 * some of the times. It keeps to the subset of Java described in {@link
 * org.ardent.core.nbody.WisdomHolman}.
 *
 * <ul>
 *   <li>{@code input} holds each orbit's eccentricity and mean anomaly, and then for each time its
 *       phase and its weights. Angles are in turns, from -0.5 to 0.5.
 *   <li>{@code output} has for each item the launch's number, and its sums.
 * </ul>
 */
public final class OrbitKernel {
  /** The places in {@code control}. */
  static final int LAUNCH = 0, ITEMS = 1, TIMES = 2, ROWS = 3, RATES = 4, CONTROL_LENGTH = 5;

  /** Newton's method needs so many steps on a round orbit, and so many more for each unit of e³. */
  private static final int LEAST_STEPS = 5, MORE_STEPS = 14;

  private OrbitKernel() {}

  /** The body of one work item. Those that only fill the last group do nothing. */
  public static void run(int item, int[] control, double[] input, double[] output) {
    if (item < control[ITEMS]) {
      int rows = control[ROWS];
      int out = item * (1 + 2 * rows);
      double ecc = input[2 * item];
      double beta = Math.sqrt(1 - ecc * ecc);
      double rates = control[RATES];
      int steps = LEAST_STEPS + (int) (MORE_STEPS * ecc * ecc * ecc);
      for (int k = 1; k <= 2 * rows; k++) {
        output[out + k] = 0;
      }
      for (int time = 0; time < control[TIMES]; time++) {
        int at = 2 * control[ITEMS] + time * (1 + rows);
        double anomaly = eccentricAnomaly(input[2 * item + 1] + input[at], ecc, steps);
        double cos = Math.cos(anomaly);
        double sin = Math.sin(anomaly);
        double ofRates = rates / (1 - ecc * cos);
        double x = (1 - rates) * (cos - ecc) - ofRates * sin;
        double y = beta * ((1 - rates) * sin + ofRates * cos);
        for (int row = 0; row < rows; row++) {
          output[out + 1 + 2 * row] += input[at + 1 + row] * x;
          output[out + 2 + 2 * row] += input[at + 1 + row] * y;
        }
      }
      output[out] = control[LAUNCH];
    }
  }

  /** The equation is convex over half a turn, so Newton's method falls to the root from above. */
  private static double eccentricAnomaly(double turns, double ecc, int steps) {
    double signed = 2 * Math.PI * (turns - (int) (2 * turns - (int) turns));
    double mean = Math.abs(signed);
    double anomaly = Math.min(Math.PI, Math.min(mean + ecc, mean / (1 - ecc)));
    for (int step = 0; step < steps; step++) {
      anomaly -= (anomaly - ecc * Math.sin(anomaly) - mean) / (1 - ecc * Math.cos(anomaly));
    }
    return signed < 0 ? -anomaly : anomaly;
  }
}
