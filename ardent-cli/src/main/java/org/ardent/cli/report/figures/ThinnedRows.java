package org.ardent.cli.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Every n-th row of a stream, with n doubled as often as it takes to keep a scatter plot small. */
final class ThinnedRows {
  private final int capacity;
  private List<double[]> rows = new ArrayList<>();
  private long seen;
  private long stride = 1;

  ThinnedRows(int capacity) {
    this.capacity = capacity;
  }

  void add(double... row) {
    if (seen++ % stride == 0) {
      rows.add(row);
    }
    if (rows.size() > capacity) {
      List<double[]> all = rows;
      rows = new ArrayList<>();
      IntStream.range(0, (all.size() + 1) / 2).forEach(i -> rows.add(all.get(2 * i)));
      stride *= 2;
    }
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  double[] column(int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  /** A sentence for the figure, if rows were left out. */
  Optional<String> note(String things) {
    return stride == 1
        ? Optional.empty()
        : Optional.of(rows.size() + " of the " + seen + " " + things + " are shown.");
  }
}
