package org.ardent.core.backend.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link Layout} for single precision. Fields of the same name mean the same. */
final class FloatLayout {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  static final int X = 0, Y = LANES, Z = 2 * LANES, VX = 3 * LANES, VY = 4 * LANES, VZ = 5 * LANES;

  /**
   * What is still to be added to those six. It is the rounding of the last drift and, for a
   * velocity, the kick, which may be too small to change a float by itself.
   */
  static final int DX = 6 * LANES, DY = 7 * LANES, DZ = 8 * LANES;

  static final int DVX = 9 * LANES, DVY = 10 * LANES, DVZ = 11 * LANES;
  static final int DT = 12 * LANES, MASS = 13 * LANES, MU = 14 * LANES, MASS_OVER_MU = 15 * LANES;
  static final int INV_INNER_MASS = 16 * LANES, STAR_PULL = 17 * LANES;
  static final int PRECESSION = 18 * LANES;
  static final int STAR_D2 = 19 * LANES, ENCOUNTER_D2 = 20 * LANES, ESCAPE_D2 = 21 * LANES;

  /** The Jacobi distance and its inverse, from the start of a step. */
  static final int R0 = 22 * LANES, INV_R = 23 * LANES;

  static final int HX = 24 * LANES, HY = 25 * LANES, HZ = 26 * LANES;
  static final int AX = 27 * LANES, AY = 28 * LANES, AZ = 29 * LANES;

  /** Scratch of the drift, over the kick's. BETA is 2 MU/r - v², and TANGENT is T. */
  static final int ETA = 24 * LANES, BETA = 25 * LANES, TANGENT = 26 * LANES, MISS = 27 * LANES;

  /** The star's acceleration over the heliocentric position. AX to AZ are the planets' alone. */
  static final int PULL = 30 * LANES;

  static final int RECORD = 31 * LANES;

  private FloatLayout() {}
}
