package org.ardent.core.schedule;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ardent.core.Progress;
import org.ardent.core.schedule.IntegrationRunner.Ticket;

/**
 * Runs any number of searches side by side on one backend. Before each slice of work it asks all of
 * them what they may need, and gives the lanes to the most urgent. No result depends on that order.
 * Within an {@link IntegrationQueue}, it shares the lanes with the other jobs' schedulers.
 */
public final class Scheduler {
  /**
   * So many integrations that nobody asks for keep their progress, in case a search returns to
   * them.
   */
  private static final int IDLE_INTEGRATIONS = 64;

  private final IntegrationRunner runner;
  private final List<Search> searches;

  /** The integrations that were begun and are not over, the one longest unasked for first. */
  private final Set<Ticket> begun = new LinkedHashSet<>();

  /** The searches must take their tickets from this runner. */
  public Scheduler(IntegrationRunner runner, Search... searches) {
    this.runner = runner;
    this.searches = List.of(searches);
  }

  /** Runs until every search is over. Progress is in steps. */
  public void run(Progress progress) {
    run(progress, List.of());
  }

  /** Runs until every search is over, lending idle lanes to schedulers that are to run later. */
  public void run(Progress progress, List<Scheduler> later) {
    try {
      runner.queue().serve(new SchedulerRun(this, later, progress));
    } finally {
      begun.forEach(Ticket::cancel);
    }
  }

  /** The steps that the searches are likely to take from here. */
  public double expectedSteps() {
    return plan(SpeculationQueue.USUAL_THRESHOLD).expectedSteps(0);
  }

  /** The steps that the searches are likely to take, with the longest chain among them. */
  public Load expectedLoad() {
    return plan(SpeculationQueue.USUAL_THRESHOLD).load();
  }

  /**
   * The wall time that they are likely to take, from a short trial of the backend. It is NaN while
   * other jobs share that.
   */
  public double expectedSeconds() {
    if (runner.queue().isShared()) {
      return Double.NaN;
    }
    Workload left = Workload.of(expectedLoad());
    return Throughput.measure(runner.backend(), left).seconds(left);
  }

  IntegrationRunner runner() {
    return runner;
  }

  /** Lists what is needed with at least this chance. It is empty only if every search is over. */
  SpeculationQueue plan(double threshold) {
    while (true) {
      var queue = new SpeculationQueue(threshold);
      searches.forEach(search -> search.request(queue));
      if (!queue.outdated()) {
        return queue.size() == 0 && queue.canLookFurther() ? plan(queue.nextThreshold()) : queue;
      }
    }
  }

  void dropIdleIntegrations(List<Ticket> asked) {
    asked.forEach(begun::remove);
    for (Iterator<Ticket> oldest = begun.iterator();
        begun.size() > IDLE_INTEGRATIONS;
        oldest.remove()) {
      oldest.next().cancel();
    }
    asked.stream().filter(ticket -> ticket.running().isPresent()).forEach(begun::add);
  }
}
