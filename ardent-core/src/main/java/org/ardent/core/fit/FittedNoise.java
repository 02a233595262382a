package org.ardent.core.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ardent.core.Rows;
import org.ardent.core.noise.Cadence;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.Kernel;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.periodogram.NoiseEnsemble;
import org.ardent.core.rv.RvSeries;
import org.jspecify.annotations.Nullable;

/**
 * The noise as it was fitted.
 *
 * @param ensemble all that the limits allow for
 * @param jitters in m/s, by instrument
 * @param nightShare null unless nights have several exposures
 * @param slow the parameters of the slow noise; none if there is none
 * @param rotation those of the rotation
 * @param gains the fitted factors on the free amplitudes, for the instruments that have their own
 */
public record FittedNoise(
    NoiseModel model,
    NoiseEnsemble ensemble,
    Map<String, Estimate> jitters,
    @Nullable Estimate nightShare,
    Map<Term, Estimate> slow,
    Map<Term, Estimate> rotation,
    Map<String, Estimate> gains) {

  /**
   * The amplitude in m/s of the {@link #slow} noise or of the {@link #rotation}, as each instrument
   * sees it; none if they share one.
   */
  public Map<String, Estimate> amplitudes(Map<Term, Estimate> process) {
    CorrelatedNoise own =
        process.containsKey(Term.ROTATION_DAYS) ? model().rotation() : model().slow();
    Estimate common = process.get(Term.AMPLITUDE_M_S);
    if (common == null || own == null || own.gains().isEmpty()) {
      return Map.of();
    }
    Map<String, Estimate> all = new LinkedHashMap<>();
    for (String name : jitters.keySet()) {
      Estimate fitted = NoiseSpace.isScalable(own) ? gains.get(name) : null;
      var gain = new Estimate(own.gain(name), fitted == null ? 0 : fitted.error());
      all.put(
          name,
          new Estimate(
              gain.value() * common.value(),
              StrictMath.hypot(gain.value() * common.error(), gain.error() * common.value())));
    }
    return all;
  }

  /** Whether the velocities show a process with these parameters, at two sigma. */
  public static boolean isShown(Map<Term, Estimate> process) {
    Estimate amplitude = process.get(Term.AMPLITUDE_M_S);
    return amplitude != null && amplitude.value() > 2 * amplitude.error();
  }

  /**
   * The likeliest course of the processes, in m/s, at some rising times and a gain of 1. It is for
   * figures: a hidden planet would be part of it, so it must not be taken out of velocities that
   * are searched.
   *
   * @param residuals with their stated errors
   */
  public double[] meanAt(double[] timesDays, RvSeries residuals) {
    Cadence cadence = residuals.cadence();
    double[] observed = cadence.timesDays();
    double[] weights = new NoiseCovariance(cadence, model()).solve(residuals.velocities());
    double[] mean = new double[timesDays.length];
    for (CorrelatedNoise process : model().processes()) {
      Kernel.Lags lags = process.between(timesDays, observed);
      double[] seen = cadence.spread(process::gain);
      Arrays.setAll(seen, j -> seen[j] * weights[j]);
      double reach = process.reachDays();
      for (int i = 0, from = 0, to = 0; i < mean.length; i++) {
        while (to < observed.length && observed[to] < timesDays[i] + reach) {
          to++;
        }
        while (from < to && observed[from] < timesDays[i] - reach) {
          from++;
        }
        mean[i] += Rows.dot(lags.row(i, from, to), seen, from, to - from);
      }
    }
    return mean;
  }

  /** What is left of residuals, with their stated errors, without all their correlated noise. */
  public double[] whitePart(RvSeries residuals) {
    Cadence cadence = residuals.cadence();
    double[] jitter = cadence.spread(model()::jitter);
    double[] errors = cadence.errors();
    double[] weights = new NoiseCovariance(cadence, model()).solve(residuals.velocities());
    Arrays.setAll(
        weights,
        i ->
            weights[i]
                * (errors[i] * errors[i] + (1 - model().nightShare()) * jitter[i] * jitter[i]));
    return weights;
  }
}
