package org.ardent.cli.backend;

import java.util.function.Function;
import java.util.function.Supplier;
import org.ardent.core.Numbers;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.core.backend.HybridBackend;

/** The rule of {@code --backend auto}: a device only if it is sound, and faster for this job. */
final class AutoChoice {
  /** About what starting TornadoVM, compiling the kernels and checking them takes. */
  private static final double DEVICE_START_SECONDS = 10;

  /** Short probes are noisy, and a device must win by more than that. */
  private static final double MARGIN = 1.25;

  private AutoChoice() {}

  static BackendSelection withoutSdk(int threads) {
    String reason =
        Backends.simdObstacle().map(obstacle -> obstacle + ", and there is").orElse("there is");
    return new BackendSelection(
        Backends.fastestCpu(threads), reason + " no TornadoVM SDK for a GPU");
  }

  static BackendSelection between(Backend cpu, Supplier<Backend> device, Workload job) {
    return between(cpu, device, job, backend -> Probe.pace(backend, job));
  }

  /** Closes the backend that loses. */
  static BackendSelection between(
      Backend cpu, Supplier<Backend> device, Workload job, Function<Backend, BackendSpeed> probe) {
    BackendSpeed cpuPace = probe.apply(cpu);
    BackendSpeed.Time onCpu = cpuPace.alone(job);
    if (onCpu.total() < DEVICE_START_SECONDS) {
      return new BackendSelection(cpu, "the job should be over before a GPU could start");
    } else if (onCpu.total() - onCpu.chain() < DEVICE_START_SECONDS) {
      return new BackendSelection(
          cpu, "the job should take " + words(onCpu) + ", which no GPU shortens");
    }
    Backend gpu;
    try {
      gpu = device.get();
    } catch (BackendUnavailableException e) {
      return new BackendSelection(cpu, String.valueOf(e.getMessage()));
    }
    BackendSpeed devicePace;
    try {
      devicePace = probe.apply(gpu instanceof HybridBackend hybrid ? hybrid.wide() : gpu);
    } catch (BackendUnavailableException e) {
      gpu.close();
      return new BackendSelection(cpu, String.valueOf(e.getMessage()));
    }
    BackendSpeed.Time onGpu = devicePace.alone(job);
    if (gpu instanceof HybridBackend hybrid) {
      // In a job that is wide enough, even the long integrations are many.
      BackendSpeed.Time together = devicePace.handingTo(cpuPace, job);
      if (MARGIN * onGpu.total() < together.total()) {
        gpu = hybrid.withoutCpu();
      } else {
        onGpu = together;
      }
    }
    boolean gpuWins = MARGIN * onGpu.total() < onCpu.total();
    (gpuWins ? cpu : gpu).close();
    return new BackendSelection(
        gpuWins ? gpu : cpu,
        "by a probe, "
            + cpu.name()
            + " would take "
            + words(onCpu)
            + ", and "
            + gpu.name()
            + " "
            + words(onGpu));
  }

  /** A time, and what most of it is for. */
  private static String words(BackendSpeed.Time time) {
    return Numbers.rounded(time.total(), 2)
        + " s for its "
        + (2 * time.periodograms() > time.total()
            ? "periodograms"
            : time.work() > time.chain() ? "many integrations" : "longest chain of integrations");
  }
}
