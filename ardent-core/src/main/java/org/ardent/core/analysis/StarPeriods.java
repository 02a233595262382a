package org.ardent.core.analysis;

import java.util.Optional;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.HabitableZone;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.system.SystemParameters;

/** Period ranges that suit a star. Their ends are rounded outwards to two figures. */
public final class StarPeriods {
  /** A search that starts here stays above the daily aliases. */
  private static final double ABOVE_ALIASES_DAYS = 1.5;

  /** A giant clears the periods down to about this share of its own. */
  private static final double CLEARED = 0.7;

  private StarPeriods() {}

  /**
   * The paper's range, widened to the habitable zone, the baseline and the inside of the innermost
   * planet.
   */
  public static PeriodRange covering(SystemParameters system, double baselineDays) {
    PeriodRange zone = habitable(system.star()).orElse(PeriodRange.PAPER);
    double inside =
        system.planets().stream()
            .mapToDouble(system::periodDays)
            .map(days ->
                CLEARED * days > ABOVE_ALIASES_DAYS
                    ? Math.max(ABOVE_ALIASES_DAYS, days / 2)
                    : days / 2)
            .reduce(PeriodRange.PAPER.minDays(), Math::min);
    return rounded(
        Math.min(inside, zone.minDays()),
        Math.max(PeriodRange.PAPER.maxDays(), Math.max(baselineDays, zone.maxDays())));
  }

  /** The optimistic habitable zone, which holds the conservative one. */
  public static Optional<PeriodRange> habitable(Star star) {
    return HabitableLimit.periods(star, HabitableZone.Bounds.OPTIMISTIC)
        .map(zone -> rounded(zone.minDays(), zone.maxDays()));
  }

  private static PeriodRange rounded(double fromDays, double toDays) {
    return new PeriodRange(Numbers.down(fromDays, 2), Numbers.up(toDays, 2));
  }
}
