package org.ardent.cli.input.rv;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;
import org.ardent.core.Statistics;

/** Chooses among the columns that could be the velocity: the most corrected one is the star's. */
final class VelocityChoice {
  /**
   * Each pipeline's velocities, from the most corrected. SERVAL's RVC is free of the instrument's
   * drift and of secular acceleration, and CARMENES's AVC of the nightly zero point too. RVBank's
   * nzp are free of the nightly zero point. NEID's MOD reweights the orders that SUM adds up.
   */
  private static final List<String> PIPELINES =
      List.of(
          "avc", "rvc", "rvmlcnzp", "rvdrsnzp", "rvmlc", "rvdrs", "rvmlcj", "ccfrvmod", "ccfrvsum");

  private static final Pattern CORRECTED =
      Pattern.compile(".*(?<!un|non|not)(corr?|corrected|nzp|calibrated|calib).*|crv");
  private static final Pattern RAW = Pattern.compile(".*(raw|uncorr?).*");

  /** What is removed under these names is a model of the star, and takes planets with it. */
  private static final Pattern MODELLED =
      Pattern.compile("(?i).*(activ|detrend|decor|gp|planet|resid|trend|kepler|model).*");

  private VelocityChoice() {}

  /** Whether a velocity column is SERVAL's or RVBank's, whose flags are SERVAL's too. */
  static boolean isOfServal(Column velocity) {
    return ColumnNames.key(velocity).matches("avc|rvc|rv(mlc|drs).*");
  }

  /** Whether it is RVBank's, whose velocities are all from HARPS. */
  static boolean isOfRvBank(Column velocity) {
    return ColumnNames.key(velocity).matches("rvmlc.*|rvdrsnzp");
  }

  /** The columns that hold a velocity of the star by their names, and have values. */
  static List<Integer> candidates(Table table) {
    return table.columnsWhere(i -> isCandidate(table.column(i)) && table.hasValues(i));
  }

  /**
   * Those of the candidates that are furthest corrected, among which the usual name decides.
   *
   * @throws org.ardent.core.BadInputException if one could be a correction and not a velocity
   */
  static List<Integer> mostCorrected(Table table) {
    List<Integer> all = candidates(table);
    int fullest = all.stream().mapToInt(i -> table.present(i).size()).max().orElse(0);
    // A pipeline leaves a column blank where it lacks the correction.
    List<Integer> filled = all.stream().filter(i -> 2 * table.present(i).size() > fullest).toList();
    List<Integer> known =
        filled.stream()
            .filter(i -> PIPELINES.contains(key(table, i)))
            .sorted(Comparator.comparingInt(i -> PIPELINES.indexOf(key(table, i))))
            .toList();
    // RV_drs and RV_mlc are ways to measure, and beside a plain RV no corrections of it.
    if (!known.isEmpty()
        && (!key(table, known.getFirst()).matches("rv(drs|mlc|mlcj)")
            || filled.stream().noneMatch(i -> ColumnNames.VELOCITY.isUsual(table.column(i))))) {
      return known.stream()
          .filter(i -> key(table, i).equals(key(table, known.getFirst())))
          .toList();
    }
    List<Integer> corrected = filled.stream().filter(i -> isCorrected(table.column(i))).toList();
    List<Integer> plain = filled.stream().filter(i -> !corrected.contains(i)).toList();
    if (!corrected.isEmpty()) {
      for (int i : plain.isEmpty() ? List.<Integer>of() : corrected) {
        requireVelocity(table, i, plain);
      }
      return corrected;
    }
    List<Integer> cooked =
        plain.stream().filter(i -> !RAW.matcher(key(table, i)).matches()).toList();
    return cooked.stream().anyMatch(i -> !MODELLED.matcher(key(table, i)).matches())
        ? cooked
        : plain;
  }

  /** "rv_corr" is as often the correction as the corrected velocity. An error of its own tells. */
  private static void requireVelocity(Table table, int corrected, List<Integer> plain) {
    Column heading = table.column(corrected);
    if (!key(table, corrected).contains("corrected")
        && !heading.description().contains("orrected")
        && table.columns().stream().noneMatch(other -> ColumnNames.isErrorOf(other, heading))
        && plain.stream().noneMatch(i -> RAW.matcher(key(table, i)).matches())
        && plain.stream().noneMatch(i -> follows(table, corrected, i))) {
      throw RvColumns.askFor(
          table,
          table.title(corrected)
              + " could be the corrected velocity, or a correction to "
              + table.title(plain.getFirst()));
    }
  }

  /**
   * Whether two columns differ by less than either varies, as a velocity and its correction do not.
   */
  private static boolean follows(Table table, int one, int other) {
    List<Table.Row> rows =
        table.rows().stream()
            .filter(row -> Cells.isNumber(row.cell(one)) && Cells.isNumber(row.cell(other)))
            .toList();
    double[] a = rows.stream().mapToDouble(row -> table.number(row, one)).toArray();
    double[] b = rows.stream().mapToDouble(row -> table.number(row, other)).toArray();
    double[] change = IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
    return Statistics.rms(change) < Math.min(Statistics.rms(a), Statistics.rms(b));
  }

  private static boolean isCandidate(Column column) {
    String key = ColumnNames.key(column);
    // CDS puts a letter before the name of a column for its flags, notes and references.
    return (ColumnNames.VELOCITY.rank(column) >= 0 && !column.name().matches("[flnoqru]_.*"))
        || PIPELINES.contains(key)
        || key.matches("crv|(rv|rvel|vrad|vel)(raw|uncorr?|uncorrected|corr?|corrected|nzp)")
        || key.matches("(rv|rvel|vrad|vel)(drift|bary)(corr|corrected)");
  }

  private static boolean isCorrected(Column column) {
    String key = ColumnNames.key(column);
    return CORRECTED.matcher(key).matches()
        && !RAW.matcher(key).matches()
        && !MODELLED.matcher(key + " " + column.description()).matches();
  }

  private static String key(Table table, int index) {
    return ColumnNames.key(table.column(index));
  }
}
