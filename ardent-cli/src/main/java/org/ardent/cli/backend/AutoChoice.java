package org.ardent.cli.backend;

import java.util.function.Function;
import java.util.function.Supplier;
import org.ardent.core.Numbers;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.core.schedule.Throughput;
import org.ardent.core.schedule.Workload;

/** The rule of {@code --backend auto}: a device only if it is sound, and faster for this job. */
final class AutoChoice {
  /** About what starting TornadoVM, compiling the kernels and checking them takes. */
  private static final double DEVICE_START_SECONDS = 10;

  /** Short trials are noisy, and a device must win by more than that. */
  private static final double MARGIN = 1.25;

  private AutoChoice() {}

  static BackendSelection withoutSdk(int threads) {
    String reason =
        Backends.simdObstacle().map(obstacle -> obstacle + ", and there is").orElse("there is");
    return new BackendSelection(
        Backends.fastestCpu(threads), reason + " no TornadoVM SDK for a GPU");
  }

  static BackendSelection between(Backend cpu, Supplier<Backend> device, Workload job) {
    return between(cpu, device, job, backend -> Throughput.measure(backend, job));
  }

  /** Closes the backend that loses. */
  static BackendSelection between(
      Backend cpu, Supplier<Backend> device, Workload job, Function<Backend, Throughput> trial) {
    Throughput ofCpu = trial.apply(cpu);
    double onCpu = ofCpu.seconds(job);
    if (onCpu < DEVICE_START_SECONDS) {
      return new BackendSelection(cpu, "the job should be over before a GPU could start");
    } else if (onCpu - ofCpu.leastSeconds(job) < DEVICE_START_SECONDS) {
      return new BackendSelection(
          cpu, "the job should take " + words(onCpu) + ", which no GPU shortens");
    }
    Backend gpu;
    try {
      gpu = device.get();
    } catch (BackendUnavailableException e) {
      return new BackendSelection(cpu, String.valueOf(e.getMessage()));
    }
    double onGpu;
    try {
      onGpu = trial.apply(gpu).seconds(job);
    } catch (BackendUnavailableException e) {
      gpu.close();
      return new BackendSelection(cpu, String.valueOf(e.getMessage()));
    }
    boolean gpuWins = MARGIN * onGpu < onCpu;
    (gpuWins ? cpu : gpu).close();
    return new BackendSelection(
        gpuWins ? gpu : cpu,
        "by a trial, "
            + cpu.name()
            + " would take "
            + words(onCpu)
            + ", and "
            + gpu.name()
            + " "
            + words(onGpu));
  }

  private static String words(double seconds) {
    return Numbers.rounded(seconds, 2) + " s";
  }
}
