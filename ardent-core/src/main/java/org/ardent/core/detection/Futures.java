package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.ardent.core.Seeds;
import org.ardent.core.Workers;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.LinearFit;
import org.ardent.core.periodogram.LinearModel;
import org.jspecify.annotations.Nullable;

/**
 * Velocities that planned observations may give, for a star with no further planet. Each draw takes
 * a model of the noise by its likelihood, and then the planned noise given the measured.
 *
 * <p>The fitted terms have taken in part of the measured noise, and no limit depends on that part.
 * So it is drawn again. The Cholesky factor goes by time, so whitening the measured noise and
 * colouring it with further deviates gives the conditional draw.
 */
final class Futures {
  /** The velocities at all dates, and the noise that they were drawn with. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Future(double[] velocities, NoiseModel noise) {}

  private final SearchData data;
  private final @Nullable SearchData past;
  private final long seed;

  /** Of each plane of the noise's ensemble, the running sums of its models' chances. */
  private final List<double[]> chances = new ArrayList<>();

  Futures(SearchData data, long seed, Workers workers) {
    this.data = data;
    this.seed = seed;
    past = data.isSchedule() ? null : data.past();
    if (past != null) {
      LinearModel model = past.linearModel();
      double least = model.fit(data.noise()).misfit().scaledDeviance();
      for (List<NoiseModel> plane : data.ensemble().planes()) {
        double[] sums = new double[plane.size()];
        workers.forEach(
            sums.length,
            i ->
                sums[i] =
                    StrictMath.exp(
                        (least - model.fit(plane.get(i)).misfit().scaledDeviance()) / 2));
        for (int i = 1; i < sums.length; i++) {
          sums[i] += sums[i - 1];
        }
        chances.add(sums);
      }
    }
  }

  /**
   * Draw 0 has the likeliest noise. Further dates change nothing at the earlier ones, so that
   * forecasts vary smoothly with the nights.
   */
  Future draw(int number) {
    RandomGenerator random = Seeds.stream(seed, Seeds.Use.FORECAST, number);
    NoiseModel noise =
        number == 0 || chances.isEmpty()
            ? data.noise()
            : plausible(number % chances.size(), random);
    var covariance = new NoiseCovariance(data.cadence(), noise);
    double[] deviates = new double[data.cadence().size()];
    double scale = 1;
    if (past != null) {
      LinearModel model = past.linearModel();
      Gls fit = model.periodogram(noise);
      double[] prior =
          fit.covariance()
              .colour(DoubleStream.generate(random::nextGaussian).limit(data.measured()).toArray());
      double[] measured = fit.residuals(past.series().velocities());
      double[] unfitted = fit.residuals(prior);
      for (int i = 0; i < measured.length; i++) {
        deviates[i] = measured[i] + prior[i] - unfitted[i];
      }
      covariance.whiten(deviates);
      // The common factor on the variance is known only as well as χ² shows it.
      LinearFit.Misfit misfit = model.fit(noise).misfit();
      double doubt = number == 0 ? 0 : random.nextGaussian() * Math.sqrt(2.0 / misfit.freedom());
      scale = Math.sqrt(Math.max(misfit.leastScale(), misfit.scale() * StrictMath.exp(doubt)));
    }
    for (int i = data.measured(); i < deviates.length; i++) {
      deviates[i] = scale * random.nextGaussian();
    }
    return new Future(covariance.colour(deviates), noise);
  }

  private NoiseModel plausible(int plane, RandomGenerator random) {
    double[] sums = chances.get(plane);
    double drawn = random.nextDouble() * sums[sums.length - 1];
    return data.ensemble()
        .planes()
        .get(plane)
        .get((int) Arrays.stream(sums).filter(sum -> sum < drawn).count());
  }
}
