package org.ardent.cli.workflow.star;

import static org.ardent.core.Words.number;

import java.util.List;
import java.util.Map;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.workflow.Narration;
import org.ardent.core.analysis.Completeness;
import org.ardent.core.analysis.StabilityLimits;
import org.ardent.core.analysis.Stretch;

/** What the summary says of the dynamical limits and of the map, as sentences and as data. */
final class LimitSummary {
  private LimitSummary() {}

  /**
   * @param start the kind of limit that the tests started from
   * @param orbit what was injected, as {@code on a circular orbit}
   */
  static void tell(StabilityLimits limits, Kind start, String orbit, Narration narration) {
    if (start.isGiven()) {
      narration.fact("given_limit_kind", start == Kind.GIVEN_UPPER ? "upper" : "as given");
    }
    List<Stretch> empty = limits.excluded();
    List<Stretch> lowered = limits.lowered();
    String tested = orbit + Assumptions.over(limits.integratedYears());
    if (!empty.isEmpty()) {
      narration.say(
          "Stability rules out any further planet "
              + Stretch.words(empty)
              + ", "
              + tested
              + (limits.trojans().isEmpty() ? "." : ", unless it shares a known planet's orbit."));
    }
    if (!lowered.isEmpty()) {
      narration.say(
          (empty.isEmpty() ? "Stability" : "It also")
              + " lowers the "
              + start.words()
              + " "
              + Stretch.words(lowered)
              + (empty.isEmpty() ? ", for a planet " + tested : "")
              + ".");
    }
    if (empty.isEmpty() && lowered.isEmpty()) {
      narration.say("Stability lowers none of the limits, for a planet " + tested + ".");
    }
    ZoneFacts.tell(limits, narration);
    narration.fact("injected_orbit", orbit);
    narration.fact("integrated_years", limits.integratedYears());
    narration.fact("excluded", data(empty, "periods_tested"));
    narration.fact("lowered", data(lowered, "periods_tested"));
    narration.fact("stability_tests", limits.tests().size());
    narration.fact("capped_tests", limits.cappedTests());
  }

  static void tell(Completeness map, Map<String, String> options, Narration narration) {
    narration.say(
        "Over the map, the mean completeness is "
            + number(100 * map.meanFromData())
            + "% from the data, and "
            + number(100 * map.meanWithStability())
            + "% with stability, for planets "
            + Assumptions.detectionOrbits(options)
            + ".");
    String shares = Assumptions.ofShares(options, map.integratedYears());
    narration.say(shares);
    narration.fact("stable_shares", shares);
    narration.fact("map_integrated_years", map.integratedYears());
    narration.fact("mean_completeness_data", map.meanFromData());
    narration.fact("mean_completeness_with_stability", map.meanWithStability());
  }

  static List<Map<String, Number>> data(List<Stretch> stretches, String counted) {
    return stretches.stream()
        .map(s ->
            Map.<String, Number>of(
                "period_lo_days", s.loDays(), "period_hi_days", s.hiDays(), counted, s.count()))
        .toList();
  }
}
