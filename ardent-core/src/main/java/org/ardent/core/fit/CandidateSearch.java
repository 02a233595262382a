package org.ardent.core.fit;

import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.PeriodRange;

/**
 * Where and how far to look for further orbits in the residuals.
 *
 * @param fap a peak is taken if its false-alarm probability (Baluev 2008) is below this
 */
public record CandidateSearch(
    double minPeriodDays, double maxPeriodDays, double fap, int maxCandidates) {
  /** Every search comes down to here, just above the one-day alias. */
  static final double SHORTEST_DAYS = 1.1;

  /** The false-alarm probability at which a peak is taken for a planet. */
  public static final double PLANET_FAP = 0.001;

  private static final int MOST_FOUND = 8;

  public CandidateSearch {
    Require.positive("the shortest period searched", minPeriodDays);
    Require.positive("the longest period searched", maxPeriodDays);
    Require.between("fap", fap, 0, 1);
    if (maxPeriodDays <= minPeriodDays) {
      throw new BadInputException("the velocities span too short a time to search for planets");
    }
  }

  /** For planets: from 1.1 d to the length of the series, at 0.1%. */
  public static CandidateSearch over(double baselineDays) {
    return new CandidateSearch(SHORTEST_DAYS, baselineDays, PLANET_FAP, MOST_FOUND);
  }

  /** For signals: by the rule of a search for these periods, and up to twice the baseline. */
  public static CandidateSearch ofSignals(PeriodRange periods, double fap, double baselineDays) {
    double shortest = FrequencyGrid.shortestDays(periods);
    return new CandidateSearch(shortest, 2 * Math.max(baselineDays, shortest), fap, MOST_FOUND);
  }
}
