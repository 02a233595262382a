package org.ardent.core.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Rows;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.rv.RvSeries;
import org.hipparchus.linear.CholeskyDecomposition;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The quasi-periodic kernel of a long series, against the dense matrix of the exact one. */
class HarmonicsTest {
  private static final int SIZE = 300;
  private static final double ROTATION_DAYS = 23;

  private static RvSeries series(IntToDoubleFunction timeDays) {
    double[] errors = new SplittableRandom(2).doubles(SIZE, 0.7, 1.4).toArray();
    return RvSeries.of(
        IntStream.range(0, SIZE).mapToDouble(timeDays).toArray(), new double[SIZE], errors);
  }

  private static Named<RvSeries> nights(String name, int count, int spanDays) {
    var random = new SplittableRandom(1);
    int[] nights = random.ints(count, 0, spanDays).toArray();
    return Named.of(name, series(i -> 2_459_000 + nights[i % count] + random.nextDouble(0.3)));
  }

  private static NoiseModel noise(double amplitude, double decayDays, double smoothness) {
    return NoiseModel.NONE.with(
        CorrelatedNoise.ofRotation(ROTATION_DAYS)
            .with(Term.AMPLITUDE_M_S, amplitude)
            .with(Term.DECAY_DAYS, decayDays)
            .with(Term.SMOOTHNESS, smoothness));
  }

  static Stream<Arguments> cases() {
    List<Named<RvSeries>> cadences =
        List.of(
            nights("sparse", SIZE, 9000),
            nights("dense", SIZE, 150),
            nights("twenty a night", 15, 100),
            nights("a hundred a night", 3, 30));
    // Each is an amplitude, a decay and a smoothness. The last ones are at the fit's bounds.
    double[][] kernels = {
      {3, 46, 0.3}, {3, 46, 0.5}, {3, 46, 1}, {0.3, 46, 0.5}, {100, 46, 0.5},
      {3, 4.6, 0.5}, {10, 460, 0.5}, {3, 46, 0.1}, {10, 46, 5}, {0.3, 4.6, 5}
    };
    return cadences.stream()
        .flatMap(dates -> Stream.of(kernels).map(k -> Arguments.of(dates, k[0], k[1], k[2])));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheExactKernelsLikelihoodAndErrors(
      RvSeries series, double amplitude, double decayDays, double smoothness) {
    NoiseModel noise = noise(amplitude, decayDays, smoothness);
    double[][] exact = new CholeskyDecomposition(DenseNoise.matrix(series, noise)).getL().getData();

    var covariance = new NoiseCovariance(series.cadence(), noise);

    double worst = 0;
    for (double periodDays : new double[] {1, 1 / 2.0, 1 / 3.0, 1 / 4.0, 0.04, 0.1, 0.7, 1.3, 9}) {
      double rate = Math.TAU / (periodDays * ROTATION_DAYS);
      for (double phase : new double[] {0, 1, 2}) {
        double[] wave = at(series, t -> Math.cos(rate * (t - series.firstTimeDays()) + phase));
        // The error of K is one over the length of the whitened wave.
        double ratio = length(whitened(exact, wave)) / length(covariance.whiten(wave));
        worst = Math.max(worst, Math.abs(ratio - 1));
      }
    }
    // The mean of -2 ln(likelihood) over the exact kernel's draws, less that kernel's own.
    double excess = covariance.logDeterminant() - SIZE;
    for (int j = 0; j < SIZE; j++) {
      int column = j;
      double[] draw = Stream.of(exact).mapToDouble(row -> row[column]).toArray();
      excess += Math.pow(length(covariance.whiten(draw)), 2) - 2 * Math.log(exact[j][j]);
    }
    assertThat(worst).isLessThan(0.02);
    // One sigma of one parameter costs 1.
    assertThat(excess).isBetween(0.0, 0.1);
  }

  private static double[] at(RvSeries series, DoubleUnaryOperator ofTime) {
    return Arrays.stream(series.timesDays()).map(ofTime).toArray();
  }

  private static double[] whitened(double[][] factor, double[] values) {
    double[] white = new double[values.length];
    Arrays.setAll(white, i -> (values[i] - Rows.dot(factor[i], white, 0, i)) / factor[i][i]);
    return white;
  }

  private static double length(double[] vector) {
    return Math.sqrt(Rows.dot(vector, vector));
  }

  /** The orders change many times over these amplitudes, and a jump would be 0.01 or more. */
  @Test
  void theLikelihoodIsSmooth() {
    Cadence cadence = nights("a year", SIZE, 300).getPayload().cadence();
    double[] values =
        DoubleStream.iterate(1, amplitude -> amplitude < 6, amplitude -> amplitude * 1.004)
            .map(amplitude ->
                new NoiseCovariance(cadence, noise(amplitude, 46, 0.5)).logDeterminant())
            .toArray();

    for (int i = 3; i < values.length; i++) {
      assertThat(values[i] - 3 * values[i - 1] + 3 * values[i - 2] - values[i - 3])
          .isCloseTo(0, within(1e-3));
    }
  }

  @Test
  void anInstrumentsGainCountsAsItsAmplitude() {
    RvSeries series = DenseNoise.series(SIZE);
    CorrelatedNoise weak = noise(0.1, 46, 0.5).rotation().withGains(Map.of("A", 50.0, "B", 50.0));

    assertThat(new NoiseCovariance(series.cadence(), NoiseModel.NONE.with(weak)).logDeterminant())
        .isCloseTo(
            new NoiseCovariance(series.cadence(), noise(5, 46, 0.5)).logDeterminant(),
            within(1e-9));
  }
}
