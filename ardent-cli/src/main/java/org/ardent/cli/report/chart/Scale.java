package org.ardent.cli.report.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.ardent.core.BadInputException;

/**
 * What an axis shows.
 *
 * @param label the quantity and its unit
 */
public record Scale(String label, double lo, double hi, Kind kind) {
  /** How values are spaced. */
  public enum Kind {
    LINEAR,
    /** Linear, with ticks at quarter turns. */
    DEGREES,
    LOG,
    /** Logarithmic, but the lower end stands for zero and is labelled so. */
    LOG_FROM_ZERO
  }

  public Scale {
    if (!(lo < hi) || !Double.isFinite(hi - lo)) {
      throw new BadInputException(
          "cannot draw " + label + " from " + lo + " to " + hi + "; check the result files");
    }
  }

  public static Scale linear(String label, double lo, double hi) {
    return new Scale(label, lo, hi, Kind.LINEAR);
  }

  /** A linear scale that holds all the finite values, with a margin. */
  public static Scale linearAround(String label, double[]... values) {
    DoubleSummaryStatistics range = finite(Double.NEGATIVE_INFINITY, values);
    if (range.getCount() == 0) {
      return linear(label, 0, 1);
    }
    double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    double span = range.getMax() - range.getMin();
    // Rounding noise about a constant is not worth an axis of its own.
    double margin = span > 1e-9 * size + 1e-14 ? 0.06 * span : size > 1e-14 ? 0.01 * size : 1;
    return linear(label, range.getMin() - margin, range.getMax() + margin);
  }

  /**
   * A log scale that holds all the positive, finite values.
   *
   * @param margin added at each end, as a share of the length
   */
  public static Scale logAround(String label, double margin, double[]... values) {
    DoubleSummaryStatistics range = finite(0, values);
    if (range.getCount() == 0) {
      return new Scale(label, 1, 100, Kind.LOG);
    }
    double ratio = range.getMax() / range.getMin();
    double factor = ratio > 1.000001 ? Math.pow(ratio, margin) : 1.5;
    return new Scale(label, range.getMin() / factor, range.getMax() * factor, Kind.LOG);
  }

  /** The statistics of the finite values above a floor. */
  public static DoubleSummaryStatistics finite(double floor, double[]... values) {
    return Arrays.stream(values)
        .flatMapToDouble(Arrays::stream)
        .filter(value -> Double.isFinite(value) && value > floor)
        .summaryStatistics();
  }

  public boolean isLog() {
    return kind == Kind.LOG || kind == Kind.LOG_FROM_ZERO;
  }

  /** Where a value lies: 0 at the lower end, 1 at the upper. */
  public double fraction(double value) {
    if (kind == Kind.LOG_FROM_ZERO && value <= lo) {
      return 0;
    }
    return isLog()
        ? Math.log(Math.max(value, 0) / lo) / Math.log(hi / lo)
        : (value - lo) / (hi - lo);
  }

  public boolean holds(double value) {
    return fraction(value) >= 0 && fraction(value) <= 1;
  }

  /** The inverse of {@link #fraction}. */
  public double value(double fraction) {
    return isLog() ? lo * Math.pow(hi / lo, fraction) : lo + fraction * (hi - lo);
  }
}
