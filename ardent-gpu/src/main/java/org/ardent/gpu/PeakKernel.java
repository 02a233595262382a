package org.ardent.gpu;

import org.ardent.core.periodogram.BandScan;

/**
 * The periodogram's peak search on a device, in single precision. A work item takes one family
 * through {@link BandScan} for one band. It keeps to the subset of Java described in {@link
 * org.ardent.core.nbody.WisdomHolman}.
 *
 * <ul>
 *   <li>{@code input} holds the plan, some bands, some families' screens, their weights as
 *       [group][vector][observation][lane], and for each item the range of its band that is left.
 *   <li>{@code resident} holds the transforms, as [group][vector][point][part][lane]. They stay for
 *       a further launch, if an item has more rows than its output takes.
 *   <li>{@code output} has for each item the launch's number, how many frequencies passed, and
 *       their rows.
 * </ul>
 */
public final class PeakKernel {
  /** The places in {@code control}. A launch transforms either all the vectors or none. */
  static final int LAUNCH = 0,
      ITEMS = 1,
      LANES = 2,
      OBSERVATIONS = 3,
      POINTS = 4,
      VECTORS = 5,
      TRANSFORMED = 6,
      FAMILIES = 7,
      BANDS_AT = 8,
      BAND_LENGTH = 9,
      SCREENS_AT = 10,
      WEIGHTS_AT = 11,
      RANGES_AT = 12,
      MOST_ROWS = 13,
      CONTROL_LENGTH = 14;

  /** The places in an item's output. */
  static final int ECHO = 0, PASSED = 1, ROWS = 2;

  private PeakKernel() {}

  /** The body of one work item. Those that only fill the last group do nothing. */
  public static void run(int item, int[] control, float[] input, float[] resident, float[] output) {
    if (item < control[ITEMS]) {
      int lanes = control[LANES];
      int n = control[OBSERVATIONS];
      int points = control[POINTS];
      int vectors = control[VECTORS];
      int family = item % control[FAMILIES];
      int band = control[BANDS_AT] + item / control[FAMILIES] * control[BAND_LENGTH];
      int weights = control[WEIGHTS_AT] + start(family, vectors * n, lanes);
      int room = start(item, vectors * 2 * points, lanes);
      for (int k = 0; k < control[TRANSFORMED]; k++) {
        int at = room + k * 2 * points * lanes;
        BandScan.spread(
            input, points, input, band, input, weights + k * n * lanes, resident, at, lanes);
        BandScan.transform(input, points, resident, at, lanes);
      }
      int range = control[RANGES_AT] + 2 * item;
      int out = item * outputLength(vectors, control[MOST_ROWS]);
      int passed =
          BandScan.screen(
              input,
              points,
              input,
              band + 2 * n,
              (int) input[range],
              (int) input[range + 1],
              input,
              control[SCREENS_AT] + family * BandScan.SCREEN,
              vectors,
              resident,
              room,
              lanes,
              output,
              out + ROWS,
              control[MOST_ROWS]);
      output[out + PASSED] = passed;
      output[out + ECHO] = control[LAUNCH];
    }
  }

  /** Where one of some arrays of a length starts, if its values lie {@code lanes} apart. */
  static int start(int index, int length, int lanes) {
    return index / lanes * length * lanes + index % lanes;
  }

  /** The length of an item's output. */
  static int outputLength(int vectors, int mostRows) {
    return ROWS + mostRows * BandScan.row(vectors);
  }
}
