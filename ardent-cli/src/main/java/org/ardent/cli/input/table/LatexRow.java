package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.ardent.core.BadInputException;

/**
 * A row of a LaTeX table.
 *
 * @param line that of its first cell with any text
 * @param cells one for each column, so that a cell which spans several is repeated
 */
record LatexRow(int line, List<Cell> cells) {
  private static final Pattern TOKEN =
      Pattern.compile(
          "[{}&\n]|\\\\\\\\\\*?(?:\\h*\\[[-+.\\d\\h]+[a-z]{2}])?"
              + "|\\\\(?:begin|end)\\{tabular}|\\\\[A-Za-z]+|\\\\.");
  private static final Pattern UNIT =
      Pattern.compile("(?i)[(\\[].*|[kc]?m ?(/ ?|p)?s(\\^-1)?|d|days?|[bhmr]?jd\\b.*");
  private static final Pattern DECIMAL = Pattern.compile("(?<![\\d.]|JD.{0,9})\\d+\\.\\d");
  private static final Pattern SPAN = Pattern.compile("\\\\(multicolumn|twocolhead)\\s*");
  private static final Pattern ROW_END =
      Pattern.compile("\\\\(\\\\.*|cr|nl|tabularnewline|endhead|endfirsthead)");

  /**
   * A cell's plain text.
   *
   * @param spans whether it was set across several columns
   * @param marked whether it points to a note
   */
  record Cell(String text, boolean spans, boolean marked) {
    static final Cell EMPTY = new Cell("", false, false);
  }

  Cell cell(int column) {
    return column < cells.size() ? cells.get(column) : Cell.EMPTY;
  }

  List<String> texts() {
    return cells.stream().map(Cell::text).toList();
  }

  List<String> distinctTexts() {
    return texts().stream().filter(text -> !text.isEmpty()).distinct().toList();
  }

  /** Whether the row is one text that runs across the whole table. */
  boolean isAcross() {
    Cell first = cell(0);
    return cells.size() == 1
        ? first.spans() || Cells.isText(first.text())
        : first.spans() && cells.stream().allMatch(first::equals);
  }

  /** Whether the row holds one text only, which is no unit. */
  boolean isTitle() {
    List<Cell> filled = cells.stream().filter(cell -> !cell.text().isEmpty()).toList();
    return filled.stream().distinct().count() == 1
        && (filled.getFirst().spans() || (filled.size() == 1 && !holdsData()))
        && !isFiller()
        && !UNIT.matcher(filled.getFirst().text()).matches();
  }

  /** Whether the row holds nothing but dots or dashes. */
  boolean isFiller() {
    return texts().stream().allMatch(text -> Cells.isMissing(text) || text.equals("⋮"));
  }

  /**
   * Whether the row holds a number other than the offset in a heading. Numbers inside markup that
   * is not understood count too, so that their row is refused and not taken for a heading or note.
   */
  boolean holdsData() {
    int wrapped = 0;
    for (Cell cell : cells) {
      if (!cell.spans() && !LatexHeader.OFFSET.matcher(cell.text()).matches()) {
        if (Cells.isValue(PlusMinus.parts(cell.text()).getFirst())) {
          return true;
        }
        wrapped += DECIMAL.matcher(cell.text()).find() ? 1 : 0;
      }
    }
    return wrapped >= 2;
  }

  /** The cells in some columns, of which the row may lack the last. */
  LatexRow in(List<Integer> columns) {
    return new LatexRow(line, columns.stream().map(this::cell).toList());
  }

  /**
   * The rows in a table's source, without those that print nothing. A line across the table, such
   * as \cutinhead gives, is a row of one spanning cell.
   *
   * @param byLine whether the end of a line ends a row too, as in a file of bare rows
   */
  static List<LatexRow> split(Path file, String source, int firstLine, boolean byLine) {
    var rows = new Builder(file, firstLine);
    Matcher token = TOKEN.matcher(source);
    int depth = 0;
    int start = 0;
    for (int at = 0; token.find(at); ) {
      String text = token.group();
      at = token.end();
      if (text.equals("{") || text.equals("\\begin{tabular}")) {
        depth++;
      } else if (text.equals("}") || text.equals("\\end{tabular}")) {
        depth = Math.max(0, depth - 1);
      } else if (depth == 0 && (text.equals("\\cutinhead") || text.equals("\\sidehead"))) {
        rows.add(source.substring(start, token.start()));
        rows.endRow();
        start = at;
        at = LatexText.afterArguments(source, at, 1);
        rows.add(source.substring(start, at), 1, true);
        rows.endRow();
        start = at;
      } else if (depth == 0 && text.equals("&")) {
        rows.add(source.substring(start, token.start()));
        start = at;
      } else if (depth == 0
          && (text.equals("\n")
              ? byLine && !endsAfterOneCell(source, token.start())
              : ROW_END.matcher(text).matches())) {
        rows.add(source.substring(start, token.start()));
        rows.endRow();
        rows.line += text.equals("\n") ? 1 : 0;
        start = at;
      }
    }
    rows.add(source.substring(start));
    rows.endRow();
    if (depth > 0) {
      throw new BadInputException("a brace in this row is never closed; correct it")
          .at(file + ":" + rows.lastStart);
    }
    return rows.rows;
  }

  /** Whether a line holds just one cell and its ampersand, as the lines of a header often do. */
  private static boolean endsAfterOneCell(String source, int lineEnd) {
    String line = source.substring(source.lastIndexOf('\n', lineEnd - 1) + 1, lineEnd).strip();
    return line.endsWith("&") && line.indexOf('&') == line.length() - 1;
  }

  private static final class Builder {
    private final Path file;
    private final List<LatexRow> rows = new ArrayList<>();
    private List<Cell> cells = new ArrayList<>();
    private int line;
    private int rowLine;
    private int lastStart;

    Builder(Path file, int line) {
      this.file = file;
      this.line = line;
    }

    void add(String source) {
      Matcher span = SPAN.matcher(source);
      if (!span.find()) {
        add(source, 1, false);
      } else if (span.group(1).equals("twocolhead")) {
        add(span.replaceFirst(""), 2, true);
      } else {
        String count = LatexText.argument(source, span.end()).strip();
        int columns = count.matches("\\d{1,3}") ? Math.max(1, Integer.parseInt(count)) : 1;
        int content = LatexText.afterArguments(source, span.end(), 2);
        add(source.substring(0, span.start()) + source.substring(content), columns, columns > 1);
      }
    }

    void add(String source, int columns, boolean spans) {
      var printed = new LatexText(source);
      lastStart = line + lineEnds(source.substring(0, source.indexOf(source.strip())));
      if (rowLine == 0 && !printed.text().isEmpty()) {
        rowLine = line + lineEnds(source.stripTrailing());
      }
      line += lineEnds(source);
      cells.addAll(
          Collections.nCopies(columns, new Cell(printed.text(), spans, printed.isMarked())));
      Table.checkSize(file, rows.size() - 1000L, cells.size()); // headings are not rows
    }

    void endRow() {
      if (rowLine > 0) {
        rows.add(new LatexRow(rowLine, cells));
      }
      cells = new ArrayList<>();
      rowLine = 0;
    }

    private static int lineEnds(String text) {
      return StringUtils.countMatches(text, '\n');
    }
  }
}
