package org.ardent.cli.input.rv;

import java.util.List;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Table;

/** Cells that name something, such as an instrument or a star. */
final class Labels {
  private static final int MOST_SHOWN = 6;

  private Labels() {}

  /** A name without the b'' that Python leaves around it. */
  static String bare(String cell) {
    boolean bytes = cell.length() > 3 && cell.startsWith("b'") && cell.endsWith("'");
    String name = bytes ? cell.substring(2, cell.length() - 1).strip() : cell;
    return name.matches("'+[=+\\-@].*") ? name.substring(1) : name; // a guard against formulas
  }

  /** The first few of some labels, for a message. */
  static String some(List<String> labels) {
    return Cells.some(labels, MOST_SHOWN);
  }

  /** A column as an option takes it: its name, else its number from 1. */
  static String typed(Table table, int column) {
    String name = table.column(column).name();
    return name.matches("[\\p{L}_][\\p{L}\\d_.\\-]*") && RvColumns.matching(table, name).size() == 1
        ? name
        : Integer.toString(table.numberOf(column));
  }

  /** The option that selects a label, as a shell takes it. */
  static String selecting(Table table, int column, String label) {
    String word = typed(table, column) + "=" + Cells.shown(bare(label));
    return "--select "
        + (word.matches("[\\w=.+\\-]+") ? word : "'" + word.replace("'", "'\\''") + "'");
  }
}
