package org.ardent.cli.io.rv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ardent.cli.io.table.Cells;
import org.ardent.cli.io.table.Table;
import org.ardent.cli.io.table.TableReader;
import org.ardent.core.Limits;
import org.ardent.core.Numbers;
import org.ardent.core.Statistics;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;

/**
 * The observations of one file, in its order and with its own times.
 *
 * @param samples their instrument is "" if the file names none
 * @param offsetDays what the times lack of Julian dates, or NaN if that is unknown
 */
record RvFile(Path path, List<Exposure> samples, double offsetDays) {
  private static final int MAX_LINES_LISTED = 20;

  /** Numbers that pipelines write in place of a missing one. */
  private static final Set<Double> FILLERS =
      Set.of(
          99.0,
          99.9,
          99.99,
          99.999,
          999.0,
          999.9,
          999.99,
          999.999,
          9999.0,
          9999.9,
          9999.99,
          99999.0,
          99999.9,
          99999.99,
          999999.0,
          9999999.0,
          99999999.0,
          999999999.0);

  /** A filler counts as one if it lies so many median deviations from the median. */
  private static final double FILLER_DEVIATIONS = 30;

  private static final double MIN_RMS_IN_ERRORS = 0.1;

  List<Observation> observations() {
    return samples.stream().map(Exposure::observation).toList();
  }

  private record Values(
      Table.Row row, double time, double velocity, double error, String instrument) {}

  static RvFile read(Path path, RvRequest request, ReadingNotes report) {
    Table table = TableReader.read(path, ColumnNames::isKnown);
    report.warnings.addAll(table.warnings());
    RvColumns columns = RvColumns.choose(table, request);
    describe(table, columns, report);
    checkLabels(table, columns, request, report);
    var times = new Times(table, columns.time(), request);
    List<Values> rows =
        completeRows(table, request.skipped().keptOf(path, table, report), columns, times, report);
    var span = rows.stream().mapToDouble(Values::time).summaryStatistics();
    times.check(span, report);
    double medianError = Statistics.median(rows.stream().mapToDouble(Values::error).toArray());
    StatedUnits units = StatedUnits.choose(table, columns, request, medianError, report);
    List<Integer> activity =
        request.activity().stream().map(n -> RvColumns.find(table, n)).toList();
    List<Exposure> samples = new ArrayList<>();
    for (Values values : rows) {
      samples.add(
          new Exposure(
              new Observation(
                  values.time,
                  units.velocity().toMetresPerSec(values.velocity),
                  units.error().toMetresPerSec(values.error),
                  values.instrument),
              activity.stream().map(column -> finite(table.number(values.row, column))).toList(),
              path.getFileName()
                  + (values.row.line() > 0 ? ":" : ", row ")
                  + Math.abs(values.row.line())));
    }
    checkScatter(table, samples, report);
    return new RvFile(path, samples, times.offset(span.getMin()));
  }

  /**
   * Velocities that scatter far less than their errors are in another unit, or are no velocities.
   */
  private static void checkScatter(Table table, List<Exposure> samples, ReadingNotes report) {
    var series = new RvSeries(samples.stream().map(Exposure::observation).toList());
    double rms = Statistics.rms(series.velocities());
    double error = Statistics.median(series.errors());
    if (samples.size() >= Limits.MIN_OBSERVATIONS && rms > 0 && rms < MIN_RMS_IN_ERRORS * error) {
      report.warn(
          table,
          "the velocities scatter by "
              + Numbers.rounded(rms, 2)
              + " m/s but their median error is "
              + Numbers.rounded(error, 2)
              + " m/s; check that both columns have the same unit");
    }
  }

