package org.ardent.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.ardent.core.nbody.Precision;
import org.junit.jupiter.api.Test;

class BenchmarksTest {
  /** Scalar takes 100, simd 10 and the device these times, at batches of 1, 4, 16 and so on. */
  private static Comparison withDeviceTimes(double... times) {
    var comparison = new Comparison("title");
    for (int i = 0; i < times.length; i++) {
      comparison.add(1 << (2 * i), "scalar", 100);
      comparison.add(1 << (2 * i), "simd", 10);
      comparison.add(1 << (2 * i), "gpu", times[i]);
    }
    return comparison;
  }

  @Test
  void breaksEvenWhereTheDeviceStaysAheadOfTheBestCpuBackend() {
    assertThat(withDeviceTimes(500, 50, 5, 1).breakEven()).hasValue(16);
    assertThat(withDeviceTimes(9, 50, 11, 1).breakEven()).hasValue(64);
    assertThat(withDeviceTimes(500, 5, 20).breakEven()).isEmpty();
  }

  @Test
  void readsTheChildrensTimeFromTheShell() {
    assertThat(StarBenchmark.cpuSeconds("done\n0m0.010000s 0m0.000000s\n1m2.500000s 0m0.250000s\n"))
        .isEqualTo(62.75);
  }

  @Test
  void printsATable() {
    var text = new StringWriter();

    withDeviceTimes(40, 2.5).print(new PrintWriter(text));

    assertThat(text.toString())
        .isEqualToNormalizingWhitespace(
            """
            title
            batch scalar simd gpu CPU / gpu
            1 100 10 40 0.25
            4 100 10 2.5 4
            break-even batch: 4
            """);
  }

  @Test
  void countsTheWorkDone() {
    var backend = new OpenBackend();
    backend.backend = "scalar";
    backend.threads = 1;
    backend.start();
    var periodogram = new PeriodogramBenchmark();
    periodogram.batch = 16;
    periodogram.observations = 40;
    periodogram.frequencies = 100;
    periodogram.prepare();
    var integrator = new IntegratorBenchmark();
    integrator.batch = 2;
    integrator.planets = 3;
    integrator.precision = Precision.SINGLE;
    integrator.prepare();
    var series = new Work();
    var steps = new Work();

    periodogram.highestPeaks(backend, series);
    integrator.advance(backend, steps);
    backend.stop();

    assertThat(series.item).as("two planets at ten phases").isEqualTo(20);
    assertThat(steps.item).isPositive();
  }
}
