package org.ardent.core.periodogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.Workers;
import org.ardent.core.noise.Cadence;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.rv.RvSeries;

/**
 * The generalised Lomb-Scargle periodogram (Zechmeister &amp; Kürster 2009) for one set of dates
 * and errors. Each instrument's offset, and any further columns, are fitted along with each
 * sinusoid. Power is the share of the remaining χ² that the sinusoid removes, from 0 to 1.
 *
 * <p>All vectors here are <i>reduced</i>: scaled by the root of the weights, or whitened if the
 * noise is correlated, and with the fitted columns projected out. Once a frequency's cosine and
 * sine are orthonormal, the χ² that they remove is the sum of two squared dot products.
 */
public final class Gls {
  /** A vector that projection leaves with less than this share of its square is rounding noise. */
  private static final double DEGENERATE = 1e-18;

  /** A sinusoid takes two degrees of freedom, and a false-alarm probability needs some more. */
  public static final int MIN_FREEDOM = 5;

  private static final int VARIANCE_FREQUENCIES = 32;

  /** A projection that leaves less than this share of a square has lost digits, and is repeated. */
  private static final double CANCELLED = 1e-4;

  private final Cadence cadence;
  private final double[] timesDays;
  private final double[] rootWeights;

  /** What turns the square of a reduced vector into χ². */
  private final double chiSquareUnit;

  private final NoiseCovariance covariance;

  /** If so, the covariance weighs the vectors in place of the weights. */
  private final boolean correlated;

  private final double baselineDays;
  private final List<double[]> fitted = new ArrayList<>();

  /** Fits an offset per instrument. */
  public Gls(RvSeries series) {
    this(series, List.of());
  }

  /** Also fits these columns, each with a value per observation. Redundant ones are dropped. */
  public Gls(RvSeries series, List<double[]> columns) {
    this(series, columns, NoiseModel.NONE);
  }

  /** With further noise on top of the errors: generalised least squares. */
  public Gls(RvSeries stated, List<double[]> columns, NoiseModel noise) {
    correlated = !noise.isWhite();
    cadence = stated.cadence();
    covariance = new NoiseCovariance(cadence, noise);
    RvSeries series = stated.withJitter(noise);
    int size = series.size();
    if (size < Limits.MIN_OBSERVATIONS) {
      throw new BadInputException(
          "there are "
              + size
              + " velocities but at least "
              + Limits.MIN_OBSERVATIONS
              + " are needed");
    }
    baselineDays = series.baselineDays();
    timesDays = Arrays.stream(series.timesDays()).map(t -> t - series.firstTimeDays()).toArray();
    double best = Arrays.stream(series.errors()).min().orElseThrow();
    rootWeights = Arrays.stream(series.errors()).map(error -> best / error).toArray();
    chiSquareUnit = Rows.dot(rootWeights, rootWeights) / (best * best);
    normalise(rootWeights, 0);

    int[] instruments = series.instrumentIndices();
    for (int instrument = series.instruments().size() - 1; instrument >= 0; instrument--) {
      double[] offset = new double[size];
      for (int i = 0; i < size; i++) {
        offset[i] = instruments[i] == instrument ? 1 : 0;
      }
      add(offset);
    }
    columns.forEach(this::add);
    if (degreesOfFreedom() < MIN_FREEDOM) {
      throw new BadInputException(
          size
              + " velocities are too few to fit "
              + fitted.size()
              + " offsets and other terms and still search for a planet; merge instruments, or hold some of the known planets' elements fixed");
    }
  }

  private void add(double[] column) {
    double[] reduced = reduce(column);
    if (normalise(reduced, 0) > 0) {
      fitted.add(reduced);
    }
  }

  public int size() {
    return timesDays.length;
  }

  /** The observations, less the fitted columns. */
  public int degreesOfFreedom() {
    return size() - fitted.size();
  }

  public NoiseCovariance covariance() {
    return covariance;
  }

  public double baselineDays() {
    return baselineDays;
  }

  /** The time of an observation since the first. */
  public double timeDays(int index) {
    return timesDays[index];
  }

  /** The weighted variance of the times, in days², for a search up to this frequency. */
  double timeVariance(double highestPerDay) {
    if (correlated) {
      return correlatedTimeVariance(highestPerDay);
    }
    double mean = 0;
    double meanSquare = 0;
    for (int i = 0; i < size(); i++) {
      double weight = rootWeights[i] * rootWeights[i];
      mean += weight * timesDays[i];
      meanSquare += weight * timesDays[i] * timesDays[i];
    }
    return Math.max(0, meanSquare - mean * mean);
  }

  /**
   * Delisle, Hara &amp; Ségransan (2020, A&amp;A 635, A83) weigh by C⁻¹ times the sinc of the lag,
   * which is the mean over the frequencies of the lag's cosine.
   */
  private double correlatedTimeVariance(double highestPerDay) {
    double weights = 0;
    double sum = 0;
    double sumOfSquares = 0;
    for (int k = 0; k < VARIANCE_FREQUENCIES; k++) {
      double[][] pair = new double[2][size()];
      wave(highestPerDay * (k + 0.5) / VARIANCE_FREQUENCIES, pair[0], pair[1]);
      for (double[] wave : pair) {
        double[] timed = new double[size()];
        Arrays.setAll(timed, i -> wave[i] * timesDays[i]);
        weights += Rows.dot(covariance.whiten(wave), wave);
        sum += Rows.dot(covariance.whiten(timed), wave);
        sumOfSquares += Rows.dot(timed, timed);
      }
    }
    return Math.max(0, sumOfSquares / weights - (sum / weights) * (sum / weights));
  }

