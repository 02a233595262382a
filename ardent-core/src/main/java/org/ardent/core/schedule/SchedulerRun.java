package org.ardent.core.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.schedule.IntegrationRunner.Ticket;
import org.jspecify.annotations.Nullable;

/** One run of a scheduler, from its call until its searches are over or have failed. */
final class SchedulerRun {
  /** Its own scheduler, and then those that get the lanes which it leaves idle. */
  private final List<Scheduler> schedulers;

  private final Progress progress;
  private List<SpeculationQueue> queues = List.of();
  private double stepsTaken;
  private @Nullable RuntimeException fault;

  SchedulerRun(Scheduler own, List<Scheduler> later, Progress progress) {
    schedulers = Stream.concat(Stream.of(own), later.stream()).toList();
    this.progress = progress;
    plan(SpeculationQueue.LIKELY);
  }

  IntegrationRunner runner() {
    return schedulers.getFirst().runner();
  }

  boolean isOver() {
    return fault != null || queues.getFirst().size() == 0;
  }

  /** How many integrations it lists that are probably needed. */
  int likely() {
    return queues.stream().mapToInt(SpeculationQueue::likely).sum();
  }

  /** Throws what its searches threw, if anything. */
  void end() {
    hideProgress();
    if (fault != null) {
      throw fault;
    }
  }

  void hideProgress() {
    progress.update(stepsTaken, 0);
  }

  /**
   * Works for one slice on the turns of one backend, of which the earlier go first. A fault ends
   * only the turn that it belongs to.
   */
  static void advance(List<SchedulerRun> turns) {
    try {
      slice(turns);
    } catch (RuntimeException e) {
      if (turns.size() == 1) {
        turns.getFirst().fault = e;
      } else {
        turns.stream().filter(turn -> !turn.isOver()).forEach(turn -> advance(List.of(turn)));
      }
    }
  }

  private static void slice(List<SchedulerRun> turns) {
    SchedulerRun first = turns.getFirst();
    int width = first.runner().backend().batchWidth();
    SpeculationQueue own = first.queues.getFirst();
    first.progress.update(first.stepsTaken, own.expectedSteps(width));
    // Look as far ahead as it takes to fill the backend.
    while (queuesOf(turns).stream().mapToInt(SpeculationQueue::size).sum() < width) {
      List<SchedulerRun> shy = turns.stream().filter(SchedulerRun::canLookFurther).toList();
      if (shy.isEmpty()) {
        break;
      }
      shy.forEach(turn -> turn.plan(turn.queues.getFirst().nextThreshold()));
    }
    List<SchedulerRun> open = turns.stream().filter(turn -> !turn.isOver()).toList();
    if (open.isEmpty()) {
      return;
    }
    double[] before = open.stream().mapToDouble(SchedulerRun::stepsOfOwnTickets).toArray();
    Set<IntegrationRunner> moved =
        first.runner().advanceSome(SpeculationQueue.inOrder(queuesOf(open), width));
    for (int i = 0; i < open.size(); i++) {
      SchedulerRun turn = open.get(i);
      if (moved.contains(turn.runner())) { // else its plan still stands
        turn.stepsTaken += turn.stepsOfOwnTickets() - before[i];
        for (int k = 0; k < turn.queues.size(); k++) {
          turn.schedulers.get(k).dropIdleIntegrations(turn.queues.get(k).tickets());
        }
        // Setting a test up takes time, so only the first turn speculates before it has to.
        turn.plan(i == 0 ? SpeculationQueue.USUAL_THRESHOLD : SpeculationQueue.LIKELY);
      }
    }
  }

  private boolean canLookFurther() {
    return !isOver() && queues.getFirst().canLookFurther();
  }

  private double stepsOfOwnTickets() {
    return queues.getFirst().tickets().stream().mapToDouble(Ticket::stepsTaken).sum();
  }

  private static List<SpeculationQueue> queuesOf(List<SchedulerRun> turns) {
    List<SpeculationQueue> all = new ArrayList<>();
    turns.stream().filter(turn -> !turn.isOver()).forEach(turn -> all.addAll(turn.queues));
    return all;
  }

  private void plan(double threshold) {
    try {
      queues = schedulers.stream().map(scheduler -> scheduler.plan(threshold)).toList();
    } catch (RuntimeException e) {
      fault = e;
    }
  }
}