  private static List<Values> completeRows(
      Table table, List<Table.Row> rows, RvColumns columns, Times times, ReadingNotes report) {
    List<Values> all = new ArrayList<>();
    List<Integer> labelColumns = columns.labelColumns(table);
    for (Table.Row row : rows) {
      double time = times.days(row);
      double velocity =
          columns.velocity() == RvColumns.NONE ? 0 : table.number(row, columns.velocity());
      String instrument = label(row, labelColumns);
      all.add(new Values(row, time, velocity, table.number(row, columns.error()), instrument));
    }
    var time = new Spread(all, Values::time);
    var velocity = new Spread(all, Values::velocity);
    var error = new Spread(all, Values::error);
    List<Values> complete = new ArrayList<>();
    List<Integer> skipped = new ArrayList<>();
    for (Values values : all) {
      if (time.isMissing(values.time)
          || velocity.isMissing(values.velocity)
          || error.isMissing(values.error)
          || (columns.instrument() != RvColumns.NONE && Cells.isMissing(values.instrument))) {
        skipped.add(values.row.line());
      } else if (values.error <= 0) {
        throw table.fault(
            values.row,
            "the velocity's error is "
                + Numbers.exact(values.error)
                + " but must be positive; correct or remove this row");
      } else {
        complete.add(values);
      }
    }
    if (complete.isEmpty()) {
      throw table.fault(
          "every row lacks its time, velocity or error; check the file, or give --columns");
    }
    if (!skipped.isEmpty()) {
      report.warn(table, skippedRows(skipped));
    }
    return complete;
  }

  private static String skippedRows(List<Integer> lines) {
    String plural = lines.size() > 1 ? "s" : "";
    String listed =
        lines.stream()
            .limit(MAX_LINES_LISTED)
            .map(line -> Integer.toString(Math.abs(line)))
            .collect(Collectors.joining(", "));
    return "skipped "
        + lines.size()
        + " row"
        + plural
        + " with missing values ("
        + (lines.getFirst() > 0 ? "line" : "row")
        + plural
        + " "
        + listed
        + (lines.size() > MAX_LINES_LISTED ? ", ...)" : ")");
  }

  private static void describe(Table table, RvColumns columns, ReadingNotes report) {
    report.note(table, table.format() + ", " + table.rows().size() + " rows");
    report.note(
        table,
        "time from "
            + table.title(columns.time())
            + (columns.velocity() == RvColumns.NONE
                ? ""
                : ", velocity from " + table.title(columns.velocity()))
            + ", error from "
            + table.title(columns.error())
            + (columns.instrument() == RvColumns.NONE
                ? ""
                : ", instrument from " + table.title(columns.instrument())));
  }

  /** Warns of instruments that were guessed, or may have been missed, and of several stars. */
  private static void checkLabels(
      Table table, RvColumns columns, RvRequest request, ReadingNotes report) {
    boolean guessed = request.columns().size() < 4;
    for (int i = 0; i < table.columns().size(); i++) {
      String key = ColumnNames.key(table.columns().get(i));
      if (i == columns.instrument()) {
        if (guessed && key.isEmpty() && RvColumns.holdsFlags(table, i)) {
          report.warn(
              table,
              "the numbers in "
                  + table.title(i)
                  + " are taken as instruments; if they are not, give --columns 1,2,3,-");
        }
      } else if (key.matches("star|target|object|name|starname|objid")) {
        if (RvColumns.distinct(table, i) > 1) {
          report.warn(
              table, table.title(i) + " holds several names, but all rows are taken as one star's");
        }
      } else if (guessed && columns.mayBeInstrument(table, i)) {
        report.warn(
            table,
            "if "
                + table.title(i)
                + " tells instruments apart, give it as the fourth of --columns");
      }
    }
  }

  /** An instrument's name without the b'' that Python leaves around it. */
  private static String label(Table.Row row, List<Integer> columns) {
    String cell = String.join(" ", columns.stream().map(row::cell).toList()).strip();
    boolean bytes = cell.length() > 3 && cell.startsWith("b'") && cell.endsWith("'");
    String name = bytes ? cell.substring(2, cell.length() - 1).strip() : cell;
    return name.matches("'+[=+\\-@].*") ? name.substring(1) : name; // a guard against formulas
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Where a column's values lie, by which a filler such as -9999 is told from a measurement. */
  private static final class Spread {
    private final double median;
    private final double deviation;

    Spread(List<Values> rows, ToDoubleFunction<Values> column) {
      double[] values =
          rows.stream().mapToDouble(column).filter(v -> !FILLERS.contains(Math.abs(v))).toArray();
      double centre = Statistics.median(values);
      this.median = centre;
      this.deviation =
          Statistics.median(Arrays.stream(values).map(v -> Math.abs(v - centre)).toArray());
    }

    boolean isMissing(double value) {
      return !Double.isFinite(value)
          || (FILLERS.contains(Math.abs(value))
              && Math.abs(value - median) > FILLER_DEVIATIONS * deviation);
    }
  }
}
