package org.ardent.core.fit;

import org.ardent.core.Rows;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.orbit.Anomalies;

/** A first orbit for the optimiser, by linear least squares. */
final class LinearStart {
  private LinearStart() {}

  /**
   * The orbit of this period and eccentricity that best fits what the other planets leave. For each
   * of a grid of periastron times, the velocity is linear in K cos ω and K sin ω.
   */
  static Keplerian best(LocalFit fit, Solution solution, int index, double periodDays, double ecc) {
    NoiseCovariance covariance = fit.covariance(solution);
    double[] signal = covariance.whiten(fit.signal(solution, index));
    int steps = ecc == 0 ? 1 : (int) Math.min(200, Math.ceil(5 / StrictMath.pow(1 - ecc, 1.5)));
    var best = new Keplerian(periodDays, 1, ecc, 0, 0, fit.epochDays);
    double bestGain = 0;
    for (int step = 0; step < steps; step++) {
      double anomalyAtEpoch = Math.TAU * step / steps;
      Anomalies anomalies =
          new Keplerian(periodDays, 1, ecc, 0, anomalyAtEpoch, fit.epochDays)
              .anomalies(fit.timesDays);
      double[] cos = covariance.whiten(plus(anomalies.cos(), ecc));
      double[] sin = covariance.whiten(Rows.scale(anomalies.sin(), -1));
      double cc = Rows.dot(cos, cos);
      double cs = Rows.dot(cos, sin);
      double ss = Rows.dot(sin, sin);
      double yc = Rows.dot(signal, cos);
      double ys = Rows.dot(signal, sin);
      double determinant = cc * ss - cs * cs;
      double kCos = (yc * ss - ys * cs) / determinant;
      double kSin = (ys * cc - yc * cs) / determinant;
      double gain = kCos * yc + kSin * ys;
      if (determinant > 1e-10 * (cc + ss) * (cc + ss) && gain > bestGain) {
        bestGain = gain;
        double omega = StrictMath.atan2(kSin, kCos);
        double k = StrictMath.hypot(kCos, kSin);
        best = new Keplerian(periodDays, k, ecc, omega, anomalyAtEpoch + omega, fit.epochDays);
      }
    }
    return best;
  }

  private static double[] plus(double[] values, double constant) {
    for (int i = 0; i < values.length; i++) {
      values[i] += constant;
    }
    return values;
  }
}
