package org.ardent.core.fit;

import org.ardent.core.Rows;
import org.ardent.core.orbit.Anomalies;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.Star;

/**
 * The star's velocity due to one planet: K (cos(f + ω) + e cos ω).
 *
 * @param omegaRad the star's argument of periastron
 * @param longitudeRad mean anomaly + ω at the epoch. Velocities know nothing of the node.
 */
public record Keplerian(
    double periodDays,
    double kMetresPerSec,
    double ecc,
    double omegaRad,
    double longitudeRad,
    double epochDays) {

  /** The signal of a planet whose angles hold at this epoch. */
  public static Keplerian of(Planet planet, Star star, double epochDays) {
    return new Keplerian(
        planet.periodDays(),
        planet.semiAmplitude(star),
        planet.ecc(),
        Math.toRadians(planet.omegaDeg()),
        Math.toRadians(planet.meanLongitudeDeg() - planet.nodeDeg()),
        epochDays);
  }

  /** In radians per day. */
  public double meanMotion() {
    return Math.TAU / periodDays;
  }

  /** Mean anomaly + ω at a time, not wrapped. */
  public double longitudeAt(double timeDays) {
    return longitudeRad + meanMotion() * (timeDays - epochDays);
  }

  /** This orbit, stated at another epoch. */
  public Keplerian at(double timeDays) {
    return new Keplerian(periodDays, kMetresPerSec, ecc, omegaRad, longitudeAt(timeDays), timeDays);
  }

  /** In m/s. */
  public double velocity(double timeDays) {
    return kMetresPerSec * Kepler.velocityShape(longitudeAt(timeDays) - omegaRad, ecc, omegaRad);
  }

  /** In m/s, at many times. */
  double[] velocities(double[] timesDays) {
    return Rows.scale(shape(anomalies(timesDays)), kMetresPerSec);
  }

  Anomalies anomalies(double[] timesDays) {
    return Anomalies.trueOnes(
        ecc,
        (longitudeRad - omegaRad) / Math.TAU,
        Anomalies.turns(timesDays, epochDays, periodDays));
  }

  private double[] shape(Anomalies anomalies) {
    double cosOmega = StrictMath.cos(omegaRad);
    double sinOmega = StrictMath.sin(omegaRad);
    double[] shape = new double[anomalies.cos().length];
    for (int i = 0; i < shape.length; i++) {
      shape[i] = (anomalies.cos()[i] + ecc) * cosOmega - anomalies.sin()[i] * sinOmega;
    }
    return shape;
  }

  /** The inferior conjunction, f + ω = 90°, that is nearest to the epoch. */
  public double transitTimeDays() {
    return timeOf(Kepler.meanAnomaly(Math.PI / 2 - omegaRad, ecc));
  }

  /** The periastron passage that is nearest to the epoch. */
  public double periastronTimeDays() {
    return timeOf(0);
  }

  private double timeOf(double meanAnomalyRad) {
    return epochDays
        + Math.IEEEremainder(meanAnomalyRad + omegaRad - longitudeRad, Math.TAU) / meanMotion();
  }

  /** How many turns this orbit gains on another, or loses, in some time. */
  double turnsApart(Keplerian other, double days) {
    return Math.abs(1 / periodDays - 1 / other.periodDays) * days;
  }

  Keplerian withShape(double newEcc, double newOmegaRad) {
    return new Keplerian(periodDays, kMetresPerSec, newEcc, newOmegaRad, longitudeRad, epochDays);
  }

  Keplerian withK(double newK) {
    return new Keplerian(periodDays, newK, ecc, omegaRad, longitudeRad, epochDays);
  }

  /** K, mean motion, longitude, e cos ω and e sin ω: the velocity is smooth in these at e = 0. */
  double[] regularElements() {
    return new double[] {
      kMetresPerSec,
      meanMotion(),
      longitudeRad,
      ecc * StrictMath.cos(omegaRad),
      ecc * StrictMath.sin(omegaRad)
    };
  }

  /** The velocity's derivatives by the {@link #regularElements}: [element][time]. */
  double[][] derivatives(double[] timesDays) {
    double cosOmega = StrictMath.cos(omegaRad);
    double sinOmega = StrictMath.sin(omegaRad);
    double beta2 = 1 - ecc * ecc;
    double beta = Math.sqrt(beta2);
    Anomalies anomalies = anomalies(timesDays);
    double[][] columns = new double[OrbitParameters.COUNT][timesDays.length];
    columns[0] = shape(anomalies);
    for (int i = 0; i < timesDays.length; i++) {
      double cosF = anomalies.cos()[i];
      double sinF = anomalies.sin()[i];
      // Derivatives of θ = f + ω at a fixed longitude. That by ω is divided by e, which cancels.
      double byLongitude = (1 + ecc * cosF) * (1 + ecc * cosF) / (beta2 * beta);
      double byEcc = sinF * (2 + ecc * cosF) / beta2;
      double byOmega =
          -(ecc * (1 + beta + beta2) / (1 + beta) + cosF * (2 + ecc * cosF)) / (beta2 * beta);
      double slope = -kMetresPerSec * (sinF * cosOmega + cosF * sinOmega);
      columns[1][i] = slope * byLongitude * (timesDays[i] - epochDays);
      columns[2][i] = slope * byLongitude;
      columns[3][i] = slope * (cosOmega * byEcc - sinOmega * byOmega) + kMetresPerSec;
      columns[4][i] = slope * (sinOmega * byEcc + cosOmega * byOmega);
    }
    return columns;
  }
}