  /** Weighs a vector in place. */
  private double[] weigh(double[] values) {
    if (!correlated) {
      for (int i = 0; i < values.length; i++) {
        values[i] *= rootWeights[i];
      }
    } else {
      covariance.whiten(values);
      Rows.scale(values, 1 / Math.sqrt(chiSquareUnit));
    }
    return values;
  }

  /** The velocities that a weighed vector stands for, in place. */
  double[] unweigh(double[] values) {
    if (correlated) {
      return covariance.colour(Rows.scale(values, Math.sqrt(chiSquareUnit)));
    }
    for (int i = 0; i < values.length; i++) {
      values[i] /= rootWeights[i];
    }
    return values;
  }

  /**
   * The weights of a reduced vector. Their dot product with any velocities is that of the vector
   * with those velocities' reduced form.
   */
  double[] weights(double[] reduced) {
    return correlated
        ? Rows.scale(covariance.solveWhitened(reduced.clone()), 1 / Math.sqrt(chiSquareUnit))
        : weigh(reduced.clone());
  }

  /** The reduced form of a series; exactly zero if the fitted columns explain it. */
  public double[] reduce(double[] velocities) {
    double[] reduced = weigh(velocities.clone());
    double before = Rows.dot(reduced, reduced);
    project(reduced);
    if (Rows.dot(reduced, reduced) < CANCELLED * before) {
      project(reduced);
    }
    if (Rows.dot(reduced, reduced) <= DEGENERATE * before) {
      Arrays.fill(reduced, 0);
    }
    return reduced;
  }

  /** The velocities less the weighted fit of the offsets and the other columns. */
  public double[] residuals(double[] velocities) {
    return unweigh(reduce(velocities));
  }

  /** The power of a series at one frequency. */
  public double power(double[] velocities, double frequencyPerDay) {
    return powerOfReduced(reduce(velocities), frequencyPerDay);
  }

  /** The power at one frequency of a series that {@link #reduce} has prepared. */
  public double powerOfReduced(double[] reduced, double frequencyPerDay) {
    return power(fit(reduced, frequencyPerDay).explained(), Rows.dot(reduced, reduced));
  }

  /** The power of a series at every frequency of a grid. */
  public double[] powers(double[] velocities, FrequencyGrid grid) {
    try (var one = new Workers(1)) {
      return new FrequencyBasis(this, grid, velocities, one, Progress.NONE).powers();
    }
  }

  /** The fit to a reduced series at each index of a grid, with phase 0 in mid-baseline. */
  IntFunction<SinusoidFit> scan(
      double[] reduced, FrequencyGrid grid, Workers workers, Progress progress) {
    double[][] vectors =
        Stream.concat(fitted.stream(), Stream.of(reduced))
            .map(double[]::clone)
            .toArray(double[][]::new);
    var scan =
        new WaveScan(
            new LinearFit(cadence, covariance, vectors, degreesOfFreedom(), 1),
            grid,
            workers,
            progress);
    double unit = 1 / Math.sqrt(chiSquareUnit);
    return index -> {
      SinusoidFit fit = scan.centred(index);
      return new SinusoidFit(
          fit.alongU(),
          fit.alongV(),
          unit * fit.cosOnU(),
          unit * fit.sinOnU(),
          unit * fit.sinOnV());
    };
  }

  /** The power of a sinusoid that explains this much of a reduced series' sum of squares. */
  public static double power(double explained, double total) {
    return total > 0 ? Math.min(1, explained / total) : 0;
  }

  /** The cosine and sine of a frequency at each date, with phase 0 at the first. */
  public void wave(double frequencyPerDay, double[] cos, double[] sin) {
    Waves.fill(frequencyPerDay, timesDays, cos, sin);
  }

  /**
   * Fills in a frequency's orthonormal reduced pair. A direction that the dates cannot tell from
   * the fitted columns, as at whole-day aliases, becomes zero.
   *
   * @return the last three components of a {@link SinusoidFit}
   */
  double[] pair(double frequencyPerDay, double[] u, double[] v) {
    wave(frequencyPerDay, u, v);
    project(weigh(u));
    project(weigh(v));
    return gramSchmidt(u, v);
  }

  /**
   * Makes two reduced vectors orthonormal in place, and returns the last three components of a
   * {@link SinusoidFit}.
   */
  static double[] gramSchmidt(double[] u, double[] v) {
    return new double[] {normalise(u, DEGENERATE), Rows.project(v, u), normalise(v, DEGENERATE)};
  }

  /** The fit of a sinusoid to a series that {@link #reduce} has prepared. */
  public SinusoidFit fit(double[] reduced, double frequencyPerDay) {
    double[] u = new double[size()];
    double[] v = new double[size()];
    return SinusoidFit.of(u, v, pair(frequencyPerDay, u, v), reduced);
  }

  private void project(double[] vector) {
    for (double[] column : fitted) {
      Rows.project(vector, column);
    }
  }

  /**
   * Scales to unit length, or to zero if the square is not above the floor. Returns the length, or
   * 0.
   */
  private static double normalise(double[] vector, double floor) {
    double square = Rows.dot(vector, vector);
    double length = square > floor ? Math.sqrt(square) : 0;
    Rows.scale(vector, length > 0 ? 1 / length : 0);
    return length;
  }
}
