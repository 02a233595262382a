package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.ardent.core.BadInputException;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * The cells of a spreadsheet's sheet. They are read as the text that saving them between tabs would
 * give, so titles, headers and totals are found as in any plain table, and a line is a row.
 */
final class Sheet {
  private static final int MAX_TITLE_ROWS = 200;

  /** The most that the xlsx format allows. */
  private static final int MAX_ROW_INDEX = 1 << 20;

  private static final Pattern BREAK = Pattern.compile("[\\p{Cc}\\v]+");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\"']|.#");

  private final Path file;

  /** The cells that are not blank, by row and then by column. */
  private final NavigableMap<Integer, Map<Integer, String>> rows = new TreeMap<>();

  private final BitSet usedColumns = new BitSet();
  private final BitSet columnsWithErrors = new BitSet();
  private final BitSet hiddenRows = new BitSet();
  private long characters;
  private String firstFormula = "";
  private boolean hasResult;
  private boolean hasResultOtherThanZero;

  Sheet(Path file) {
    this.file = file;
  }

  /** Adds a cell, whose row and column count from 0. */
  void put(int row, int column, String text, boolean hidden) {
    characters += text.length();
    if (characters > Table.MAX_BYTES || row >= MAX_ROW_INDEX) {
      throw tooLarge(file);
    }
    if (!text.isBlank()) {
      rows.computeIfAbsent(row, _ -> new LinkedHashMap<>()).put(column, text);
      if (text.contains("±") && PlusMinus.parts(text).size() == 2) {
        columnsWithErrors.set(column);
      }
      usedColumns.set(column);
      hiddenRows.set(row, hidden);
    }
  }

  /** Gives a merged cell's text to the further rows of numbers that it covers. */
  void merge(CellRangeAddress range) {
    int column = range.getFirstColumn();
    String text = rows.getOrDefault(range.getFirstRow(), Map.of()).getOrDefault(column, "");
    for (var row : rows.subMap(range.getFirstRow(), false, range.getLastRow(), true).entrySet()) {
      if (row.getValue().values().stream().map(PlusMinus::before).anyMatch(Cells::isValue)) {
        put(row.getKey(), column, text, hiddenRows.get(row.getKey()));
      }
    }
  }

  void countFormula(String address, String result) {
    firstFormula = firstFormula.isEmpty() ? address : firstFormula;
    hasResult |= !result.isEmpty();
    hasResultOtherThanZero |= !result.isEmpty() && !result.equals("0");
  }

  /** The row with the most known names; else columns without names, if there are numbers. */
  List<Column> likelyColumns(Predicate<Column> knownName) {
    List<Column> best = List.of();
    long most = 0;
    boolean numbers = false;
    for (Map<Integer, String> row : rows.values().stream().limit(MAX_TITLE_ROWS).toList()) {
      List<String> cells = row.values().stream().map(String::strip).toList();
      if (cells.size() == 1 && cells.getFirst().length() < 1000) { // lines pasted into one column
        String line = cells.getFirst();
        cells =
            Separator.best(s -> s == Separator.SPACE ? 0 : s.split(line).size() - 1).split(line);
        cells = cells.stream().anyMatch(Header::isProse) ? List.of() : cells;
      }
      List<Column> columns = cells.stream().map(cell -> Column.named(Cells.shown(cell))).toList();
      long known = columns.stream().filter(knownName).count();
      numbers |= cells.stream().anyMatch(Cells::isValue);
      if (known > most) {
        best = columns;
        most = known;
      } else if (best.isEmpty() && RowLayout.holdsValues(cells)) {
        best = Collections.nCopies(cells.size(), Column.UNNAMED);
      }
    }
    // Without numbers it may list stars, but it may as well explain another sheet's columns.
    return numbers ? best : best.stream().filter(knownName).limit(1).toList();
  }

  /** One line for each row, without the columns that are empty throughout. */
  String text() {
    if (!firstFormula.isEmpty() && !hasResult) {
      throw new BadInputException(
          "%s: the formulas, as in cell %s, have no stored results; %s"
              .formatted(file, firstFormula, "open the file in a spreadsheet program and save it"));
    }
    int width = usedColumns.cardinality();
    Table.checkSize(file, 0, width);
    if (characters + (long) width * rows.size() > Table.MAX_BYTES) {
      throw tooLarge(file);
    }
    var text = new StringBuilder();
    int line = 0;
    for (var row : rows.entrySet()) {
      List<String> cells = new ArrayList<>();
      for (int column : usedColumns.stream().toArray()) {
        String cell =
            BREAK.matcher(row.getValue().getOrDefault(column, "")).replaceAll(" ").strip();
        cells.addAll(columnsWithErrors.get(column) ? withError(cell) : List.of(cell));
      }
      cells.replaceAll(cell -> width > 1 ? quoted(cell) : cell);
      text.repeat('\n', row.getKey() - line).append(String.join("\t", cells));
      line = row.getKey();
    }
    return text.toString();
  }

  /** Makes two cells of one in a column of "1.2 ± 0.3", be it a value, a unit or the name. */
  private static List<String> withError(String cell) {
    String value = PlusMinus.before(cell);
    if (!Cells.isText(value)) {
      return List.of(value, cell.contains("±") ? PlusMinus.after(cell) : "");
    }
    return Header.isUnit(value)
        ? List.of(value, PlusMinus.after(cell))
        : List.of(value, "error " + (cell.contains("±") ? unitOf(PlusMinus.after(cell)) : ""));
  }

  private static String unitOf(String name) {
    return name.replaceFirst("^[^(\\[]*", "");
  }

  private static String quoted(String cell) {
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  /** The table that a reader finds in the {@link #text}, with what that text could not say. */
  Table table(Function<String, Table> reader) {
    Table table = reader.apply(text()).inFormat("xlsx sheet");
    List<Table.Row> hidden =
        table.rows().stream().filter(r -> hiddenRows.get(r.line() - 1)).toList();
    if (!hidden.isEmpty()) {
      table =
          table.warning(
              "hidden rows are read too (%d, from row %d on); delete them to leave them out"
                  .formatted(hidden.size(), hidden.getFirst().line()));
    }
    // Some libraries store 0 in place of a result.
    return hasResult && !hasResultOtherThanZero
        ? table.warning(
            "every formula, as in cell %s, has the stored result 0; if that is wrong, %s"
                .formatted(firstFormula, "recalculate the sheet and save it"))
        : table;
  }

  static BadInputException tooLarge(Path file) {
    return new BadInputException(
        "%s: unpacked, the workbook is over the limit of %d MB; save the sheet as CSV"
            .formatted(file, Table.MAX_MEGABYTES));
  }
}
