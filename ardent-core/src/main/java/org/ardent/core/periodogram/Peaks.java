package org.ardent.core.periodogram;

import java.util.Arrays;

/**
 * For each family of a {@link PeakSearch}, the frequencies that passed its screen, each as a {@link
 * BandScan#row}. Threads may add to different families at once.
 */
public final class Peaks {
  private final int row;
  private final int bandWidth;
  private final float[][] rows;
  private final int[] counts;

  public Peaks(PeakSearch search) {
    row = BandScan.row(search.vectors());
    bandWidth = search.bands().width();
    rows = new float[search.families().size()][0];
    counts = new int[rows.length];
  }

  /** Adds some rows of a band, whose frequencies lie above all that the family has so far. */
  public void add(int family, int band, float[] found, int at, int count) {
    int start = counts[family] * row;
    int end = start + count * row;
    if (end > rows[family].length) {
      rows[family] = Arrays.copyOf(rows[family], Math.max(end, 2 * start));
    }
    System.arraycopy(found, at, rows[family], start, end - start);
    for (int index = start; index < end; index += row) {
      rows[family][index] += (float) (band * bandWidth);
    }
    counts[family] += count;
  }

  /** How many frequencies passed. */
  public int count(int family) {
    return counts[family];
  }

  /** A peak's place on the frequency grid. */
  public int frequencyIndex(int family, int peak) {
    return (int) rows[family][peak * row];
  }

  /** A vector of the family along a peak's u, for a side of 0, or along its v, for 1. */
  public float projection(int family, int peak, int vector, int side) {
    return rows[family][peak * row + 1 + 2 * vector + side];
  }
}
