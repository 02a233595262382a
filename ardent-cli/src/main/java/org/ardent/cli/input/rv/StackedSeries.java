package org.ardent.cli.input.rv;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;

/**
 * Notices activity indices that stand below the velocities in the same columns, as pyaneti takes
 * them. Their labels would pass for instruments, but they share the velocities' times.
 */
final class StackedSeries {
  /** A spectrograph with a blue and a red arm gives two velocities for one exposure. */
  private static final int MOST_ARMS = 2;

  private static final int LEAST_EXPOSURES = 3;

  private StackedSeries() {}

  /** Refuses a column of labels that gives exposures more values than they can have velocities. */
  static void refuse(Table table, int column, List<Exposure> samples) {
    Map<Double, Set<String>> labelsByTime = new LinkedHashMap<>();
    for (Exposure sample : samples) {
      if (Repeats.isPrecise(sample.timeDays())) {
        labelsByTime
            .computeIfAbsent(sample.timeDays(), _ -> new LinkedHashSet<>())
            .add(sample.row().cell(column));
      }
    }
    List<Set<String>> stacks =
        labelsByTime.values().stream().filter(StackedSeries::isStack).toList();
    List<String> labels = stacks.stream().flatMap(Set::stream).distinct().toList();
    Set<String> stacked = Set.copyOf(labels);
    long exposures =
        labelsByTime.values().stream()
            .filter(own -> own.stream().anyMatch(stacked::contains))
            .count();
    if (stacks.size() >= LEAST_EXPOSURES && 2L * stacks.size() > exposures) {
      String velocity =
          labels.stream().filter(label -> !isIndex(label)).findFirst().orElse(labels.getFirst());
      Table.Row second =
          samples.stream()
              .map(Exposure::row)
              .filter(
                  row -> stacked.contains(row.cell(column)) && !row.cell(column).equals(velocity))
              .findFirst()
              .orElseThrow();
      throw table.fault(
          second,
          "the labels in %s (%s) share %s times, so they seem to be activity indices or several reductions, and not instruments; pick the velocities, as with %s, or give --literal if they are independent"
              .formatted(
                  table.title(column),
                  Labels.some(labels),
                  stacks.size(),
                  Labels.selecting(table, column, velocity)));
    }
  }

  private static boolean isStack(Set<String> labels) {
    return labels.size() > MOST_ARMS
        || (labels.size() > 1 && labels.stream().anyMatch(StackedSeries::isIndex));
  }

  private static boolean isIndex(String label) {
    return ColumnNames.isOther(Column.named(label));
  }
}
