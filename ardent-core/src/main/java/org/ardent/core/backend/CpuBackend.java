package org.ardent.core.backend;

import static org.ardent.core.periodogram.FrequencyBasis.ANCHOR_SPACING;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.ardent.core.Progress;
import org.ardent.core.Workers;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;

/** What the CPU backends share: their threads, and the split of a peak search among them. */
public abstract class CpuBackend implements Backend {
  protected final Workers workers;

  protected CpuBackend(int threads) {
    workers = new Workers(threads);
  }

  /** One thread's part of a peak search. */
  public interface Scanner {
    /** Offers the peaks at the frequencies from {@code from} up to, not including, {@code to}. */
    void scan(int from, int to, Peaks peaks);
  }

  /** Scans the grid block by block, with a scanner per thread. */
  protected final Peaks scan(PeakSearch search, Supplier<Scanner> scanners) {
    return scan(search, scanners, Progress.NONE);
  }

  /** Splits a peak search among the threads, with progress in frequencies. */
  protected final Peaks scan(PeakSearch search, Supplier<Scanner> scanners, Progress progress) {
    int frequencies = search.basis().frequencies();
    var next = new AtomicInteger();
    var all = new Peaks(search.size());
    workers.onEach(
        Math.ceilDiv(frequencies, ANCHOR_SPACING),
        thread -> {
          Scanner scanner = scanners.get();
          var own = new Peaks(search.size());
          for (int from = next.getAndAdd(ANCHOR_SPACING);
              from < frequencies;
              from = next.getAndAdd(ANCHOR_SPACING)) {
            if (thread == 0) {
              progress.update(from, frequencies - from);
            }
            scanner.scan(from, Math.min(frequencies, from + ANCHOR_SPACING), own);
          }
          synchronized (all) {
            all.merge(own);
          }
        });
    return all;
  }

  @Override
  public final int threads() {
    return workers.threads();
  }

  @Override
  public final void close() {
    workers.close();
  }
}
