package org.ardent.core.fit;

import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * Where the periodogram of some residuals may have its highest peaks. The weighted residuals are
 * spread on an even grid of times, so that one fast Fourier transform gives every frequency.
 */
final class RoughPeaks {
  /** The grid has so many times to the shortest period, and is so many baselines long. */
  private static final int STEPS_PER_TURN = 4, PADDING = 3;

  private final double[] powers;
  private final double stepPerDay;

  RoughPeaks(double[] timesDays, double[] residuals, double[] sigmas, double shortestDays) {
    double stepDays = shortestDays / STEPS_PER_TURN;
    double steps = (timesDays[timesDays.length - 1] - timesDays[0]) / stepDays;
    int size = 2 * Integer.highestOneBit((int) (PADDING * (steps + 2)));
    double[][] grid = new double[2][size];
    for (int i = 0; i < timesDays.length; i++) {
      double place = (timesDays[i] - timesDays[0]) / stepDays;
      double weighted = residuals[i] / (sigmas[i] * sigmas[i]);
      grid[0][(int) place] += weighted * (1 - place % 1);
      grid[0][(int) place + 1] += weighted * (place % 1);
    }
    FastFourierTransformer.transformInPlace(grid, DftNormalization.STANDARD, TransformType.FORWARD);
    stepPerDay = 1 / (size * stepDays);
    powers = new double[size / STEPS_PER_TURN + 2];
    for (int k = 1; k < powers.length; k++) {
      // Sharing a velocity between two times has damped each frequency by the square of a sinc.
      double angle = Math.PI * k / size;
      double sinc = StrictMath.sin(angle) / angle;
      powers[k] = (grid[0][k] * grid[0][k] + grid[1][k] * grid[1][k]) / (sinc * sinc * sinc * sinc);
    }
  }

  /** The surroundings of at most so many peaks. */
  Stream<PeriodWindow> highest(PeriodWindow window, int count) {
    return IntStream.range(3, powers.length - 1)
        .filter(k ->
            powers[k] > powers[k - 1]
                && powers[k] >= powers[k + 1]
                && window.contains(1 / (k * stepPerDay)))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -powers[k]))
        .limit(count)
        .map(k -> new PeriodWindow((k - 2) * stepPerDay, (k + 2) * stepPerDay));
  }
}
