package org.ardent.core.periodogram;

import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Numbers;
import org.ardent.core.Setting;

/** Evenly spaced trial frequencies, in cycles per day. */
public record FrequencyGrid(double firstPerDay, double stepPerDay, int count) {
  static final int POINTS_PER_PEAK = 10;

  /** The grid that reaches from one period to the other, with ten points to a peak's width. */
  public static FrequencyGrid covering(
      double minPeriodDays, double maxPeriodDays, double baselineDays) {
    if (!(baselineDays > 0)) {
      throw new BadInputException("all observations have the same time; check the time column");
    }
    double step = 1 / (POINTS_PER_PEAK * baselineDays);
    double count = Math.ceil((1 / minPeriodDays - 1 / maxPeriodDays) / step) + 1;
    if (!(count <= Limits.MAX_FREQUENCIES)) {
      throw new BadInputException(
              "periods down to "
                  + Numbers.rounded(minPeriodDays, 3)
                  + " d over a baseline of "
                  + Numbers.rounded(baselineDays, 3)
                  + " d need "
                  + Numbers.rounded(count, 3)
                  + " frequencies but the limit is "
                  + Limits.MAX_FREQUENCIES
                  + "; check that the times are in days, or raise the shortest period")
          .of(Setting.PERIODS);
    }
    return new FrequencyGrid(1 / maxPeriodDays, step, (int) count);
  }

  /**
   * The search for planets in a period range: from 0.6 times its start to 1.4 times its end. It
   * stays above the one-day alias unless the range itself starts under 1.5 d.
   */
  public static FrequencyGrid forPlanets(PeriodRange range, double baselineDays) {
    return covering(shortestDays(range), 1.4 * range.maxDays(), baselineDays);
  }

  /** Where that search starts. */
  public static double shortestDays(PeriodRange range) {
    return range.minDays() < 1.5 ? 0.6 * range.minDays() : Math.max(0.6 * range.minDays(), 1.1);
  }

  public double frequency(int index) {
    return firstPerDay + index * stepPerDay;
  }

  public double periodDays(int index) {
    return 1 / frequency(index);
  }

  /** The frequencies from one index up to, not including, another. */
  public FrequencyGrid part(int from, int to) {
    return new FrequencyGrid(frequency(from), stepPerDay, to - from);
  }

  /** The index of the frequency that is nearest to any other. */
  int nearest(double frequencyPerDay) {
    return Math.clamp(Math.round((frequencyPerDay - firstPerDay) / stepPerDay), 0, count - 1);
  }

  public double lastPerDay() {
    return frequency(count - 1);
  }
}
