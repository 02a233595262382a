package org.ardent.core.fit;

import org.ardent.core.BadInputException;
import org.ardent.core.noise.Cadence;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.rv.RvSeries;

/**
 * The likelihood of n residuals r under Gaussian noise:
 *
 * <pre>-2 ln L = rᵀ C⁻¹ r + ln det C + n ln 2π</pre>
 *
 * The covariance C is that of the stated errors plus a {@link NoiseModel}. It is factorised once,
 * so other orbits cost little. An instance is immutable, and threads can share it.
 */
public final class GaussianLikelihood implements Likelihood {
  private final RvSeries series;
  private final Cadence cadence;
  private final NoiseCovariance covariance;

  private GaussianLikelihood(RvSeries series, Cadence cadence, NoiseModel noise) {
    for (String name : noise.jitter().keySet()) {
      if (!cadence.instruments().contains(name)) {
        throw new BadInputException(
            "the jitter names the instrument '%s' but the data have only %s"
                .formatted(name, cadence.instruments()));
      }
    }
    this.series = series;
    this.cadence = cadence;
    covariance = new NoiseCovariance(cadence, noise);
  }

  /**
   * That of a series under some noise, whose processes must have all their values.
   *
   * @throws ArithmeticException if the white noise is lost in the rounding of a process
   */
  public static GaussianLikelihood of(RvSeries series, NoiseModel noise) {
    return new GaussianLikelihood(series, series.cadence(), noise);
  }

  /** That of the same series under other noise. */
  public GaussianLikelihood under(NoiseModel noise) {
    return new GaussianLikelihood(series, cadence, noise);
  }

  @Override
  public RvSeries series() {
    return series;
  }

  @Override
  public double logLikelihood(double[] residuals) {
    if (residuals.length != cadence.size()) {
      throw new BadInputException(
          "there are " + residuals.length + " residuals but " + cadence.size() + " velocities");
    }
    return -covariance.deviance(residuals) / 2;
  }
}
