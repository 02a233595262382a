package org.ardent.core.fit;

import java.util.Arrays;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.orbit.Kepler;

/** A first orbit for the optimiser, by linear least squares. */
final class LinearStart {
  private LinearStart() {}

  /**
   * The orbit of this period and eccentricity that best fits what the other planets leave. For each
   * of a grid of periastron times, the velocity is linear in K cos ω and K sin ω.
   */
  static Keplerian best(LocalFit fit, Solution solution, int index, double periodDays, double ecc) {
    double[] signal = fit.signal(solution, index);
    // Correlated noise is whitened, and then has errors of 1.
    NoiseCovariance correlated = fit.red == null ? null : fit.covariance(solution);
    double[] sigmas = fit.white.sigmas(solution.jitter());
    if (correlated != null) {
      correlated.whiten(signal);
      Arrays.fill(sigmas, 1);
    }
    double[] cos = new double[signal.length];
    double[] sin = new double[signal.length];
    int steps = ecc == 0 ? 1 : (int) Math.min(200, Math.ceil(5 / StrictMath.pow(1 - ecc, 1.5)));
    var best = new Keplerian(periodDays, 1, ecc, 0, 0, fit.epochDays);
    double bestGain = 0;
    for (int step = 0; step < steps; step++) {
      double anomalyAtEpoch = Math.TAU * step / steps;
      double cc = 0;
      double cs = 0;
      double ss = 0;
      double yc = 0;
      double ys = 0;
      for (int t = 0; t < signal.length; t++) {
        double mean = anomalyAtEpoch + Math.TAU * (fit.timesDays[t] - fit.epochDays) / periodDays;
        double anomaly = Kepler.trueAnomaly(mean, ecc);
        cos[t] = StrictMath.cos(anomaly) + ecc;
        sin[t] = -StrictMath.sin(anomaly);
      }
      if (correlated != null) {
        correlated.whiten(cos);
        correlated.whiten(sin);
      }
      for (int t = 0; t < signal.length; t++) {
        double c = cos[t] / sigmas[t];
        double s = sin[t] / sigmas[t];
        cc += c * c;
        cs += c * s;
        ss += s * s;
        yc += c * signal[t] / sigmas[t];
        ys += s * signal[t] / sigmas[t];
      }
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
}
