package org.ardent.core.backend;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;

/**
 * The batch operations that take all the time. No result depends on the rest of its batch, on the
 * threads, or on how the work was sliced. One caller at a time advances integrations.
 */
public interface Backend extends AutoCloseable {
  /** {@code scalar}, {@code simd}, {@code gpu} or {@link HybridBackend#NAME}. */
  String name();

  /** The CPU threads that a caller may use to prepare batches. */
  int threads();

  /**
   * The frequencies that may hold the highest periodogram peaks of many series. Several threads may
   * call this at once.
   */
  Peaks highestPeaks(PeakSearch search);

  /** The weighted sums of many orbits, by orbit. Several threads may call this at once. */
  default double[][] sums(OrbitBatch batch) {
    return batch.sums();
  }

  /**
   * How many integrations keep the hardware busy. Fewer take as long, so a caller may as well fill
   * the batch, up to a multiple of this, with integrations that it might need.
   */
  int batchWidth(Precision precision);

  /** How many integrations it is worth having ready. More would only take memory. */
  default int queueLength() {
    int width = batchWidth(Precision.SINGLE);
    return width + Math.min(15 * width, Math.max(width, 4096));
  }

  /**
   * Moves unfinished integrations on, of any mix of planet counts. It starts with as many from the
   * front of the queue as it can hold, and takes the next whenever one finishes. It returns once
   * all have finished or the slice of time is over, having made some progress, with every
   * integration up to date.
   */
  void advance(List<RunningIntegration> queue, Duration slice);

  /** The shortest slice that makes the cost of starting and stopping negligible. */
  default Duration slice() {
    return Duration.ofMillis(40);
  }

  /** The fate of many systems, in their order. */
  default List<Fate> fates(List<Integration> integrations) {
    List<RunningIntegration> all = integrations.stream().map(RunningIntegration::new).toList();
    for (var open = new ArrayList<>(all);
        !open.isEmpty();
        open.removeIf(RunningIntegration::finished)) {
      advance(open.subList(0, Math.min(open.size(), queueLength())), slice());
    }
    return all.stream().map(RunningIntegration::fate).toList();
  }

  @Override
  void close();
}
