package org.ardent.core.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ardent.core.Words;

/** An unbroken run of bins or tested periods that have something in common. */
public record PeriodInterval(double loDays, double hiDays, int count) {
  /** The runs of chosen rows, which go by rising period. */
  public static <T> List<PeriodInterval> of(
      List<T> rows,
      Predicate<T> chosen,
      BiPredicate<T, T> joined,
      ToDoubleFunction<T> start,
      ToDoubleFunction<T> end) {
    List<PeriodInterval> stretches = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < rows.size(); i++) {
      if (!chosen.test(rows.get(i))) {
        first = i + 1;
      } else if (i == rows.size() - 1
          || !chosen.test(rows.get(i + 1))
          || !joined.test(rows.get(i), rows.get(i + 1))) {
        stretches.add(
            new PeriodInterval(
                start.applyAsDouble(rows.get(first)),
                end.applyAsDouble(rows.get(i)),
                i - first + 1));
        first = i + 1;
      }
    }
    return stretches;
  }

  /** {@code from 6.3 to 7.9 d and at 9 d}. */
  public static String words(List<PeriodInterval> stretches) {
    return Words.list(
        stretches.stream()
            .map(stretch -> {
              String from = Words.number(stretch.loDays);
              String to = Words.number(stretch.hiDays);
              return (from.equals(to) ? "at " : "from " + from + " to ") + to + " d";
            })
            .toList());
  }
}
