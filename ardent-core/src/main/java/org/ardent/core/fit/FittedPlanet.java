package org.ardent.core.fit;

import java.util.List;

/**
 * One planet of a fit. Its orbit, and its two times, refer to the middle of the series.
 *
 * @param guess as the fit was asked to treat it
 * @param massFactor K P^(1/3) (1 - e²)^(1/2), in m/s and days, to which m sin i is proportional
 * @param longitudeRad mean anomaly + ω at the epoch that the fit was given
 * @param eccLower the eccentricity less 2.45 standard deviations, or 0 if that is negative or the
 *     data do not constrain it; or the least of {@code beyondErrors}
 * @param fap for a candidate or a signal that was found, the false-alarm probability with which it
 *     was found; else NaN
 * @param beyondErrors orbits that the velocities allow, though the errors would not
 */
public record FittedPlanet(
    PlanetGuess guess,
    Keplerian orbit,
    Estimate periodDays,
    Estimate kMetresPerSec,
    Estimate ecc,
    Estimate massFactor,
    Estimate omegaRad,
    Estimate longitudeRad,
    Estimate transitTimeDays,
    double eccLower,
    double fap,
    List<Keplerian> beyondErrors) {

  /** This planet, which may also be on these orbits. */
  FittedPlanet alsoOn(List<Keplerian> orbits) {
    return new FittedPlanet(
        guess,
        orbit,
        periodDays,
        kMetresPerSec,
        ecc,
        massFactor,
        omegaRad,
        longitudeRad,
        transitTimeDays,
        orbits.stream().mapToDouble(Keplerian::ecc).reduce(eccLower, Math::min),
        fap,
        orbits);
  }

  public String name() {
    return guess.name();
  }

  /** Whether the search found it, rather than the user. */
  public boolean candidate() {
    return !Double.isNaN(fap);
  }

  /** ω in degrees, from 0 up to 360. */
  public Estimate omegaDeg() {
    return degrees(omegaRad, 0);
  }

  /** The mean longitude in degrees, from 0 up to 360, of an orbit with this node. */
  public Estimate meanLongitudeDeg(double nodeDeg) {
    return degrees(longitudeRad, nodeDeg);
  }

  private static Estimate degrees(Estimate radians, double shiftDeg) {
    double degrees = (Math.toDegrees(radians.value()) + shiftDeg) % 360;
    return new Estimate((degrees + 360) % 360, Math.toDegrees(radians.error()));
  }
}
