package org.ardent.core.backend.simd;

import static java.util.stream.Collectors.partitioningBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ardent.core.Limits;
import org.ardent.core.backend.CpuBackend;
import org.ardent.core.nbody.Precision;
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
  private static final int THREAD_RECORDS = Limits.MAX_PLANETS + 2 * RECORDS_PER_THREAD;

  /**
   * G1 puts an array of 16 MB at the start of a region, so that a cache line starts 48 bytes into
   * its elements. That gains up to 25%; under another collector only speed is lost.
   */
  private static final int ALIGNED_BYTES = 1 << 24, ALIGNED_START_BYTES = 48;

  private double @Nullable [] doubles;
  private float @Nullable [] floats;

  /** Integrations of one kind run the same kernels, and so can share a batch. */
  private record Kind(Precision precision, boolean relativity) {
    static Kind of(RunningIntegration running) {
      return new Kind(running.precision(), running.integration().relativity());
    }

    int lanes() {
      return SimdBackend.lanes(precision);
    }
  }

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
  public int batchWidth(Precision precision) {
    return threads() * lanes(precision);
  }

  private static int lanes(Precision precision) {
    return precision == Precision.SINGLE ? FloatLayout.LANES : Layout.LANES;
  }

  @Override
  public void advance(List<RunningIntegration> queue, Duration slice) {
    long deadline = System.nanoTime() + slice.toNanos();
    // Every lane costs as much as the largest system, so larger ones than those in front wait.
    for (List<RunningIntegration> rest = queue; !rest.isEmpty(); ) {
      Kind kind = Kind.of(rest.getFirst());
      int planets = planetsInFront(rest, kind);
      Map<Boolean, List<RunningIntegration>> fitting =
          rest.stream()
              .collect(
                  partitioningBy(
                      one -> Kind.of(one).equals(kind) && one.integration().planets() <= planets));
      advance(fitting.getOrDefault(true, List.of()), planets, kind, deadline);
      rest = System.nanoTime() - deadline < 0 ? fitting.getOrDefault(false, List.of()) : List.of();
    }
  }

  /** The most planets among the integrations that would start at once. */
  private int planetsInFront(List<RunningIntegration> queue, Kind kind) {
    int planets = 1;
    for (int i = 0; i < Math.min(queue.size(), mostGroups(planets) * kind.lanes()); i++) {
      if (Kind.of(queue.get(i)).equals(kind)) {
        planets = Math.max(planets, queue.get(i).integration().planets());
      }
    }
    return planets;
  }

  private int mostGroups(int planets) {
    return threads() * Math.ceilDiv(RECORDS_PER_THREAD, planets);
  }

  private void advance(List<RunningIntegration> queue, int planets, Kind kind, long deadline) {
    int groups = Math.min(Math.ceilDiv(queue.size(), kind.lanes()), mostGroups(planets));
    int threads = Math.min(threads(), groups);
    List<Lanes> lanes =
        IntStream.range(0, threads).mapToObj(thread -> lanes(thread, planets, kind)).toList();
    var next = new AtomicInteger();
    Supplier<@Nullable RunningIntegration> source =
        () -> {
          int index = next.get() < queue.size() ? next.getAndIncrement() : queue.size();
          return index < queue.size() ? queue.get(index) : null;
        };
    workers.onEach(
        threads,
        thread ->
            new LaneBatch(lanes.get(thread), (groups + thread) / threads).run(source, deadline));
  }

  private Lanes lanes(int thread, int planets, Kind kind) {
    if (kind.precision() == Precision.SINGLE) {
      IntUnaryOperator start =
          t -> ALIGNED_START_BYTES / Float.BYTES + t * THREAD_RECORDS * FloatLayout.RECORD;
      if (floats == null) {
        floats = new float[Math.max(ALIGNED_BYTES / Float.BYTES, start.applyAsInt(threads()))];
      }
      return new FloatLanes(floats, start.applyAsInt(thread), planets);
    }
    IntUnaryOperator start =
        t -> ALIGNED_START_BYTES / Double.BYTES + t * THREAD_RECORDS * Layout.RECORD;
    if (doubles == null) {
      doubles = new double[Math.max(ALIGNED_BYTES / Double.BYTES, start.applyAsInt(threads()))];
    }
    return new DoubleLanes(doubles, start.applyAsInt(thread), planets, kind.relativity());
  }
}
