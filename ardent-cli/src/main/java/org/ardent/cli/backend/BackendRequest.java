package org.ardent.cli.backend;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.Words;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.core.backend.HybridBackend;
import org.ardent.gpu.Devices;
import org.ardent.gpu.GpuBackend;

/**
 * Where the work is asked to run.
 *
 * @param devices for the gpu backend; none for the best one
 * @param handsOver whether a device leaves its long integrations to the CPU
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
    return kind == Kind.AUTO
        ? earlier.flatMap(this::again).orElseGet(() -> fastest(workload))
        : new BackendSelection(
            kind == Kind.GPU ? gpu(handsOver) : named(Words.of(kind)), "as asked");
  }

  private Backend named(String name) {
    return switch (name) {
      case "scalar" -> Backends.scalar(threads);
      case "simd" -> Backends.simd(threads);
      default -> gpu(name.equals(HybridBackend.NAME));
    };
  }

  private BackendSelection fastest(Supplier<Workload> workload) {
    return Devices.sdkPresent()
        ? AutoChoice.between(Backends.fastestCpu(threads), () -> gpu(handsOver), workload.get())
        : AutoChoice.withoutSdk(threads);
  }

  private Optional<BackendSelection> again(String name) {
    try {
      return Optional.of(new BackendSelection(named(name), "as when this folder was begun"));
    } catch (BackendUnavailableException e) {
      return Optional.empty();
    }
  }

  private Backend gpu(boolean withCpu) {
    try {
      GpuBackend gpu = Devices.find().open(devices, threads);
      return withCpu ? new HybridBackend(gpu, Backends.fastestCpu(threads)) : gpu;
    } catch (BackendUnavailableException e) {
      throw new BackendUnavailableException("the gpu backend is unavailable: " + e.getMessage(), e);
    }
  }
}
