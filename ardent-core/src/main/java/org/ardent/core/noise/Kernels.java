package org.ardent.core.noise;

import java.util.List;

/** The kernels that come with ARDENT. */
public final class Kernels {
  public static final Kernel QUASI_PERIODIC = new QuasiPeriodicKernel();
  public static final Kernel MATERN32 = new Matern32Kernel();
  public static final Kernel SHO = new ShoKernel();
  public static final Kernel WHITE = new WhiteKernel();

  /** Those that a system file or a catalogue can name. */
  public static final List<Kernel> ALL = List.of(QUASI_PERIODIC, MATERN32, SHO, WHITE);

  private Kernels() {}
}
