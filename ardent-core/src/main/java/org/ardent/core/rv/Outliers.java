package org.ardent.core.rv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.Statistics;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * How far each velocity lies from the rest, on a scale that the far ones cannot stretch. The scale
 * is its error, with the jitter that gives its instrument's residuals the median size of a normal
 * distribution.
 */
public final class Outliers {
  private static final double LEAST_SIGMAS = 5;

  /** The median size of a normal deviate, and how efficiently it measures the scale. */
  private static final double MEDIAN_SIZE = 0.6745, EFFICIENCY = 0.37;

  /** The chance that a short series of pure noise is said to have an outlier. */
  private static final double FALSE_ALARM = 1e-3;

  /** An instrument with fewer velocities takes the scale of the whole series. */
  private static final int OWN_SCALE_POINTS = 15;

  /** Under correlated noise, so many are taken out before the rest are judged. */
  private static final int MOST_TAKEN_OUT = 10;

  private final double[] sigmas;
  private final int freedom;

  private Outliers(double[] residuals, double[] errors, int[] instruments, int parameters) {
    int size = residuals.length;
    freedom = Math.max(1, size - parameters);
    double shrunk = Math.sqrt(freedom / (double) size);
    sigmas = new double[size];
    for (int instrument : IntStream.of(instruments).distinct().toArray()) {
      int[] own = IntStream.range(0, size).filter(i -> instruments[i] == instrument).toArray();
      // The jitter that would give each point the median size. Their median gives it to half of
      // them.
      double variance =
          Statistics.median(
              (own.length < OWN_SCALE_POINTS ? IntStream.range(0, size) : IntStream.of(own))
                  .mapToDouble(
                      i -> square(residuals[i] / (shrunk * MEDIAN_SIZE)) - square(errors[i]))
                  .toArray());
      for (int i : own) {
        sigmas[i] = Math.abs(residuals[i]) / Math.sqrt(square(errors[i]) + Math.max(0, variance));
      }
    }
  }

  /**
   * Of velocities from which a model with so many parameters has been removed. Under correlated
   * noise, each is compared with what the others predict.
   */
  public static Outliers ofResiduals(
      RvSeries residuals, @Nullable CorrelatedNoise process, int parameters) {
    double[] values = residuals.velocities();
    double[] errors = residuals.errors();
    if (process != null) {
      leaveOneOut(NoiseCovariance.of(residuals.timesDays(), errors, process), values, errors);
    }
    return new Outliers(values, errors, residuals.instrumentIndices(), parameters);
  }

  /**
   * Turns each residual into its distance from what the others predict, with that distance's error
   * (Rasmussen &amp; Williams 2006, eq. 5.12). The furthest are taken out one by one, so that they
   * do not spoil their neighbours' predictions.
   */
  private static void leaveOneOut(NoiseCovariance covariance, double[] values, double[] errors) {
    double[] pulls = covariance.solve(values.clone());
    double[] precisions =
        Arrays.stream(covariance.inverseRows()).mapToDouble(row -> row[row.length - 1]).toArray();
    List<Integer> left = new ArrayList<>(IntStream.range(0, values.length).boxed().toList());
    List<double[]> updates = new ArrayList<>();
    while (true) {
      for (int i : left) {
        values[i] = pulls[i] / precisions[i];
        errors[i] = 1 / Math.sqrt(precisions[i]);
      }
      Integer worst =
          Collections.max(left, Comparator.comparingDouble(i -> Math.abs(values[i]) / errors[i]));
      if (Math.abs(values[worst]) < LEAST_SIGMAS * errors[worst]
          || updates.size() >= Math.min(MOST_TAKEN_OUT, values.length / 2)) {
        return;
      }
      left.remove(/* element */ worst);
      double[] column = new double[values.length];
      column[worst] = 1;
      covariance.solve(column);
      updates.forEach(
          earlier -> Arrays.setAll(column, i -> column[i] - earlier[i] * earlier[worst]));
      Arrays.setAll(column, i -> column[i] * errors[worst]);
      updates.add(column);
      Arrays.setAll(pulls, i -> pulls[i] - column[i] * values[worst] / errors[worst]);
      Arrays.setAll(precisions, i -> precisions[i] - column[i] * column[i]);
    }
  }

  /** Of velocities about their instruments' medians. */
  public static Outliers of(RvSeries series, @Nullable CorrelatedNoise process) {
    double[] values = series.velocities();
    int[] instruments = series.instrumentIndices();
    double[] medians =
        IntStream.range(0, series.instruments().size())
            .mapToDouble(k ->
                Statistics.median(
                    IntStream.range(0, values.length)
                        .filter(i -> instruments[i] == k)
                        .mapToDouble(i -> values[i])
                        .toArray()))
            .toArray();
    Arrays.setAll(values, i -> values[i] - medians[instruments[i]]);
    return ofResiduals(series.withVelocities(values), process, medians.length);
  }

  /** How far the velocity at this place in the series lies. */
  public double sigmas(int index) {
    return sigmas[index];
  }

  /** The places of those beyond a distance, the furthest first. */
  public List<Integer> beyond(double threshold) {
    return IntStream.range(0, sigmas.length)
        .filter(i -> sigmas[i] > threshold)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -sigmas[i]))
        .toList();
  }

  /**
   * The places of those that noise cannot explain: beyond 5 sigma, or more in a short series, whose
   * scale is uncertain.
   */
  public List<Integer> gross() {
    double quantile =
        new TDistribution(Math.max(1, EFFICIENCY * freedom))
            .inverseCumulativeProbability(1 - FALSE_ALARM / (2 * sigmas.length));
    return beyond(Math.max(LEAST_SIGMAS, quantile));
  }

  private static double square(double x) {
    return x * x;
  }
}
