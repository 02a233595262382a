package org.ardent.core.stability;

import java.util.Optional;
import org.ardent.core.backend.Dispatcher;
import org.ardent.core.backend.Dispatcher.Ticket;
import org.ardent.core.backend.Search;
import org.ardent.core.backend.SpeculationQueue;

/** The pending test of the known planets alone. It goes before all else, and throws if it fails. */
final class KnownSystemCheck implements Search {
  private final KnownSystem known;
  private final double maxDrift;
  private final Optional<Ticket> ticket;

  KnownSystemCheck(KnownSystem known, StabilitySettings settings, Dispatcher dispatcher) {
    this.known = known;
    maxDrift = settings.maxDrift();
    ticket = known.pending().map(dispatcher::ticket);
  }

  @Override
  public void request(SpeculationQueue queue) {
    ticket.ifPresent(alone -> {
      if (alone.finished()) {
        known.requireStable(alone.fate(), maxDrift);
      } else {
        queue.add(alone, 1, Double.POSITIVE_INFINITY);
        queue.expect((double) alone.stepsLeft());
      }
    });
  }
}
