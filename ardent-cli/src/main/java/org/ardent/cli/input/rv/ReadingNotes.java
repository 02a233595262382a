package org.ardent.cli.input.rv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Table;

/**
 * Collects the notes, assumptions and warnings of one reading.
 *
 * @param prefix what is put before each text that is added
 */
record ReadingNotes(
    String prefix, List<String> notes, List<String> assumptions, List<String> warnings) {
  private static final int MAX_LINES_LISTED = 20;

  ReadingNotes() {
    this("", new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** A view that adds to the same lists, and starts each text with a file's name. */
  ReadingNotes about(Path file) {
    return new ReadingNotes(file + ": ", notes, assumptions, warnings);
  }

  void note(String text) {
    notes.add(prefix + text);
  }

  void assume(String text) {
    assumptions.add(prefix + text);
  }

  void warn(String text) {
    warnings.add(prefix + text);
  }

  static String rows(int count) {
    return count + (count == 1 ? " row" : " rows");
  }

  /** Where some rows stand, as {@code (lines 3, 8)}. */
  static String lines(List<Table.Row> rows) {
    return (rows.getFirst().line() > 0 ? "(line" : "(row")
        + (rows.size() > 1 ? "s " : " ")
        + Cells.some(rows.stream().map(row -> Math.abs(row.line())).toList(), MAX_LINES_LISTED)
        + ")";
  }
}
