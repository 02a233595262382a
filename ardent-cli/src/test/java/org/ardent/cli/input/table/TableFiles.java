package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.ardent.cli.input.rv.RvFiles;

/** Reads small files as a command does that looks for times, velocities and errors. */
abstract class TableFiles extends RvFiles {
  private static final Set<String> KNOWN = Set.of("bjd", "rv", "err", "sigma", "instrument");

  static Table table(Path file) {
    return table(file, "");
  }

  static Table table(Path file, String choice) {
    return TableReader.read(file, c -> c.words().stream().anyMatch(KNOWN::contains), choice);
  }

  /** Each row with bars between its cells. */
  static List<String> cells(Table table) {
    return table.rows().stream().map(row -> String.join("|", row.cells())).toList();
  }

  static List<String> labels(Table table) {
    return table.columns().stream().map(Column::label).toList();
  }

  static List<Integer> lines(Table table) {
    return table.rows().stream().map(Table.Row::line).toList();
  }
}
