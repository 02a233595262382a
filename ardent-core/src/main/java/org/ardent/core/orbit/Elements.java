package org.ardent.core.orbit;

/** What a planet's orbital elements are measured from. */
public enum Elements {
  /**
   * The centre of mass of the star and of all planets inside it. Periods and semi-amplitudes from
   * velocity fits are nearly these (Lee &amp; Peale 2003, ApJ 592, 1201).
   */
  JACOBI,
  /** The star alone, as in the paper. Outside a heavy, close-in companion they mislead. */
  HELIOCENTRIC
}
