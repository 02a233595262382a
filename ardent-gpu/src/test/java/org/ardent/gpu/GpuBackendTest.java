package org.ardent.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ardent.core.Limits;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.BackendContract;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.core.backend.HybridBackend;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.SampleSums;
import org.ardent.core.periodogram.MadeUpSearch;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;
import org.junit.jupiter.api.Test;

/** How work is split among launches and devices, which must never change a bit of the result. */
class GpuBackendTest {
  private static final long MEGABYTE = 1 << 20;

  private static GpuBackend on(JvmDevice... devices) {
    return new GpuBackend(List.of(devices).stream().map(Accelerator::new).toList(), 2);
  }

  private static GpuBackend roomy() {
    return on(new JvmDevice(JvmDevice.cpu(1L << 32)));
  }

  /** On the JVM the kernel runs the scalar backend's code, and equals it bit for bit. */
  private static void assertPeaksEqualScalars(Backend backend, PeakSearch search) {
    try (Backend scalar = Backends.scalar(1)) {
      Peaks peaks = backend.highestPeaks(search);
      Peaks expected = scalar.highestPeaks(search);
      for (int family = 0; family < search.families().size(); family++) {
        assertThat(BackendContract.rows(peaks, family))
            .isEqualTo(BackendContract.rows(expected, family));
      }
    }
  }

  /**
   * Fates equal those of one roomy device bit for bit. The general kernel runs the scalar backend's
   * code, and equals it.
   */
  private static void assertFatesEqualScalars(Backend backend, List<Integration> batch) {
    try (Backend scalar = Backends.scalar(1);
        Backend roomy = roomy()) {
      List<Fate> fates = backend.fates(batch);
      List<Fate> expected = scalar.fates(batch);
      List<Fate> unsplit = roomy.fates(batch);
      for (int i = 0; i < batch.size(); i++) {
        List<Fate> exact =
            Kernel.of(new RunningIntegration(batch.get(i))) == Kernel.ENSEMBLE ? expected : unsplit;
        assertThat(summary(fates.get(i))).isEqualTo(summary(exact.get(i)));
        assertThat(fates.get(i).steps()).isEqualTo(expected.get(i).steps());
        // Axes rounded in each of a few thousand steps.
        assertThat(fates.get(i).drift()).isCloseTo(expected.get(i).drift(), within(1e-12));
      }
    }
  }

  private static List<Object> summary(Fate fate) {
    List<Object> summary = new ArrayList<>(List.of(fate.outcome(), fate.steps(), fate.drift()));
    for (int row = 0; fate.trajectory() != null && row < fate.trajectory().size(); row++) {
      summary.add(fate.trajectory().states(row));
    }
    return summary;
  }

  @Property(tries = 25, seed = "3")
  void findsScalarsPeaksWhateverFitsInMemory(
      @ForAll @IntRange(min = 1, max = 1000) int series,
      @ForAll @IntRange(min = 8, max = 90) int observations,
      @ForAll @IntRange(min = 1, max = 9000) int frequencies,
      @ForAll boolean ownNoise) {
    try (Backend backend =
        on(
            new JvmDevice(JvmDevice.gpu(256 * MEGABYTE)),
            new JvmDevice(JvmDevice.cpu(3 * MEGABYTE)))) {
      assertPeaksEqualScalars(
          backend, MadeUpSearch.of(series, observations, frequencies, ownNoise));
    }
  }

  /** Among eight velocities most frequencies come near to winning. */
  @Test
  void launchesAgainForTheRowsThatDidNotFit() {
    var card = new JvmDevice(JvmDevice.gpu(4 * MEGABYTE));
    try (Backend backend = on(card)) {
      assertPeaksEqualScalars(backend, MadeUpSearch.of(300, 8, 2800));
    }
    assertThat(card.launches).isGreaterThan(1);
  }

  @Test
  void takesTheLongestSeriesAllowed() {
    try (Backend backend = on(new JvmDevice(JvmDevice.gpu(1L << 32)))) {
      assertPeaksEqualScalars(backend, MadeUpSearch.of(30, Limits.MAX_OBSERVATIONS, 3));
    }
  }

