package org.ardent.cli.options;

import java.util.Arrays;
import java.util.List;
import org.ardent.core.BadInputException;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.DetectionSettings.Amplitudes;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.PeriodRange;
import org.jspecify.annotations.Nullable;

/** The options of the data-driven stage. */
public final class DetectionOptions {
  private static final DetectionSettings DEFAULTS = DetectionSettings.DEFAULT;

  private static final Option<String> K_RANGE =
      Option.of(
              "k-range",
              "FROM,TO|auto",
              Syntax.TEXT,
              "Injected K over the rms, as 0.1,1.2. auto, the default, finds each bin's own range.")
          .orElse("auto");
  private static final Option<DetectionSettings.Method> METHOD =
      Option.of(
              "limit-method",
              "curve|bins",
              Syntax.choice(DetectionSettings.Method.class),
              "Limits in some 200 narrow cells, with upper limits (the default), or in the paper's bins alone, which implies --limit detection.")
          .orElse(DEFAULTS.method());
  private static final Option<DetectionSettings.Limit> LIMIT =
      Option.of(
          "limit",
          "upper|detection",
          Syntax.choice(DetectionSettings.Limit.class),
          "Quote, and lower by stability, what is ruled out (the default) or what would have been found.");
  private static final Option<Double> TOLERANCE =
      Option.of(
              "period-tolerance",
              "SHARE",
              Syntax.NUMBER,
              "How near to its period a planet must be found (default {}).")
          .orElse(DEFAULTS.periodTolerance());
  private static final Option<Double> K_TOLERANCE =
      Option.of(
          "k-tolerance",
          "SHARE",
          Syntax.NUMBER,
          "Also ask that a fit of the whole orbit, with the known planets free, return K this nearly.");
  private static final Option<Integer> SAMPLES =
      Option.of("samples", "N", Syntax.COUNT, "Injected planets (default {}).")
          .orElse(DEFAULTS.samples());
  private static final Option<Integer> PHASES =
      Option.of("phases", "N", Syntax.COUNT, "Phases of each (default {}).")
          .orElse(DEFAULTS.phases());
  private static final Option<Integer> BINS =
      Option.of("bins", "N", Syntax.COUNT, "Period bins (default {}).").orElse(DEFAULTS.bins());
  private static final Option<Double> FAP =
      Option.of(
              "fap",
              "P",
              Syntax.NUMBER,
              "The false-alarm probability that a peak must be under (default {}).")
          .orElse(DEFAULTS.fap());
  private static final Option<FalseAlarm.Method> FAP_METHOD =
      Option.of(
              "fap-method",
              "NAME",
              Syntax.choice(FalseAlarm.Method.class),
              "baluev (the default), independent or bootstrap.")
          .orElse(DEFAULTS.fapMethod());
  private static final Option<String> LEVELS =
      Option.of(
              "levels",
              "PERCENT,...",
              Syntax.TEXT,
              "Detection levels to solve for; 50 and 95 always are.")
          .orElse("50,95");
  private static final Option<Boolean> REFINE_PEAK =
      Option.flag("refine-peak", "Locate each peak between the grid's frequencies (the default).")
          .orElse(DEFAULTS.refinePeak())
          .withOpposite("Take the best frequency of the grid.");
  public static final Option<Boolean> REFIT =
      Option.of(
          "refit",
          "",
          Syntax.FLAG,
          "Refit the known planets with each trial sinusoid. That is the default; --refit=false turns it off.");
  public static final Option<Boolean> SEARCH =
      Option.flag("search", "For raw velocities: also fit the planets that remain significant.");

  /** Those that say when a peak is significant. */
  public static final List<Option<?>> SIGNIFICANCE = List.of(FAP, FAP_METHOD);

  /** All that decide the data-driven limits, besides the data. */
  public static final List<Option<?>> ALL =
      Option.all(
          RangeOptions.ALL,
          LIMIT,
          METHOD,
          TOLERANCE,
          K_TOLERANCE,
          K_RANGE,
          SAMPLES,
          PHASES,
          BINS,
          SIGNIFICANCE,
          LEVELS,
          REFINE_PEAK,
          REFIT,
          InjectionOptions.ALL,
          SEARCH);

  private DetectionOptions() {}

  public static void validate(OptionValues options) {
    var _ = settings(options, RangeOptions.stated(options).orElse(PeriodRange.PAPER));
  }

  public static DetectionSettings settings(OptionValues options, PeriodRange periods) {
    if (options.get(METHOD) == DetectionSettings.Method.BINS
        && limit(options) == DetectionSettings.Limit.UPPER) {
      throw new BadInputException(
          "--limit-method bins gives no upper limit; use --limit-method curve, or --limit detection");
    }
    return DEFAULTS.toBuilder()
        .periods(periods)
        .limit(limit(options))
        .asGiven(Preset.takesDataAsGiven(options))
        .method(options.get(METHOD))
        .periodTolerance(options.get(TOLERANCE))
        .kTolerance(options.find(K_TOLERANCE).orElse(null))
        .amplitudes(amplitudes(options.get(K_RANGE)))
        .samples(options.get(SAMPLES))
        .phases(options.get(PHASES))
        .bins(options.get(BINS))
        .fap(options.get(FAP))
        .fapMethod(options.get(FAP_METHOD))
        .levelsPercent(
            Arrays.stream(
                    Syntax.numbers(LEVELS, options.get(LEVELS), 0, "percentages, as 50,95,99"))
                .boxed()
                .toList())
        .refinePeak(options.get(REFINE_PEAK))
        .prior(InjectionOptions.prior(options))
        .upperEcc(InjectionOptions.upperEcc(options))
        .seed(options.get(RangeOptions.SEED))
        .build();
  }

  private static DetectionSettings.Limit limit(OptionValues options) {
    return options
        .find(LIMIT)
        .orElse(
            options.get(METHOD) == DetectionSettings.Method.BINS
                ? DetectionSettings.Limit.DETECTION
                : DEFAULTS.limit());
  }

  /** These options with the kind of limit written out, so that it is recorded. */
  public static OptionValues withLimit(OptionValues options) {
    return options.with(LIMIT, limit(options));
  }

  private static @Nullable Amplitudes amplitudes(String text) {
    if (text.equalsIgnoreCase("auto")) {
      return null;
    }
    double[] ends = Syntax.numbers(K_RANGE, text, 2, "two numbers, as 0.1,1.2, or auto");
    return new Amplitudes(ends[0], ends[1]);
  }
}
