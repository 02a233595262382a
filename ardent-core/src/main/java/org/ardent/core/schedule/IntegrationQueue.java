package org.ardent.core.schedule;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.ardent.core.Progress;
import org.ardent.core.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One queue for the integrations of several jobs, such as the stars of a survey. Each job is plain
 * sequential code on a thread of its own. The jobs fit and detect in parallel, wait here while
 * their searches are integrated together, and then write their results in parallel.
 *
 * <p>A further job starts only while those under way cannot fill the backend, and the earlier ones
 * go first. That bounds the memory, and they end roughly in their order.
 */
public final class IntegrationQueue {
  /** Each job under way holds a thread, and usually some open files. */
  public static final int MOST_JOBS = 128;

  private final List<SchedulerRun> waiting = new ArrayList<>();
  private int underWay;
  private int ended;
  private @Nullable Throwable fault;

  /**
   * Runs jobs whose runners have this queue, and integrates for them on the caller's thread. If one
   * throws, no further job starts, and its exception is thrown once those under way have ended.
   *
   * @param threads so many may be at work on something else than integrations
   * @param mostJobs so many may be under way
   * @param progress counts jobs
   */
  public void runAll(List<? extends Runnable> jobs, int threads, int mostJobs, Progress progress) {
    Iterator<? extends Runnable> unstarted = jobs.iterator();
    int free = threads;
    try (var planners = new Workers(threads)) {
      while (true) {
        List<SchedulerRun> runs;
        synchronized (this) {
          progress.update(ended, jobs.size() - ended);
          dispatch(unstarted, free, mostJobs);
          if (underWay == 0) {
            break;
          }
          runs = busy() < free ? openRuns() : List.of();
          if (runs.isEmpty()) {
            await();
            continue;
          }
        }
        free = Math.min(threads, runs.getFirst().backend().threads());
        SchedulerRun.advance(runs, planners);
      }
    }
    if (fault instanceof Error error) {
      throw error;
    } else if (fault instanceof RuntimeException thrown) {
      throw thrown;
    }
  }

  /** Returns once a scheduler's run is over. Outside {@link #runAll}, it does the work itself. */
  void serve(SchedulerRun run) {
    synchronized (this) {
      if (underWay > 0 && !run.isOver()) {
        waiting.add(run);
        notifyAll();
        while (waiting.contains(run)) {
          await();
        }
      }
    }
    try (var alone = new Workers(1)) {
      while (!run.isOver()) {
        SchedulerRun.advance(List.of(run), alone);
      }
    }
    run.end();
  }

  /** Whether other threads may be using the backend. */
  synchronized boolean isShared() {
    return underWay > 0;
  }

  private int busy() {
    return underWay - waiting.size();
  }

  /** Gives each free thread to a job whose searches are over, or else to a new one. */
  private void dispatch(Iterator<? extends Runnable> unstarted, int threads, int mostJobs) {
    for (Iterator<SchedulerRun> runs = waiting.iterator(); runs.hasNext() && busy() < threads; ) {
      if (runs.next().isOver()) {
        runs.remove();
        notifyAll();
      }
    }
    while (fault == null
        && unstarted.hasNext()
        && busy() < threads
        && underWay < mostJobs
        && hasRoom()) {
      Runnable job = unstarted.next();
      underWay++;
      Thread.ofPlatform().daemon().name("ardent-job").start(() -> run(job));
    }
  }

  private void run(Runnable job) {
    Throwable thrown = null;
    try {
      job.run();
    } catch (RuntimeException | Error e) {
      thrown = e;
    }
    synchronized (this) {
      fault = fault == null ? thrown : fault;
      underWay--;
      ended++;
      notifyAll();
    }
  }

  private boolean hasRoom() {
    Runtime heap = Runtime.getRuntime();
    List<SchedulerRun> runs = openRuns();
    return underWay == 0
        || (heap.totalMemory() - heap.freeMemory() < heap.maxMemory() / 3
            && (runs.isEmpty()
                || runs.stream().mapToInt(SchedulerRun::likely).sum()
                    < runs.getFirst().runner().queueLength()));
  }

  /** The open runs on the backend of the earliest. Those on another wait until it is over. */
  private List<SchedulerRun> openRuns() {
    List<SchedulerRun> open = waiting.stream().filter(run -> !run.isOver()).toList();
    return open.stream().filter(run -> run.backend().equals(open.getFirst().backend())).toList();
  }

  @SuppressWarnings("WaitNotInLoop") // both callers loop
  private void await() {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CompletionException(e);
    }
  }
}
