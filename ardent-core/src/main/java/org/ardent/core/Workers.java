package org.ardent.core;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** A fixed number of threads, the caller's among them. */
public final class Workers implements AutoCloseable {
  private static final int MAX_THREADS = 4096;

  private final int threads;
  private final ExecutorService pool =
      Executors.newCachedThreadPool(Thread.ofPlatform().daemon().name("ardent-", 1).factory());

  public Workers(int threads) {
    Require.between("threads", threads, 1, MAX_THREADS);
    this.threads = threads;
  }

  public int threads() {
    return threads;
  }

  /** Runs a job on each of the first {@code count} threads, passing its number, and waits. */
  public void onEach(int count, IntConsumer job) {
    List<CompletableFuture<Void>> others = new ArrayList<>();
    for (int thread = 1; thread < Math.min(count, threads); thread++) {
      int number = thread;
      others.add(CompletableFuture.runAsync(() -> job.accept(number), pool));
    }
    try {
      job.accept(0);
    } finally {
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

  private static void await(CompletableFuture<Void> job) {
    try {
      job.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
