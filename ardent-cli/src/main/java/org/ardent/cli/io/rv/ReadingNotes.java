package org.ardent.cli.io.rv;

import java.util.ArrayList;
import java.util.List;
import org.ardent.cli.io.table.Table;

/** Collects the notes and warnings of one reading. */
final class ReadingNotes {
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  void note(Table table, String text) {
    notes.add(table.file() + ": " + text);
  }

  void warn(Table table, String text) {
    warnings.add(table.file() + ": " + text);
  }
}
