package org.ardent.core.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ardent.core.backend.Batch;
import org.ardent.core.backend.Dispatcher;
import org.ardent.core.backend.Dispatcher.Ticket;
import org.ardent.core.backend.Search;
import org.ardent.core.backend.SpeculationQueue;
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
  private final List<Specimen> specimens;
  private final Coorbitals coorbitals;
  private final List<Ticket> tickets;
  private final Batch batch;
  private final List<Double> thresholds;
  private final Verdicts verdicts;

  /** The specimens must have been planned under the same settings. */
  public CalibrationSearch(
      List<Specimen> specimens, StabilitySettings settings, Dispatcher dispatcher) {
    this.specimens = List.copyOf(specimens);
    coorbitals = settings.coorbitals();
    tickets =
        specimens.stream()
            .flatMap(s -> Stream.of(s.shortTest(), s.reference()))
            .map(dispatcher::ticket)
            .toList();
    batch = new Batch(dispatcher, tickets);
    thresholds =
        settings.driftTest() == DriftTest.PAPER
            ? List.of()
            : Calibration.thresholdsAround(settings.maxDrift());
    verdicts =
        new Verdicts(
            specimens.stream()
                .flatMap(s ->
                    thresholds.stream()
                        .map(drift -> s.test(settings.toBuilder().maxDrift(drift).build())))
                .toList(),
            dispatcher);
  }

  @Override
  public void request(SpeculationQueue queue) {
    batch.request(queue);
    verdicts.request(queue);
  }

  /** The result, once a scheduler has run this search. */
  public Calibration calibration() {
    Iterator<Verdict> next = verdicts.verdicts().iterator();
    List<Specimen.Result> results = new ArrayList<>();
    for (int i = 0; i < specimens.size(); i++) {
      Map<Double, Verdict> chosen = new HashMap<>();
      thresholds.forEach(drift -> chosen.put(drift, next.next()));
      results.add(
          new Specimen.Result(
              specimens.get(i), tickets.get(2 * i).fate(), tickets.get(2 * i + 1).fate(), chosen));
    }
    return new Calibration(results, coorbitals);
  }
}
