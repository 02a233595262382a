package org.ardent.core.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import org.ardent.core.detection.LimitCurve;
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
record MassSearch(LimitCurve dataLimits, StabilitySettings settings, Predicate<Point> allowed) {
  private static final double TEST_PARTICLE_EARTH = 0.001;
  private static final double HEAVIEST_PLANET_EARTH = 13 * Units.JUPITER_MASS_EARTH;

  /**
   * The bisection ends at this share of the limit, unless a precision is given. Chaos blurs the
   * edge by more than that, and the last tests are the costliest.
   */
  private static final double RELATIVE_PRECISION = 0.1;

  /** A search in the logarithm ends at this share even if a precision is given. */
  private static final double LOG_PRECISION = 0.05;

  /** It then resolves no limit below this share of the data's, and this mass. */
  private static final double LEAST_SHARE = 0.025, LEAST_EARTH = 0.25;

  /** The orbits on which a planet is tried. */
  enum Orbits {
    /** All that a limit must hold for. */
    ANY,
    /** Those of a Trojan of the known planet that has its period. */
    TROJAN,
    /** Circular ones, among the known planets as they fit best. */
    CIRCULAR
  }

  /** A planet that might exist. */
  record Point(double periodDays, double msiniEarth, Orbits orbits) {}

  /** Whether an Earth is stable on a circular orbit, as studies of habitable zones ask. */
  boolean holdsEarth(double periodDays) {
    return limitAt(periodDays, false) > Math.min(1, dataLimits.at(periodDays) / 2)
        && allowed.test(new Point(periodDays, 1, Orbits.CIRCULAR));
  }

  /** The smallest mass that is ruled out at a period. */
  double limitAt(double periodDays, boolean trojan) {
    DoublePredicate allows =
        mass -> allowed.test(new Point(periodDays, mass, trojan ? Orbits.TROJAN : Orbits.ANY));
    double dataLimit = dataLimits.at(periodDays);
    double high = heaviest(dataLimit);
    double low = TEST_PARTICLE_EARTH;
    if (allows.test(high)) {
      return dataLimit;
    }
    if (!allows.test(low)) {
      return 0;
    }
    boolean inLog = Double.isInfinite(dataLimit);
    double least = settings.massPrecisionEarth().orElse(Math.min(LEAST_SHARE * high, LEAST_EARTH));
    double share =
        settings.massPrecisionEarth().isEmpty() ? RELATIVE_PRECISION : inLog ? LOG_PRECISION : 0;
    while (high - low >= Math.max(least, share * low)) {
      double middle = inLog ? Math.sqrt(low * high) : (low + high) / 2;
      if (allows.test(middle)) {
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
    if (DynamicalLimit.areClose(shorterDays, longerDays)) {
      return OptionalDouble.empty();
    }
    boolean shorterEmpty = isEmpty(shorterDays);
    boolean longerEmpty = isEmpty(longerDays);
    boolean needed =
        settings.fillGaps()
            ? shorterEmpty || longerEmpty || isLowered(shorterDays) != isLowered(longerDays)
            : shorterEmpty != longerEmpty;
    return needed ? OptionalDouble.of(Math.sqrt(shorterDays * longerDays)) : OptionalDouble.empty();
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

  private boolean isEmpty(double periodDays) {
    return isLowered(periodDays) && !allows(periodDays, TEST_PARTICLE_EARTH);
  }

  private boolean isLowered(double periodDays) {
    return !allows(periodDays, heaviest(dataLimits.at(periodDays)));
  }

  private boolean allows(double periodDays, double msiniEarth) {
    return allowed.test(new Point(periodDays, msiniEarth, Orbits.ANY));
  }
}
