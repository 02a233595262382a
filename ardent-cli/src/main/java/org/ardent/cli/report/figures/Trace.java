package org.ardent.cli.report.figures;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A line of any length in bounded memory. Once it has more points than print resolves, each narrow
 * strip of the x axis keeps only its lowest and highest point, so no peak is lost.
 */
final class Trace {
  private static final int STRIPS = 1500;
  private static final int CAPACITY = 12 * STRIPS;

  private final DoubleUnaryOperator position;
  private double[] xs = new double[16];
  private double[] ys = new double[16];
  private int size;

  /**
   * @param position spaces x as the axis will
   */
  Trace(DoubleUnaryOperator position) {
    this.position = position;
  }

  /** Points come in order of x, rising or falling. Those that are not finite are passed over. */
  void add(double x, double y) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      return;
    }
    if (size == CAPACITY) {
      thin();
    }
    if (size == xs.length) {
      xs = Arrays.copyOf(xs, 2 * size);
      ys = Arrays.copyOf(ys, 2 * size);
    }
    xs[size] = x;
    ys[size++] = y;
  }

  double[] xs() {
    return Arrays.copyOf(xs, size);
  }

  double[] ys() {
    return Arrays.copyOf(ys, size);
  }

  /** Thins what was added since the last pass, too. Call it after the last point. */
  void finish() {
    if (size > 2 * STRIPS) {
      thin();
    }
  }

  private void thin() {
    double[] at = Arrays.stream(xs, 0, size).map(position).toArray();
    var range = Arrays.stream(at).summaryStatistics();
    double perStrip = (range.getMax() - range.getMin()) / STRIPS;
    int[] lowest = new int[STRIPS + 1];
    int[] highest = new int[STRIPS + 1];
    for (int i = size - 1; i > 0; i--) { // 0, which is always kept, marks an empty strip
      int strip = (int) ((at[i] - range.getMin()) / perStrip);
      lowest[strip] = lowest[strip] == 0 || ys[i] < ys[lowest[strip]] ? i : lowest[strip];
      highest[strip] = highest[strip] == 0 || ys[i] > ys[highest[strip]] ? i : highest[strip];
    }
    int[] kept =
        IntStream.concat(
                IntStream.of(0, size - 1),
                IntStream.concat(Arrays.stream(lowest), Arrays.stream(highest)))
            .sorted()
            .distinct()
            .toArray();
    size = 0;
    for (int i : kept) {
      xs[size] = xs[i];
      ys[size++] = ys[i];
    }
  }
}
