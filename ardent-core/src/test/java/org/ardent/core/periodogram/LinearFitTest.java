package org.ardent.core.periodogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ardent.core.Rows;
import org.ardent.core.fit.Simulated;
import org.ardent.core.noise.DenseNoise;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.rv.RvSeries;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against generalised least squares by the normal equations, with a dense covariance. */
class LinearFitTest {
  private static final String MODELS = "org.ardent.core.noise.DenseNoise#models";
  private static final double KNOWN_DAYS = 41, KNOWN_K = 3;

  /** It passes the known period, and takes two batches of waves. */
  private static final FrequencyGrid GRID = new FrequencyGrid(0.002, 0.0004, Waves.AT_ONCE + 20);

  private final RvSeries series = DenseNoise.series(60);
  private final double[] trend =
      Arrays.stream(series.timesDays()).map(t -> (t - series.firstTimeDays()) / 100).toArray();

  @ParameterizedTest
  @MethodSource(MODELS)
  void withFreeColumns(NoiseModel noise) {
    // The second trend is redundant.
    var model = new LinearModel(series, List.of(trend, trend), List.of(), Map.of());

    assertThat(model.degreesOfFreedom()).isEqualTo(57);
    assertAgrees(model.fit(noise), DenseNoise.matrix(series, noise));
  }

  /** Columns whose coefficients have a normal prior are the same as further noise. */
  @ParameterizedTest
  @MethodSource(MODELS)
  void withAKnownOrbitThatAbsorbsABoundedAmplitude(NoiseModel noise) {
    List<double[]> columns = Simulated.sinusoid(series, KNOWN_DAYS);
    var known = new Refitted(columns, KNOWN_DAYS, KNOWN_K, 0, true);
    RealMatrix units = orthonormal(columns);
    double variance = Math.pow(known.doubtMetresPerSec(), 2) * series.size() / 2;

    assertAgrees(
        new LinearModel(series, List.of(trend), List.of(known), Map.of()).fit(noise),
        DenseNoise.matrix(series, noise)
            .add(units.multiplyTransposed(units).scalarMultiply(variance)));
  }

  private void assertAgrees(LinearFit fit, RealMatrix covariance) {
    var factor = new CholeskyDecomposition(covariance, 1e-12, 1e-12);
    RealMatrix weights = factor.getSolver().getInverse();
    // A restricted likelihood depends on the columns' scale by a constant.
    RealMatrix free = orthonormal(List.of(offset("A"), offset("B"), trend));
    Dense without = solve(weights, free);
    assertThat(fit.misfit().chiSquare()).isCloseTo(without.chiSquare, within(1e-9));
    assertThat(fit.misfit().logDeterminant())
        .isCloseTo(Math.log(factor.getDeterminant()) + without.logDeterminant, within(1e-9));

    List<SinusoidFit> scanned = new ArrayList<>();
    fit.scan(GRID, 0, GRID.count(), (_, sinusoid) -> scanned.add(sinusoid));

    assertThat(scanned).hasSize(GRID.count());
    for (int i = 0; i < GRID.count(); i += 7) {
      double rate = Math.TAU * 100 * GRID.frequency(i);
      Stream<double[]> waves =
          Stream.of(0.0, Math.PI / 2)
              .map(lag -> Arrays.stream(trend).map(t -> Math.cos(rate * t - lag)).toArray());
      Dense with =
          solve(weights, matrix(Stream.concat(waves, Stream.of(free.transpose().getData()))));
      SinusoidFit sinusoid = scanned.get(i);
      double[] amplitudes = with.coefficients.getSubVector(0, 2).toArray();
      assertThat(new double[] {sinusoid.cos(), sinusoid.sin()})
          .containsExactly(amplitudes, within(1e-7));
      assertThat(
              Stream.of(fit.amplitudeWeights(GRID.frequency(i)))
                  .mapToDouble(row -> Rows.dot(row, series.velocities()))
                  .toArray())
          .containsExactly(amplitudes, within(1e-7));
      assertThat(sinusoid.explained()).isCloseTo(without.chiSquare - with.chiSquare, within(1e-7));
      assertThat(fit.misfit().with(sinusoid).deviance())
          .isCloseTo(
              with.chiSquare + Math.log(factor.getDeterminant()) + with.logDeterminant,
              within(1e-7));
    }
  }

  private record Dense(RealVector coefficients, double chiSquare, double logDeterminant) {}

  private Dense solve(RealMatrix weights, RealMatrix columns) {
    RealVector y = new ArrayRealVector(series.velocities());
    RealMatrix weighted = columns.transposeMultiply(weights);
    var normal = new LUDecomposition(weighted.multiply(columns));
    RealVector coefficients = normal.getSolver().solve(weighted.operate(y));
    RealVector rest = y.subtract(columns.operate(coefficients));
    return new Dense(
        coefficients, rest.dotProduct(weights.operate(rest)), Math.log(normal.getDeterminant()));
  }

  private double[] offset(String instrument) {
    return series.observations().stream()
        .mapToDouble(o -> o.instrument().equals(instrument) ? 1 : 0)
        .toArray();
  }

  private RealMatrix orthonormal(List<double[]> columns) {
    return new QRDecomposition(matrix(columns.stream()))
        .getQ()
        .getSubMatrix(0, series.size() - 1, 0, columns.size() - 1);
  }

  private static RealMatrix matrix(Stream<double[]> columns) {
    return MatrixUtils.createRealMatrix(columns.toArray(double[][]::new)).transpose();
  }
}
