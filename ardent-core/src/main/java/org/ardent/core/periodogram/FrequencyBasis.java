package org.ardent.core.periodogram;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.Workers;

/**
 * Each trial frequency's orthonormal pair of vectors u and v (see {@link Gls}), and the projections
 * of one series on them. A pair is held only as the shares that the reduced cosine and sine have in
 * it, with their phase 0 in the middle of the baseline.
 *
 * <p>At a <i>faint</i> frequency the fitted columns or the noise leave so little of a wave that
 * those shares would magnify rounding errors. Its pair is worked out in full.
 */
public final class FrequencyBasis {
  /** The places among a frequency's terms. Those of the cosine and sine are 0 if it is faint. */
  static final int U_PER_COS = 0, V_PER_COS = 1, V_PER_SIN = 2, ALONG_U = 3, ALONG_V = 4;

  private static final int TERMS = 5;

  /**
   * A frequency is faint if its weakest phase has under the first share of the length of the
   * clearest wave, or under the second of that of a neighbour's.
   */
  private static final double FAINT = 2e-3, FAINT_BESIDE = 0.05;

  /** Correlated noise leaves most of a short period, which the grid may not reach. */
  private static final double CLEAR_PER_DAY = 2.7;

  /** Its neighbours lie within so many steps, which is as far as {@link Bands} interpolates. */
  private static final int NEIGHBOURS = BandScan.FINE * BandScan.TAPS / 2;

  /** A thread takes so many frequencies at a time. */
  private static final int CHUNK = 1024;

  private final Gls gls;
  private final FrequencyGrid grid;
  private final double[] reduced;
  private final double[] powers;
  private final float[] terms;
  private final int[] faint;

  /** The progress is that of one periodogram. */
  public FrequencyBasis(
      Gls gls, FrequencyGrid grid, double[] velocities, Workers workers, Progress progress) {
    this.gls = gls;
    this.grid = grid;
    reduced = gls.reduce(velocities);
    powers = new double[grid.count()];
    terms = new float[TERMS * grid.count()];
    double total = Rows.dot(reduced, reduced);
    float[] lengths = new float[grid.count()];
    float[] weakest = new float[grid.count()];
    IntFunction<SinusoidFit> scan = gls.scan(reduced, grid, workers, progress);
    workers.forEach(
        Math.ceilDiv(grid.count(), CHUNK),
        chunk -> {
          for (int i = chunk * CHUNK; i < Math.min(grid.count(), (chunk + 1) * CHUNK); i++) {
            SinusoidFit fit = scan.apply(i);
            lengths[i] = (float) Math.sqrt(fit.squares(1, 0, 1));
            weakest[i] = (float) (fit.cosOnU() * fit.sinOnV() / lengths[i]);
            terms[TERMS * i + U_PER_COS] = (float) (1 / fit.cosOnU());
            terms[TERMS * i + V_PER_COS] = (float) (-fit.sinOnU() / (fit.cosOnU() * fit.sinOnV()));
            terms[TERMS * i + V_PER_SIN] = (float) (1 / fit.sinOnV());
            store(i, fit, total);
          }
        });
    double clearest =
        Math.max(
            Math.sqrt(gls.fit(reduced, CLEAR_PER_DAY).squares(1, 0, 1)),
            IntStream.range(0, lengths.length).mapToDouble(i -> lengths[i]).max().orElse(0));
    faint =
        IntStream.range(0, grid.count())
            .filter(i -> !(weakest[i] >= FAINT * clearest) || isFaintNearby(i, weakest[i], lengths))
            .toArray();
    workers.forEach(
        faint.length,
        k -> {
          Arrays.fill(terms, TERMS * faint[k], TERMS * (faint[k] + 1), 0);
          store(faint[k], gls.fit(reduced, grid.frequency(faint[k])), total);
        });
  }

  private void store(int index, SinusoidFit fit, double total) {
    terms[TERMS * index + ALONG_U] = (float) fit.alongU();
    terms[TERMS * index + ALONG_V] = (float) fit.alongV();
    powers[index] = Gls.power(fit.explained(), total);
  }

  /** A peak of less than one turn in the baseline is so flat that it counts as faint too. */
  private boolean isFaintNearby(int index, double weakest, float[] lengths) {
    boolean clear = grid.frequency(index) * gls.baselineDays() >= 1;
    int end = Math.min(lengths.length, index + NEIGHBOURS + 1);
    for (int i = Math.max(0, index - NEIGHBOURS); i < end; i++) {
      clear &= weakest >= FAINT_BESIDE * lengths[i];
    }
    return !clear;
  }

  public Gls gls() {
    return gls;
  }

  public FrequencyGrid grid() {
    return grid;
  }

  /** The series, reduced. */
  double[] reduced() {
    return reduced;
  }

  /** The series' power at each frequency. */
  public double[] powers() {
    return powers.clone();
  }

  float term(int index, int place) {
    return terms[TERMS * index + place];
  }

  /** The indices of the faint frequencies, rising. */
  int[] faint() {
    return faint;
  }

  boolean isFaint(int index) {
    return term(index, U_PER_COS) == 0;
  }

  /** Two series of velocities whose reduced forms are a frequency's u and v. */
  double[][] pair(int index, double[] centredDays) {
    double[] u = new double[gls.size()];
    double[] v = new double[u.length];
    if (isFaint(index)) {
      gls.pair(grid.frequency(index), u, v);
      return new double[][] {gls.unweigh(u), gls.unweigh(v)};
    }
    Waves.fill(grid.frequency(index), centredDays, u, v);
    double perCos = term(index, V_PER_COS);
    double perSin = term(index, V_PER_SIN);
    for (int i = 0; i < u.length; i++) {
      v[i] = perCos * u[i] + perSin * v[i];
    }
    return new double[][] {Rows.scale(u, term(index, U_PER_COS)), v};
  }
}
