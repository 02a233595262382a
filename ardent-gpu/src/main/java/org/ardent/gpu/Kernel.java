package org.ardent.gpu;

import static org.ardent.core.nbody.Precision.DOUBLE;
import static org.ardent.core.nbody.Precision.SINGLE;

import java.util.EnumSet;
import java.util.List;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;

/**
 * The programs that a {@link Device} runs. Those after the first three are generated integrators
 * for one number of planets: in double precision without or with the post-Newtonian term, and in
 * single precision. All have the precession term.
 */
public enum Kernel {
  /** {@link PeakKernel#run}. */
  PEAKS(0, false, DOUBLE),
  /** {@link OrbitKernel#run}. */
  ORBITS(0, false, DOUBLE),
  /** {@link EnsembleKernel#run}. */
  ENSEMBLE(0, false, DOUBLE),
  NEWTONIAN_2(2, false, DOUBLE),
  NEWTONIAN_3(3, false, DOUBLE),
  NEWTONIAN_4(4, false, DOUBLE),
  NEWTONIAN_5(5, false, DOUBLE),
  NEWTONIAN_6(6, false, DOUBLE),
  RELATIVISTIC_2(2, true, DOUBLE),
  RELATIVISTIC_3(3, true, DOUBLE),
  RELATIVISTIC_4(4, true, DOUBLE),
  RELATIVISTIC_5(5, true, DOUBLE),
  RELATIVISTIC_6(6, true, DOUBLE),
  SINGLE_2(2, false, SINGLE),
  SINGLE_3(3, false, SINGLE),
  SINGLE_4(4, false, SINGLE),
  SINGLE_5(5, false, SINGLE),
  SINGLE_6(6, false, SINGLE);

  /** Those that are compiled and checked only once a job needs them. */
  static final List<Kernel> ON_DEMAND =
      List.copyOf(EnumSet.complementOf(EnumSet.of(PEAKS, ENSEMBLE)));

  static final List<Kernel> SPECIALISED = List.copyOf(EnumSet.range(NEWTONIAN_2, SINGLE_6));

  /** The number of planets that it is specialised for, or 0. */
  final int planets;

  final boolean relativity;
  final Precision precision;

  Kernel(int planets, boolean relativity, Precision precision) {
    this.planets = planets;
    this.relativity = relativity;
    this.precision = precision;
  }

  /** The kernel that runs an integration. Nothing else enters, since kernels round differently. */
  static Kernel of(RunningIntegration running) {
    Integration integration = running.integration();
    for (Kernel kernel : SPECIALISED) {
      if (kernel.planets == integration.planets()
          && kernel.relativity == integration.relativity()
          && kernel.precision == running.precision()) {
        return kernel;
      }
    }
    return ENSEMBLE;
  }
}
