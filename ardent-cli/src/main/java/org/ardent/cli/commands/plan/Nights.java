package org.ardent.cli.commands.plan;

import java.util.List;
import org.ardent.cli.input.rv.RvData;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Units;
import org.ardent.core.rv.Observation;
import org.jspecify.annotations.Nullable;

/** The nights of a plan, in their order. A plan of fewer nights has the first of them. */
interface Nights {
  /** Julian dates begin here. */
  double JULIAN_DAYS = 2_400_000;

  /** How many a search for the fewest may take. */
  int most();

  /** The observations of so many, night by night. */
  List<List<Observation>> first(int count);

  /** A Julian date as the star's times count it. Any other time is taken to be so already. */
  static double asTheStars(double days, @Nullable RvData past, String source) {
    if (past == null || days < JULIAN_DAYS) {
      return days;
    }
    return days - offsetDays(past, source);
  }

  /** What the star's times lack of Julian dates, which some option needs to know. */
  static double offsetDays(RvData past, String source) {
    if (Double.isNaN(past.offsetDays())) {
      throw new BadInputException(
          source
              + " needs Julian dates, but the star's times end at "
              + Numbers.exact(last(past).timeDays())
              + "; say what they lack, as --time-offset 2450000");
    }
    return past.offsetDays();
  }

  static Observation last(RvData past) {
    return past.series().observations().getLast();
  }

  /** Refuses a planned time that does not follow the last observation within a lifetime. */
  static void requireLater(double days, @Nullable RvData past, String source) {
    double lastDays = past == null ? Double.NaN : last(past).timeDays();
    if (days <= lastDays || days > lastDays + 100 * Units.YEAR_DAYS) {
      throw new BadInputException(
          source
              + ": the planned time "
              + Numbers.exact(days)
              + (days <= lastDays ? " is not after" : " is over a century after")
              + " the last observation, at "
              + Numbers.exact(lastDays)
              + "; give dates that follow it, as Julian dates or as the star's times are counted");
    }
  }
}
