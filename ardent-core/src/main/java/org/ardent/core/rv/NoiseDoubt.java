package org.ardent.core.rv;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * How well a fit knows the level of correlated noise at each period, and what that costs a
 * detection.
 *
 * <p>A hidden planet is in the velocities while the noise is fitted, and the noise grows to cover
 * it. If the level at its period is known as well as n independent numbers would tell, a signal of
 * size χ² gains only n ln(1 + χ² / n) in -2 ln(likelihood). A level that is known from n numbers
 * costs n (δ + exp(-δ) - 1) when its logarithm rises by δ, so the rise at a given cost gives n.
 *
 * @param fitted the noise at the likelihood's maximum
 * @param neighbours for each axis of its errors, the noise at each of {@link #SIGMAS} to either
 *     side
 */
public record NoiseDoubt(Level fitted, List<List<Neighbour>> neighbours) {
  /**
   * The near neighbours follow a ridge of the likelihood before it bends away. Only the far ones
   * show how steeply a shorter decay fills the quiet periods beside the rotation's peaks.
   */
  public static final List<Double> SIGMAS = List.of(1.0, 3.0);

  /**
   * Noise that is fitted along with a peak passes the usual gain too often. So such a peak must
   * gain this many times as much.
   */
  public static final double FURTHER_GAIN = 1.1;

  /**
   * The refitted noise scatters about what the formula expects. With this many times the gain,
   * simulated planets are found at their 95% limit.
   */
  public static final double MARGIN = 1.45;

  /**
   * Fewer numbers than this would raise a limit over tenfold, which the formula cannot be trusted
   * with.
   */
  private static final double LEAST_NUMBERS = 4;

  /** The level is tabulated at frequencies this far apart, in their logarithm. */
  private static final double SPACING = 0.01;

  /** A process, and the standard deviations of the white noise beside it. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Level(CorrelatedNoise process, double[] sigmas) {}

  /** Noise so many standard deviations from the fitted one. */
  public record Neighbour(Level level, double sigmas) {}

  /** The n above, as a function of the period. Beyond this range it is that of the nearer end. */
  public DoubleUnaryOperator numbers(double[] timesDays, double shortestDays, double longestDays) {
    double[] periods =
        DoubleStream.iterate(
                shortestDays,
                period -> period < longestDays * (1 + SPACING),
                period -> period * StrictMath.exp(SPACING))
            .toArray();
    double[] best = logWeights(fitted, timesDays, periods);
    double[] inverses = new double[periods.length];
    for (List<Neighbour> axis : neighbours) {
      double[] worst = new double[periods.length];
      for (Neighbour neighbour : axis) {
        double[] other = logWeights(neighbour.level(), timesDays, periods);
        for (int i = 0; i < periods.length; i++) {
          double rise = Math.max(0, best[i] - other[i]);
          worst[i] =
              Math.max(
                  worst[i],
                  (rise + StrictMath.expm1(-rise)) / (neighbour.sigmas() * neighbour.sigmas()));
        }
      }
      Arrays.setAll(inverses, i -> inverses[i] + worst[i]);
    }
    return period ->
        Math.max(
            LEAST_NUMBERS,
            1
                / inverses[
                    Math.clamp(
                        Math.round(StrictMath.log(period / shortestDays) / SPACING),
                        0,
                        periods.length - 1)]);
  }

  /**
   * The χ² that a sinusoid needs in order to gain so much, where the noise is known from so many
   * numbers.
   */
  public static double chiSquareFor(double gain, double numbers) {
    return Double.isInfinite(numbers) ? gain : numbers * StrictMath.expm1(gain / numbers);
  }

  /** The logarithm of a unit sinusoid's χ², summed over two phases. */
  private static double[] logWeights(Level level, double[] timesDays, double[] periods) {
    var covariance = NoiseCovariance.of(timesDays, level.sigmas(), level.process());
    return Arrays.stream(periods)
        .map(period ->
            StrictMath.log(
                DoubleStream.of(0, Math.PI / 2)
                    .flatMap(phase ->
                        Arrays.stream(
                            covariance.whiten(
                                Arrays.stream(timesDays)
                                    .map(t ->
                                        StrictMath.sin(
                                            Math.TAU * ((t - timesDays[0]) / period % 1) + phase))
                                    .toArray())))
                    .map(x -> x * x)
                    .sum()))
        .toArray();
  }
}
