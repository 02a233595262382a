package org.ardent.cli.commands.star;

import static org.ardent.core.Words.number;

import java.util.List;
import java.util.Map;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.results.Facts;
import org.ardent.core.analysis.Completeness;
import org.ardent.core.analysis.HabitableLimit;
import org.ardent.core.analysis.PeriodInterval;
import org.ardent.core.analysis.StabilityLimits;
import org.ardent.core.orbit.HabitableZone.Bounds;

/** What the summary says of the dynamical limits and of the map, as sentences and as data. */
final class LimitSummary {
  private LimitSummary() {}

  /**
   * @param start the kind of limit that the tests started from
   * @param orbit what was injected, as {@code on a circular orbit}
   */
  static void tell(StabilityLimits limits, Kind start, String orbit, RunLog log) {
    if (start.isGiven()) {
      log.fact(Facts.GIVEN_LIMIT_KIND, start == Kind.GIVEN_UPPER ? "upper" : "as given");
    }
    List<PeriodInterval> empty = limits.excluded();
    List<PeriodInterval> lowered = limits.lowered();
    String tested = orbit + Assumptions.over(limits.integratedYears());
    if (!empty.isEmpty()) {
      log.say(
          "Stability rules out any further planet "
              + PeriodInterval.words(empty)
              + ", "
              + tested
              + (limits.trojans().isEmpty() ? "." : ", unless it shares a known planet's orbit."));
    }
    if (!lowered.isEmpty()) {
      log.say(
          (empty.isEmpty() ? "Stability" : "It also")
              + " lowers the "
              + start.words()
              + " "
              + PeriodInterval.words(lowered)
              + (empty.isEmpty() ? ", for a planet " + tested : "")
              + ".");
    }
    if (empty.isEmpty() && lowered.isEmpty()) {
      log.say("Stability lowers none of the limits, for a planet " + tested + ".");
    }
    for (Bounds bounds : Bounds.values()) {
      HabitableLimit.of(limits, bounds)
          .filter(zone -> zone.searched().isPresent())
          .ifPresent(zone -> log.fact(Facts.zone(bounds, true), Facts.Zone.of(zone, true)));
    }
    log.fact("injected_orbit", orbit);
    log.fact(Facts.INTEGRATED_YEARS, limits.integratedYears());
    log.fact(Facts.EXCLUDED, Facts.Periods.tested(empty));
    log.fact("lowered", Facts.Periods.tested(lowered));
    log.fact("stability_tests", limits.tests().size());
    log.fact("capped_tests", limits.cappedTests());
  }

  static void tell(Completeness map, Map<String, String> options, RunLog log) {
    log.say(
        "Over the map, the mean completeness is "
            + number(100 * map.meanFromData())
            + "% from the data, and "
            + number(100 * map.meanWithStability())
            + "% with stability, for planets "
            + Assumptions.detectionOrbits(options)
            + ".");
    String shares = Assumptions.ofShares(options, map.integratedYears());
    log.say(shares);
    log.fact(Facts.STABLE_SHARES, shares);
    log.fact(Facts.MAP_INTEGRATED_YEARS, map.integratedYears());
    log.fact(Facts.MEAN_FROM_DATA, map.meanFromData());
    log.fact(Facts.MEAN_WITH_STABILITY, map.meanWithStability());
  }
}
