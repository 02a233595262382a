package org.ardent.cli.input.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.ardent.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The way into every table, be it of velocities, limits, stars or samples. A table is found by its
 * numbers, and may then have any format and no header ({@link #read}); or by the names in its
 * header, and may then have any size and no numbers ({@link #underHeader}).
 */
public final class TableReader {
  private static final int MAX_TITLE_LINES = 1000;
  private static final int MAX_LINES_IN_A_ROW = 1000;
  private static final Pattern COMMENT =
      Pattern.compile(
          "(?s)(?!%s)[\\h\"]*#(?!%s).*".formatted(Line.QUOTED_NAME, Cells.SHEET_ERRORS));

  private final Path file;
  private final Lines lines;
  private Separator separator = Separator.COMMA;
  private List<String> names = List.of();
  private final List<Integer> commentedRows = new ArrayList<>();

  /**
   * How a header is told from a title.
   *
   * @param freeForm whether it may be a comment, and may have spaces or bars between its names
   */
  public record HeaderRule(Predicate<String> knownName, boolean freeForm) {
    private TableChoice choice() {
      return new TableChoice(column -> knownName.test(column.name()), "", false);
    }

    private long knownNames(String line, Separator separator) {
      List<String> cells = separator.split(line);
      boolean csv =
          cells.size() > 1
              && EnumSet.of(Separator.COMMA, Separator.SEMICOLON, Separator.TAB)
                  .contains(separator);
      return csv || (freeForm && (cells.size() > 1 || separator == Separator.SPACE))
          ? cells.stream().filter(knownName).count()
          : 0;
    }
  }

  private TableReader(Path file, Reader text, HeaderRule rule) {
    this.file = file;
    lines = new Lines(file, text);
    findHeader(rule);
  }

  /**
   * Reads a whole table in any supported format, which is told by its content.
   *
   * @param knownName recognises the caller's column names, by which a header is told from a title
   */
  public static Table read(Path file, Predicate<Column> knownName) {
    return read(file, new TableChoice(knownName, "", false));
  }

  /**
   * Reads a whole table in any supported format, for a command that has the option {@code --table}.
   *
   * @param table which of the file's tables to read: a name, a number from 1, or "" for no choice
   */
  public static Table read(Path file, Predicate<Column> knownName, String table) {
    return read(file, new TableChoice(knownName, table.strip(), true));
  }

  /** The files that a table is read from: its own, and any that may describe it. */
  public static List<Path> sources(Path file) {
    return Stream.concat(Stream.of(file), ReadMe.candidates(file)).toList();
  }

  private static Table read(Path file, TableChoice choice) {
    return Formats.read(
        file, choice, text -> PlainTable.read(file, Formats.lines(file, text), choice.knownName()));
  }

  /**
   * Reads a whole table that has a header, or is in a standard format. A row keeps the cells that
   * it has, be they too few or too many.
   *
   * @param ifNoHeader what to tell the user of a file that has no such header
   */
  public static Table read(Path file, HeaderRule rule, String ifNoHeader) {
    return Formats.read(
        file,
        rule.choice(),
        text -> {
          var reader = new TableReader(file, new StringReader(text), rule);
          if (reader.names.isEmpty()) {
            throw new BadInputException(ifNoHeader).at(file.toString());
          }
          return reader.rest();
        });
  }

  /**
   * Opens a table of any size for a function that reads it row by row, and closes it afterwards. If
   * the table has no such header, the reader has no {@link #names}.
   */
  public static <T> T underHeader(Path file, HeaderRule rule, Function<TableReader, T> reading) {
    try (InputStream bytes = TextFile.open(file)) {
      if (TextFile.isZip(TextFile.peek(bytes))) {
        byte[] zip = TextFile.bounded(file, bytes, Table.MAX_MEGABYTES);
        String text = Workbook.sheet(file, zip, rule.choice()).content().text();
        return reading.apply(new TableReader(file, new StringReader(text), rule));
      }
      return reading.apply(new TableReader(file, TextFile.reader(file, bytes), rule));
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  /** Passes on each row of a CSV table that ARDENT wrote, from its header on. */
  public static void scanResults(Path file, Consumer<Table.Row> action) throws IOException {
    try (var parser = CSVFormat.DEFAULT.parse(Files.newBufferedReader(file))) {
      parser.forEach(
          row -> action.accept(new Table.Row((int) parser.getCurrentLineNumber(), row.toList())));
    }
  }

  private void findHeader(HeaderRule rule) {
    int titles = 0;
    for (String line = lines.next();
        line != null && titles < MAX_TITLE_LINES;
        line = lines.next()) {
      boolean comment = COMMENT.matcher(line.replace("\ufeff", "")).matches();
      if (comment && !rule.freeForm()) {
        continue;
      }
      titles++;
      String text = line.replace("\ufeff", "").replaceFirst("^ *#+ *", "");
      Separator best = Separator.best(candidate -> rule.knownNames(text, candidate));
      long known = rule.knownNames(text, best);
      // A comment that only mentions a column is not the header.
      if (known > 0
          && (!comment || 3 * known >= best.split(text).size() || lines.numberFollows())) {
        separator = best;
        names = best.split(text);
        return;
      }
    }
  }

  /** The names in the header. */
  public List<String> names() {
    return names;
  }

  /** Whether a comma in a cell could be a decimal mark. */
  public boolean allowsDecimalComma() {
    return separator != Separator.COMMA;
  }

  /** The next row, or null at the end. Comments, rulers and repeats of the header are no rows. */
  public Table.@Nullable Row next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (line.isEmpty() || (line.indexOf('#') >= 0 && COMMENT.matcher(line).matches())) {
        List<String> cells = separator.split(line);
        if (cells.size() == names.size() && cells.stream().anyMatch(Cells::isNumber)) {
          commentedRows.add(lines.number());
        }
        continue;
      }
      int number = lines.number();
      List<String> cells = separator.split(withQuotesClosed(line));
      if (!(cells.equals(names)
          || cells.stream().allMatch(cell -> cell.isEmpty() || cell.startsWith("---")))) {
        return new Table.Row(number, cells);
      }
    }
    return null;
  }

  /** A row's text, which goes on over the next lines while a cell's quotes are open. */
  private String withQuotesClosed(String line) {
    int first = lines.number();
    String text = line;
    while (separator.endsInQuotes(text)) {
      String more = lines.next();
      if (more == null || lines.number() - first > MAX_LINES_IN_A_ROW) {
        throw new BadInputException("a quotation mark is misplaced or never closed; correct it")
            .at(file + ":" + first);
      }
      text = text + "\n" + more;
    }
    return text;
  }

  private Table rest() {
    List<Table.Row> rows = new ArrayList<>();
    for (Table.Row row = next(); row != null; row = next()) {
      rows.add(row);
      Table.checkSize(file, rows.size(), 0);
    }
    List<Column> columns = names.stream().map(Column::named).toList();
    boolean decimalComma = allowsDecimalComma() && Cells.usesDecimalComma(rows);
    return new Table(file, "CSV", columns, rows, List.of(), decimalComma)
        .withCommentedRows(commentedRows);
  }
}
