package org.ardent.core.fit;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.ardent.core.Rows;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.LinearFit;

/** The frequencies at which a further sinusoid would explain most, under one model of the noise. */
final class SinusoidPeaks {
  /** The highest peak in each such share of the period is kept. */
  private static final double APART = 0.03;

  /**
   * A periodogram has no detail finer than its peaks, so only one in so many of a grid's points is
   * computed. The others follow from so many of those on either side, by Lanczos's windowed sinc.
   */
  private static final int STRIDE = 3, SIDE = 6;

  /** At so many of the lowest frequencies the offsets reshape the peaks, so all are computed. */
  private static final int LOWEST = 128;

  private SinusoidPeaks() {}

  static double[] of(LinearFit fit, FrequencyGrid grid) {
    double[] heights = heights(some -> explained(fit, some), grid);
    Map<Long, Integer> highest = new TreeMap<>();
    for (int i = 1; i < heights.length - 1; i++) {
      if (heights[i] > heights[i - 1] && heights[i] >= heights[i + 1]) {
        highest.merge(
            Math.round(StrictMath.log(grid.frequency(i)) / APART),
            i,
            (a, b) -> heights[a] > heights[b] ? a : b);
      }
    }
    return highest.values().stream()
        .mapToDouble(i -> {
          double bend = 2 * heights[i] - heights[i - 1] - heights[i + 1];
          return grid.frequency(i)
              + grid.stepPerDay() * (heights[i + 1] - heights[i - 1]) / (2 * bend);
        })
        .toArray();
  }

  private static double[] explained(LinearFit fit, FrequencyGrid grid) {
    double[] explained = new double[grid.count()];
    fit.scan(grid, 0, explained.length, (i, one) -> explained[i] = one.explained());
    return explained;
  }

  /** A periodogram on a grid of ten points to a peak, most of them interpolated if it is long. */
  static double[] heights(Function<FrequencyGrid, double[]> periodogram, FrequencyGrid grid) {
    if (grid.count() < 4 * LOWEST) {
      return periodogram.apply(grid);
    }
    double first = grid.firstPerDay();
    double[] heights =
        Arrays.copyOf(
            periodogram.apply(new FrequencyGrid(first, grid.stepPerDay(), LOWEST)), grid.count());
    double[] coarse =
        periodogram.apply(
            new FrequencyGrid(first, STRIDE * grid.stepPerDay(), grid.count() / STRIDE + SIDE + 1));
    for (int offset = 0; offset < STRIDE; offset++) {
      double[] weights = weights(offset / (double) STRIDE);
      for (int k = LOWEST / STRIDE; k * STRIDE + offset < heights.length; k++) {
        heights[k * STRIDE + offset] = Rows.dot(weights, coarse, k + 1 - SIDE, weights.length);
      }
    }
    return heights;
  }

  /** Those of the neighbours of a place that lies this share of a step past a computed point. */
  private static double[] weights(double share) {
    double[] weights = new double[2 * SIDE];
    for (int k = 0; k < weights.length; k++) {
      double x = Math.PI * (k + 1 - SIDE - share);
      weights[k] = x == 0 ? 1 : SIDE * StrictMath.sin(x) * StrictMath.sin(x / SIDE) / (x * x);
    }
    return Rows.scale(weights, 1 / Arrays.stream(weights).sum());
  }
}
