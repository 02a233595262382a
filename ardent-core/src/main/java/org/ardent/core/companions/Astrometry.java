package org.ardent.core.companions;

import java.util.List;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.fit.Estimate;
import org.ardent.core.orbit.Star;

/** Measurements that are linear in a star's position on the sky. */
public interface Astrometry {
  /**
   * One term of a measurement: the star's offsets in mas at a Julian date, times two weights.
   *
   * @param measurement its index among the {@link #values}
   */
  record Term(int measurement, double timeDays, double east, double north) {}

  /** See {@link Constraint#name}. */
  String name();

  /** See {@link Constraint#title}. */
  String title();

  List<Term> terms();

  double[] values();

  /** Of the values, without any jitter. It is the caller's to change. */
  double[][] covariance();

  /** What the star's straight motion adds to the values, for each of its unknown parameters. */
  List<double[]> freeColumns();

  /** In mas. */
  Estimate parallax();

  /** Whether the values have further noise, of one unknown size. */
  boolean hasJitter();

  /** The time over which it tells periods apart, or 0. */
  double baselineDays();

  /** The error of each value that the terms predict, for an orbit of 1 mas with this period. */
  default double modelError(double periodDays) {
    return 0;
  }

  /** The share of a predicted signal that a limit may rest on. */
  default double trust(double periodDays) {
    return 1;
  }

  /** Refuses astrometry that cannot be this star's. */
  default void requireOf(Star star) {
    Double stated = star.parallaxMas();
    if (stated != null) {
      requireParallax(stated, "parallax_mas");
    }
  }

  /** Refuses it unless it has about the parallax in mas that another source gives. */
  default void requireParallax(double other, String source) {
    Estimate own = parallax();
    if (Math.abs(own.value() - other) > 0.1 * other + 5 * own.error()) {
      throw new BadInputException(
          "this star has a parallax of "
              + Numbers.rounded(own.value(), 4)
              + " mas, but "
              + source
              + " gives "
              + Numbers.rounded(other, 4)
              + ", so it is another star; check both");
    }
  }
}
