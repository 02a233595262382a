package org.ardent.core.stability;

import java.util.List;
import java.util.stream.Stream;
import org.ardent.core.Limits;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Search;
import org.ardent.core.schedule.SpeculationQueue;

/**
 * The pending tests of the known planets alone. They go before all else, and throw if one fails.
 */
final class KnownSystemCheck implements Search {
  private final List<Trial> alone;

  KnownSystemCheck(KnownSystem known, StabilitySettings settings, IntegrationRunner runner) {
    alone =
        Stream.concat(Stream.of(known.nominal()), known.others().stream())
            .filter(system -> known.pending() && system.size() > 0)
            .map(system -> new Trial(TestCase.alone(system, settings), runner))
            .toList();
  }

  @Override
  public void request(SpeculationQueue queue) {
    for (Trial trial : alone) {
      // Every other test waits for this one.
      trial.request(queue, 1, 1, Limits.MAX_BINS);
      if (trial.finished() && !trial.isStable()) {
        throw new UnstableSystemException(trial.verdict(), 0, List.of());
      }
    }
  }
}
