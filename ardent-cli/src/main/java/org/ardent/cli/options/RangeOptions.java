package org.ardent.cli.options;

import java.util.List;
import java.util.Optional;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.periodogram.PeriodRange;

/** The periods to examine, and the seed of all random draws. */
public final class RangeOptions {
  private static final double AUTO_SHARE_OF_BASELINE = 0.55;

  public static final Option<String> PERIODS =
      Option.of(
          "period-range",
          "FROM,TO|auto",
          Syntax.TEXT,
          "Periods in days (default 2,600); auto is from 2 d to 55% of the baseline.");
  public static final Option<Long> SEED =
      Option.of("seed", "N", Syntax.LARGE_COUNT, "Seeds every random draw (default 0).").orElse(0L);

  public static final List<Option<?>> ALL = List.of(PERIODS, SEED);

  private RangeOptions() {}

  public static boolean isAuto(Choices choices) {
    return choices.find(PERIODS).filter("auto"::equalsIgnoreCase).isPresent();
  }

  /** The range, if it was given in numbers. */
  public static Optional<PeriodRange> stated(Choices choices) {
    return choices
        .find(PERIODS)
        .filter(_ -> !isAuto(choices))
        .map(text -> Syntax.numbers(PERIODS, text, 2, "two periods, as 2,600, or auto"))
        .map(ends -> new PeriodRange(ends[0], ends[1]));
  }

  /** The range where there are no observations for {@code auto} to go by. */
  public static PeriodRange statedOr(Choices choices, PeriodRange otherwise) {
    if (isAuto(choices)) {
      throw new BadInputException("--period-range auto needs velocities; give the range in days");
    }
    return stated(choices).orElse(otherwise);
  }

  /** The range for observations that span this long. */
  public static PeriodRange periods(Choices choices, double baselineDays) {
    if (!isAuto(choices)) {
      return statedOr(choices, PeriodRange.PAPER);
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
