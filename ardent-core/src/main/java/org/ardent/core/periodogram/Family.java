package org.ardent.core.periodogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ardent.core.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The series r + x s, for some noise r, for signals s that are mixes of two vectors, and for every
 * amplitude x. Projection is linear, so one search serves them all: one cosine and one sine give
 * every phase of a circular orbit.
 *
 * <p>Let n be the length of the noise's projection on a frequency, and let the <i>overlap</i> o be
 * the longest projection of any unit vector in the signals' plane. A series then projects no
 * further than n + x o. The {@link #screen} keeps only the frequencies that by this bound can be
 * both significant and higher than one frequency that is known, near the signals' own.
 */
public final class Family {
  /**
   * Projections this far below the winner's are kept too. That covers a top that lies between two
   * frequencies, and keeps the neighbours from which it is found.
   */
  private static final double MARGIN = 0.93;

  /** The grid's nearest frequency holds about this share of a sinusoid's length, or more. */
  private static final double GRID_SHARE = 0.95;

  /** The places in a peak's row: the index, and then each vector along u and along v. */
  static final int FIRST = 1, SECOND = 3, NOISE = 5, ROW = 7;

  /** The shares of the two vectors in a signal. */
  public record Mix(double first, double second) {}

  /** The mixes that are the two vectors themselves. */
  public static final List<Mix> EACH = List.of(new Mix(1, 0), new Mix(0, 1));

  private final Bands bands;
  private final double level;

  /** Reduced. */
  private final double[] noise;

  /** Whether the noise is the basis' own series. */
  private final boolean common;

  /** The weights of the plane's orthonormal vectors, and of any noise of its own. */
  private final float[][] weights;

  /** The signals, as mixes of those orthonormal vectors. */
  private final List<Mix> signals = new ArrayList<>();

  private final double total;
  private final double noiseOnFirst;
  private final double noiseOnSecond;

  /** The row of the frequency that is known. */
  private final float[] known;

  /** No series has a highest peak that is significant and yet projects less than this. */
  private final double bar;

  private final float[] screen;

  /** The rows of the faint frequencies that pass the screen, which a backend cannot tell. */
  private final List<float[]> faint = new ArrayList<>();

  /**
   * Signals that are added to the basis' own series, or else to some other reduced noise.
   *
   * @param one velocities, as is {@code other}
   * @param level the power under which a highest peak is of no interest
   * @param nearPerDay where the signals have their own peak. Only the time taken depends on it
   */
  public static Family added(
      Bands bands,
      double @Nullable [] ownNoise,
      double[] one,
      double[] other,
      List<Mix> mixes,
      double level,
      double nearPerDay) {
    Gls gls = bands.basis().gls();
    double[] first = gls.reduce(one);
    double[] second = gls.reduce(other);
    return ownNoise == null
        ? new Family(
            bands, bands.basis().reduced(), List.of(first, second), mixes, level, nearPerDay)
        : new Family(bands, ownNoise, List.of(first, second, ownNoise), mixes, level, nearPerDay);
  }

  /** One or two reduced series that have nothing in common. Each is a signal of amplitude 1. */
  public static Family unrelated(
      Bands bands, List<double[]> series, double level, double nearPerDay) {
    double[] none = new double[bands.observations()];
    double[] second = series.size() > 1 ? series.get(1) : none;
    return new Family(
        bands,
        none,
        List.of(series.getFirst().clone(), second.clone()),
        EACH.subList(0, series.size()),
        level,
        nearPerDay);
  }

  @SuppressWarnings("ReferenceEquality") // the basis' series is known by its identity
  private Family(
      Bands bands,
      double[] noise,
      List<double[]> vectors,
      List<Mix> mixes,
      double level,
      double nearPerDay) {
    this.bands = bands;
    this.noise = noise;
    this.level = level;
    FrequencyBasis basis = bands.basis();
    common = noise == basis.reduced();
    double[] triangle = Gls.gramSchmidt(vectors.get(0), vectors.get(1));
    for (Mix mix : mixes) {
      signals.add(
          new Mix(mix.first * triangle[0] + mix.second * triangle[1], mix.second * triangle[2]));
    }
    total = Rows.dot(noise, noise);
    noiseOnFirst = Rows.dot(noise, vectors.get(0));
    noiseOnSecond = Rows.dot(noise, vectors.get(1));
    double[][] exact = new double[vectors.size()][];
    weights = new float[exact.length][noise.length];
    for (int k = 0; k < exact.length; k++) {
      exact[k] = basis.gls().weights(vectors.get(k));
      narrow(exact[k], weights[k]);
    }

    int nearest = basis.grid().nearest(nearPerDay);
    known = row(nearest, bands.pair(nearest), exact);
    double share = leastShare();
    double significant = Math.sqrt(level * outOfPlane());
    bar =
        common
            ? Math.max(
                significant, standing(row(bands.highest(), bands.highestPair(), exact), share))
            : significant;
    screen = bounds(share);
    for (int k = 0; k < basis.faint().length; k++) {
      float[] row = row(basis.faint()[k], bands.faintPairs().get(k), exact);
      if (passes(row)) {
        faint.add(row);
      }
    }
  }

  private static void narrow(double[] values, float[] into) {
    for (int i = 0; i < values.length; i++) {
      into[i] = (float) values[i];
    }
  }

  private float[] row(int index, double[][] pair, double[][] exact) {
    float[] row = new float[ROW];
    start(row, 0, index);
    for (int k = 0; k < exact.length; k++) {
      row[FIRST + 2 * k] = (float) Rows.dot(exact[k], pair[0]);
      row[FIRST + 2 * k + 1] = (float) Rows.dot(exact[k], pair[1]);
    }
    return row;
  }

  /** Writes the part of a row that takes no search. */
  private void start(float[] rows, int at, int index) {
    rows[at] = index;
    if (common) {
      rows[at + NOISE] = bands.basis().term(index, FrequencyBasis.ALONG_U);
      rows[at + NOISE + 1] = bands.basis().term(index, FrequencyBasis.ALONG_V);
    }
  }

  private static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  private double inPlane() {
    return length(noiseOnFirst, noiseOnSecond);
  }

  /** The noise's sum of squares that no signal can cancel. */
  private double outOfPlane() {
    return Math.max(0, total - inPlane() * inPlane());
  }

  /** The share of its length that every signal projects on the known frequency. */
  private double leastShare() {
    double least = 1;
    for (Mix signal : signals) {
      double whole = length(signal.first, signal.second);
      double along =
          length(
              signal.first * known[FIRST] + signal.second * known[SECOND],
              signal.first * known[FIRST + 1] + signal.second * known[SECOND + 1]);
      least = Math.min(least, whole > 0 ? along / whole : 0);
    }
    return least;
  }

  /** A signal can cancel the noise's own peak only by growing, and then stands that high itself. */
  private double standing(float[] peak, double share) {
    double overlap =
        length(length(peak[FIRST], peak[FIRST + 1]), length(peak[SECOND], peak[SECOND + 1]));
    double height =
        share * length(peak[NOISE], peak[NOISE + 1])
            - overlap * length(known[NOISE], known[NOISE + 1]);
    return height > 0 ? height / (share + overlap) : 0;
  }

  /**
   * A significant frequency has (n + p o)² / R² + o² above the level, where the noise has the
   * length p in the plane and R out of it. And the known frequency surely reaches the bar at some
   * amplitude X, so that a winner has n + X o above the bar. Both sums are bounded by (a + b)² ≤ a²
   * / θ + b² / (1 - θ), which holds for any θ between 0 and 1.
   */
  private float[] bounds(double share) {
    float[] bounds = new float[BandScan.SCREEN];
    double theta = 0.9;
    double perOverlap = outOfPlane() + inPlane() * inPlane() / (1 - theta);
    bounds[0] = (float) (MARGIN * MARGIN * level * (total > 0 ? outOfPlane() / perOverlap : 1));
    bounds[1] = total > 0 ? (float) (1 / (theta * perOverlap)) : 0;
    double slope =
        MARGIN * share * (total > 0 ? bar / (bar + length(known[NOISE], known[NOISE + 1])) : 1);
    for (int k = 1; k < BandScan.SCREEN / 2; k++) {
      theta = k == 1 ? 0.25 : 0.65;
      double least = (1 - theta) * slope * slope;
      bounds[2 * k] = least > 0 ? (float) least : -1;
      bounds[2 * k + 1] = bar > 0 ? (float) (least / (theta * MARGIN * MARGIN * bar * bar)) : 0;
    }
    return bounds;
  }

  private boolean passes(float[] row) {
    float squares = row[NOISE] * row[NOISE] + row[NOISE + 1] * row[NOISE + 1];
    return BandScan.excess(
            screen, 0, squares, row[FIRST], row[FIRST + 1], row[SECOND], row[SECOND + 1])
        > 0;
  }

  /** Three pairs of numbers a and b. A frequency passes if o² is above a - b n² for each. */
  public float[] screen() {
    return screen;
  }

  /** 2, or 3 with noise of its own. */
  public int vectors() {
    return weights.length;
  }

  /** A vector's {@link Gls#weights}. */
  public float[] weights(int vector) {
    return weights[vector];
  }

  /** The reduced noise. */
  public double[] noise() {
    return noise;
  }

  /** For each signal, the frequencies that may win, from what a search found for this family. */
  public List<Contenders> contenders(Peaks peaks, int family) {
    float[] rows = new float[ROW * (peaks.count(family) + faint.size())];
    int end = 0;
    int next = 0;
    for (int peak = 0; peak <= peaks.count(family); peak++) {
      boolean past = peak == peaks.count(family);
      int index = past ? Integer.MAX_VALUE : peaks.frequencyIndex(family, peak);
      for (; next < faint.size() && faint.get(next)[0] < index; next++, end += ROW) {
        System.arraycopy(faint.get(next), 0, rows, end, ROW);
      }
      if (!past && !bands.basis().isFaint(index)) {
        start(rows, end, index);
        for (int k = 0; k < 2 * vectors(); k++) {
          rows[end + FIRST + k] = peaks.projection(family, peak, k / 2, k % 2);
        }
        end += ROW;
      }
    }
    float[] merged = Arrays.copyOf(rows, end);
    List<Contenders> all = new ArrayList<>();
    for (Mix signal : signals) {
      var squares =
          new Quadratic(
              total,
              signal.first * noiseOnFirst + signal.second * noiseOnSecond,
              signal.first * signal.first + signal.second * signal.second);
      double scale = (bar + inPlane()) / GRID_SHARE / Math.sqrt(squares.c());
      all.add(
          new Contenders(bands.basis().grid(), merged, known, signal, squares, level, bar, scale));
    }
    return all;
  }
}
