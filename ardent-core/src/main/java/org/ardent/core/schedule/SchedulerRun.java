package org.ardent.core.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.Workers;
import org.ardent.core.backend.Backend;
import org.ardent.core.schedule.IntegrationRunner.Ticket;
import org.jspecify.annotations.Nullable;

/** One run of a scheduler, from its call until its searches are over or have failed. */
final class SchedulerRun {
  /** Its own scheduler, and then those that get the lanes which it leaves idle. */
  private final List<Scheduler> schedulers;

  private final Progress progress;
  private List<SpeculationQueue> queues = List.of();
  private double threshold;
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

  Backend backend() {
    return runner().backend();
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
    progress.update(stepsTaken, 0);
    if (fault != null) {
      throw fault;
    }
  }

  /**
   * Works for one slice on the runs of one backend, of which the earlier go first. A fault ends
   * only the run that it belongs to.
   */
  static void advance(List<SchedulerRun> runs, Workers planners) {
    try {
      slice(runs, planners);
    } catch (RuntimeException e) {
      if (runs.size() == 1) {
        runs.getFirst().fault = e;
      } else {
        runs.stream().filter(run -> !run.isOver()).forEach(run -> advance(List.of(run), planners));
      }
    }
  }

  private static void slice(List<SchedulerRun> runs, Workers planners) {
    SchedulerRun first = runs.getFirst();
    SpeculationQueue own = first.queues.getFirst();
    first.progress.update(first.stepsTaken, own.expectedSteps(own.width(first.backend())));
    // Look as far ahead as it takes to fill the backend.
    while (!fill(queuesOf(runs), first.backend())) {
      List<SchedulerRun> shy = runs.stream().filter(SchedulerRun::canLookFurther).toList();
      if (shy.isEmpty()) {
        break;
      }
      planners.forEach(
          shy.size(), i -> shy.get(i).plan(shy.get(i).threshold / SpeculationQueue.FURTHER));
    }
    List<SchedulerRun> open = runs.stream().filter(run -> !run.isOver()).toList();
    if (open.isEmpty()) {
      return;
    }
    double[] before = open.stream().mapToDouble(SchedulerRun::stepsOfOwnTickets).toArray();
    Set<IntegrationRunner> moved =
        first.runner().advanceSome(SpeculationQueue.inOrder(queuesOf(open), first.backend()));
    planners.forEach(
        open.size(),
        i -> {
          if (moved.contains(open.get(i).runner())) { // else its plan still stands
            open.get(i).planAgain(before[i]);
          }
        });
  }

  private static boolean fill(List<SpeculationQueue> queues, Backend backend) {
    return queues.stream().mapToInt(SpeculationQueue::size).sum()
        >= queues.stream().mapToInt(queue -> queue.width(backend)).max().orElse(0);
  }

  /** Setting a test up takes time, so after a slice it looks a little less far ahead. */
  private void planAgain(double stepsBefore) {
    stepsTaken += stepsOfOwnTickets() - stepsBefore;
    for (int k = 0; k < queues.size(); k++) {
      schedulers.get(k).dropIdleIntegrations(queues.get(k).tickets());
    }
    plan(Math.min(SpeculationQueue.LIKELY, SpeculationQueue.FURTHER * threshold));
  }

  private boolean canLookFurther() {
    return !isOver() && queues.getFirst().canLookFurther();
  }

  private double stepsOfOwnTickets() {
    return queues.getFirst().tickets().stream().mapToDouble(Ticket::stepsTaken).sum();
  }

  private static List<SpeculationQueue> queuesOf(List<SchedulerRun> runs) {
    List<SpeculationQueue> all = new ArrayList<>();
    runs.stream().filter(run -> !run.isOver()).forEach(run -> all.addAll(run.queues));
    return all;
  }

  private void plan(double chance) {
    threshold = chance;
    try {
      queues = schedulers.stream().map(scheduler -> scheduler.plan(chance)).toList();
    } catch (RuntimeException e) {
      fault = e;
    }
  }
}
