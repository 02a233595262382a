package org.ardent.gpu;

import org.ardent.core.Internal;

/**
 * The periodogram's peak search on a device. A work item takes one family of series (see {@link
 * org.ardent.core.periodogram.PeakSearch}) through one stripe of a tile of frequencies, and returns
 * only the highest peak of each series. It adds in the scalar backend's order, and keeps to the
 * subset of Java described in {@link org.ardent.core.nbody.WisdomHolman}.
 *
 * <ul>
 *   <li>{@code resident} holds the families, as [group][component][observation][lane].
 *   <li>{@code input} holds the mixes, then for each frequency its vectors u and v and the base's
 *       projections on them; or else a piece of {@code resident}, to be stored.
 *   <li>{@code output} is [row][item]: the launch's number, then each mix's peak and its frequency.
 * </ul>
 */
@Internal
public final class PeakKernel {
  /** The places in {@code control}. */
  static final int LAUNCH = 0,
      ITEMS = 1,
      LANES = 2,
      STORE_AT = 3,
      STORE_LENGTH = 4,
      OBSERVATIONS = 5,
      MIXES = 6,
      FAMILIES = 7,
      STRIPES = 8,
      FREQUENCIES = 9,
      CONTROL_LENGTH = 10;

  private PeakKernel() {}

  /** The body of one work item. */
  public static void run(
      int item, int[] control, double[] input, double[] resident, double[] output) {
    int items = control[ITEMS];
    for (int i = item; i < control[STORE_LENGTH]; i += items) {
      resident[control[STORE_AT] + i] = input[i];
    }

    int lanes = control[LANES];
    int n = control[OBSERVATIONS];
    int mixes = control[MIXES];
    int family = item % control[FAMILIES];
    int first = start(family, n, lanes);
    int second = first + n * lanes;
    output[item] = control[LAUNCH];
    for (int row = 1; row < rows(mixes); row++) {
      output[row * items + item] = 0;
    }
    for (int f = item / control[FAMILIES]; f < control[FREQUENCIES]; f += control[STRIPES]) {
      int u = frequencyStart(f, n, mixes);
      int v = u + n;
      double baseU = input[v + n];
      double baseV = input[v + n + 1];
      double firstU = dot(resident, first, lanes, input, u, n);
      double firstV = dot(resident, first, lanes, input, v, n);
      double secondU = dot(resident, second, lanes, input, u, n);
      double secondV = dot(resident, second, lanes, input, v, n);
      for (int m = 0; m < mixes; m++) {
        double alongU = baseU + input[2 * m] * firstU + input[2 * m + 1] * secondU;
        double alongV = baseV + input[2 * m] * firstV + input[2 * m + 1] * secondV;
        double explained = alongU * alongU + alongV * alongV;
        int peak = peakRow(m) * items + item;
        if (explained > output[peak]) {
          output[peak] = explained;
          output[peak + items] = f;
        }
      }
    }
  }

  /** Where a family starts in {@code resident}. Its values lie {@code lanes} apart. */
  static int start(int family, int observations, int lanes) {
    return family / lanes * 2 * observations * lanes + family % lanes;
  }

  /** Where a frequency of the tile starts in {@code input}. */
  static int frequencyStart(int frequency, int observations, int mixes) {
    return 2 * mixes + frequency * (2 * observations + 2);
  }

  /** The row of {@code output} with a mix's peak. The next has the peak's place in the tile. */
  static int peakRow(int mix) {
    return 1 + 2 * mix;
  }

  static int rows(int mixes) {
    return peakRow(mixes);
  }

  /** {@link org.ardent.core.periodogram.Gls#dot}, on parts of arrays. */
  private static double dot(double[] a, int p, int stride, double[] b, int q, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int whole = length & ~3;
    for (int i = 0; i < whole; i += 4) {
      s0 += a[p + i * stride] * b[q + i];
      s1 += a[p + (i + 1) * stride] * b[q + i + 1];
      s2 += a[p + (i + 2) * stride] * b[q + i + 2];
      s3 += a[p + (i + 3) * stride] * b[q + i + 3];
    }
    for (int i = whole; i < length; i++) {
      s0 += a[p + i * stride] * b[q + i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
