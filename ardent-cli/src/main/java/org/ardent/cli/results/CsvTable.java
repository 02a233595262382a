package org.ardent.cli.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.ardent.cli.results.columns.Columns;
import org.ardent.cli.results.columns.Columns.Column;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;

/**
 * One of our own CSV tables: a header line, then rows. Numbers read back exactly. Text that a
 * spreadsheet would run as a formula is written behind an apostrophe, which reading removes.
 */
public final class CsvTable {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\t\r]");

  private final String source;
  private final List<String> columns;
  private final List<Object[]> rows = new ArrayList<>();

  /** An empty table with these columns. */
  public CsvTable(String... columns) {
    this(List.of(columns));
  }

  /** An empty table with these columns. */
  public CsvTable(List<String> columns) {
    this("table", columns);
  }

  private CsvTable(String source, List<String> columns) {
    this.source = source;
    this.columns = List.copyOf(columns);
  }

  /** A result in its declared columns. */
  public static <T, R> CsvTable of(Columns<T, R> declared, T result) {
    List<Column<T, R>> columns = declared.actual().apply(result);
    var table = new CsvTable(columns.stream().map(Column::name).toList());
    for (R row : declared.rows().apply(result)) {
      table.add(
          columns.stream().map(column -> orEmpty(column.cell().apply(result, row))).toArray());
    }
    return table;
  }

  private static Object orEmpty(Object cell) {
    return cell instanceof Optional<?> value ? (value.isPresent() ? value.get() : "") : cell;
  }

  /** Reads a table that {@link #write} wrote. */
  public static CsvTable read(Path file) {
    List<Object[]> rows = new ArrayList<>();
    var table =
        new CsvTable(
            file.toString(), ResultRows.scan(file, row -> rows.add(row.cells().toArray())));
    table.rows.addAll(rows);
    return table;
  }

  /** Adds a row of numbers, booleans and text. */
  public void add(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
    }
    rows.add(cells.clone());
  }

  public List<String> columns() {
    return columns;
  }

  public int size() {
    return rows.size();
  }

  public boolean has(String column) {
    return columns.contains(column);
  }

  public String text(int row, String column) {
    if (!has(column)) {
      throw damaged(-1, "there is no column " + column);
    }
    Object cell = rows.get(row)[columns.indexOf(column)];
    return cell instanceof Double number ? Numbers.exact(number) : cell.toString();
  }

  public double number(int row, String column) {
    String text = text(row, column);
    try {
      return Numbers.parse(text);
    } catch (NumberFormatException e) {
      throw damaged(row, column + " is '" + text + "', not a number");
    }
  }

  public double[] numbers(String column) {
    double[] values = new double[size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = number(row, column);
    }
    return values;
  }

  /** Writes the file whole or not at all. */
  public void write(Path file) {
    AtomicFile.write(file, this::writeTo);
  }

  public void writeTo(OutputStream out) throws IOException {
    var writer = new OutputStreamWriter(out, UTF_8);
    print(writer);
    writer.flush();
  }

  /** The text of the file. */
  @Override
  public String toString() {
    var text = new StringBuilder();
    try {
      print(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void print(Appendable out) throws IOException {
    var line = new StringBuilder();
    FORMAT.printRecord(out, columns.stream().map(CsvTable::cell).toArray());
    for (Object[] row : rows) {
      line.setLength(0);
      for (int i = 0; i < row.length; i++) {
        FORMAT.print(cell(row[i]), line, i == 0);
      }
      out.append(line.append('\n'));
    }
  }

  private static String cell(Object value) {
    return switch (value) {
      case Double number -> Numbers.exact(number);
      case Number whole -> whole.toString();
      default -> FORMULA.matcher(value.toString()).lookingAt() ? "'" + value : value.toString();
    };
  }

  static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  private BadInputException damaged(int row, String fault) {
    return new BadInputException(source + ":" + (row + 2) + ": " + fault + ResultRows.REMEDY);
  }

  /** The rows as they were added, each by the names of the columns. */
  public List<Map<String, Object>> rows() {
    return rows.stream()
        .map(row ->
            IntStream.range(0, row.length)
                .boxed()
                .collect(Collectors.toMap(columns::get, i -> row[i])))
        .toList();
  }
}
