package org.ardent.core.periodogram;

import static org.ardent.core.periodogram.BandScan.FINE;
import static org.ardent.core.periodogram.BandScan.TAPS;
import static org.ardent.core.periodogram.BandScan.TERMS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tables with which any vector is projected on every pair of a {@link FrequencyBasis}.
 *
 * <p>A reduced vector has {@link Gls#weights} a, so its products with a reduced cosine and sine are
 * the parts of Σ a exp(2πi f t), whatever the noise and the fitted columns. That is a non-uniform
 * Fourier transform, of type 3 in Lee &amp; Greengard (2005, J. Comput. Phys. 206, 1). The weights
 * are spread over an even grid of twice the baseline, the fast transform of that gives every fifth
 * frequency, and the rest are interpolated. Both steps use a {@link Kaiser} window, and divide by
 * its transform. The frequencies are cut into bands, so that a transform stays in the cache.
 *
 * <p>For a unit vector the projections are right to 1e-6 as a rule, and to 1e-4 where a frequency
 * is nearly faint.
 */
public final class Bands {
  /** An observation is spread over so many points. */
  private static final int SPREAD = 10;

  /** A band takes the middle three quarters of a transform, and the window drops its aliases. */
  private static final Kaiser IN_TIME = new Kaiser(SPREAD, 1 - 3.0 / 8);

  /** The dates fill the middle half of the time grid, and spread a little beyond. */
  private static final Kaiser IN_FREQUENCY = new Kaiser(TAPS, 1 - 0.26);

  private final FrequencyBasis basis;
  private final double[] centredDays;
  private final int points;
  private final float[] plan;
  private final float[][] bands;

  /** The pairs that every family is projected on: the faint ones, and that of the highest peak. */
  private final List<double[][]> faintPairs;

  private final int highest;
  private final double[][] highestPair;

  /** The grid must have at least ten frequencies to a peak's width. */
  public Bands(FrequencyBasis basis) {
    this.basis = basis;
    Gls gls = basis.gls();
    FrequencyGrid grid = basis.grid();
    if (FrequencyGrid.POINTS_PER_PEAK * grid.stepPerDay() * gls.baselineDays() > 1 + 1e-9) {
      throw new IllegalArgumentException("the grid is too coarse for a peak search: " + grid);
    }
    centredDays = new double[gls.size()];
    Arrays.setAll(centredDays, i -> gls.timeDays(i) - gls.baselineDays() / 2);
    int few = BandScan.MOST_POINTS / 4;
    points = grid.count() <= 3 * width(few) ? few : BandScan.MOST_POINTS;
    plan = new float[BandScan.WEIGHTS + SPREAD * gls.size()];
    planInterpolation();
    planTwiddles();
    planSpreading();
    double[] gains = new double[width()];
    Arrays.setAll(gains, f -> 1 / IN_TIME.transform((f - width() / 2.0) / FINE / points));
    bands = new float[Math.ceilDiv(grid.count(), width())][];
    Arrays.setAll(bands, band -> tabulate(band, gains));

    faintPairs = Arrays.stream(basis.faint()).mapToObj(this::pair).toList();
    double[] powers = basis.powers();
    highest = IntStream.range(0, powers.length).reduce(0, (a, b) -> powers[b] > powers[a] ? b : a);
    highestPair = pair(highest);
  }

  private void planInterpolation() {
    for (int fine = 0; fine < FINE; fine++) {
      for (int tap = 0; tap < TAPS; tap++) {
        plan[BandScan.INTERPOLATION + fine * TAPS + tap] =
            (float) IN_FREQUENCY.at(TAPS / 2.0 - 1 + fine / (double) FINE - tap);
      }
    }
  }

  private void planTwiddles() {
    for (int j = 0; j < points / 4; j++) {
      for (int k = 0; k < 3; k++) {
        double angle = Math.TAU * j * (k + 1) / points;
        plan[BandScan.TWIDDLES + 6 * j + 2 * k] = (float) StrictMath.cos(angle);
        plan[BandScan.TWIDDLES + 6 * j + 2 * k + 1] = (float) StrictMath.sin(angle);
      }
    }
  }

  /** The alternating sign moves a band's middle frequency to the middle of the transform. */
  private void planSpreading() {
    double perDay = FINE * basis.grid().stepPerDay() * points;
    int first = 0;
    int end = 0;
    int next = BandScan.WEIGHTS;
    for (int m = -points / 2; m < points / 2; m++) {
      while (first < centredDays.length && centredDays[first] * perDay < m - SPREAD / 2.0) {
        first++;
      }
      while (end < centredDays.length && centredDays[end] * perDay < m + SPREAD / 2.0) {
        end++;
      }
      int at = BandScan.POINTS + 4 * (m + points / 2);
      plan[at] = reverseDigits(Math.floorMod(m, points));
      plan[at + 1] = first;
      plan[at + 2] = end - first;
      plan[at + 3] = next;
      for (int i = first; i < end; i++) {
        double weight =
            IN_TIME.at(centredDays[i] * perDay - m) / IN_FREQUENCY.transform(m / (double) points);
        plan[next++] = (float) (m % 2 == 0 ? weight : -weight);
      }
    }
  }

  /** In base 4. */
  private int reverseDigits(int point) {
    int reversed = 0;
    for (int digit = 1; digit < points; digit *= 4) {
      reversed = 4 * reversed + point / digit % 4;
    }
    return reversed;
  }

  private float[] tabulate(int band, double[] gains) {
    int first = band * width();
    double[] cos = new double[observations()];
    double[] sin = new double[cos.length];
    Waves.fill(basis.grid().frequency(first + width() / 2), centredDays, cos, sin);
    float[] table = new float[termsAt() + TERMS * width()];
    for (int i = 0; i < cos.length; i++) {
      table[2 * i] = (float) cos[i];
      table[2 * i + 1] = (float) sin[i];
    }
    for (int f = 0; f < frequencies(band); f++) {
      int at = termsAt() + TERMS * f;
      table[at] = (float) (gains[f] * basis.term(first + f, FrequencyBasis.U_PER_COS));
      table[at + 1] = (float) (gains[f] * basis.term(first + f, FrequencyBasis.V_PER_COS));
      table[at + 2] = (float) (gains[f] * basis.term(first + f, FrequencyBasis.V_PER_SIN));
      float u = basis.term(first + f, FrequencyBasis.ALONG_U);
      float v = basis.term(first + f, FrequencyBasis.ALONG_V);
      table[at + 3] = u * u + v * v;
    }
    return table;
  }

  public FrequencyBasis basis() {
    return basis;
  }

  public int observations() {
    return centredDays.length;
  }

  /** The length of each transform, a power of 4. */
  public int points() {
    return points;
  }

  /** The number of bands. */
  public int count() {
    return bands.length;
  }

  /** The frequencies of every band but the last. */
  public int width() {
    return width(points);
  }

  private static int width(int points) {
    return FINE * points * 3 / 4;
  }

  public int frequencies(int band) {
    return Math.min(width(), basis.grid().count() - band * width());
  }

  /** What all bands share, laid out as {@link BandScan} says. */
  public float[] plan() {
    return plan;
  }

  /**
   * The cosine and sine of a band's middle frequency at each date, and then the {@link
   * BandScan#TERMS} of a whole width of frequencies.
   */
  public float[] band(int band) {
    return bands[band];
  }

  /** Where the terms start in a band. */
  public int termsAt() {
    return 2 * observations();
  }

  double[][] pair(int index) {
    return basis.pair(index, centredDays);
  }

  List<double[][]> faintPairs() {
    return faintPairs;
  }

  /** The index of the highest peak of the basis' own series. */
  int highest() {
    return highest;
  }

  double[][] highestPair() {
    return highestPair;
  }
}
