package org.ardent.cli.options;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.population.PeriodMassRange;

/** The options that only one command takes. */
public final class CommandOptions {
  public static final Option<Path> LIMITS =
      Option.of(
          "limits",
          "FILE",
          Syntax.PATH,
          "A table of period and mass limit. Default: what detect left in the folder.");
  public static final Option<String> ADD =
      Option.of(
              "add",
              "KEY=VALUE,...",
              Syntax.TEXT,
              "Add a candidate, as period_days=130,mass_earth=20. Repeat it for more.")
          .repeated();
  public static final Option<Integer> ADD_PHASES =
      Option.of(
          "add-phases",
          "N",
          Syntax.COUNT,
          "Try the last candidate at N mean longitudes from -180, a row each.");
  public static final Option<Integer> CHECK_OUTPUTS =
      Option.of(
          "check-outputs",
          "N",
          Syntax.COUNT,
          "The default of --outputs here alone: in a system file, no stability test reads it.");
  public static final Option<Boolean> VERDICT =
      Option.flag(
          "verdict", "Judge each system as one stability test would, with that test's defaults.");
  public static final Option<String> FAMILY =
      Option.of(
              "family",
              "NAME",
              Syntax.choice(List.of("paper", "compact", "resonant"), word -> word),
              "Without a system file: the paper's three families (the default), compact systems of small planets, or resonant giants.")
          .orElse("paper");
  public static final Option<Integer> SYSTEMS =
      Option.of("systems", "N", Syntax.COUNT, "Systems in all (default {}).").orElse(3000);
  public static final Option<Double> REFERENCE_YEARS =
      Option.of(
              "reference-years", "Y", Syntax.NUMBER, "The span of the reference runs (default {}).")
          .orElse(1e7);
  public static final Option<String> MASS_RANGE =
      Option.of(
              "mass-range",
              "FROM,TO",
              Syntax.TEXT,
              "The drawn planets' masses, in Earth masses (default {}).")
          .orElse("0.5,50");
  public static final Option<String> AT =
      Option.of(
          "at",
          "P1,P2,...",
          Syntax.TEXT,
          "Print power and FAP at these periods, as CSV. Files need --out then.");
  public static final Option<Boolean> CSV =
      Option.flag("csv", "Print the series as CSV, sorted by time, in m/s.");
  public static final Option<Boolean> SCHEDULE =
      Option.flag("schedule", "Read times and errors only.");
  public static final Option<String> BOX =
      Option.of(
              "box",
              "P0,P1,M0,M1",
              Syntax.TEXT,
              "Give the mean completeness for these periods (days) and m sin i (Earth masses). The default is 0,100,1,20; 0 means from the map's edge.")
          .orElse("0,100,1,20");

  static final List<Option<?>> ALL =
      List.of(
          LIMITS,
          ADD,
          ADD_PHASES,
          CHECK_OUTPUTS,
          VERDICT,
          FAMILY,
          SYSTEMS,
          REFERENCE_YEARS,
          MASS_RANGE,
          AT,
          CSV,
          SCHEDULE,
          BOX);

  private CommandOptions() {}

  public static PeriodMassRange box(OptionValues options) {
    String form = "two rising periods, then two rising masses, as 0,100,1,20";
    double[] v = Syntax.numbers(BOX, options.get(BOX), 4, form);
    try {
      return new PeriodMassRange(v[0], v[1], v[2], v[3]);
    } catch (BadInputException e) {
      throw new BadInputException("--box is '" + options.get(BOX) + "' but must be " + form, e);
    }
  }

  /** The periods of {@code --at}. */
  public static Optional<double[]> periodsAt(OptionValues options) {
    return options
        .find(AT)
        .map(text ->
            Arrays.stream(Syntax.numbers(AT, text, 0, "periods in days"))
                .map(period -> Require.between("a period of --at", period, 1e-6, 1e12))
                .toArray());
  }
}
