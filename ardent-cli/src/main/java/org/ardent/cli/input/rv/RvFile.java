package org.ardent.cli.input.rv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Table;
import org.ardent.core.Numbers;
import org.ardent.core.rv.Observation;

/**
 * The observations of one file, in its order and with its own times.
 *
 * @param samples their instrument is "" if the file names none
 * @param offsetDays what the times lack of Julian dates, or NaN if that is unknown
 * @param harps the instruments among them that are HARPS
 */
record RvFile(Path path, List<Exposure> samples, double offsetDays, Set<String> harps) {
  private record Values(
      Table.Row row, double time, double velocity, double error, String instrument) {}

  static RvFile of(
      IndexedTable indexed, RvRequest request, List<Wobble> known, ReadingNotes report) {
    Table whole = indexed.table();
    report.warnings().addAll(whole.warnings());
    report.note(whole.format() + ", " + whole.rows().size() + " rows");
    Table selected = request.selection().of(indexed, report);
    RvColumns columns = RvColumns.choose(selected, request);
    describe(selected, columns, request, report);
    Table asked = request.skipped().keptOf(selected, report);
    StarNames.requireOne(asked, columns, request, report);
    var flags = new QualityFlags(asked, columns, request, report);
    Table table = flags.goodRows();
    var times = new Times(table, columns.time(), request);
    List<Values> rows = completeRows(table, columns, times, report);
    var span = rows.stream().mapToDouble(Values::time).summaryStatistics();
    times.check(span, report);
    // Instruments are judged in the likely units, and the units within each instrument.
    StatedUnits likely = StatedUnits.likely(table, columns, request);
    List<Integer> activity =
        request.activity().stream().map(n -> RvColumns.find(table, n)).toList();
    var codes = new InstrumentCodes(table, asWritten(table, rows, activity, report), likely);
    if (!request.givesInstrument()) {
      List<Integer> labels = columns.labelColumns(table);
      codes.search(
          i ->
              !(columns.holdsNumbersAt(i) || labels.contains(i) || activity.contains(i))
                  && !(flags.isFlag(i) || StarNames.namesStars(table, i)),
          columns,
          request,
          report);
    }
    List<Exposure> written = codes.samples();
    if (!request.literal() && !request.schedule()) {
      Stream.concat(Stream.of(columns.instrument()), codes.columnsUsed().stream())
          .filter(column -> column != RvColumns.NONE)
          .forEach(column -> StackedSeries.refuse(table, column, written));
    }
    flags.warnOfUnclear(codes.columnsUsed(), report);
    Magnitudes sizes = Magnitudes.of(Exposure.observations(written), known);
    StatedUnits units = StatedUnits.choose(table, columns, request, sizes, report);
    List<Exposure> read = written.stream().map(sample -> sample.convertedFrom(units)).toList();
    StatedUnits.warnOfOddInstruments(read, report);
    return new RvFile(
        table.file(),
        read,
        times.offset(span.getMin()),
        harpsLabels(table, columns, read, request));
  }

  /** The exposures, with velocities and errors in the table's own units. */
  private static List<Exposure> asWritten(
      Table table, List<Values> rows, List<Integer> activity, ReadingNotes report) {
    List<double[]> indices = activity.stream().map(i -> index(table, i, rows, report)).toList();
    List<Exposure> samples = new ArrayList<>();
    for (Values values : rows) {
      int line = values.row.line();
      samples.add(
          new Exposure(
              new Observation(values.time, values.velocity, values.error, values.instrument),
              indices.stream().map(index -> index[samples.size()]).toList(),
              values.row,
              table.file().getFileName() + (line > 0 ? ":" + line : ", row " + -line),
              values.instrument));
    }
    return samples;
  }

  /**
   * HARPS is known by its label. Without one, by RVBank's columns, the file's name or its comments.
   */
  private static Set<String> harpsLabels(
      Table table, RvColumns columns, List<Exposure> samples, RvRequest request) {
    if (request.literal()
        || (request.givesInstrument() && columns.instrument() == RvColumns.NONE)) {
      return Set.of();
    }
    boolean allHarps =
        table.columns().stream().anyMatch(VelocityChoice::isOfRvBank)
            || Spectrographs.isHarps(
                table.file().getFileName() + " ; " + String.join(" ; ", table.comments()));
    return samples.stream()
        .filter(sample ->
            (sample.writtenAs().isEmpty() && allHarps)
                || Spectrographs.isHarps(sample.instrument()))
        .map(Exposure::instrument)
        .collect(Collectors.toSet());
  }

