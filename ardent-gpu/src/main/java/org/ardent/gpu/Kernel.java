package org.ardent.gpu;

import java.util.EnumSet;
import java.util.List;
import org.ardent.core.nbody.Integration;

/**
 * The programs that a {@link Device} runs. Those after the first two are generated integrators for
 * one number of planets, without or with the post-Newtonian term. All have the precession term.
 */
public enum Kernel {
  /** {@link PeakKernel#run}. */
  PEAKS(0, false),

  /** {@link EnsembleKernel#run}. */
  ENSEMBLE(0, false),

  NEWTONIAN_2(2, false),
  NEWTONIAN_3(3, false),
  NEWTONIAN_4(4, false),
  NEWTONIAN_5(5, false),
  NEWTONIAN_6(6, false),
  RELATIVISTIC_2(2, true),
  RELATIVISTIC_3(3, true),
  RELATIVISTIC_4(4, true),
  RELATIVISTIC_5(5, true),
  RELATIVISTIC_6(6, true);

  static final List<Kernel> SPECIALISED = List.copyOf(EnumSet.range(NEWTONIAN_2, RELATIVISTIC_6));

  /** The number of planets that it is specialised for, or 0. */
  final int planets;

  final boolean relativity;

  Kernel(int planets, boolean relativity) {
    this.planets = planets;
    this.relativity = relativity;
  }

  /** The kernel that runs an integration. Nothing else enters, since kernels round differently. */
  static Kernel of(Integration integration) {
    for (Kernel kernel : SPECIALISED) {
      if (kernel.planets == integration.planets()
          && kernel.relativity == integration.relativity()) {
        return kernel;
      }
    }
    return ENSEMBLE;
  }
}
