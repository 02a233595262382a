package org.ardent.core.fit;

import java.util.Map;
import org.ardent.core.rv.CorrelatedNoise;
import org.ardent.core.rv.CorrelatedNoise.Term;
import org.ardent.core.rv.NoiseCovariance;
import org.ardent.core.rv.NoiseDoubt;
import org.ardent.core.rv.RvSeries;
import org.jspecify.annotations.Nullable;

/**
 * Correlated noise as it was fitted.
 *
 * @param estimates of all its kernel's parameters
 * @param doubt null if they were all held
 * @param absorbedPeriodDays that of a sinusoid which it has taken in, though that is significant
 *     when both are fitted; or null
 */
public record FittedNoise(
    CorrelatedNoise process,
    Map<Term, Estimate> estimates,
    @Nullable NoiseDoubt doubt,
    @Nullable Double absorbedPeriodDays) {
  FittedNoise absorbing(@Nullable Double periodDays) {
    return new FittedNoise(process, estimates, doubt, periodDays);
  }

  /**
   * The likeliest course of the process, in m/s, at some times. It is for figures: a hidden planet
   * would be part of it, so it must not be taken out of velocities that are searched.
   */
  public double[] meanAt(double[] timesDays, RvSeries residuals) {
    double[] observed = residuals.timesDays();
    double[] weights =
        NoiseCovariance.of(observed, residuals.errors(), process).solve(residuals.velocities());
    CorrelatedNoise.Lags lags = process.between(timesDays, observed);
    double reach = process.reachDays();
    double[] mean = new double[timesDays.length];
    for (int i = 0; i < mean.length; i++) {
      for (int j = 0; j < observed.length; j++) {
        mean[i] += Math.abs(timesDays[i] - observed[j]) < reach ? lags.at(i, j) * weights[j] : 0;
      }
    }
    return mean;
  }
}
