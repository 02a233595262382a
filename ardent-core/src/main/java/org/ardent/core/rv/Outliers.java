package org.ardent.core.rv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ardent.core.Statistics;
import org.ardent.core.noise.Cadence;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * How far each velocity lies from the rest, on a scale that the far ones cannot stretch. The scale
 * is its error, with the jitter that gives its instrument's residuals the median size of a normal
 * distribution.
 */
public final class Outliers {
  /** The clip that leaves out the {@link #gross} outliers. */
  public static final double GROSS = 0;

  private static final double LEAST_SIGMAS = 5;

  /** The median size of a normal deviate, and how efficiently it measures the scale. */
  private static final double MEDIAN_SIZE = 0.6745, EFFICIENCY = 0.37;

  /** The chance that a short series of pure noise is said to have an outlier. */
  private static final double FALSE_ALARM = 1e-3;

  /** An instrument with fewer velocities takes the scale of the whole series. */
  private static final int OWN_SCALE_POINTS = 15;

  private static final int EXCURSION_NIGHTS = 3;

  /** Under correlated noise, so many are taken out before the rest are judged. */
  private static final int MOST_TAKEN_OUT = 100;

  /** With their signs. */
  private final double[] sigmas;

  /** The distances from the fit alone, since correlated noise bends to follow an excursion. */
  private final double[] fromFit;

  private final Cadence cadence;
  private final int freedom;

  private Outliers(
      RvSeries residuals, double[] distances, double[] errors, Cadence cadence, int parameters) {
    this.cadence = cadence;
    freedom = Math.max(1, cadence.size() - parameters);
    sigmas = scaled(distances, errors);
    fromFit = scaled(residuals.velocities(), cadence.errors());
  }

  private double[] scaled(double[] residuals, double[] errors) {
    int[] instruments = cadence.instrument();
    int size = residuals.length;
    double shrunk = Math.sqrt(freedom / (double) size);
    double[] scaled = new double[size];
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
        scaled[i] = residuals[i] / Math.sqrt(square(errors[i]) + Math.max(0, variance));
      }
    }
    return scaled;
  }

  /**
   * Of velocities from which a model with so many parameters has been removed. Under correlated
   * noise, each is compared with what the others predict. The noise's jitter may have grown to
   * cover the outliers, so its white part is measured afresh.
   */
  public static Outliers ofResiduals(RvSeries residuals, NoiseModel noise, int parameters) {
    Cadence cadence = residuals.cadence();
    double[] values = residuals.velocities();
    double[] errors = residuals.errors();
    if (!noise.isWhite()) {
      leaveOneOut(new NoiseCovariance(cadence, noise), values, errors);
      double[] white =
          cadence.spread(name -> (1 - noise.nightShare()) * square(noise.jitter(name)));
      Arrays.setAll(
          errors,
          i -> Math.sqrt(Math.max(square(cadence.errors()[i]), square(errors[i]) - white[i])));
    }
    return new Outliers(residuals, values, errors, cadence, parameters);
  }

  /**
   * Turns each residual into its distance from what the others predict, with that distance's error
   * (Rasmussen &amp; Williams 2006, eq. 5.12). The furthest are taken out one by one, so that they
   * do not spoil their neighbours' predictions.
   */
  private static void leaveOneOut(NoiseCovariance covariance, double[] values, double[] errors) {
    double[] pulls = covariance.solve(values.clone());
    double[] precisions = covariance.precisions();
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
  public static Outliers of(RvSeries series, NoiseModel noise) {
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
    return ofResiduals(series.withVelocities(values), noise, medians.length);
  }

  /** How far the velocity at this place in the series lies. */
  public double sigmas(int index) {
    return Math.abs(sigmas[index]);
  }

  /** The places of those beyond a distance, or of the {@link #GROSS} ones, the furthest first. */
  public List<Integer> beyond(double clipSigmas) {
    return clipSigmas == GROSS
        ? gross()
        : IntStream.range(0, sigmas.length)
            .filter(i -> sigmas(i) > clipSigmas)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -sigmas(i)))
            .toList();
  }

  /**
   * The places of those that noise cannot explain: beyond 5 sigma, or more in a short series, whose
   * scale is uncertain. Three nights in a row that lie far to one side are no outliers, since that
   * is how the periastron of an unknown planet looks.
   */
  public List<Integer> gross() {
    double quantile =
        new TDistribution(Math.max(1, EFFICIENCY * freedom))
            .inverseCumulativeProbability(1 - FALSE_ALARM / (2 * sigmas.length));
    return beyond(Math.max(LEAST_SIGMAS, quantile)).stream()
        .filter(i -> nightsAlike(i) < EXCURSION_NIGHTS)
        .toList();
  }

  /** The nights in the run of velocities around this one that lie far to its side. */
  private int nightsAlike(int index) {
    IntPredicate alike =
        i ->
            i >= 0 && i < fromFit.length && fromFit[i] * Math.signum(fromFit[index]) > LEAST_SIGMAS;
    int first = index;
    while (alike.test(first - 1)) {
      first--;
    }
    return 1
        + (int)
            IntStream.iterate(first + 1, alike, i -> i + 1)
                .filter(i -> !cadence.sameNight()[i])
                .count();
  }

  private static double square(double x) {
    return x * x;
  }
}
