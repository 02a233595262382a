package org.ardent.core.periodogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Progress;
import org.ardent.core.rv.RvSeries;

/**
 * The generalised Lomb-Scargle periodogram (Zechmeister &amp; Kürster 2009) for one set of dates
 * and errors. Each instrument's offset, and any further columns, are fitted along with each
 * sinusoid. Power is the share of the remaining χ² that the sinusoid removes, from 0 to 1.
 *
 * <p>All vectors here are <i>reduced</i>: scaled by the root of the weights, and with the fitted
 * columns projected out. Once a frequency's cosine and sine are orthonormal, the χ² that they
 * remove is the sum of two squared dot products.
 */
public final class Gls {
  /** A vector that projection leaves with less than this share of its square is rounding noise. */
  private static final double DEGENERATE = 1e-18;

  /** A sinusoid takes two degrees of freedom, and a false-alarm probability needs some more. */
  private static final int MIN_FREEDOM = 5;

  private final double[] timesDays;
  private final double[] rootWeights;
  private final double baselineDays;
  private final List<double[]> fitted = new ArrayList<>();

  /** Fits an offset per instrument. */
  public Gls(RvSeries series) {
    this(series, List.of());
  }

  /** Also fits these columns, each with a value per observation. Redundant ones are dropped. */
  public Gls(RvSeries series, List<double[]> columns) {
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
    normalise(rootWeights, 0);

    int[] instruments = series.instrumentIndices();
    for (int instrument = series.instruments().size() - 1; instrument >= 0; instrument--) {
      double[] offset = new double[size];
      for (int i = 0; i < size; i++) {
        offset[i] = instruments[i] == instrument ? 1 : 0;
      }
      fit(offset);
    }
    columns.forEach(this::fit);
    if (degreesOfFreedom() < MIN_FREEDOM) {
      throw new BadInputException(
          size
              + " velocities are too few to fit "
              + fitted.size()
              + " offsets and other terms and still search for a planet; merge instruments or fit less");
    }
  }

  private void fit(double[] column) {
    double[] reduced = reduce(column);
    if (normalise(reduced, 0)) {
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

  public double baselineDays() {
    return baselineDays;
  }

  /** The time of an observation since the first. */
  public double timeDays(int index) {
    return timesDays[index];
  }

  /** The weighted variance of the times, in days². */
  double timeVariance() {
    double mean = 0;
    double meanSquare = 0;
    for (int i = 0; i < size(); i++) {
      double weight = rootWeights[i] * rootWeights[i];
      mean += weight * timesDays[i];
      meanSquare += weight * timesDays[i] * timesDays[i];
    }
    return Math.max(0, meanSquare - mean * mean);
  }

  /** The reduced form of a series; exactly zero if the fitted columns explain it. */
  public double[] reduce(double[] velocities) {
    double[] reduced = new double[size()];
    for (int i = 0; i < reduced.length; i++) {
      reduced[i] = rootWeights[i] * velocities[i];
    }
    double before = dot(reduced, reduced);
    project(reduced);
    project(reduced); // the second pass removes the first one's rounding error
    if (dot(reduced, reduced) <= DEGENERATE * before) {
      Arrays.fill(reduced, 0);
    }
    return reduced;
  }

  /** The velocities less the weighted fit of the offsets and the other columns. */
  public double[] residuals(double[] velocities) {
    double[] residuals = reduce(velocities);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] /= rootWeights[i];
    }
    return residuals;
  }

  /** The power of a series at one frequency. */
  public double power(double[] velocities, double frequencyPerDay) {
    return powerOfReduced(reduce(velocities), frequencyPerDay);
  }

  /** The power at one frequency of a series that {@link #reduce} has prepared. */
  public double powerOfReduced(double[] reduced, double frequencyPerDay) {
    double[] u = new double[size()];
    double[] v = new double[size()];
    wave(frequencyPerDay, u, v);
    orthonormalise(u, v);
    return power(explained(u, v, reduced), dot(reduced, reduced));
  }

  /** The power of a series at every frequency of a grid. */
  public double[] powers(double[] velocities, FrequencyGrid grid) {
    return powers(velocities, grid, Progress.NONE);
  }

  /** The same, with progress in frequencies. */
  public double[] powers(double[] velocities, FrequencyGrid grid, Progress progress) {
    double[] reduced = reduce(velocities);
    double total = dot(reduced, reduced);
    double[] u = new double[size()];
    double[] v = new double[size()];
    double[] powers = new double[grid.count()];
    FrequencyBasis.Cursor cursor = new FrequencyBasis(this, grid).from(0);
    for (int index = 0; index < powers.length; index++) {
      if (index % FrequencyBasis.ANCHOR_SPACING == 0) {
        progress.update(index, powers.length - index);
      }
      cursor.next(u, v);
      powers[index] = power(explained(u, v, reduced), total);
    }
    return powers;
  }

  /** The power of a sinusoid that explains this much of a reduced series' sum of squares. */
  public static double power(double explained, double total) {
    return total > 0 ? Math.min(1, explained / total) : 0;
  }

  /** The cosine and sine of a frequency at each date, with phase 0 at the first. */
  public void wave(double frequencyPerDay, double[] cos, double[] sin) {
    for (int i = 0; i < timesDays.length; i++) {
      double cycles = frequencyPerDay * timesDays[i];
      double angle = Math.TAU * (cycles - Math.rint(cycles));
      cos[i] = StrictMath.cos(angle);
      sin[i] = StrictMath.sin(angle);
    }
  }

  /**
   * Turns a cosine and sine into an orthonormal reduced pair. A direction that the dates cannot
   * tell from the fitted columns, as at whole-day aliases, becomes zero.
   */
  void orthonormalise(double[] u, double[] v) {
    for (int i = 0; i < u.length; i++) {
      u[i] *= rootWeights[i];
      v[i] *= rootWeights[i];
    }
    project(u);
    project(v);
    normalise(u, DEGENERATE);
    subtract(v, u);
    normalise(v, DEGENERATE);
  }

  private void project(double[] vector) {
    for (double[] column : fitted) {
      subtract(vector, column);
    }
  }

  private static void subtract(double[] vector, double[] unit) {
    double along = dot(vector, unit);
    for (int i = 0; i < vector.length; i++) {
      vector[i] -= along * unit[i];
    }
  }

  /** Scales to unit length, or to zero if the square is not above the floor. */
  private static boolean normalise(double[] vector, double floor) {
    double square = dot(vector, vector);
    double scale = square > floor ? 1 / Math.sqrt(square) : 0;
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= scale;
    }
    return square > floor;
  }

  private static double explained(double[] u, double[] v, double[] reduced) {
    double alongU = dot(u, reduced);
    double alongV = dot(v, reduced);
    return alongU * alongU + alongV * alongV;
  }

  /** The dot product, in four running sums so that the additions overlap. */
  public static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
