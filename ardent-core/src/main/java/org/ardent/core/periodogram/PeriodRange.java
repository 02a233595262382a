package org.ardent.core.periodogram;

import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Setting;

/** The orbital periods to be examined. */
public record PeriodRange(double minDays, double maxDays) {
  /** The paper's range. */
  public static final PeriodRange PAPER = new PeriodRange(2, 600);

  public PeriodRange {
    Setting.PERIODS.requireEnds(minDays, maxDays, 1e-3, 1e7);
    if (minDays >= maxDays) {
      throw new BadInputException(
              "the range of periods is "
                  + Numbers.exact(minDays)
                  + ","
                  + Numbers.exact(maxDays)
                  + " but must rise; give the shorter period first")
          .of(Setting.PERIODS);
    }
  }

  /** The period that lies this share of the way through the range, in log period. */
  public double at(double share) {
    return share == 1 ? maxDays : minDays * StrictMath.pow(maxDays / minDays, share);
  }

  /** The inverse of {@link #at}. */
  public double shareOf(double periodDays) {
    return StrictMath.log(periodDays / minDays) / StrictMath.log(maxDays / minDays);
  }

  /** The range as it is typed: {@code 2,600}. */
  public String text() {
    return Numbers.exact(minDays) + "," + Numbers.exact(maxDays);
  }

  public boolean contains(double periodDays) {
    return periodDays >= minDays && periodDays <= maxDays;
  }
}
