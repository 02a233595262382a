package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;

/**
 * A table from a user's file, as text cells under headings.
 *
 * @param format its kind, in words
 * @param rows at least one, each with a cell for every column
 * @param comments titles, comments and keywords
 * @param unmatchedHeader a line that reads like a header but does not fit the rows, or ""
 * @param numbering the columns that the numbers from 1 stand for. Those that it lacks come last
 */
public record Table(
    Path file,
    String format,
    List<Column> columns,
    List<Row> rows,
    List<String> comments,
    boolean decimalComma,
    String unmatchedHeader,
    List<String> warnings,
    List<Integer> numbering) {

  public static final int MAX_MEGABYTES = 64;
  static final int MAX_BYTES = MAX_MEGABYTES * 1_000_000;
  public static final int MAX_ROWS = Limits.MAX_OBSERVATIONS;
  public static final int MAX_COLUMNS = 1000;
  private static final int MAX_LISTED = 30;

  /** 10^-3, 1e-3, x100 or 0.01, but no offset or index; any number before a unit; a logarithm. */
  private static final Pattern FACTOR =
      Pattern.compile(
          "(?i)(?<![\\d.,a-wyz]|[-+−] ?)((?<!_)10|10{2,}|0?\\.0*1|(1(\\.0*)?e[-+−]?|e[-+−])\\d+)"
              + "(?![\\d.]|\\h?%)[-+−^*\\d⁻²³]*|(?<=[(\\[])\\h*([\\d.]+\\h?(?=[kc]?m\\W?s)|log|dex)");

  /**
   * One row.
   *
   * @param line its line in the file; in a file that has no lines, minus its row number
   */
  public record Row(int line, List<String> cells) {
    public String cell(int column) {
      return cells.get(column);
    }
  }

  public Table {
    checkSize(file, rows.size(), columns.size());
    if (rows.isEmpty()) {
      throw new BadInputException(file + ": the table has no rows; is it the right file?");
    }
    List<Integer> given = numbering.stream().filter(column -> column < columns.size()).toList();
    numbering =
        Stream.concat(
                given.stream(),
                IntStream.range(0, columns.size()).boxed().filter(i -> !given.contains(i)))
            .toList();
  }

  /** A table with no warnings, whose columns are numbered in their order. */
  Table(
      Path file,
      String format,
      List<Column> columns,
      List<Row> rows,
      List<String> comments,
      boolean decimalComma) {
    this(file, format, columns, rows, comments, decimalComma, "", List.of(), List.of());
  }

  static void checkSize(Path file, long rows, int columns) {
    if (rows > MAX_ROWS) {
      throw new BadInputException(
          file + ": the table has more rows than the limit of " + MAX_ROWS + "; bin or split it");
    }
    if (columns > MAX_COLUMNS) {
      throw new BadInputException(
          file + ": the table has more columns than the limit of " + MAX_COLUMNS + "; drop some");
    }
  }

  Table inFormat(String words) {
    return new Table(
        file, words, columns, rows, comments, decimalComma, unmatchedHeader, warnings, numbering);
  }

  /** A copy with one more column, which has a cell for each row. */
  Table withColumn(Column column, List<String> cells) {
    List<Row> wider = new ArrayList<>();
    for (Row row : rows) {
      wider.add(new Row(row.line(), plus(row.cells(), cells.get(wider.size()))));
    }
    return with(plus(columns, column), wider, warnings);
  }

  private Table with(List<Column> columns, List<Row> rows, List<String> warnings) {
    return new Table(
        file, format, columns, rows, comments, decimalComma, unmatchedHeader, warnings, numbering);
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  /** A copy with one more warning. */
  Table warning(String message) {
    return with(columns, rows, plus(warnings, file + ": " + message));
  }

  /** A copy that warns of the comments on these lines, which may be meant as rows. */
  Table withCommentedRows(List<Integer> lines) {
    return lines.isEmpty()
        ? this
        : warning(
            "these comments are shaped like rows, and not read: line%s %s; if a name starts with #, %% or !, put it in quotes"
                .formatted(lines.size() > 1 ? "s" : "", Cells.some(lines, MAX_LISTED)));
  }

  /** A copy with only some of the rows, of which there must be at least one. */
  public Table withRows(List<Row> some) {
    return with(columns, List.copyOf(some), warnings);
  }

  public Column column(int index) {
    return columns.get(index);
  }

  /** The number from 1 by which an option names a column. */
  public int numberOf(int column) {
    return numbering.indexOf(column) + 1;
  }

  public List<Integer> columnsWhere(IntPredicate wanted) {
    return IntStream.range(0, columns.size()).filter(wanted).boxed().toList();
  }

  /** The candidate whose heading has the lowest rank, or -1. A tie for it is a fault. */
  public int best(
      List<Integer> candidates,
      ToIntFunction<Column> rank,
      String role,
      Function<String, BadInputException> fault) {
    Comparator<Integer> byRank = Comparator.comparingInt(i -> rank.applyAsInt(columns.get(i)));
    List<Integer> sorted = candidates.stream().sorted(byRank).toList();
    if (sorted.size() > 1 && byRank.compare(sorted.get(0), sorted.get(1)) == 0) {
      throw fault.apply(
          "both %s and %s could be the %s"
              .formatted(title(sorted.get(0)), title(sorted.get(1)), role));
    }
    return sorted.isEmpty() ? -1 : sorted.getFirst();
  }

  public boolean hasHeader() {
    return columns.stream().anyMatch(column -> !column.name().isEmpty());
  }

  /** A column's name in quotes, else its number from 1. */
  public String title(int column) {
    String name = columns.get(column).name();
    return name.isEmpty() ? "column " + numberOf(column) : "'" + Cells.shown(name) + "'";
  }

  /** The names, for a message. */
  public String names() {
    return hasHeader()
        ? Cells.some(columns.stream().map(Column::name).toList(), MAX_LISTED)
        : "1 to " + columns.size();
  }

  public BadInputException fault(String message) {
    return new BadInputException(file + ": " + message);
  }

  public BadInputException fault(Row row, String message) {
    return new BadInputException(place(row) + ": " + message);
  }

  /** {@code file:line}. */
  public String place(Row row) {
    return file + (row.line() > 0 ? ":" + row.line() : ": row " + -row.line());
  }

  /** The cells of a column that are not missing. Among other names, NA is a name too. */
  public List<String> present(int column) {
    List<String> cells = rows.stream().map(row -> row.cell(column)).toList();
    boolean names =
        cells.contains(Cells.NA)
            && cells.stream().noneMatch(Cells::isValue)
            && cells.stream().anyMatch(Cells::isText);
    return cells.stream()
        .filter(c -> !Cells.isMissing(c) || (names && c.equals(Cells.NA)))
        .toList();
  }

  /** The cells of a column that are not missing, each once. */
  public List<String> distinct(int column) {
    return present(column).stream().distinct().toList();
  }

  /** The numbers in a column, without its other cells. */
  public DoubleStream numbers(int column) {
    return present(column).stream()
        .filter(Cells::isNumber)
        .mapToDouble(cell -> Cells.number(cell, decimalComma));
  }

  /** Refuses a column whose heading has a factor, which may multiply its numbers or divide them. */
  public void requireUnscaled(int column) {
    Matcher factor = FACTOR.matcher(columns.get(column).label());
    if (factor.find()) {
      throw fault(
          "the heading '%s' scales its numbers (%s); convert them to a plain unit, and state that"
              .formatted(Cells.shown(columns.get(column).label()), factor.group().strip()));
    }
  }

  /** Whether most of the cells that a column has are of a kind. */
  public boolean mostly(int column, Predicate<String> kind) {
    List<String> cells = present(column);
    return 2 * cells.stream().filter(kind).count() > cells.size();
  }

  /** Whether any cell of a column is a number or a date. */
  public boolean hasValues(int column) {
    return rows.stream().anyMatch(row -> Cells.isValue(row.cell(column)));
  }

  /** Whether a column counts the rows, as the index that pandas and R write does. */
  public boolean isRowIndex(int column) {
    String first = rows.getFirst().cell(column);
    return first.matches("[01]")
        && IntStream.range(0, rows.size())
            .allMatch(i -> rows.get(i).cell(column).equals("" + (i + Integer.parseInt(first))));
  }

  /** Refuses a row that has more or fewer cells than there are columns. */
  public void requireWhole(Row row) {
    if (row.cells().size() != columns.size()) {
      throw fault(
          row,
          "the row has "
              + row.cells().size()
              + " cells but the header "
              + columns.size()
              + "; correct or remove it");
    }
  }

  /**
   * The first column whose {@link Column#key} is one of these, which are tried in turn; else -1.
   */
  public int find(String... keys) {
    List<String> all = columns.stream().map(Column::key).toList();
    return Stream.of(keys)
        .mapToInt(all::indexOf)
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  /** The same for a column that must be there. The remedy follows a semicolon. */
  public int require(String remedy, String... keys) {
    int column = find(keys);
    if (column < 0) {
      throw fault("there is no column " + keys[0] + " among " + names() + "; " + remedy);
    }
    return column;
  }

  /** A cell's number: NaN if it is missing, and a fault if it is anything else. */
  public double number(Row row, int column) {
    return number(row, column, row.cell(column));
  }

  /** The same for one of the cell's {@link Cells#items}. */
  public double number(Row row, int column, String cell) {
    double value = Cells.number(cell, decimalComma);
    if (!Double.isNaN(value) || Cells.isMissing(cell)) {
      return value;
    } else if (Cells.isInfinite(cell)) {
      return cell.matches("[-−–].*") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    String cause =
        Cells.isNumber(cell)
            ? "with a decimal mark or a thousands mark; use one decimal mark throughout"
            : "not a number; correct or remove this row";
    throw fault(row, "%s is '%s', %s".formatted(title(column), Cells.shown(cell), cause));
  }
}
