package org.ardent.core.stability;

import org.ardent.core.nbody.Integration;
import org.ardent.core.orbit.Planet;

/**
 * Chooses how far apart a test's samples lie. Samples that come once in a whole number of orbits
 * would show an oscillation within the orbit as a slow drift.
 */
final class Sampling {
  private static final int CANDIDATES = 32;
  private static final int HARMONICS = 4;

  /**
   * The candidates reach down by this share. It is no simple fraction, lest they all be aliased.
   */
  private static final double RANGE = 1 / (2 + Math.PI);

  private Sampling() {}

  /** The interval, of at most so many steps, that is furthest from resonance with every orbit. */
  static long stepsApart(Integration plan, long most) {
    long best = most;
    double clearest = clearance(plan, best);
    for (int i = 1; i < CANDIDATES; i++) {
      long candidate = most - (long) (RANGE * (double) most * i / CANDIDATES);
      double clearance = clearance(plan, candidate);
      best = clearance > clearest ? candidate : best;
      clearest = Math.max(clearest, clearance);
    }
    return best;
  }

  /** The lowest frequency, in turns a sample, that any orbit's harmonics are aliased to. */
  private static double clearance(Integration plan, long stepsApart) {
    double least = 1;
    for (Planet planet : plan.system().planets()) {
      double orbits = (double) stepsApart * plan.stepDays() / planet.periodDays();
      for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
        double turns = harmonic * orbits;
        least = Math.min(least, Math.abs(turns - Math.max(1, Math.rint(turns))));
      }
    }
    return least;
  }
}
