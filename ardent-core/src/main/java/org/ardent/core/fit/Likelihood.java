package org.ardent.core.fit;

import java.util.List;
import java.util.Map;
import org.ardent.core.BadInputException;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;

/**
 * The probability density of a star's velocities under a model. A sampler needs only these lines:
 *
 * <pre>{@code
 * var likelihood = GaussianLikelihood.of(series, NoiseModel.NONE.withJitter(Map.of("HARPS", 1.2)));
 * var orbit = new Keplerian(periodDays, k, ecc, omegaRad, longitudeRad, epochDays);
 * double lnL = likelihood.logLikelihood(List.of(orbit), Map.of("HARPS", offset));
 * }</pre>
 *
 * <p>Another distribution of the residuals, such as Student's t, implements the first two methods.
 * {@link Fitter} climbs by least squares, so it always maximises the {@link GaussianLikelihood}.
 */
public interface Likelihood {
  /** The velocities, with their stated errors. */
  RvSeries series();

  /** ln L of any model, from the velocities less that model, in m/s and in the series' order. */
  double logLikelihood(double[] residuals);

  /** ln L of some orbits, and of an offset in m/s for each instrument. */
  default double logLikelihood(List<Keplerian> orbits, Map<String, Double> offsets) {
    return logLikelihood(residuals(orbits, offsets));
  }

  /** The velocities less those orbits and offsets. A trend can be taken off them in turn. */
  default double[] residuals(List<Keplerian> orbits, Map<String, Double> offsets) {
    List<Observation> observations = series().observations();
    double[] residuals = new double[observations.size()];
    for (int i = 0; i < residuals.length; i++) {
      Observation observation = observations.get(i);
      Double offset = offsets.get(observation.instrument());
      if (offset == null) {
        throw new BadInputException(
            "the instrument '" + observation.instrument() + "' has no offset; give one, or 0");
      }
      residuals[i] = observation.rvMetresPerSec() - offset;
      for (Keplerian orbit : orbits) {
        residuals[i] -= orbit.velocity(observation.timeDays());
      }
    }
    return residuals;
  }
}
