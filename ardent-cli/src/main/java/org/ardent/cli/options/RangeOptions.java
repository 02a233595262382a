package org.ardent.cli.options;

import java.util.List;
import java.util.Optional;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.analysis.StarPeriods;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.system.SystemParameters;

/** The periods to examine, and the seed of all random draws. */
public final class RangeOptions {
  private static final double AUTO_SHARE_OF_BASELINE = 0.55;

  public static final Option<String> PERIODS =
      Option.of(
          "period-range",
          "FROM,TO|hz|auto",
          Syntax.TEXT,
          "Periods in days (default 2,600). For one star's limits the default also covers the habitable zone, the baseline and the inside of the innermost planet. hz is that zone, and auto is from 2 d to 55% of the baseline.");
  public static final Option<Long> SEED =
      Option.of("seed", "N", Syntax.LARGE_COUNT, "Seeds every random draw (default {}).")
          .orElse(0L);

  public static final List<Option<?>> ALL = List.of(PERIODS, SEED);

  private RangeOptions() {}

  public static boolean isAuto(OptionValues options) {
    return options.find(PERIODS).filter("auto"::equalsIgnoreCase).isPresent();
  }

  public static boolean isHabitableZone(OptionValues options) {
    return options.find(PERIODS).filter("hz"::equalsIgnoreCase).isPresent();
  }

  /** The range, if it was given in numbers. */
  public static Optional<PeriodRange> stated(OptionValues options) {
    return options
        .find(PERIODS)
        .filter(_ -> !isAuto(options) && !isHabitableZone(options))
        .map(text -> Syntax.numbers(PERIODS, text, 2, "two periods, as 2,600, or hz or auto"))
        .map(ends -> new PeriodRange(ends[0], ends[1]));
  }

  /** The range, if it was given in numbers or as a star's habitable zone. */
  public static Optional<PeriodRange> stated(OptionValues options, Star star) {
    return isHabitableZone(options)
        ? Optional.of(
            StarPeriods.habitable(star)
                .orElseThrow(() ->
                    new BadInputException(
                        "--period-range hz needs a star of 2600 to 7200 K; give teff_k under [star], or the range in days")))
        : stated(options);
  }

  /** The range of a star's limits. A preset keeps the paper's as its default. */
  public static PeriodRange ofLimits(
      OptionValues options, SystemParameters system, double baselineDays) {
    return stated(options, system.star())
        .orElseGet(() ->
            isAuto(options) || Preset.takesDataAsGiven(options)
                ? periods(options, baselineDays)
                : StarPeriods.covering(system, baselineDays));
  }

  /** The range where there are no observations for {@code auto} to go by. */
  public static PeriodRange statedOr(OptionValues options, PeriodRange otherwise) {
    if (isAuto(options)) {
      throw new BadInputException("--period-range auto needs velocities; give the range in days");
    }
    if (isHabitableZone(options)) {
      throw new BadInputException(
          "--period-range hz serves only for limits; give the range in days");
    }
    return stated(options).orElse(otherwise);
  }

  /** The range for observations that span this long. */
  public static PeriodRange periods(OptionValues options, double baselineDays) {
    if (!isAuto(options)) {
      return statedOr(options, PeriodRange.PAPER);
    }
    double end = AUTO_SHARE_OF_BASELINE * baselineDays;
    if (end <= PeriodRange.PAPER.minDays()) {
      throw new BadInputException(
          "the observations span only "
              + Numbers.rounded(baselineDays, 3)
              + " d, too little for --period-range auto; give the range in days");
    }
    return new PeriodRange(PeriodRange.PAPER.minDays(), end);
  }
}
