package org.ardent.core.nbody;

/** The law of gravity of an integration. */
public enum Gravity {
  NEWTONIAN,
  /**
   * With a potential of -3 (G M / c r)², which gives relativity's precession at almost no cost
   * (Nobili &amp; Roxburgh 1986, IAU Symposium 114, 105).
   */
  PRECESSING,
  /** With the star's whole first post-Newtonian term (Saha &amp; Tremaine 1994, AJ 108, 1962). */
  POST_NEWTONIAN
}
