package org.ardent.core;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** A fixed number of threads, the caller's among them. Several callers may share them. */
public final class Workers implements AutoCloseable {
  private static final int MAX_THREADS = 4096;

  private static final int IDLE_SECONDS = 10;

  private final int threads;
  private final ThreadPoolExecutor pool;

  public Workers(int threads) {
    Require.between("threads", threads, 1, MAX_THREADS);
    this.threads = threads;
    int helpers = Math.max(1, threads - 1);
    pool =
        new ThreadPoolExecutor(
            helpers,
            helpers,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Thread.ofPlatform().daemon().name("ardent-", 1).factory());
    pool.allowCoreThreadTimeOut(true);
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs a job once for each of the first {@code count} threads, passing its number, and waits. The
   * caller takes over the turn of a thread that is busy with another caller's job.
   */
  public void onEach(int count, IntConsumer job) {
    List<FutureTask<Integer>> others = new ArrayList<>();
    for (int thread = 1; thread < Math.min(count, threads); thread++) {
      int number = thread;
      others.add(new FutureTask<>(() -> job.accept(number), number));
      pool.execute(others.getLast());
    }
    try {
      job.accept(0);
    } finally {
      others.forEach(FutureTask::run); // nothing, if it has begun
      others.forEach(Workers::await);
    }
  }

  /** Runs a job for every index below {@code count}, in no particular order, and waits. */
  public void forEach(int count, IntConsumer job) {
    forEach(count, job, Progress.NONE);
  }

  /** The same, with progress in jobs. */
  public void forEach(int count, IntConsumer job, Progress progress) {
    var next = new AtomicInteger();
    onEach(
        count,
        thread -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            if (thread == 0) {
              progress.update(i, count - i);
            }
            job.accept(i);
          }
        });
  }

  /** The results of a job for every index below {@code count}, in their order. */
  public <T> List<T> map(int count, IntFunction<T> job) {
    var results = new ConcurrentSkipListMap<Integer, T>();
    forEach(count, i -> results.put(i, job.apply(i)));
    return List.copyOf(results.values());
  }

  private static void await(Future<?> job) {
    try {
      job.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new CompletionException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CompletionException(e);
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
