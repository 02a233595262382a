package org.ardent.bench;

import java.util.concurrent.TimeUnit;
import org.ardent.core.periodogram.MadeUpSearch;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The time to find a periodogram's highest peak, with the frequencies' basis and all transfers. The
 * series are those of {@link MadeUpSearch}: ten phases to a planet, as in {@code detect}.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class PeriodogramBenchmark {
  @Param({"1", "4", "16", "64", "256", "1024", "4096", "16384"})
  public int batch;

  @Param({"40", "152", "600"})
  public int observations;

  /** The paper's grid. */
  @Param("7771")
  public int frequencies;

  private PeakSearch search;

  @Setup
  public void prepare() {
    search = MadeUpSearch.of(batch, observations, frequencies);
  }

  @Benchmark
  public Peaks highestPeaks(OpenBackend backend, Work work) {
    work.item += (long) search.families().size() * Math.min(batch, MadeUpSearch.PHASES);
    return backend.open.highestPeaks(search);
  }
}
