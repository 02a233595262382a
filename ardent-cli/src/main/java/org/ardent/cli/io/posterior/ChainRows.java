package org.ardent.cli.io.posterior;

import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.io.table.Cells;
import org.ardent.cli.io.table.Table;
import org.ardent.cli.io.table.TableReader;
import org.ardent.core.BadInputException;

/** The rows of a table of samples, one at a time, as numbers. */
final class ChainRows {
  private final Path file;
  private final TableReader reader;
  private final int named;
  private Table.Row row = new Table.Row(0, List.of());

  ChainRows(Path file, TableReader reader) {
    this.file = file;
    this.reader = reader;
    int count = reader.names().size();
    while (reader.names().get(count - 1).isEmpty()) {
      count--;
    }
    named = count;
  }

  /** Moves to the next row, if there is one. */
  boolean advance() {
    Table.Row next = reader.next();
    if (next != null && row.line() == 0 && next.cells().stream().noneMatch(Cells::isNumber)) {
      next = reader.next(); // that was a row of units
    }
    if (next == null) {
      return false;
    }
    row = next;
    List<String> cells = next.cells();
    if (cells.size() < named
        || !cells.stream().skip(reader.names().size()).allMatch(String::isEmpty)) {
      throw fault(
          "the row has "
              + cells.size()
              + " cells but the header names "
              + named
              + "; correct or remove it");
    }
    return true;
  }

  /** A cell's value: NaN if it is missing or infinite. */
  double number(int column) {
    String cell = row.cell(column);
    if (Cells.isNumber(cell)) {
      double value = Cells.number(cell, reader.allowsDecimalComma() && cell.indexOf(',') >= 0);
      if (!Double.isNaN(value)) {
        return value;
      }
    } else if (Cells.isMissing(cell)
        || Cells.isInfinite(cell)
        || cell.equalsIgnoreCase("+infinity")) {
      return Double.NaN;
    }
    throw fault(
        reader.names().get(column)
            + " is '"
            + Cells.shown(cell)
            + "'; write a plain number with a decimal point, or remove the row");
  }

  BadInputException fault(String message) {
    return new BadInputException(message).at(file + ":" + row.line());
  }
}
