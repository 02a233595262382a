package org.ardent.core.backend.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.ardent.core.nbody.WisdomHolman;

/**
 * Where the integrator's numbers lie in its one array: [group][planet][field][lane]. A
 * <i>record</i> holds one planet of {@link #LANES} systems, and a <i>group</i> all their planets,
 * innermost first. Every field is at a constant offset from its record, so one index serves a whole
 * stage.
 */
final class Layout {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /** With 128-bit vectors the JVM boxes masks, so the kernels compare the two lanes one by one. */
  static final boolean TWO_LANES = LANES == 2;

  // The moving state, in the scalar code's order so that the scalar code can work on one lane.
  static final int X = WisdomHolman.X * LANES;
  static final int Y = WisdomHolman.Y * LANES;
  static final int Z = WisdomHolman.Z * LANES;
  static final int VX = WisdomHolman.VX * LANES;
  static final int VY = WisdomHolman.VY * LANES;
  static final int VZ = WisdomHolman.VZ * LANES;
  static final int INV_R = WisdomHolman.INV_R * LANES;

  /** The step, and the time that the drift covers. They differ only with relativity. */
  static final int DT = 7 * LANES, DRIFT_DT = 8 * LANES;

  /** MU is the mass of the star, of this planet and of those inside it. */
  static final int MASS = 9 * LANES, MU = 10 * LANES, MASS_OVER_MU = 11 * LANES;

  static final int INV_INNER_MASS = 12 * LANES;

  /** Minus the star's mass, and MU. They cancel for the innermost planet, where both are zero. */
  static final int STAR_PULL = 13 * LANES, KEPLER_PUSH = 14 * LANES;

  /** The squares of the distances that raise an alarm. */
  static final int STAR_D2 = 15 * LANES, ENCOUNTER_D2 = 16 * LANES, ESCAPE_D2 = 17 * LANES;

  /** Scratch of the drift. ETA is r·v, ALPHA is v² - 2 MU/r, and ZETA is MU + ALPHA r. */
  static final int R0 = 18 * LANES, ETA = 19 * LANES, ALPHA = 20 * LANES, ZETA = 21 * LANES;

  static final int ANOMALY = 22 * LANES, G1 = 23 * LANES, G2 = 24 * LANES;
  static final int INV_SLOPE = 25 * LANES, NEWTON = 26 * LANES, MISS = 27 * LANES;

  /** Scratch of the kick, over the drift's: heliocentric position and inertial acceleration. */
  static final int HX = 18 * LANES, HY = 19 * LANES, HZ = 20 * LANES;

  static final int AX = 21 * LANES, AY = 22 * LANES, AZ = 23 * LANES;

  /** Minus MU² times {@code Integration.precession}. */
  static final int PRECESSION = 28 * LANES;

  static final int RECORD = 29 * LANES;

  private Layout() {}
}
