package org.ardent.core.schedule;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.ardent.core.backend.Backend;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs, such as the stars of a survey, so that all their integrations share the lanes of their
 * backend. Each job is plain sequential code. Only one runs at any moment: it pauses wherever it
 * runs a {@link Scheduler}, and goes on once those searches are over. So jobs need no locks.
 *
 * <p>A further job starts only while those under way cannot fill the backend, and the earlier ones
 * go first. That bounds the memory, and they end roughly in their order.
 */
public final class JobPool {
  /** Each job under way holds a thread, and usually some open files. */
  public static final int MOST_JOBS = 128;

  private static final ScopedValue<Job> RUNNING = ScopedValue.newInstance();

  private final int mostJobs;
  private final List<Job> underWay = new ArrayList<>();
  private final Semaphore paused = new Semaphore(0);
  private @Nullable RuntimeException fault;

  private final class Job {
    final Semaphore resumed = new Semaphore(0);

    /** What it waits for; null once it has ended. */
    @Nullable SchedulerRun turn;

    @Nullable Throwable thrown;

    SchedulerRun turn() {
      return Objects.requireNonNull(turn);
    }

    JobPool pool() {
      return JobPool.this;
    }
  }

  private JobPool(int mostJobs) {
    this.mostJobs = mostJobs;
  }

  /**
   * Runs the jobs, up to so many at a time. If one throws, no further job starts, and its exception
   * is thrown once those under way have ended.
   */
  public static void run(List<? extends Runnable> jobs, int mostJobs) {
    new JobPool(mostJobs).runAll(jobs.iterator());
  }

  /** Returns once the turn is over: among the other jobs' turns within a job, and else alone. */
  static void serve(SchedulerRun turn) {
    if (RUNNING.isBound() && !turn.isOver()) {
      Job job = RUNNING.get();
      job.turn = turn;
      job.pool().paused.release();
      job.resumed.acquireUninterruptibly();
    }
    while (!turn.isOver()) {
      SchedulerRun.advance(List.of(turn));
    }
    turn.end();
  }

  /** Whether the caller is a job with others under way. */
  static boolean hasCompany() {
    return RUNNING.isBound() && RUNNING.get().pool().underWay.size() > 1;
  }

  private void runAll(Iterator<? extends Runnable> waiting) {
    while (!underWay.isEmpty() || (fault == null && waiting.hasNext())) {
      Job ready = underWay.stream().filter(job -> job.turn().isOver()).findFirst().orElse(null);
      if (ready != null) {
        giveWay(ready, ready.resumed::release);
      } else if (fault == null && waiting.hasNext() && hasRoom()) {
        start(waiting.next());
      } else {
        SchedulerRun.advance(leadingTurns());
      }
    }
    if (fault != null) {
      throw fault;
    }
  }

  private void start(Runnable work) {
    var job = new Job();
    Runnable whole =
        () -> {
          try {
            ScopedValue.where(RUNNING, job).run(work);
          } catch (RuntimeException | Error e) {
            job.thrown = e;
          } finally {
            job.turn = null;
            paused.release();
          }
        };
    underWay.add(job);
    giveWay(job, () -> Thread.ofPlatform().daemon().name("ardent-job").start(whole));
  }

  /** Lets a job run until it pauses or ends. */
  private void giveWay(Job job, Runnable wake) {
    SchedulerRun shown = underWay.getFirst().turn;
    if (shown != null) {
      shown.hideProgress(); // the job may have something to print
    }
    wake.run();
    paused.acquireUninterruptibly();
    if (job.turn == null) {
      underWay.remove(job);
    }
    if (job.thrown instanceof Error error) {
      throw error;
    } else if (job.thrown instanceof RuntimeException thrown && fault == null) {
      fault = thrown;
    }
  }

  private boolean hasRoom() {
    if (underWay.isEmpty()) {
      return true;
    }
    Runtime heap = Runtime.getRuntime();
    return underWay.size() < mostJobs
        && underWay.stream().mapToInt(job -> job.turn().likely()).sum()
            < underWay.getFirst().turn().runner().queueLength()
        && heap.totalMemory() - heap.freeMemory() < heap.maxMemory() / 3;
  }

  /** The turns on the backend of the earliest job. Those on another wait until it has ended. */
  private List<SchedulerRun> leadingTurns() {
    Backend leading = underWay.getFirst().turn().runner().backend().underlying();
    return underWay.stream()
        .map(Job::turn)
        .filter(turn -> turn.runner().backend().underlying().equals(leading))
        .toList();
  }
}
