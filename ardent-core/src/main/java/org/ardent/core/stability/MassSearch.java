package org.ardent.core.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Units;

/**
 * The search for the dynamical limits, as in section 2.3.1 of Stalport et al. (2025): one test at a
 * time. {@link DynamicalSearch} runs this very code, at all periods at once.
 *
 * <p>Two things are added to the paper: a search where the data give no limit, and further periods
 * in and at the edges of the zones that hold no planet. Masses are m sin i, in Earth masses.
 *
 * @param allowed whether the system is stable with a planet, at one or more of its phases
 */
record MassSearch(
    PlanetarySystem known,
    LimitCurve dataLimits,
    StabilitySettings settings,
    Predicate<Point> allowed) {
  private static final double TEST_PARTICLE_EARTH = 0.001;
  private static final double HEAVIEST_PLANET_EARTH = 13 * Units.JUPITER_MASS_EARTH;

  /** Where the data give no limit, the bisection is in log mass and may end at this share. */
  private static final double LOG_PRECISION = 0.05;

  /** Above this mass a quick search keeps a relative precision, since its tests are the dearest. */
  private static final double ABSOLUTE_UP_TO_EARTH = 10;

  /** A planet that might exist. */
  record Point(double periodDays, double msiniEarth) {}

  /** The smallest mass that is ruled out at a period. */
  double limitAt(double periodDays) {
    double dataLimit = dataLimits.at(periodDays);
    double high = heaviest(dataLimit);
    double low = TEST_PARTICLE_EARTH;
    if (allows(periodDays, high)) {
      return dataLimit;
    }
    if (!allows(periodDays, low)) {
      return 0;
    }
    boolean inLog = Double.isInfinite(dataLimit);
    while (high - low >= Math.max(precision(low), inLog ? LOG_PRECISION * low : 0)) {
      double middle = inLog ? Math.sqrt(low * high) : (low + high) / 2;
      if (allows(periodDays, middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /**
   * The period to add between two neighbours, if a zone that holds no planet needs one there, or
   * the edge of one that holds only light planets.
   */
  OptionalDouble periodBetween(double shorterDays, double longerDays) {
    OptionalDouble trojan =
        known.planets().stream()
            .mapToDouble(Planet::periodDays)
            .filter(period ->
                settings.coorbitals() == Coorbitals.INTEGRATE
                    && shorterDays < period
                    && period < longerDays)
            .findFirst();
    if (trojan.isEmpty() && DynamicalLimit.areClose(shorterDays, longerDays)) {
      return OptionalDouble.empty();
    }
    boolean shorterEmpty = isEmpty(shorterDays);
    boolean longerEmpty = isEmpty(longerDays);
    boolean needed =
        (settings.fillGaps() || trojan.isPresent())
            ? shorterEmpty || longerEmpty
            : shorterEmpty != longerEmpty;
    return needed || (settings.fillGaps() && isLowered(shorterDays) != isLowered(longerDays))
        ? OptionalDouble.of(trojan.orElse(Math.sqrt(shorterDays * longerDays)))
        : OptionalDouble.empty();
  }

  /** These rising periods, with all that are added between them. */
  List<Double> withEdges(List<Double> periodsDays) {
    List<Double> all = new ArrayList<>(periodsDays);
    int next = 1;
    while (next < all.size()) {
      OptionalDouble between = periodBetween(all.get(next - 1), all.get(next));
      if (between.isPresent()) {
        all.add(next, between.getAsDouble());
      } else {
        next++;
      }
    }
    return all;
  }

  /** The first mass that is tested under a data-driven limit. */
  static double heaviest(double dataLimit) {
    return Double.isInfinite(dataLimit) ? HEAVIEST_PLANET_EARTH : dataLimit;
  }

  private double precision(double msiniEarth) {
    return settings.massPrecisionEarth()
        * (settings.isQuick() ? Math.max(1, msiniEarth / ABSOLUTE_UP_TO_EARTH) : 1);
  }

  private boolean isEmpty(double periodDays) {
    return isLowered(periodDays) && !allows(periodDays, TEST_PARTICLE_EARTH);
  }

  private boolean isLowered(double periodDays) {
    return !allows(periodDays, heaviest(dataLimits.at(periodDays)));
  }

  private boolean allows(double periodDays, double msiniEarth) {
    return allowed.test(new Point(periodDays, msiniEarth));
  }
}
