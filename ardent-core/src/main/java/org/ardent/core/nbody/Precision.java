package org.ardent.core.nbody;

/** The arithmetic that an integration needs. A backend may use more, as the scalar one does. */
public enum Precision {
  /** Floats, with the rounding of each position and velocity carried to the next step. */
  SINGLE,
  DOUBLE;

  /**
   * The share of a semi-major axis by which single precision's rounding may have moved it. On an
   * exact circle it can be twice that.
   */
  public static double singleWalk(long steps) {
    return 4e-8 * Math.sqrt((double) steps);
  }
}
