package org.ardent.core.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ardent.core.schedule.Batch;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.IntegrationRunner.Ticket;
import org.ardent.core.schedule.Search;
import org.ardent.core.schedule.SpeculationQueue;
import org.ardent.core.stability.Coorbitals;
import org.ardent.core.stability.DriftTest;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.Verdict;
import org.ardent.core.stability.Verdicts;

/**
 * The integrations of a calibration: each system's reference run, the paper's test, and the chosen
 * test.
 */
public final class CalibrationSearch implements Search {
  private final List<CalibrationCase> cases;
  private final Coorbitals coorbitals;
  private final List<Ticket> tickets;
  private final Batch batch;
  private final List<Double> thresholds;
  private final Verdicts verdicts;

  /** The cases must have been planned under the same settings. */
  public CalibrationSearch(
      List<CalibrationCase> cases, StabilitySettings settings, IntegrationRunner runner) {
    this.cases = List.copyOf(cases);
    coorbitals = settings.coorbitals();
    tickets =
        cases.stream()
            .flatMap(s -> Stream.of(s.shortTest(), s.reference()))
            .map(runner::ticket)
            .toList();
    batch = new Batch(runner, tickets);
    thresholds =
        settings.driftTest() == DriftTest.PAPER
            ? List.of()
            : Calibration.thresholdsAround(settings.maxDrift());
    verdicts =
        new Verdicts(
            cases.stream()
                .flatMap(s ->
                    thresholds.stream()
                        .map(drift -> s.test(settings.toBuilder().maxDrift(drift).build())))
                .toList(),
            runner);
  }

  @Override
  public void request(SpeculationQueue queue) {
    batch.request(queue);
    verdicts.request(queue);
  }

  /** The result, once a scheduler has run this search. */
  public Calibration calibration() {
    Iterator<Verdict> next = verdicts.verdicts().iterator();
    List<CalibrationCase.Result> results = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      Map<Double, Verdict> chosen = new HashMap<>();
      thresholds.forEach(drift -> chosen.put(drift, next.next()));
      results.add(
          new CalibrationCase.Result(
              cases.get(i), tickets.get(2 * i).fate(), tickets.get(2 * i + 1).fate(), chosen));
    }
    return new Calibration(results, coorbitals);
  }
}
