package org.ardent.cli.backend;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.Words;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.core.backend.HybridBackend;
import org.ardent.core.schedule.Workload;
import org.ardent.gpu.Devices;
import org.ardent.gpu.GpuBackend;

/**
 * Where the work is asked to run.
 *
 * @param devices for the gpu backend; none for the best one
 * @param handsOver whether a card that is slow in double precision leaves that to the CPU
 */
public record BackendRequest(Kind kind, List<Integer> devices, int threads, boolean handsOver) {
  private static final int MAX_THREADS = 4096;

  /** The backends, and the automatic choice among them. */
  public enum Kind {
    AUTO,
    SCALAR,
    SIMD,
    GPU
  }

  public BackendRequest {
    Require.between("--threads", threads, 1, MAX_THREADS);
    if (!devices.isEmpty() && (kind == Kind.SCALAR || kind == Kind.SIMD)) {
      throw new BadInputException(
          "--device does not apply to --backend "
              + Words.of(kind)
              + "; leave it out, or use --backend gpu");
    }
    var seen = new HashSet<Integer>();
    for (int device : devices) {
      if (device < 0) {
        throw new BadInputException(
            "--device is " + device + " but devices count from 0; 'ardent devices' lists them");
      }
      if (!seen.add(device)) {
        throw new BadInputException("--device names " + device + " twice; name each once");
      }
    }
  }

  /**
   * Opens the backend. {@code auto} keeps to the one that began the job, if that can run here.
   *
   * @throws BackendUnavailableException if one was named and cannot run here; no other is put in
   *     its place
   */
  BackendSelection open(Supplier<Workload> workload, Optional<String> earlier) {
    return switch (kind) {
      case AUTO -> earlier.flatMap(this::again).orElseGet(() -> fastest(workload));
      case GPU ->
          new BackendSelection(
              handsOver
                  ? earlier
                      .filter(name -> name.startsWith("gpu"))
                      .map(this::named)
                      .orElseGet(this::gpu)
                  : gpu(),
              "as asked");
      case SCALAR, SIMD -> new BackendSelection(named(Words.of(kind)), "as asked");
    };
  }

  private Backend named(String name) {
    return switch (name) {
      case "scalar" -> Backends.scalar(threads);
      case "simd" -> Backends.simd(threads);
      default -> gpu(_ -> name.equals(HybridBackend.NAME));
    };
  }

  private BackendSelection fastest(Supplier<Workload> workload) {
    return Devices.sdkPresent()
        ? AutoChoice.between(Backends.fastestCpu(threads), this::gpu, workload.get())
        : AutoChoice.withoutSdk(threads);
  }

  private Optional<BackendSelection> again(String name) {
    try {
      return Optional.of(new BackendSelection(named(name), "as when this folder was begun"));
    } catch (BackendUnavailableException e) {
      return Optional.empty();
    }
  }

  private Backend gpu() {
    return gpu(device -> handsOver && device.isSlowInDouble());
  }

  private Backend gpu(Predicate<GpuBackend> needsCpu) {
    try {
      GpuBackend gpu = Devices.find().open(devices, threads);
      return needsCpu.test(gpu) ? new HybridBackend(gpu, Backends.fastestCpu(gpu.threads())) : gpu;
    } catch (BackendUnavailableException e) {
      throw new BackendUnavailableException("the gpu backend is unavailable: " + e.getMessage(), e);
    }
  }
}
