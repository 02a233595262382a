package org.ardent.core.population;

import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Star;

/**
 * The planets that a rate is about: a range of m sin i, and of period or of semi-major axis. Each
 * range holds its start but not its end.
 *
 * @param inAu whether {@code inner} and {@code outer} are semi-major axes, and not periods in days
 */
public record PlanetBox(
    boolean inAu, double inner, double outer, double minEarth, double maxEarth) {
  public PlanetBox {
    if (!(inner >= 0 && inner < outer && minEarth >= 0 && minEarth < maxEarth)) {
      throw new BadInputException("a box needs two rising periods or axes, then two rising masses");
    }
  }

  /** This box around one star, in days. */
  public PlanetBox around(Star star) {
    return inAu
        ? new PlanetBox(false, days(inner, star), days(outer, star), minEarth, maxEarth)
        : this;
  }

  private static double days(double axisAu, Star star) {
    return axisAu == 0 ? 0 : Kepler.periodDays(axisAu, star.massSun(), 0);
  }

  /** The natural logarithm of the ratio of its periods. */
  double periodFolds() {
    return (inAu ? 1.5 : 1) * StrictMath.log(outer / inner);
  }

  double massFolds() {
    return StrictMath.log(maxEarth / minEarth);
  }

  public boolean holds(Star star, double periodDays, double msiniEarth) {
    PlanetBox own = around(star);
    return periodDays >= own.inner
        && periodDays < own.outer
        && msiniEarth >= minEarth
        && msiniEarth < maxEarth;
  }

  /** Whether a planet of this star could lie in both boxes. */
  public boolean overlaps(PlanetBox other, Star star) {
    PlanetBox one = around(star);
    PlanetBox two = other.around(star);
    return Math.max(one.inner, two.inner) < Math.min(one.outer, two.outer)
        && Math.max(minEarth, other.minEarth) < Math.min(maxEarth, other.maxEarth);
  }

  /** Such as {@code 2 to 30 Earth masses at 0.023 to 1 au}. */
  public String words() {
    return range(minEarth, maxEarth)
        + " Earth masses at "
        + range(inner, outer)
        + (inAu ? " au" : " d");
  }

  private static String range(double from, double to) {
    return (from == 0 ? "up to " : Numbers.exact(from) + " to ") + Numbers.exact(to);
  }
}
