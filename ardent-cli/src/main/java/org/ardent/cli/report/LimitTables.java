package org.ardent.cli.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ardent.cli.results.ResultRows;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.cli.results.columns.Names;
import org.ardent.cli.results.columns.StabilityColumns;
import org.ardent.core.BadInputException;
import org.ardent.core.analysis.PeriodInterval;
import org.ardent.core.analysis.TestedLimits.Point;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.LimitCurve;
import org.jspecify.annotations.Nullable;

/**
 * The two tables of limits, checked so that a damaged one is refused rather than drawn.
 *
 * @param bins the data-driven limits by rising period; empty if there are none. They are the cells
 *     of the limit curve, if the folder has one
 * @param points the dynamical limits likewise
 * @param givenBy the name of the table that stands in for the folder's own bins, if one does
 * @param quoted what the bins quote
 * @param lowered what the dynamical limits started from
 */
public record LimitTables(
    List<Bin> bins,
    List<Point> points,
    boolean isCurve,
    Optional<String> givenBy,
    Kind quoted,
    Kind lowered) {
  private static final Pattern LIMIT =
      Pattern.compile("(msini|k)([0-9].*|_upper)_(earth|m_s)|data_limit_earth");
  private static final List<String> REQUIRED =
      List.of(
          LimitColumns.msini("50"),
          LimitColumns.msini("95"),
          LimitColumns.k("50"),
          LimitColumns.k("95"));
  private static final Set<String> STATUSES =
      Set.of("ok", "extrapolated", "unconstrained", "detection", "upper", "none");

  /** The kind of a whole curve of data-driven limits. */
  public enum Kind {
    UPPER("Upper limit"),
    DETECTION("Detection limit"),
    /** The detection limit in some cells and the upper limit in others, as 0.2.0 quoted them. */
    SPLICED("Data-driven limit"),
    GIVEN("Given limit"),
    GIVEN_UPPER("Given upper limit");

    private final String title;

    Kind(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }

    /** Its name within a sentence. */
    public String words() {
      return title.toLowerCase(Locale.ROOT);
    }

    public boolean isGiven() {
      return this == GIVEN || this == GIVEN_UPPER;
    }
  }

  /**
   * A row of {@code data-limits.csv} or {@code limit-curve.csv}.
   *
   * @param values every limit and interval bound, by column
   * @param status of a bin, or the kind of limit that a cell quotes
   */
  public record Bin(
      double loDays, double hiDays, double periodDays, Map<String, Double> values, String status) {
    /** A limit; a column that is absent rules nothing out. */
    public double value(String column) {
      return values.getOrDefault(column, Double.POSITIVE_INFINITY);
    }

    /** Whether a cell's mass in a column is low enough to say anything of planets. */
    public boolean limitsPlanets(String column) {
      return value(column) <= CellLimits.STAR_EARTH;
    }

    public boolean quotesUpper() {
      return status.equals("upper");
    }
  }

  public boolean isEmpty() {
    return bins.isEmpty() && points.isEmpty();
  }

  /** The periods at which a limit curve has no detection limit. */
  public List<PeriodInterval> undetected() {
    return PeriodInterval.of(
        bins,
        cell -> isCurve && !cell.limitsPlanets(LimitColumns.msini("95")),
        (_, _) -> true,
        Bin::loDays,
        Bin::hiDays);
  }

  /**
   * @param givenKind as recorded, if stability did not start from the folder's own limits
   */
  static LimitTables read(Path folder, List<ResultTable> present, @Nullable String givenKind) {
    boolean isCurve = present.contains(ResultTable.LIMIT_CURVE);
    List<Bin> coarse =
        present.contains(ResultTable.DATA_LIMITS)
            ? bins(folder.resolve(ResultTable.DATA_LIMITS.fileName()), Names.STATUS)
            : List.of();
    List<Bin> bins =
        isCurve
            ? bins(folder.resolve(ResultTable.LIMIT_CURVE.fileName()), LimitColumns.KIND)
            : coarse;
    Kind given = "upper".equals(givenKind) ? Kind.GIVEN_UPPER : Kind.GIVEN;
    Kind quoted = bins.isEmpty() ? given : isCurve ? kindOf(bins) : Kind.DETECTION;
    return new LimitTables(
        bins,
        present.contains(ResultTable.DYNAMICAL_LIMITS)
            ? points(folder.resolve(ResultTable.DYNAMICAL_LIMITS.fileName()))
            : List.of(),
        isCurve,
        Optional.empty(),
        quoted,
        givenKind == null ? quoted : given);
  }

  /** A curve that quotes nothing is not of the upper limits, if it has any. */
  private static Kind kindOf(List<Bin> cells) {
    boolean detects = cells.stream().anyMatch(cell -> cell.status().equals("detection"));
    if (cells.stream().anyMatch(Bin::quotesUpper)) {
      return detects ? Kind.SPLICED : Kind.UPPER;
    }
    return detects
            || cells.stream()
                .anyMatch(cell -> cell.limitsPlanets(LimitColumns.msini(LimitColumns.UPPER)))
        ? Kind.DETECTION
        : Kind.UPPER;
  }

  /** This dynamical limits under other data-driven ones. */
  LimitTables under(LimitCurve curve, String source) {
    var given = new ArrayList<Bin>();
    for (LimitCurve.Bin bin : curve.bins()) {
      given.add(
          new Bin(
              given.isEmpty() ? curve.range().minDays() : given.getLast().hiDays(),
              bin.endDays(),
              bin.periodDays(),
              Map.of(LimitColumns.msini("95"), bin.msiniEarth()),
              bin.isUpper() ? "upper" : "ok"));
    }
    Kind kind = curve.isUpper() ? Kind.GIVEN_UPPER : Kind.GIVEN;
    return new LimitTables(given, points, false, Optional.of(source), kind, kind);
  }

  private static List<Bin> bins(Path file, String statusColumn) {
    return rows(
        file,
        (row, before) -> {
          var values = new LinkedHashMap<String, Double>();
          Stream.concat(REQUIRED.stream(), row.columns().stream().filter(LIMIT.asMatchPredicate()))
              .forEach(column -> values.put(column, limit(row, column)));
          var bin =
              new Bin(
                  row.number(Names.PERIOD_LO),
                  row.number(Names.PERIOD_HI),
                  row.number(Names.PERIOD),
                  values,
                  row.text(statusColumn));
          double previous = before.isEmpty() ? 0 : before.getLast().periodDays();
          requireRising(row, previous, bin.loDays(), bin.periodDays(), bin.hiDays());
          if (!STATUSES.contains(bin.status())) {
            throw row.fault("the status '" + bin.status() + "' is unknown");
          }
          return bin;
        });
  }

  private static List<Point> points(Path file) {
    return rows(
        file,
        (row, before) -> {
          var point =
              new Point(
                  row.number(Names.PERIOD),
                  limit(row, Names.DATA_LIMIT),
                  limit(row, StabilityColumns.LIMIT));
          double previous = before.isEmpty() ? 0 : Math.nextDown(before.getLast().periodDays());
          requireRising(row, previous, point.periodDays());
          return point;
        });
  }

  /** Reads a table that must have rows. Each is checked against those before it. */
  private static <T> List<T> rows(Path file, BiFunction<ResultRows, List<T>, T> reader) {
    List<T> rows = new ArrayList<>();
    var _ = ResultRows.scan(file, row -> rows.add(reader.apply(row, rows)));
    if (rows.isEmpty()) {
      throw new BadInputException(file + ":2: there are no rows" + ResultRows.REMEDY);
    }
    return rows;
  }

  private static double limit(ResultRows row, String column) {
    double value = row.number(column);
    if (!(value >= 0)) {
      throw row.fault(column + " is " + row.text(column) + ", not a limit");
    }
    return value;
  }

  private static void requireRising(ResultRows row, double... periods) {
    for (int i = 1; i < periods.length; i++) {
      if (!(periods[i] > periods[i - 1]) || Double.isInfinite(periods[i])) {
        throw row.fault("the periods are not positive and rising");
      }
    }
  }
}
