package org.ardent.cli.options;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ardent.cli.input.rv.RvRequest;
import org.ardent.cli.input.rv.Selection;
import org.ardent.cli.input.rv.SkippedLines;
import org.ardent.cli.input.rv.TimeUnit;
import org.ardent.cli.input.rv.VelocityUnit;
import org.ardent.cli.input.rv.ZeroPointChanges;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.Require;
import org.ardent.core.rv.VelocityData;

/** The options that say how velocity files are read. */
public final class RvOptions {
  private static final Option<String> RV_UNIT =
      Option.of(
          "rv-unit",
          "m/s|km/s|cm/s",
          Syntax.TEXT,
          "Unit of velocities whose file states none; one for all files, or one for each.");
  private static final Option<String> COLUMNS =
      Option.of(
          "columns",
          "TIME,RV,ERROR[,INSTRUMENT]",
          Syntax.TEXT,
          "Columns by name or by number from 1. Default: by their usual names.");
  private static final Option<String> TIME_UNIT =
      Option.of(
          "time-unit",
          "UNIT",
          Syntax.TEXT,
          "Unit of the times: days, hours, minutes, seconds, years or yyyymmdd.");
  private static final Option<String> TIME_OFFSET =
      Option.of(
          "time-offset",
          "DAYS,...",
          Syntax.TEXT,
          "For several files: what each one's times lack of a Julian date, as 2450000,0.");
  private static final Option<Double> BIN_HOURS =
      Option.of(
              "bin-hours",
              "HOURS",
              Syntax.NUMBER,
              "Average each instrument's velocities within so many hours; 12 for a night.")
          .orElse(0.0);

  private static final Option<String> SKIP_LINES =
      Option.of(
          "skip-lines",
          "LINE,...",
          Syntax.TEXT,
          "Leave out these lines of the velocity file, as 12,40-45. With several files: harps.rdb:12.");
  public static final Option<String> CLIP =
      Option.of(
          "clip",
          "SIGMA|off",
          Syntax.TEXT,
          "Leave out the velocities that lie this far from the fit. By default those that noise cannot explain are left out; off keeps them.");

  public static final Option<String> SELECT =
      Option.of(
              "select",
              "COLUMN=VALUE",
              Syntax.TEXT,
              "Keep only these rows, such as one star of a survey's table. It may be repeated.")
          .repeated();
  private static final Option<String> TABLE =
      Option.of(
          "table",
          "NAME",
          Syntax.TEXT,
          "The sheet or table to read from a file that has several, by name or by number from 1.");
  private static final Option<String> SPLIT_AT =
      Option.of(
          "split-at",
          "TIME,...",
          Syntax.TEXT,
          "Start a new zero point at these times. For one instrument only: HIRES:2453236.");
  private static final Option<Boolean> KEEP_FLAGGED =
      Option.flag("keep-flagged", "Keep the rows that a quality flag marks as bad.");
  private static final Option<Boolean> LITERAL =
      Option.flag(
          "literal",
          "Let the headings alone decide: the most usual velocity column, one zero point for each named instrument, every row.");

  public static final List<Option<?>> ALL =
      List.of(
          RV_UNIT,
          COLUMNS,
          TIME_UNIT,
          TIME_OFFSET,
          BIN_HOURS,
          SKIP_LINES,
          CLIP,
          SELECT,
          TABLE,
          SPLIT_AT,
          KEEP_FLAGGED,
          LITERAL);

  private RvOptions() {}

  public static RvRequest request(OptionValues options) {
    var _ = clipSigmas(options);
    return new RvRequest(
        items(options, RV_UNIT).stream().map(VelocityUnit::parse).toList(),
        items(options, COLUMNS),
        items(options, TIME_UNIT).stream().map(TimeUnit::parse).toList(),
        items(options, TIME_OFFSET).stream().map(RvOptions::offset).toList(),
        options.get(BIN_HOURS),
        false,
        List.of(),
        SkippedLines.parse(items(options, SKIP_LINES)),
        options.find(TABLE).orElse("").strip(),
        Selection.parse(String.join(",", options.all(SELECT))),
        ZeroPointChanges.parse(items(options, SPLIT_AT)),
        options.get(KEEP_FLAGGED),
        options.get(LITERAL));
  }

  /** These velocities, to be clipped if that is asked for. */
  public static VelocityData clipping(OptionValues options, VelocityData data) {
    VelocityData taken = Preset.takesDataAsGiven(options) ? data.asGiven() : data;
    return clipSigmas(options).map(taken::withClip).orElse(taken);
  }

  private static Optional<Double> clipSigmas(OptionValues options) {
    return options
        .find(CLIP)
        .map(text ->
            text.equalsIgnoreCase("off")
                ? Double.POSITIVE_INFINITY
                : Require.between(
                    "--clip", Syntax.numbers(CLIP, text, 1, "a number or off")[0], 2, 1e6));
  }

  private static List<String> items(OptionValues options, Option<String> option) {
    String text = options.find(option).orElse("");
    return text.isBlank()
        ? List.of()
        : Arrays.stream(text.split(",", -1)).map(String::strip).toList();
  }

  private static double offset(String text) {
    if (!Cells.isNumber(text)) {
      throw TIME_OFFSET.refusal(text, "a number of days");
    }
    return Cells.number(text, false);
  }
}
