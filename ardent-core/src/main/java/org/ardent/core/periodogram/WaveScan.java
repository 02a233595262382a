package org.ardent.core.periodogram;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.Workers;

/**
 * The sinusoid that a {@link LinearFit} finds at each frequency of a grid.
 *
 * <p>With the phase counted from the middle of the baseline T, the sums of the normal equations are
 * made of waves in frequency that turn at most T times per unit. By the sampling theorem it is
 * enough to work them out 0.4 / T apart, and a windowed sinc gives those in between to rounding.
 */
final class WaveScan {
  /** The widest spacing of the samples, times the baseline. */
  private static final double SPACING = 0.4;

  /** A frequency is interpolated from so many samples. */
  private static final int TAPS = 104;

  private static final Kaiser WINDOW = new Kaiser(TAPS, 0.5 - SPACING);

  /** The most frequencies of the grid to a sample. */
  private static final int MOST_STRIDE = 8;

  private final FrequencyGrid grid;
  private final double halfBaselineDays;
  private final int stride;

  /** So many samples lie below the grid. */
  private final int before;

  /** The rows of {@link LinearFit#normalEquations}, by sample. */
  private final double[][] sums;

  /** The samples' weights, by a frequency's place between two of them. */
  private final double[][] weights;

  /** Progress is in blocks of samples. */
  WaveScan(LinearFit fit, FrequencyGrid grid, Workers workers, Progress progress) {
    this.grid = grid;
    halfBaselineDays = fit.cadence().baselineDays() / 2;
    double fitting = SPACING * (1 + 1e-9) / (2 * halfBaselineDays * grid.stepPerDay());
    stride = grid.count() < 2 * TAPS ? 1 : Math.clamp((long) fitting, 1, MOST_STRIDE);
    before = stride > 1 ? TAPS / 2 - 1 : 0;
    int blocks = Math.ceilDiv(grid.count() / stride + (stride > 1 ? TAPS : 0), Waves.AT_ONCE);
    sums = new double[LinearFit.SUMS][blocks * Waves.AT_ONCE];
    weights = new double[stride][TAPS];
    for (int place = 1; place < stride; place++) {
      double past = place / (double) stride;
      Arrays.setAll(weights[place], k -> windowedSinc(before + past - k));
    }
    sample(fit, blocks, workers, progress);
  }

  private static double windowedSinc(double samples) {
    return WINDOW.at(samples) * StrictMath.sin(Math.PI * samples) / (Math.PI * samples);
  }

  private void sample(LinearFit fit, int blocks, Workers workers, Progress progress) {
    double[] dates = fit.cadence().timesDays();
    double[] times = Arrays.stream(dates).map(t -> t - dates[0] - halfBaselineDays).toArray();
    double spacing = stride * grid.stepPerDay();
    Waves steps =
        Waves.of(
            times, 0, IntStream.range(0, Waves.AT_ONCE).mapToDouble(m -> m * spacing).toArray());
    var next = new AtomicInteger();
    workers.onEach(
        blocks,
        thread -> {
          Waves waves = Waves.empty(times.length, Waves.AT_ONCE);
          double[] cos = new double[times.length];
          double[] sin = new double[times.length];
          for (int block = next.getAndIncrement(); block < blocks; block = next.getAndIncrement()) {
            if (thread == 0) {
              progress.update(block, blocks - block);
            }
            int first = block * Waves.AT_ONCE;
            Waves.fill(grid.frequency((first - before) * stride), times, cos, sin);
            steps.shift(cos, sin, waves);
            double[][] found = fit.normalEquations(waves);
            for (int row = 0; row < sums.length; row++) {
              System.arraycopy(found[row], 0, sums[row], first, Waves.AT_ONCE);
            }
          }
        });
  }

  private double sum(int row, int index) {
    return index % stride == 0 || row == LinearFit.RIDGE_ROW
        ? sums[row][before + index / stride]
        : Rows.dot(weights[index % stride], sums[row], index / stride, TAPS);
  }

  /** The fit of a sinusoid whose phase is 0 in the middle of the baseline. */
  SinusoidFit centred(int index) {
    return turned(index, 1, 0);
  }

  /** The fit of a sinusoid whose phase is 0 at the first date. */
  SinusoidFit at(int index) {
    double cycles = grid.frequency(index) * halfBaselineDays;
    double angle = Math.TAU * (cycles - Math.rint(cycles));
    return turned(index, StrictMath.cos(angle), StrictMath.sin(angle));
  }

  private SinusoidFit turned(int index, double cos, double sin) {
    double cc = sum(0, index);
    double cs = sum(1, index);
    double ss = sum(2, index);
    double yc = sum(3, index);
    double ys = sum(4, index);
    return SinusoidFit.ofNormalEquations(
        cos * cos * cc - 2 * cos * sin * cs + sin * sin * ss,
        cos * sin * (cc - ss) + (cos * cos - sin * sin) * cs,
        sin * sin * cc + 2 * cos * sin * cs + cos * cos * ss,
        cos * yc - sin * ys,
        sin * yc + cos * ys,
        sum(LinearFit.RIDGE_ROW, index));
  }
}
