package org.ardent.core;

/**
 * The version of the arithmetic, on which stored work depends. It is raised whenever the same
 * integration, or the same settings, would give other numbers than before. A new release that
 * computes the same numbers keeps it, and so can finish an older one's work.
 */
public final class Numerics {
  private Numerics() {}

  /** {@code NumericsTest} fails if the kernels change while this does not. */
  public static int version() {
    return 1;
  }
}
