package org.ardent.core.backend;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** Opens the CPU backends. */
public final class Backends {
  private static final List<CpuProvider> PROVIDERS =
      ServiceLoader.load(CpuProvider.class, CpuProvider.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Backends() {}

  /** The plain reference. */
  public static Backend scalar(int threads) {
    return provider("scalar").open(threads);
  }

  /**
   * The Vector API backend.
   *
   * @throws BackendUnavailableException if there is a {@link #simdObstacle}
   */
  public static Backend simd(int threads) {
    Optional<String> obstacle = simdObstacle();
    if (obstacle.isPresent()) {
      throw new BackendUnavailableException(
          "the simd backend is unavailable: " + obstacle.get() + "; use the scalar backend");
    }
    return provider("simd").open(threads);
  }

  /** Why the simd backend would be missing or slow on this JVM, if it would. */
  public static Optional<String> simdObstacle() {
    return provider("simd").obstacle();
  }

  /** The simd backend where it works, else the scalar one. */
  public static Backend fastestCpu(int threads) {
    return simdObstacle().isEmpty() ? simd(threads) : scalar(threads);
  }

  /** The fastest CPU backend, on every core. */
  public static Backend fastestCpu() {
    return fastestCpu(Runtime.getRuntime().availableProcessors());
  }

  private static CpuProvider provider(String name) {
    return PROVIDERS.stream()
        .filter(provider -> provider.name().equals(name))
        .findFirst()
        .orElseThrow(() ->
            new BackendUnavailableException(
                "the "
                    + name
                    + " backend is missing; keep ardent-core's META-INF/services when repacking it"));
  }
}
