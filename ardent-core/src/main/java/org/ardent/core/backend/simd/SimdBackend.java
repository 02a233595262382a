package org.ardent.core.backend.simd;

import static java.util.stream.Collectors.partitioningBy;
import static org.ardent.core.backend.simd.Layout.LANES;
import static org.ardent.core.backend.simd.Layout.RECORD;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.ardent.core.Limits;
import org.ardent.core.backend.CpuBackend;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;
import org.jspecify.annotations.Nullable;

/** The Vector API backend: one system, or one family of series, to each lane of each thread. */
public final class SimdBackend extends CpuBackend {
  /**
   * This many independent records hide a stage's latency; more only crowd the first-level cache.
   */
  private static final int RECORDS_PER_THREAD = 12;

  /** Room for a thread's records, with a gap that keeps threads out of each other's cache lines. */
  private static final int THREAD_SPACE = (Limits.MAX_PLANETS + 2 * RECORDS_PER_THREAD) * RECORD;

  /**
   * G1 puts an array of 16 MB at the start of a region, so that its element 6 starts a cache line.
   * That gains up to 25%; under another collector only speed is lost.
   */
  private static final int ALIGNED_LENGTH = 1 << 21;

  private static final int ALIGNED_START = 6;

  private double @Nullable [] arena;

  public SimdBackend(int threads) {
    super(threads);
  }

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public Peaks highestPeaks(PeakSearch search) {
    var peaks = new Peaks(search);
    var next = new AtomicInteger();
    int groups = Math.ceilDiv(search.families().size(), VectorScanner.LANES);
    workers.onEach(
        groups,
        _ -> {
          var scanner = new VectorScanner(search, peaks);
          for (int group = next.getAndIncrement(); group < groups; group = next.getAndIncrement()) {
            scanner.scan(group * VectorScanner.LANES);
          }
        });
    return peaks;
  }

  @Override
  public int batchWidth() {
    return threads() * LANES;
  }

  @Override
  public void advance(List<RunningIntegration> queue, Duration slice) {
    long deadline = System.nanoTime() + slice.toNanos();
    Map<Boolean, List<RunningIntegration>> byGravity =
        queue.stream().collect(partitioningBy(running -> running.integration().relativity()));
    byGravity.forEach((relativity, integrations) -> {
      // Every lane costs as much as the largest system, so larger ones than those in front wait.
      for (List<RunningIntegration> rest = integrations; !rest.isEmpty(); ) {
        int planets = planetsInFront(rest);
        Map<Boolean, List<RunningIntegration>> fitting =
            rest.stream().collect(partitioningBy(f -> f.integration().planets() <= planets));
        advance(fitting.getOrDefault(true, List.of()), planets, relativity, deadline);
        rest =
            System.nanoTime() - deadline < 0 ? fitting.getOrDefault(false, List.of()) : List.of();
      }
    });
  }

  /** The most planets among the integrations that would start at once. */
  private int planetsInFront(List<RunningIntegration> queue) {
    int planets = 1;
    for (int i = 0; i < Math.min(queue.size(), mostGroups(planets) * LANES); i++) {
      planets = Math.max(planets, queue.get(i).integration().planets());
    }
    return planets;
  }

  private int mostGroups(int planets) {
    return threads() * Math.ceilDiv(RECORDS_PER_THREAD, planets);
  }

  private void advance(
      List<RunningIntegration> queue, int planets, boolean relativity, long deadline) {
    if (arena == null) {
      arena = new double[Math.max(ALIGNED_LENGTH, ALIGNED_START + threads() * THREAD_SPACE)];
    }
    double[] s = arena;
    int groups = Math.min(Math.ceilDiv(queue.size(), LANES), mostGroups(planets));
    int threads = Math.min(threads(), groups);
    var next = new AtomicInteger();
    Supplier<@Nullable RunningIntegration> source =
        () -> {
          int index = next.get() < queue.size() ? next.getAndIncrement() : queue.size();
          return index < queue.size() ? queue.get(index) : null;
        };
    workers.onEach(
        threads,
        thread -> {
          int share = (groups + thread) / threads;
          new LaneBatch(
                  s, ALIGNED_START + thread * THREAD_SPACE, planets, relativity, share * LANES)
              .run(source, deadline);
        });
  }
}
