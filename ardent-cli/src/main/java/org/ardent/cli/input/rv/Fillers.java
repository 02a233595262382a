package org.ardent.cli.input.rv;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.ardent.core.Statistics;

/** Tells the numbers that pipelines write in place of a missing one, by the rest of the column. */
final class Fillers {
  /** A velocity or a time is a filler only so many median deviations from the median. */
  private static final double FAR = 30;

  /** An index is one if it is so many times as frequent as any measured value. */
  private static final double FREQUENT = 3;

  private Fillers() {}

  /** Which times, velocities or errors are missing: -9999 or 99.99, far from the others. */
  static DoublePredicate ofMeasurements(double[] column) {
    DoublePredicate suspect = v -> Math.abs(v) >= 99 && isRound(v, "9+");
    double[] others = Arrays.stream(column).filter(suspect.negate()).toArray();
    double median = Statistics.median(others);
    double reach = FAR * deviation(others);
    return v -> !Double.isFinite(v) || (Math.abs(v - median) > reach && suspect.test(v));
  }

  /** Which values of an activity index are: also -1, 0 or -100, apart from the others or often. */
  static DoublePredicate ofIndex(double[] column) {
    DoublePredicate suspect =
        v -> v == 0 || (Math.abs(v) >= 9 && isRound(v, "9+|1")) || v == -1 || !Double.isFinite(v);
    double[] others = Arrays.stream(column).filter(suspect.negate()).toArray();
    var range = Arrays.stream(others).summaryStatistics();
    double margin = others.length == 0 ? 0 : deviation(others);
    Map<Double, Long> counts =
        Arrays.stream(column).boxed().collect(groupingBy(v -> v, counting()));
    long most = Arrays.stream(others).mapToLong(v -> counts.getOrDefault(v, 0L)).max().orElse(0);
    boolean whole = others.length > 0 && Arrays.stream(others).allMatch(v -> v % 1 == 0);
    return v ->
        suspect.test(v)
            && !(whole && v == 0) // which counts or codes something
            && (!(v >= range.getMin() - margin && v <= range.getMax() + margin)
                || counts.getOrDefault(v, 0L) >= FREQUENT * most);
  }

  private static boolean isRound(double value, String digits) {
    return Double.isFinite(value)
        && BigDecimal.valueOf(Math.abs(value))
            .stripTrailingZeros()
            .unscaledValue()
            .toString()
            .matches(digits);
  }

  private static double deviation(double[] values) {
    double median = Statistics.median(values);
    return Statistics.median(Arrays.stream(values).map(v -> Math.abs(v - median)).toArray());
  }
}
