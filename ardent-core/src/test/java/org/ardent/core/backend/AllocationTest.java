package org.ardent.core.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Samples;
import org.ardent.core.Workers;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.SampleSums;
import org.ardent.core.periodogram.Bands;
import org.ardent.core.periodogram.Family;
import org.ardent.core.periodogram.FrequencyBasis;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A vector that C2 fails to keep in a register is boxed on the heap, which makes a kernel several
 * times slower and changes no result. One boxed vector is 64 bytes or more for each group of lanes.
 */
class AllocationTest {
  /** A kernel allocates until it is compiled, which may take a while on a busy machine. */
  private static final int ATTEMPTS = 100;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @ParameterizedTest
  @CsvSource({
    "scalar,3,true,DOUBLE",
    "simd,1,false,DOUBLE",
    "simd,3,false,DOUBLE",
    "simd,3,true,DOUBLE",
    "simd,8,false,DOUBLE",
    "simd,1,false,SINGLE",
    "simd,3,false,SINGLE"
  })
  void theIntegratorAllocatesNothingPerStep(
      String name, int planets, boolean relativity, Precision precision) {
    IntegrationSettings settings =
        IntegrationSettings.PAPER
            .withSpan(Time.days(1e9))
            .withOutputs(100_000)
            .withRelativity(relativity);
    List<RunningIntegration> integrations =
        IntStream.range(0, 19)
            .mapToObj(i -> settings.plan(Samples.chain(planets, i)))
            .map(one ->
                precision == Precision.SINGLE ? one.withRule(new SampleSums(100, precision)) : one)
            .map(RunningIntegration::new)
            .toList();
    try (Backend backend = open(name)) {
      double bytesPerStep =
          leastBytesPerUnit(
              0.05,
              () -> {
                long before = integrations.stream().mapToLong(RunningIntegration::step).sum();
                backend.advance(integrations, Duration.ofMillis(100));
                return (double)
                    (integrations.stream().mapToLong(RunningIntegration::step).sum() - before);
              });
      assertThat(bytesPerStep).isLessThan(0.05);
    }
  }

  /** A search needs room for its series and one band, and none for each further frequency. */
  @ParameterizedTest
  @ValueSource(strings = {"scalar", "simd"})
  void thePeriodogramAllocatesNothingPerPower(String name) {
    RvSeries noise = Samples.noise(20, 500, 1);
    var gls = new Gls(noise);
    var grid = new FrequencyGrid(1e-3, 1e-4, 200_000);
    Bands bands;
    try (var one = new Workers(1)) {
      bands = new Bands(new FrequencyBasis(gls, grid, noise.velocities(), one, Progress.NONE));
    }
    // No power reaches this level, so there are no peaks to keep.
    Family family = Family.unrelated(bands, List.of(gls.reduce(noise.velocities())), 2, 0);
    var search = new PeakSearch(bands, Collections.nCopies(32, family));
    try (Backend backend = open(name)) {
      double bytesPerPower =
          leastBytesPerUnit(
              0.1,
              () -> {
                backend.highestPeaks(search);
                return 2.0 * search.families().size() * grid.count();
              });
      assertThat(bytesPerPower).isLessThan(0.1);
    }
  }

  /** With one thread, a backend works on the caller's. */
  private static Backend open(String name) {
    assumeTrue(name.equals("scalar") || Backends.simdObstacle().isEmpty(), "needs vectors");
    return name.equals("scalar") ? Backends.scalar(1) : Backends.simd(1);
  }

  /** Repeats work, which returns how many units it did, until it allocates less than the goal. */
  private static double leastBytesPerUnit(double goal, DoubleSupplier work) {
    double least = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < ATTEMPTS && least >= goal; attempt++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      double units = work.getAsDouble();
      least = Math.min(least, (double) (THREADS.getCurrentThreadAllocatedBytes() - before) / units);
    }
    return least;
  }
}
