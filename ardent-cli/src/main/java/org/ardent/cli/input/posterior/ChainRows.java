package org.ardent.cli.input.posterior;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Table;
import org.ardent.cli.input.table.TableReader;
import org.ardent.core.BadInputException;

/**
 * The rows of a table of samples, one at a time, as numbers. The other files that a sampler leaves
 * beside it are refused.
 */
final class ChainRows {
  static final TableReader.HeaderRule HEADER = new TableReader.HeaderRule(ChainRows::isKnown, true);
  private static final Pattern STATISTIC = Pattern.compile("(?i)count|mean|median|std|sd");

  private final Path file;
  private final TableReader reader;
  private final List<String> header;
  private final int named;
  private Table.Row row = new Table.Row(0, List.of());

  ChainRows(Path file, TableReader reader) {
    this.file = file;
    this.reader = reader;
    List<String> names = reader.names();
    boolean kima = KimaColumns.matches(names);
    if (!kima && names.stream().noneMatch(name -> ChainColumns.parse(name).isPresent())) {
      throw new BadInputException(
          file
              + ": no header names a planet's parameter; save the samples as CSV with the columns"
              + " of RadVel (per1, tc1, k1, ...), of juliet (P_p1, t0_p1, K_p1, ...) or ours"
              + " (period_days_b, k_m_s_b, ...), or give kima's posterior_sample.txt");
    }
    if (names.stream().filter(ChainRows::isKnown).count() == 1
        && names.stream()
            .dropWhile(name -> !isKnown(name))
            .anyMatch(cell -> Cells.isNumber(cell.split(",", -1)[0]))) {
      throw summary("it has a row for each parameter, like juliet's posteriors.dat")
          .at(file.toString());
    }
    header = kima ? KimaColumns.separated(names) : names;
    int count = header.size();
    while (header.get(count - 1).isEmpty()) {
      count--;
    }
    named = count;
  }

  List<String> header() {
    return header;
  }

  /** Moves to the next row, if there is one. */
  boolean advance() {
    Table.Row next = reader.next();
    if (next != null && row.line() == 0 && next.cells().stream().noneMatch(Cells::isNumber)) {
      ChainUnits.checkStated(header, next.cells(), file + ":" + next.line());
      next = reader.next();
    }
    if (next == null) {
      return false;
    }
    row = next;
    List<String> cells = next.cells();
    if (STATISTIC.matcher(next.cell(0)).matches()) {
      throw summary("the row is called " + next.cell(0)).at(file + ":" + row.line());
    }
    if (cells.size() < named || !cells.stream().skip(header.size()).allMatch(String::isEmpty)) {
      throw fault(
          "the row has %s cells but the header names %s; correct or remove it"
              .formatted(cells.size(), named));
    }
    return true;
  }

  /** A cell's value: NaN if it is missing or infinite. */
  double number(int column) {
    String cell = row.cell(column);
    double value = Cells.number(cell, reader.allowsDecimalComma() && cell.indexOf(',') >= 0);
    if (!Double.isNaN(value)
        || Cells.isMissing(cell)
        || Cells.isInfinite(cell)
        || cell.equalsIgnoreCase("+infinity")) {
      return value;
    }
    throw fault(
        "%s is '%s'; write a plain number with a decimal point, or remove the row"
            .formatted(header.get(column), Cells.shown(cell)));
  }

  BadInputException fault(String message) {
    return new BadInputException(message).at(file + ":" + row.line());
  }

  private static BadInputException summary(String sign) {
    return new BadInputException(
        "this is a summary and not samples: %s; save the samples as CSV, with a column for each parameter (docs/posterior.md shows how for juliet); from kima, give posterior_sample.txt"
            .formatted(sign));
  }

  private static boolean isKnown(String column) {
    return ChainColumns.parse(column).isPresent() || KimaColumns.isKnown(column);
  }
}
