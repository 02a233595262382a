package org.ardent.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.SampleSums;
import org.junit.jupiter.api.Test;

/** What the host does to keep a wide device supplied with default tests. It prints its times. */
class HostCostTest {
  /** A launch of 25 ms at a microsecond a step. */
  private static final int STEPS_PER_LAUNCH = 25_000;

  private static final int STEPS_APART = 200, WINDOW = 300, SAMPLES = 5 * WINDOW;

  /** Reports that every slot has taken its steps, and computes nothing. */
  private static final class Instant implements Device {
    long launches;
    long bytesPerLaunch;
    long ownNanos;

    @Override
    public Specification specification() {
      return new Specification("wide", "test", false, true, 1L << 36, 1L << 34, 132);
    }

    @Override
    public Program load(Kernel kernel, Buffers buffers) {
      bytesPerLaunch =
          (long) Integer.BYTES * buffers.control.length
              + (long) Double.BYTES * (buffers.input.length + buffers.output.length);
      int[] advanced = new int[specification().width()];
      return new Program() {
        @Override
        public void launch(int items, int groupSize) {
          launches++;
          ownNanos -= cpuNanos();
          for (int slot = 0; slot < items; slot++) {
            int order = Slot.order(slot);
            int before = buffers.control[order + Slot.LOAD_LENGTH] > 0 ? 0 : advanced[slot];
            int steps = Math.min(buffers.control[order + Slot.MAX_STEPS], STEPS_PER_LAUNCH);
            advanced[slot] = before + steps;
            int samples = advanced[slot] / STEPS_APART - before / STEPS_APART;
            int report = slot * buffers.control[Slot.REPORT_LENGTH];
            buffers.output[report + Slot.REPORT_LAUNCH] = buffers.control[Slot.LAUNCH];
            buffers.output[report + Slot.REPORT_STEPS] = steps;
            buffers.output[report + Slot.REPORT_PASSES] = STEPS_PER_LAUNCH;
            buffers.output[report + Slot.REPORT_SAMPLES] = samples;
          }
          ownNanos += cpuNanos();
        }

        @Override
        public void close() {}
      };
    }
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  @Test
  void aLaunchCarriesMillionsOfSamplesInAFewMegabytes() {
    var device = new Instant();
    Integration test =
        Synthetic.integration(Synthetic.system(3, 0), SAMPLES * STEPS_APART, SAMPLES, false)
            .withRule(new SampleSums(WINDOW, Precision.DOUBLE));
    try (var backend = new GpuBackend(List.of(new Accelerator(device)), 1)) {
      for (int round = 0; round < 3; round++) {
        List<RunningIntegration> integrations =
            Stream.generate(() -> new RunningIntegration(test))
                .limit(backend.batchWidth(Precision.DOUBLE))
                .toList();
        device.launches = 0;
        device.ownNanos = 0;
        long start = cpuNanos();
        backend.advance(integrations, Duration.ofHours(1));
        double nanos = cpuNanos() - start - (double) device.ownNanos;

        double samples = (double) integrations.size() * SAMPLES;
        System.out.printf(
            "host: %.1f ms a launch, %.2f ns a sample, %.1f MB a launch%n",
            nanos / 1e6 / (SAMPLES * STEPS_APART / (double) STEPS_PER_LAUNCH),
            nanos / samples,
            device.bytesPerLaunch / 1e6);
        assertThat(integrations).allMatch(running -> running.samplesTaken() == SAMPLES);
        assertThat(samples / device.launches).isGreaterThan(1e6);
      }
    }
    assertThat(device.bytesPerLaunch).isLessThan(10_000_000);
  }
}