  @Property(tries = 25, seed = "5")
  void samplesAtScalarsSteps(
      @ForAll @IntRange(min = 2, max = 200) int samples,
      @ForAll @IntRange(max = 700) int furtherSteps,
      @ForAll @IntRange(min = 1, max = 4) int planets) {
    Integration one =
        Synthetic.integration(Synthetic.system(planets, 0), samples + furtherSteps, samples, true);
    try (Backend backend = on(new JvmDevice(JvmDevice.gpu(2 * MEGABYTE)))) {
      assertFatesEqualScalars(
          backend,
          List.of(one, one.withTrajectory(), one.withRule(new SampleSums(2, Precision.DOUBLE))));
    }
  }

  @Test
  void refillsSlotsAndNeverRecompiles() {
    var card = new JvmDevice(JvmDevice.gpu(8 * MEGABYTE));
    List<Integration> batch = new ArrayList<>();
    for (int i = 0; i < 700; i++) {
      int planets = i == 300 ? Limits.MAX_PLANETS : 1 + i % 3;
      batch.add(Synthetic.integration(Synthetic.system(planets, i), 10 + i % 90, 4, i % 2 == 0));
    }
    try (Backend backend = on(card)) {
      assertFatesEqualScalars(backend, batch);
      assertFatesEqualScalars(backend, batch.subList(0, 280));
      assertPeaksEqualScalars(backend, MadeUpSearch.of(5, 20, 10));
      assertPeaksEqualScalars(backend, MadeUpSearch.of(50, 33, 100));
    }
    assertThat(card.loads).as("the two general kernels, and four specialised").isEqualTo(6);
  }

  @Test
  void aHybridLeavesDoublePrecisionToTheCpu() {
    Integration inDouble = Synthetic.integration(Synthetic.system(3, 0), 1000, 10, false);
    Integration inSingle = inDouble.withRule(new SampleSums(2, Precision.SINGLE));
    var device = new JvmDevice(JvmDevice.cpu(MEGABYTE));
    try (var hybrid = new HybridBackend(on(device), Backends.scalar(1))) {
      assertThat(hybrid.fates(List.of(inDouble, inSingle)))
          .containsExactly(
              hybrid.cpu().fates(List.of(inDouble)).getFirst(),
              hybrid.device().fates(List.of(inSingle)).getFirst());
    }
    assertThat(device.loads).isOne();
  }

  @Test
  void stopsAtAnExactStepAndGivesUpThePlace() {
    // More integrations than the device holds, with a sample every 100 steps.
    List<RunningIntegration> integrations = Synthetic.runningIntegrations(20, 3, 1000, 10);
    List<RunningIntegration> unbroken = Synthetic.runningIntegrations(20, 3, 1000, 10);
    try (GpuBackend backend = on(new JvmDevice(JvmDevice.cpu(MEGABYTE)))) {
      for (int lastStep : new int[] {1, 299, 300, 300, 777}) {
        backend.advance(integrations, Duration.ofHours(1), _ -> lastStep);
        assertThat(integrations).allMatch(f -> f.step() == lastStep && !f.finished());
        assertThat(integrations).allMatch(f -> f.samplesTaken() == lastStep / 100);
      }
      backend.advance(integrations, Duration.ofHours(1), _ -> 5);
      assertThat(integrations).allMatch(running -> running.step() == 777);

      backend.advance(integrations, Duration.ofHours(1), _ -> 5000);
      backend.advance(unbroken, Duration.ofHours(1));
    }
    assertThat(integrations.stream().map(RunningIntegration::fate))
        .isEqualTo(unbroken.stream().map(RunningIntegration::fate).toList());
  }

  @Test
  void sendsAnIntegrationOncePerSlice() {
    int[] sent = new int[1];
    var core =
        new JvmDevice(JvmDevice.cpu(MEGABYTE)) {
          @Override
          void run(Kernel kernel, int item, Buffers buffers, double[] resident) {
            int length = buffers.control[Slot.order(item) + Slot.LOAD_LENGTH];
            sent[0] += Math.min(1, length);
            super.run(kernel, item, buffers, resident);
          }
        };
    List<RunningIntegration> integrations = Synthetic.runningIntegrations(3, 2, 5000, 10);
    try (Backend backend = on(core)) {
      backend.advance(integrations, Duration.ofHours(1));
    }
    assertThat(integrations).allMatch(RunningIntegration::finished);
    assertThat(core.launches).isGreaterThan(3);
    assertThat(sent[0]).isEqualTo(integrations.size());
  }

