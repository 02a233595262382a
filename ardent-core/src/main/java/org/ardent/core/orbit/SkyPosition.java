package org.ardent.core.orbit;

import org.ardent.core.Require;

/** A star's right ascension and declination in the ICRS. */
public record SkyPosition(double raDeg, double decDeg) {
  /** The Julian date of the equinox that it refers to. */
  public static final double J2000 = 2_451_545;

  /** Of the ecliptic, in radians. */
  public static final double OBLIQUITY = Math.toRadians(23.436);

  public SkyPosition {
    Require.between("ra_deg", raDeg, 0, 360);
    Require.between("dec_deg", decDeg, -90, 90);
  }

  /** The Sun's ecliptic longitude at a Julian date, by the Astronomical Almanac's short form. */
  public static double sunLongitudeDeg(double julianDate) {
    double days = julianDate - J2000;
    double anomaly = Math.toRadians(357.528 + 0.9856003 * days);
    return 280.460
        + 0.9856474 * days
        + 1.915 * StrictMath.sin(anomaly)
        + 0.020 * StrictMath.sin(2 * anomaly);
  }

  /** How far parallax moves the star along a direction east of north, in parallaxes, to 3%. */
  public double parallaxFactor(double julianDate, double directionRad) {
    double sun = Math.toRadians(sunLongitudeDeg(julianDate));
    double ra = Math.toRadians(raDeg);
    double dec = Math.toRadians(decDeg);
    double x = StrictMath.cos(sun);
    double y = StrictMath.sin(sun) * StrictMath.cos(OBLIQUITY);
    double z = StrictMath.sin(sun) * StrictMath.sin(OBLIQUITY);
    double east = y * StrictMath.cos(ra) - x * StrictMath.sin(ra);
    double north =
        z * StrictMath.cos(dec)
            - (x * StrictMath.cos(ra) + y * StrictMath.sin(ra)) * StrictMath.sin(dec);
    return east * StrictMath.sin(directionRad) + north * StrictMath.cos(directionRad);
  }

  /** The angle to a position nearby. */
  public double apartDeg(SkyPosition other) {
    double dec = Math.toRadians(decDeg);
    return StrictMath.hypot(
        Math.IEEEremainder(raDeg - other.raDeg, 360) * StrictMath.cos(dec), decDeg - other.decDeg);
  }
}
