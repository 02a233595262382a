package org.ardent.core.companions;

import java.util.Arrays;
import org.ardent.core.orbit.Anomalies;
import org.ardent.core.orbit.OrbitalPlane;

/**
 * One companion's orbit, whatever its mass.
 *
 * @param atEpoch the mean anomaly in turns, at the Julian date {@code epochDays}
 */
public record Orbit(
    Reflex reflex, double ecc, double atEpoch, double epochDays, Orientation orientation) {
  public double periodDays() {
    return reflex.periodDays();
  }

  /** Its coordinates at some Julian dates, or their rates. */
  public OrbitalPlane at(double[] timesDays, boolean rates) {
    return OrbitalPlane.of(
        ecc, atEpoch, Anomalies.turns(timesDays, epochDays, periodDays()), rates);
  }

  /** The star's velocities in m/s, if its own orbit measures 1 au. */
  double[] velocities(double[] timesDays) {
    OrbitalPlane rates = at(timesDays, true);
    double[] velocities = new double[timesDays.length];
    double speed = reflex.speed();
    Arrays.setAll(velocities, i -> speed * orientation.away(rates.x()[i], rates.y()[i]));
    return velocities;
  }
}
