package org.ardent.core;

import java.util.Arrays;

/** Plain summaries of a column. Each is NaN for an empty one. */
public final class Statistics {
  private Statistics() {}

  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  /** About the mean. */
  public static double rms(double[] values) {
    double mean = mean(values);
    return Math.sqrt(mean(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).toArray()));
  }

  /** Of the finite values. */
  public static double median(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    int count = sorted.length;
    return count == 0 ? Double.NaN : sorted[(count - 1) / 2] / 2 + sorted[count / 2] / 2;
  }

  /** The value that this share stays under. Each stands for the middle of its own share. */
  public static double quantile(double[] values, double share) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double place = Math.clamp(share * sorted.length - 0.5, 0, sorted.length - 1);
    double below = sorted[(int) place];
    double above = sorted[(int) Math.ceil(place)];
    return Double.isInfinite(above) ? above : below + (above - below) * (place - (int) place);
  }
}
