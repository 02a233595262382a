package org.ardent.core.planning;

import static org.ardent.core.orbit.SkyPosition.J2000;
import static org.ardent.core.orbit.SkyPosition.OBLIQUITY;

import java.util.OptionalDouble;
import org.ardent.core.Require;
import org.ardent.core.orbit.SkyPosition;

/**
 * When a star can be observed from a site: it stands over 30° high, while the Sun is 12° below the
 * horizon. The Sun and the sidereal time are the Astronomical Almanac's short forms, good to 0.01°.
 *
 * @param longitudeDeg counted eastwards
 */
public record Visibility(SkyPosition star, double latitudeDeg, double longitudeDeg) {
  private static final double LEAST_ALTITUDE_DEG = 30, HIGHEST_SUN_DEG = -12;

  /** The general precession in longitude, in degrees a day. */
  private static final double PRECESSION = 1.397 / 36_525;

  /** A night is looked at every two minutes. */
  private static final int MOMENTS = 720;

  private record Direction(double x, double y, double z) {
    double dot(Direction other) {
      return x * other.x + y * other.y + z * other.z;
    }
  }

  public Visibility {
    Require.between("the site's latitude", latitudeDeg, -90, 90);
    Require.between("the site's longitude", longitudeDeg, -180, 360);
    longitudeDeg = Math.IEEEremainder(longitudeDeg, 360);
  }

  /** The number of the night, from local noon to noon, that holds a Julian date. */
  public long night(double julianDate) {
    return (long) Math.floor(julianDate + longitudeDeg / 360);
  }

  /** The Julian date at which the star stands highest in a night, if it can be observed then. */
  public OptionalDouble bestTime(long night) {
    double noon = (double) night - longitudeDeg / 360;
    Direction target = starOn(noon);
    double highest = sin(LEAST_ALTITUDE_DEG);
    OptionalDouble best = OptionalDouble.empty();
    for (int moment = 0; moment < MOMENTS; moment++) {
      double date = noon + (double) moment / MOMENTS;
      Direction zenith =
          direction(280.46061837 + 360.98564736629 * (date - J2000) + longitudeDeg, latitudeDeg);
      double height = zenith.dot(target);
      if (height > highest && zenith.dot(sunOn(date)) < sin(HIGHEST_SUN_DEG)) {
        highest = height;
        best = OptionalDouble.of(date);
      }
    }
    return best;
  }

  private Direction starOn(double date) {
    Direction ecliptic = tilted(direction(star.raDeg(), star.decDeg()), -OBLIQUITY);
    return tilted(
        direction(
            Math.toDegrees(StrictMath.atan2(ecliptic.y(), ecliptic.x()))
                + PRECESSION * (date - J2000),
            Math.toDegrees(StrictMath.asin(ecliptic.z()))),
        OBLIQUITY);
  }

  private static Direction sunOn(double date) {
    return tilted(direction(SkyPosition.sunLongitudeDeg(date), 0), OBLIQUITY);
  }

  private static Direction direction(double longitudeDeg, double latitudeDeg) {
    return new Direction(
        sin(90 - latitudeDeg) * sin(90 - longitudeDeg),
        sin(90 - latitudeDeg) * sin(longitudeDeg),
        sin(latitudeDeg));
  }

  /** Turned about the direction of the equinox. */
  private static Direction tilted(Direction v, double angle) {
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    return new Direction(v.x(), cos * v.y() - sin * v.z(), sin * v.y() + cos * v.z());
  }

  private static double sin(double degrees) {
    return StrictMath.sin(Math.toRadians(degrees));
  }
}
