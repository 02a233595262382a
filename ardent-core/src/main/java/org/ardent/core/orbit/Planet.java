package org.ardent.core.orbit;

import org.ardent.core.Require;

/**
 * A planet and its osculating orbit, in the frame of the sky. Its system says what the orbit is
 * measured from.
 *
 * @param massEarth the true mass, not m sin i
 * @param omegaDeg the star's argument of periastron, as RV papers give it. The dynamics uses it
 *     unchanged, since turning every orbit by 180° changes nothing.
 * @param meanLongitudeDeg mean anomaly + omega + node
 */
public record Planet(
    String name,
    double periodDays,
    double massEarth,
    double ecc,
    double omegaDeg,
    double incDeg,
    double nodeDeg,
    double meanLongitudeDeg) {

  public Planet {
    Require.positive("period_days", periodDays);
    Require.positive("mass_earth", massEarth);
    Require.eccentricity("ecc", ecc);
    Require.finite("omega_deg", omegaDeg);
    Require.between("inc_deg", incDeg, 0, 180);
    Require.finite("node_deg", nodeDeg);
    Require.finite("mean_longitude_deg", meanLongitudeDeg);
  }

  /** A planet on a circular, edge-on orbit. */
  public static Planet circular(
      String name, double periodDays, double massEarth, double meanLongitudeDeg) {
    return new Planet(name, periodDays, massEarth, 0, 90, 90, 0, meanLongitudeDeg);
  }

  public Planet named(String other) {
    return new Planet(
        other, periodDays, massEarth, ecc, omegaDeg, incDeg, nodeDeg, meanLongitudeDeg);
  }

  public Planet atLongitude(double degrees) {
    return new Planet(name, periodDays, massEarth, ecc, omegaDeg, incDeg, nodeDeg, degrees);
  }

  /** This planet at the same mean longitude, on an orbit of another shape. */
  public Planet withShape(double otherEcc, double otherOmegaDeg) {
    return new Planet(
        name, periodDays, massEarth, otherEcc, otherOmegaDeg, incDeg, nodeDeg, meanLongitudeDeg);
  }

  public Planet withPeriod(double days) {
    return new Planet(name, days, massEarth, ecc, omegaDeg, incDeg, nodeDeg, meanLongitudeDeg);
  }

  /** This planet, with its plane turned into that of the sky. */
  public Planet faceOn() {
    return new Planet(name, periodDays, massEarth, ecc, omegaDeg, 0, nodeDeg, meanLongitudeDeg);
  }

  /** The angle between the planes of two orbits, from 0 to 180 degrees. */
  public double tiltDeg(Planet other) {
    double a = Math.toRadians(incDeg);
    double b = Math.toRadians(other.incDeg);
    double cosine =
        StrictMath.cos(a) * StrictMath.cos(b)
            + StrictMath.sin(a)
                * StrictMath.sin(b)
                * StrictMath.cos(Math.toRadians(nodeDeg - other.nodeDeg));
    return Math.toDegrees(StrictMath.acos(Math.clamp(cosine, -1, 1)));
  }

  public double axisAu(Star star) {
    return Kepler.axisAu(periodDays, star.massSun(), massEarth);
  }

  public double msiniEarth() {
    return massEarth * MassFunction.sinDeg(incDeg);
  }

  /** The semi-amplitude that this planet causes, in m/s. */
  public double semiAmplitude(Star star) {
    return MassFunction.semiAmplitude(massEarth, periodDays, ecc, incDeg, star.massSun());
  }

  public double meanAnomalyRad() {
    return Math.toRadians(meanLongitudeDeg - omegaDeg - nodeDeg);
  }
}
