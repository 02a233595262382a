package org.ardent.core.backend;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ardent.core.Progress;
import org.ardent.core.backend.Dispatcher.Ticket;

/**
 * Runs any number of searches side by side on one backend. Before each slice of work it asks all of
 * them what they may need, and gives the lanes to the most urgent. No result depends on that order.
 */
public final class Scheduler {
  /** Integrations less likely than this are looked at only to fill a wide batch. */
  private static final double USUAL_THRESHOLD = 0.02;

  private static final double LOWEST_THRESHOLD = 1e-5;

  /** So many flights that nobody asks for keep their progress, in case a search returns to them. */
  private static final int IDLE_FLIGHTS = 64;

  private final Dispatcher dispatcher;
  private final List<Search> searches;

  /** The flights that were begun and are not over, the one longest unasked for first. */
  private final Set<Ticket> begun = new LinkedHashSet<>();

  /** The searches must take their tickets from this dispatcher. */
  public Scheduler(Dispatcher dispatcher, Search... searches) {
    this.dispatcher = dispatcher;
    this.searches = List.of(searches);
  }

  /** Runs until every search is over. Progress is in steps. */
  public void run(Progress progress) {
    long start = dispatcher.stepsTaken();
    while (true) {
      SpeculationQueue queue = plan();
      progress.update((double) (dispatcher.stepsTaken() - start), expectedSteps(queue));
      if (queue.size() == 0) {
        begun.forEach(Ticket::cancel);
        return;
      }
      dispatcher.advance(queue.inOrder(dispatcher.backend().batchWidth()));
      dropIdleFlights(queue.tickets());
    }
  }

  /** The steps that the searches are likely to take from here. */
  public double expectedSteps() {
    return plan().expectedSteps(0);
  }

  /**
   * The same with the lanes that wait or speculate beside the longest chain, which take time too.
   */
  private double expectedSteps(SpeculationQueue queue) {
    return queue.expectedSteps(dispatcher.backend().batchWidth());
  }

  /** The wall time that they are likely to take, from a short trial of the backend. */
  public double expectedSeconds() {
    SpeculationQueue queue = plan();
    return queue.size() == 0
        ? 0
        : Throughput.expectedSeconds(dispatcher.backend(), queue.inOrder(1), expectedSteps(queue));
  }

  /** Lists what may be needed, looking as far ahead as it takes to fill the backend. */
  private SpeculationQueue plan() {
    int width = dispatcher.backend().batchWidth();
    double threshold = USUAL_THRESHOLD;
    while (true) {
      var queue = new SpeculationQueue(threshold);
      searches.forEach(search -> search.request(queue));
      if (!queue.outdated()) {
        if (queue.size() >= width || !queue.truncated() || threshold < LOWEST_THRESHOLD) {
          return queue;
        }
        threshold /= 4;
      }
    }
  }

  private void dropIdleFlights(List<Ticket> asked) {
    asked.forEach(begun::remove);
    for (Iterator<Ticket> oldest = begun.iterator(); begun.size() > IDLE_FLIGHTS; oldest.remove()) {
      oldest.next().cancel();
    }
    asked.stream().filter(ticket -> ticket.flight().isPresent()).forEach(begun::add);
  }
}
