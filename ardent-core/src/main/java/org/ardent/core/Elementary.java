package org.ardent.core;

/**
 * Elementary functions of whole arrays. They use plain arithmetic alone, which gives the same bits
 * on every machine, and is vectorised where a call to the library is not. Each loop is kept short,
 * since the compiler vectorises no long one.
 */
public final class Elementary {
  /** A running product is moved into a sum of logarithms once it leaves this range. */
  private static final double LEAST = 1e-100, MOST = 1e100;

  private Elementary() {}

  /**
   * Writes the cosine and the sine of each angle, to within 1e-15.
   *
   * @param turns the angles over 2π; may be the same array as the sines
   */
  public static void cosSin(double[] turns, double[] cos, double[] sin) {
    for (int i = 0; i < turns.length; i++) {
      sin[i] = (turns[i] - Math.rint(turns[i])) * (Math.PI / 2);
    }
    sineSeries(sin);
    // That is the sine of a quarter of the angle, which is now doubled twice.
    for (int i = 0; i < turns.length; i++) {
      double square = sin[i] * sin[i];
      cos[i] = 1 - 8 * square * (1 - square);
      sin[i] = 4 * sin[i] * Math.sqrt(1 - square) * (1 - 2 * square);
    }
  }

  /** The Taylor series of the sine, which is exact to rounding up to π / 4. */
  private static void sineSeries(double[] angles) {
    for (int i = 0; i < angles.length; i++) {
      double x = angles[i];
      double y = x * x;
      double tail = 1.0 / 39916800 - y * (1.0 / 6227020800L - y * (1.0 / 1307674368000L));
      double middle = 1.0 / 5040 - y * (1.0 / 362880 - y * tail);
      angles[i] = x - x * y * (1.0 / 6 - y * (1.0 / 120 - y * middle));
    }
  }

  /** The sum of the logarithms of positive numbers, each from 1e-200 to 1e200. */
  public static double sumOfLogs(double[] values) {
    double sum = 0;
    double product = 1;
    for (double value : values) {
      product *= value;
      if (product < LEAST || product > MOST) {
        sum += StrictMath.log(product);
        product = 1;
      }
    }
    return sum + StrictMath.log(product);
  }
}
