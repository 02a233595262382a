package org.ardent.core.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ardent.core.schedule.IntegrationRunner.Ticket;

/** A search that needs all of some integrations, and nothing else. The longest go first. */
public final class Batch implements Search {
  private final List<Ticket> open;
  private final int queueLength;

  public Batch(IntegrationRunner runner, List<Ticket> tickets) {
    open = new ArrayList<>(tickets);
    open.sort(Comparator.comparingLong(Ticket::stepsLeft).reversed());
    queueLength = runner.queueLength();
  }

  @Override
  public void request(SpeculationQueue queue) {
    open.removeIf(Ticket::finished);
    for (Ticket ticket : open.subList(0, Math.min(queueLength, open.size()))) {
      queue.add(ticket, 1, (double) ticket.integration().steps());
      queue.expect(ticket, 1, (double) ticket.stepsLeft(), 0);
    }
    queue.expect(open.stream().skip(queueLength).mapToDouble(Ticket::stepsLeft).sum());
  }
}
