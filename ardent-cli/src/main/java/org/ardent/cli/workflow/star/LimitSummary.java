package org.ardent.cli.workflow.star;

import static org.ardent.core.Words.number;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ardent.cli.workflow.Narration;
import org.ardent.core.Words;
import org.ardent.core.analysis.Completeness;
import org.ardent.core.analysis.DataLimits;
import org.ardent.core.analysis.StabilityLimits;
import org.ardent.core.analysis.Stretch;
import org.ardent.core.detection.BinLimits;
import org.ardent.core.detection.BinLimits.Status;
import org.ardent.core.detection.SearchData;
import org.ardent.core.orbit.Star;

/** What the summary says of each stage's result, as sentences and as data. */
final class LimitSummary {
  private LimitSummary() {}

  static void tell(DataLimits limits, Star star, Narration narration) {
    SearchData data = limits.spectrum().data();
    narration.say(
        (star.name().isEmpty() ? "" : star.name() + ": ")
            + data.series().size()
            + (data.isSchedule() ? " planned observations over " : " velocities over ")
            + number(data.series().baselineDays())
            + (data.isSchedule() ? " d, with errors of " : " d, with a residual rms of ")
            + number(data.rms())
            + " m/s.");
    narration.fact("observations", data.series().size());
    narration.fact("baseline_days", data.series().baselineDays());
    narration.fact("rms_m_s", data.rms());

    List<BinLimits> measured =
        limits.detection().bins().stream().filter(bin -> bin.status() == Status.OK).toList();
    List<BinLimits> examples =
        measured.isEmpty()
            ? List.of()
            : IntStream.of(0, measured.size() / 2, measured.size() - 1)
                .distinct()
                .mapToObj(measured::get)
                .toList();
    double typical = limits.typicalAmplitude().orElse(Double.NaN);
    if (!examples.isEmpty()) {
      narration.say(
          "The data would show 95% of planets above "
              + Words.list(
                  examples.stream()
                      .map(bin ->
                          number(msini95(bin))
                              + " Earth masses at "
                              + number(bin.periodDays())
                              + " d")
                      .toList())
              + "; typically, K above "
              + number(typical)
              + " m/s.");
    }
    narration.fact(
        "example_limits",
        examples.stream()
            .map(bin -> Map.of("period_days", bin.periodDays(), "msini95_earth", msini95(bin)))
            .toList());
    narration.fact("typical_k95_m_s", typical);
    narration.fact("extrapolated", data(limits.stretches(Status.EXTRAPOLATED), "bins"));
    narration.fact("unconstrained", data(limits.stretches(Status.UNCONSTRAINED), "bins"));
  }

  /** {@code orbit} says what was injected, as {@code on a circular orbit}. */
  static void tell(StabilityLimits limits, String orbit, Narration narration) {
    List<Stretch> empty = limits.excluded();
    List<Stretch> lowered = limits.lowered();
    if (!empty.isEmpty()) {
      narration.say(
          "Stability rules out any further planet " + Stretch.words(empty) + ", " + orbit + ".");
    }
    if (!lowered.isEmpty()) {
      narration.say(
          (empty.isEmpty() ? "Stability" : "It also")
              + " lowers the limit "
              + Stretch.words(lowered)
              + (empty.isEmpty() ? ", for a planet " + orbit : "")
              + ".");
    }
    if (empty.isEmpty() && lowered.isEmpty()) {
      narration.say("Stability lowers none of the limits.");
    }
    narration.fact("injected_orbit", orbit);
    narration.fact("excluded", data(empty, "periods_tested"));
    narration.fact("lowered", data(lowered, "periods_tested"));
    narration.fact("stability_tests", limits.tests().size());
    narration.fact("capped_tests", limits.cappedTests());
  }

  static void tell(Completeness map, Narration narration) {
    narration.say(
        "Over the map, the mean completeness is "
            + number(100 * map.meanFromData())
            + "% from the data, and "
            + number(100 * map.meanWithStability())
            + "% with stability.");
    narration.fact("mean_completeness_data", map.meanFromData());
    narration.fact("mean_completeness_with_stability", map.meanWithStability());
  }

  private static double msini95(BinLimits bin) {
    return bin.level(95).msiniEarth().value();
  }

  private static List<Map<String, Number>> data(List<Stretch> stretches, String counted) {
    return stretches.stream()
        .map(s ->
            Map.<String, Number>of(
                "period_lo_days", s.loDays(), "period_hi_days", s.hiDays(), counted, s.count()))
        .toList();
  }
}
