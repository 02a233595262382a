package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;

/**
 * Reads columns of text that follow no standard: any separator, with or without a header, between
 * titles, comments and rulers. Every line from the first row to the last is a row or a fault.
 */
final class PlainTable {
  private static final int MAX_LINES_LISTED = 5;

  private final Path file;
  private final List<Line> lines = new ArrayList<>();
  private final List<Line> content;
  private final Separator separator;
  private final List<List<String>> cells;
  private final RowLayout layout;
  private final List<Integer> numbering;
  private final List<String> warnings = new ArrayList<>();

  private PlainTable(Path file, List<String> texts) {
    this.file = file;
    for (String text : texts) {
      lines.add(Line.of(lines.size() + 1, text));
    }
    content = lines.stream().filter(line -> line.kind() == Line.Kind.CONTENT).toList();
    Table.checkSize(file, content.size() - 1000L, 0); // titles and headers are not rows
    separator = Separator.detect(content.stream().map(Line::text).toList());
    List<List<String>> split = content.stream().map(line -> separator.split(line.text())).toList();
    cells = separator == Separator.SPACE ? RuledColumns.cells(lines, content, split) : split;
    if (cells.stream().noneMatch(RowLayout::holdsValues)) {
      throw noRows();
    }
    layout = new RowLayout(separator, content, cells);
    Table.checkSize(file, 0, layout.width());
    numbering =
        cells.equals(split)
            ? List.of()
            : RuledColumns.byWord(cells, new RowLayout(separator, content, split).width());
  }

  static Table read(Path file, List<String> lines, Predicate<Column> knownName) {
    return new PlainTable(file, lines).table(knownName);
  }

  private Table table(Predicate<Column> knownName) {
    int first = firstRow();
    int last = cells.size() - 1;
    while (last > first && isFooter(cells.get(last))) {
      last--;
    }
    List<Line> above = lines.subList(0, content.get(first).number() - 1);
    boolean hasRowIndex =
        first < last
            && (cells.get(first).getFirst() + " " + cells.get(first + 1).getFirst())
                .matches("0 1|1 2");
    var header = new Header(above, separator, layout, hasRowIndex, knownName);
    List<Table.Row> rows = new ArrayList<>();
    for (int i = first; i <= last; i++) {
      if (!cells.subList(Math.max(0, first - 3), first).contains(cells.get(i))) { // header again
        rows.add(row(i));
      }
    }
    List<Line> unread = new ArrayList<>(header.strayLines());
    unread.addAll(content.subList(last + 1, content.size()));
    for (Line line : unread.subList(0, Math.min(unread.size(), MAX_LINES_LISTED))) {
      warnings.add(
          place(line) + ": not a row of the table, so not read: " + Cells.shown(line.text()));
    }
    List<String> comments =
        lines.stream()
            .filter(line -> line.kind() == Line.Kind.COMMENT || line.number() <= above.size())
            .filter(line -> line.number() != header.lineNumber())
            .map(Line::text)
            .toList();
    boolean decimalComma = Cells.usesDecimalComma(rows);
    String format =
        "columns between " + separator.words() + (decimalComma ? ", decimal comma" : "");
    var table =
        new Table(
            file,
            format,
            header.columns(),
            rows,
            comments,
            decimalComma,
            header.unmatched(),
            warnings,
            numbering);
    checkNotCutAtDecimalCommas(table);
    return table.withCommentedRows(
        lines.stream().filter(this::isCommentedRow).map(Line::number).toList());
  }

  /** The mark may be all of the first cell. Single digits only number the columns. */
  private boolean isCommentedRow(Line line) {
    return line.kind() == Line.Kind.COMMENT
        && Stream.of(line.text(), "x" + line.text())
            .map(separator::split)
            .anyMatch(row ->
                row.size() == layout.width()
                    && RowLayout.holdsValues(row)
                    && row.stream().anyMatch(cell -> Cells.isValue(cell) && !cell.matches("\\d"))
                    && !layout.misplacesText(row));
  }

  private int firstRow() {
    for (int i = 0; i < cells.size(); i++) {
      if (layout.isRow(cells.get(i)) && !numbersColumns(cells.get(i)) && !isTitle(i)) {
        return i;
      }
    }
    throw noRows();
  }

  /** A title may hold numbers among its words, but it has another width, or a header below it. */
  private boolean isTitle(int index) {
    List<String> line = cells.get(index);
    boolean rowFollows = index + 1 == cells.size() || layout.isRow(cells.get(index + 1));
    return layout.misplacesText(line) && (line.size() != layout.width() || !rowFollows);
  }

  /** The header that pandas gives to columns without names: 0, 1, 2. */
  private static boolean numbersColumns(List<String> cells) {
    return String.join(" ", cells).strip().matches("0 1( 2( \\d+)*)?");
  }

  private boolean isFooter(List<String> cells) {
    String first = cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    return cells.stream().anyMatch(Cells::isText)
        && (!layout.isRow(cells) || first.matches("(?i)(total|mean|average|rms)\\W*"));
  }

  private Table.Row row(int index) {
    Line line = content.get(index);
    List<String> fitted = layout.fit(line.text(), cells.get(index));
    if (fitted == null) {
      throw new BadInputException(
          "%s: the row has %s cells but the others have %s; correct it, or start it with #: %s"
              .formatted(
                  place(line), cells.get(index).size(), layout.width(), Cells.shown(line.text())));
    }
    return new Table.Row(line.number(), fitted);
  }

  /** Unquoted decimal commas between commas look like twice as many whole numbers. */
  private void checkNotCutAtDecimalCommas(Table table) {
    if (separator == Separator.COMMA
        && layout.width() > 3
        && !table.hasHeader()
        && !table.decimalComma()
        && table.rows().stream().noneMatch(row -> String.join("", row.cells()).contains("."))) {
      throw table.fault(
          "commas seem to be both the separator and the decimal mark; save the file with decimal"
              + " points or with semicolons");
    }
  }

  private BadInputException noRows() {
    return new BadInputException(
        file
            + ": no rows of numbers were found; a table needs two or more columns between spaces,"
            + " tabs, commas, semicolons or bars");
  }

  private String place(Line line) {
    return file + ":" + line.number();
  }
}