  @Test
  void keepsEveryDeviceBusyAndReturnsWhenTheSliceIsOver() {
    var first = new JvmDevice(JvmDevice.cpu(MEGABYTE));
    var second = new JvmDevice(JvmDevice.cpu(MEGABYTE));
    List<RunningIntegration> integrations = Synthetic.runningIntegrations(4, 3, 1_000_000_000, 10);
    try (Backend backend = on(first, second)) {
      backend.advance(integrations, Duration.ZERO);
    }
    assertThat(integrations).allMatch(running -> running.step() > 0 && !running.finished());
    assertThat(List.of(first.launches, second.launches)).containsExactly(1, 1);
  }

  @Test
  void runsTheKernelsOfAMixedQueueSideBySideAndPassesPlacesOn() {
    var bothRunning = new CountDownLatch(2);
    int[] widest = new int[1];
    var core =
        new JvmDevice(JvmDevice.cpu(MEGABYTE)) {
          @Override
          void run(Kernel kernel, int item, Buffers buffers, double[] resident) {
            if (item == 0 && buffers.control[Slot.LAUNCH] == 1) {
              bothRunning.countDown();
              assertThatCode(() -> assertThat(bothRunning.await(1, TimeUnit.MINUTES)).isTrue())
                  .doesNotThrowAnyException();
            }
            if (kernel == Kernel.NEWTONIAN_3) {
              widest[0] = Math.max(widest[0], item + 1);
            }
            super.run(kernel, item, buffers, resident);
          }
        };
    int width = core.specification().width();
    // Short integrations of one kernel fill the front of the queue, and long ones of another wait.
    List<RunningIntegration> queue =
        new ArrayList<>(Synthetic.runningIntegrations(width, 2, 10, 2));
    queue.addAll(Synthetic.runningIntegrations(2 * width, 3, 50_000, 2));
    try (Backend backend = on(core)) {
      backend.advance(queue, Duration.ofHours(1));
    }
    assertThat(queue).allMatch(RunningIntegration::finished);
    assertThat(widest[0]).isEqualTo(width);
  }

  @Test
  void sumsDenseSamplesOnTheDevice() {
    double[] mostSamples = new double[1];
    var card =
        new JvmDevice(JvmDevice.gpu(2 * MEGABYTE)) {
          @Override
          void run(Kernel kernel, int item, Buffers buffers, double[] resident) {
            super.run(kernel, item, buffers, resident);
            if (item == 0) {
              mostSamples[0] = Math.max(mostSamples[0], buffers.output[Slot.REPORT_SAMPLES]);
            }
          }
        };
    // One integration's launches are long, and its report has room for under 120 samples.
    Integration dense =
        Synthetic.integration(Synthetic.system(2, 0), 2000, 2000, false)
            .withRule(new SampleSums(500, Precision.DOUBLE));
    try (Backend backend = on(card)) {
      assertFatesEqualScalars(backend, List.of(dense));
    }
    assertThat(mostSamples[0]).isGreaterThan(120);
  }

  @Test
  void saysWhenNothingFitsInMemory() {
    try (Backend backend = on(new JvmDevice(JvmDevice.gpu(MEGABYTE)))) {
      assertThatThrownBy(
              () -> backend.advance(Synthetic.runningIntegrations(1, 30, 10, 2), Duration.ZERO))
          .isInstanceOf(BackendUnavailableException.class)
          .hasMessageContaining("too little memory for 30 planets");
      assertThatThrownBy(() -> backend.highestPeaks(MadeUpSearch.of(1, 9000, 5)))
          .hasMessageContaining("too little memory for 9000 observations");
    }
  }

  @Test
  void pacesLaunchesByBothRoundsAndWork() {
    var pacer = new Pacer();
    long target = Pacer.TARGET.toNanos();

    pacer.took(1000, 8000, 2 * target);
    assertThat(pacer.rounds(8)).isEqualTo(500);
    assertThat(pacer.rounds(80)).as("ten times the load").isEqualTo(50);
    assertThat(pacer.rounds(1)).as("an emptier device is no quicker per round").isEqualTo(500);

    pacer.took(1000, 8000, target / 100);
    assertThat(pacer.rounds(8)).as("a quick launch is trusted only so far").isEqualTo(4000);
  }
}
