package org.ardent.cli.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.ardent.cli.input.table.Table;
import org.ardent.cli.input.table.TableReader;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;

/** Walks through a result table, which may be too large to hold, one row at a time. */
public final class ResultRows {
  /** What to do about a result file that is damaged. */
  public static final String REMEDY = "; delete it, and run the command that writes it again";

  private final Path file;
  private List<String> columns = List.of();
  private Table.Row row = new Table.Row(1, List.of());

  private ResultRows(Path file) {
    this.file = file;
  }

  /** Calls the action at each row, and returns the columns. */
  public static List<String> scan(Path file, Consumer<ResultRows> action) {
    if (!Files.exists(file)) {
      throw new BadInputException(file + ": missing; run the command that writes it again");
    }
    var rows = new ResultRows(file);
    try {
      TableReader.scanResults(
          file,
          row -> {
            rows.row = row;
            if (rows.columns.isEmpty()) {
              rows.columns = row.cells();
            } else if (row.cells().size() != rows.columns.size()) {
              throw rows.fault("the row does not have one cell per column");
            } else {
              action.accept(rows);
            }
          });
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(file + ": cannot be read (" + e.getMessage() + ")" + REMEDY, e);
    }
    if (rows.columns.isEmpty()) {
      throw new BadInputException(file + ": the file is empty" + REMEDY);
    }
    return rows.columns;
  }

  public List<String> columns() {
    return columns;
  }

  /** Every cell, as text. */
  List<String> cells() {
    return row.cells().stream().map(CsvTable::unguard).toList();
  }

  public String text(String column) {
    return CsvTable.unguard(cell(column));
  }

  public double number(String column) {
    try {
      return Numbers.parse(cell(column));
    } catch (NumberFormatException _) {
      throw fault(column + " is '" + cell(column) + "', not a number");
    }
  }

  public double positive(String column) {
    double value = number(column);
    if (!(value > 0) || Double.isInfinite(value)) {
      throw fault(column + " is " + cell(column) + " but must be positive and finite");
    }
    return value;
  }

  public double fraction(String column) {
    double value = number(column);
    if (value < -1e-9 || value > 1 + 1e-9) {
      throw fault(column + " is " + cell(column) + " but must be from 0 to 1");
    }
    return value;
  }

  private String cell(String column) {
    int index = columns.indexOf(column);
    if (index < 0) {
      throw new BadInputException(file + ":1: there is no column " + column + REMEDY);
    }
    return row.cell(index);
  }

  /** The error of a damaged row. */
  public BadInputException fault(String what) {
    return new BadInputException(file + ":" + row.line() + ": " + what + REMEDY);
  }
}
