package org.ardent.core.orbit;

/**
 * A body's coordinates in the plane of its orbit at many times, in units of the semi-major axis, or
 * their rates per radian of mean anomaly.
 *
 * <pre>
 * X = cos E - e             dX/dM = -sin E / (1 - e cos E)
 * Y = √(1 - e²) sin E       dY/dM = √(1 - e²) cos E / (1 - e cos E)
 * </pre>
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record OrbitalPlane(double[] x, double[] y) {
  /** The first three arguments are those of {@link Anomalies#eccentric}. */
  public static OrbitalPlane of(double ecc, double atEpoch, double[] turns, boolean rates) {
    Anomalies anomalies = Anomalies.eccentric(ecc, atEpoch, turns);
    double[] x = anomalies.cos();
    double[] y = anomalies.sin();
    double beta = Math.sqrt(1 - ecc * ecc);
    for (int i = 0; i < x.length; i++) {
      double cos = x[i];
      double nearness = 1 / (1 - ecc * cos);
      x[i] = rates ? -y[i] * nearness : cos - ecc;
      y[i] = beta * (rates ? cos * nearness : y[i]);
    }
    return new OrbitalPlane(x, y);
  }
}
