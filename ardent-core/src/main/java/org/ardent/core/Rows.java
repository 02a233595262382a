package org.ardent.core;

/** Sums over arrays, in forms that the compiler overlaps or vectorises. */
public final class Rows {
  private Rows() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** Of the start of a with b from some place on, in four running sums. */
  public static double dot(double[] a, double[] b, int at, int count) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      s0 += a[i] * b[at + i];
      s1 += a[i + 1] * b[at + i + 1];
      s2 += a[i + 2] * b[at + i + 2];
      s3 += a[i + 3] * b[at + i + 3];
    }
    for (; i < count; i++) {
      s0 += a[i] * b[at + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Takes a vector's part along a unit vector out of it, and returns that part's length. */
  public static double project(double[] vector, double[] unit) {
    double along = dot(vector, unit);
    subtract(vector, unit, along);
    return along;
  }

  public static double[] scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
    return values;
  }

  /** Takes off a share of one row. */
  public static void subtract(double[] own, double[] row, double share) {
    for (int m = 0; m < own.length; m++) {
      own[m] -= share * row[m];
    }
  }

  /** Takes off shares of the rows {@code from} up to {@code to}. The shares start {@code at}. */
  public static void subtract(
      double[] own, double[][] rows, int from, int to, double[] shares, int at) {
    int j = from;
    for (; j < to - 3; j += 4) {
      subtractFour(own, rows, j, shares, at + j - from);
    }
    for (; j < to; j++) {
      subtract(own, rows[j], shares[at + j - from]);
    }
  }

  private static void subtractFour(double[] own, double[][] rows, int j, double[] shares, int at) {
    double[] a = rows[j];
    double[] b = rows[j + 1];
    double[] c = rows[j + 2];
    double[] d = rows[j + 3];
    double sa = shares[at];
    double sb = shares[at + 1];
    double sc = shares[at + 2];
    double sd = shares[at + 3];
    for (int m = 0; m < own.length; m++) {
      own[m] -= (sa * a[m] + sb * b[m]) + (sc * c[m] + sd * d[m]);
    }
  }

  /** Adds the products of two rows, times a sign, to a third. */
  public static void addProducts(double[] sums, double[] a, double[] b, double sign) {
    for (int m = 0; m < sums.length; m++) {
      sums[m] += sign * a[m] * b[m];
    }
  }

  /**
   * Turns each x, which must be above -8, into exp(-x), to within 1e-15. A series and squarings
   * give the same bits on every machine, and are vectorised where a call to the library is not.
   */
  public static double[] expOfMinus(double[] values) {
    for (int i = 0; i < values.length; i++) {
      double x = Math.min(values[i], 45) * (-1.0 / 128);
      // It is exp(x) - 1, so that the squarings keep its digits.
      values[i] =
          x
              + x
                  * x
                  * (1.0 / 2
                      + x
                          * (1.0 / 6
                              + x
                                  * (1.0 / 24
                                      + x
                                          * (1.0 / 120
                                              + x
                                                  * (1.0 / 720
                                                      + x * (1.0 / 5040 + x * (1.0 / 40320)))))));
    }
    for (int i = 0; i < values.length; i++) {
      double y = values[i];
      y *= 2 + y;
      y *= 2 + y;
      y *= 2 + y;
      y *= 2 + y;
      y *= 2 + y;
      y *= 2 + y;
      values[i] = (1 + y) * (1 + y);
    }
    return values;
  }
}
