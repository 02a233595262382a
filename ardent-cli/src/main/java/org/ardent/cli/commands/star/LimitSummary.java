package org.ardent.cli.commands.star;

import static org.ardent.core.Words.number;

import java.util.List;
import java.util.Map;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.core.analysis.Completeness;
import org.ardent.core.analysis.PeriodInterval;
import org.ardent.core.analysis.StabilityLimits;

/** What the summary says of the dynamical limits and of the map, as sentences and as data. */
final class LimitSummary {
  private LimitSummary() {}

  /**
   * @param start the kind of limit that the tests started from
   * @param orbit what was injected, as {@code on a circular orbit}
   */
  static void tell(StabilityLimits limits, Kind start, String orbit, RunLog log) {
    if (start.isGiven()) {
      log.fact("given_limit_kind", start == Kind.GIVEN_UPPER ? "upper" : "as given");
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
    ZoneFacts.tell(limits, log);
    log.fact("injected_orbit", orbit);
    log.fact("integrated_years", limits.integratedYears());
    log.fact("excluded", data(empty, "periods_tested"));
    log.fact("lowered", data(lowered, "periods_tested"));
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
    log.fact("stable_shares", shares);
    log.fact("map_integrated_years", map.integratedYears());
    log.fact("mean_completeness_data", map.meanFromData());
    log.fact("mean_completeness_with_stability", map.meanWithStability());
  }

  static List<Map<String, Number>> data(List<PeriodInterval> stretches, String counted) {
    return stretches.stream()
        .map(s ->
            Map.<String, Number>of(
                "period_lo_days", s.loDays(), "period_hi_days", s.hiDays(), counted, s.count()))
        .toList();
  }
}
