package org.ardent.core.stability;

import java.util.List;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Units;

/** The slow precession that planets cause in each other (Murray &amp; Dermott 1999, ch. 7). */
final class Secular {
  /** Orbits that are tilted by more than this may go through Kozai cycles. Theory says 39.2°. */
  private static final double KOZAI_DEG = 35;

  private Secular() {}

  /** Whether two orbits are tilted enough for Kozai cycles, and there is time for one. */
  static boolean hasKozaiCycles(PlanetarySystem system, double days) {
    List<Planet> planets = system.planets();
    for (int outer = 1; outer < system.size(); outer++) {
      for (int inner = 0; inner < outer; inner++) {
        if (Math.abs(planets.get(inner).tiltDeg(planets.get(outer)) - 90) < 90 - KOZAI_DEG
            && turnsPerOrbit(system, inner, outer) * days > planets.get(inner).periodDays()) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * How far planet j turns the orbit of planet k in one of k's periods, in turns. Laplace's
   * coefficient is taken to second order, so this runs low for close pairs.
   */
  static double turnsPerOrbit(PlanetarySystem system, int k, int j) {
    int inner = Math.min(j, k);
    int outer = Math.max(j, k);
    double alpha = system.axisAu(inner) / system.axisAu(outer);
    double innerE2 = square(system.planets().get(inner).ecc());
    double outerRoot = Math.sqrt(1 - square(system.planets().get(outer).ecc()));
    double share =
        system.planets().get(j).massEarth()
            * Units.GM_EARTH
            / (system.centre(outer).massSun() * Units.GM_SUN);
    double shape = j < k ? (1 + 1.5 * innerE2) / outerRoot : alpha * Math.sqrt(1 - innerE2);
    return 0.75
        * share
        * square(alpha)
        * (1 + 15 * square(alpha) / 8)
        * shape
        / (outerRoot * square(outerRoot));
  }

  private static double square(double x) {
    return x * x;
  }
}