  private static List<Values> completeRows(
      Table table, RvColumns columns, Times times, ReadingNotes report) {
    List<Values> all = new ArrayList<>();
    List<Integer> labelColumns = columns.labelColumns(table);
    for (Table.Row row : table.rows()) {
      double time = times.days(row);
      double velocity =
          columns.velocity() == RvColumns.NONE ? 0 : table.number(row, columns.velocity());
      String instrument =
          Labels.bare(String.join(" ", labelColumns.stream().map(row::cell).toList()).strip());
      all.add(new Values(row, time, velocity, table.number(row, columns.error()), instrument));
    }
    var time = Fillers.ofMeasurements(all.stream().mapToDouble(Values::time).toArray());
    var velocity = Fillers.ofMeasurements(all.stream().mapToDouble(Values::velocity).toArray());
    var error = Fillers.ofMeasurements(all.stream().mapToDouble(Values::error).toArray());
    boolean unlabelled = labelColumns.isEmpty();
    Set<String> labels = Set.copyOf(unlabelled ? List.of() : table.present(columns.instrument()));
    List<Values> complete = new ArrayList<>();
    List<Table.Row> skipped = new ArrayList<>();
    for (Values values : all) {
      if (time.test(values.time)
          || velocity.test(values.velocity)
          || error.test(values.error)
          || !(unlabelled
              || labels.contains(values.instrument)
              || !Cells.isMissing(values.instrument))) {
        skipped.add(values.row);
      } else if (values.error <= 0) {
        throw table.fault(
            values.row,
            "the velocity's error is %s but must be positive; correct or remove this row"
                .formatted(Numbers.exact(values.error)));
      } else {
        complete.add(values);
      }
    }
    if (complete.isEmpty()) {
      throw table.fault(
          "every row lacks its time, velocity or error; check the file, or give --columns");
    }
    if (!skipped.isEmpty()) {
      String count = ReadingNotes.rows(skipped.size());
      report.warn("skipped " + count + " with missing values " + ReadingNotes.lines(skipped));
    }
    return complete;
  }

  private static void describe(
      Table table, RvColumns columns, RvRequest request, ReadingNotes report) {
    report.note(columns.describe(table));
    if (!request.givesInstrument()
        && columns.instrument() != RvColumns.NONE
        && table.column(columns.instrument()).name().isEmpty()
        && RvColumns.holdsFlags(table, columns.instrument())) {
      report.warn(
          "the numbers in %s are taken as instruments; if they are not, give --columns 1,2,3,-"
              .formatted(table.title(columns.instrument())));
    }
    if (request.columns().isEmpty()
        && table.hasHeader()
        && table.columns().stream().noneMatch(ColumnNames::isKnown)) {
      report.warn(
          "no column has a usual name, so they are taken in their order, as --columns "
              + columns.typed(table, columns.instrument())
              + "; check that this is a table of velocities");
    }
    List<String> others =
        VelocityChoice.candidates(table).stream()
            .filter(i -> !columns.holdsNumbersAt(i))
            .map(table::title)
            .toList();
    if (request.columns().isEmpty() && !request.schedule() && !others.isEmpty()) {
      report.assume(
          "the velocity is taken from %s and not from %s; --columns chooses another"
              .formatted(table.title(columns.velocity()), Labels.some(others)));
    }
  }

  /** An activity index in each row, which is NaN where it is missing. */
  private static double[] index(Table table, int column, List<Values> rows, ReadingNotes report) {
    double[] values = rows.stream().mapToDouble(v -> table.number(v.row, column)).toArray();
    DoublePredicate missing = Fillers.ofIndex(values);
    Arrays.stream(values)
        .filter(Double::isFinite)
        .filter(missing)
        .distinct()
        .forEach(v ->
            report.assume(
                Numbers.exact(v) + " in " + table.title(column) + " is taken as missing"));
    return Arrays.stream(values).map(v -> missing.test(v) ? Double.NaN : v).toArray();
  }
}
