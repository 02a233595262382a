package org.ardent.core.schedule;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ardent.core.Progress;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.HybridBackend;
import org.ardent.core.schedule.IntegrationRunner.Ticket;

/**
 * Runs any number of searches side by side on one backend. Before each slice of work it asks all of
 * them what they may need, and gives the lanes to the most urgent. No result depends on that order.
 * Within a job of {@link JobPool}, it shares the lanes with the other jobs' schedulers.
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
      JobPool.serve(new SchedulerRun(this, later, progress));
    } finally {
      begun.forEach(Ticket::cancel);
    }
  }

  /** The steps that the searches are likely to take from here. */
  public double expectedSteps() {
    return widestPlan().expectedSteps(0);
  }

  /** The steps that the searches are likely to take, with the longest chain among them. */
  public Load expectedLoad() {
    return widestPlan().load();
  }

  /**
   * The wall time that they are likely to take, from a short trial of the backend. It is NaN while
   * other jobs share that.
   */
  public double expectedSeconds() {
    if (JobPool.hasCompany()) {
      return Double.NaN;
    }
    SpeculationQueue queue = widestPlan();
    if (queue.size() == 0) {
      return 0;
    }
    List<Ticket> tickets = SpeculationQueue.inOrder(List.of(queue), 1);
    Backend backend = runner.backend();
    double steps = queue.expectedSteps(backend.batchWidth());
    if (backend.underlying() instanceof HybridBackend hybrid) {
      double early = queue.load().all().early();
      return Math.max(
          early > 0
              ? Throughput.expectedSeconds(hybrid.wide(), tickets, early, Ticket::stepsToHandover)
              : 0,
          steps > early ? Throughput.expectedSeconds(hybrid.narrow(), tickets, steps - early) : 0);
    }
    return Throughput.expectedSeconds(backend, tickets, steps);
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

  /** Lists what may be needed, looking as far ahead as it takes to fill the backend. */
  private SpeculationQueue widestPlan() {
    SpeculationQueue queue = plan(SpeculationQueue.USUAL_THRESHOLD);
    while (queue.size() < runner.backend().batchWidth() && queue.canLookFurther()) {
      queue = plan(queue.nextThreshold());
    }
    return queue;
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
