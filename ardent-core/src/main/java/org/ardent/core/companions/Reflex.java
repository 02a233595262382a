package org.ardent.core.companions;

import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.Units;

/**
 * The size of a star's own orbit, to which every motion that a companion causes is proportional:
 *
 * <pre>
 * a★ = a m / (M + m),   a³ = G (M + m) (P / 2π)²
 * </pre>
 *
 * @param centreSun the mass that the companion orbits
 */
public record Reflex(double periodDays, double centreSun) {
  /** An orbit of so many times a light companion's would take 1,000 times the star's mass. */
  private static final double MOST_AXES = 10;

  /** The star's semi-major axis, for a companion of this true mass. */
  public double au(double massEarth) {
    return Double.isInfinite(massEarth)
        ? massEarth
        : axisAu(massEarth) * massEarth * Units.GM_EARTH / Kepler.gm(centreSun, massEarth);
  }

  /** The inverse of {@link #au}. */
  public double massEarth(double reflexAu) {
    return reflexAu > MOST_AXES * axisAu(0)
        ? Double.POSITIVE_INFINITY
        : MassFunction.massEarth(reflexAu * speed(), periodDays, 0, 90, centreSun);
  }

  /** The semi-major axis of the companion's orbit around the star. */
  public double axisAu(double massEarth) {
    return Kepler.axisAu(periodDays, centreSun, massEarth);
  }

  /** The mean speed in m/s on an orbit of 1 au. */
  public double speed() {
    return Units.AU_PER_DAY * Math.TAU / periodDays;
  }

  double centreEarth() {
    return centreSun * Units.GM_SUN / Units.GM_EARTH;
  }
}
