package org.ardent.core.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ardent.core.Rows;
import org.ardent.core.Samples;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NoiseCovarianceTest {
  /** The series is much longer than the quasi-periodic kernel's band. */
  @ParameterizedTest
  @MethodSource("org.ardent.core.noise.DenseNoise#models")
  void agreesWithTheDenseMatrix(NoiseModel noise) {
    RvSeries series = DenseNoise.series(120);
    var factor = new CholeskyDecomposition(DenseNoise.matrix(series, noise));
    RealMatrix inverse = factor.getSolver().getInverse();
    RealMatrix whitening = MatrixUtils.inverse(factor.getL());
    double[] y = series.velocities();
    RealMatrix three =
        MatrixUtils.createRealMatrix(new double[][] {y, series.errors(), factor.getL().operate(y)})
            .transpose();

    var covariance = new NoiseCovariance(series.cadence(), noise);

    assertThat(covariance.whiten(y.clone())).containsExactly(whitening.operate(y), within(1e-12));
    assertThat(covariance.solve(y.clone())).containsExactly(inverse.operate(y), within(1e-12));
    assertThat(covariance.colour(y.clone()))
        .containsExactly(factor.getL().operate(y), within(1e-11));
    assertThat(covariance.deviance(y))
        .isCloseTo(
            Rows.dot(y, inverse.operate(y))
                + Math.log(factor.getDeterminant())
                + 120 * Math.log(Math.TAU),
            within(1e-9));
    assertThat(covariance.precisions()).containsExactly(diagonal(inverse), within(1e-12));
    double[][] batch = three.getData();
    covariance.whiten(batch);
    assertThat(
            MatrixUtils.createRealMatrix(batch).subtract(whitening.multiply(three)).getNormInfty())
        .isLessThan(1e-11);
  }

  /** They are found in blocks of 128, each from a window that leaves out the distant velocities. */
  @ParameterizedTest
  @MethodSource("org.ardent.core.noise.DenseNoise#models")
  void thePrecisionsOfALongSeriesAgreeToo(NoiseModel built) {
    // Only a short series has the exact quasi-periodic kernel, so here it poses as a user's.
    CorrelatedNoise rotation = built.rotation();
    NoiseModel noise =
        rotation == null || !rotation.kernel().equals(Kernels.QUASI_PERIODIC)
            ? built
            : built.with(
                new CorrelatedNoise(new Exact(), rotation.values(), Set.of(), rotation.gains()));
    RvSeries series = DenseNoise.series(270);
    RealMatrix inverse =
        new CholeskyDecomposition(DenseNoise.matrix(series, built)).getSolver().getInverse();

    assertThat(new NoiseCovariance(series.cadence(), noise).precisions())
        .containsExactly(diagonal(inverse), within(1e-10));
  }

  private record Exact() implements Kernel {
    @Override
    public String key() {
      return "exact";
    }

    @Override
    public Role role() {
      return Role.ROTATION;
    }

    @Override
    public DoubleUnaryOperator covariance(CorrelatedNoise process) {
      return Kernels.QUASI_PERIODIC.covariance(process);
    }

    @Override
    public double reachDays(CorrelatedNoise process) {
      return Kernels.QUASI_PERIODIC.reachDays(process);
    }
  }

  private static double[] diagonal(RealMatrix matrix) {
    return IntStream.range(0, matrix.getRowDimension())
        .mapToDouble(i -> matrix.getEntry(i, i))
        .toArray();
  }

  @Test
  void tooManyVelocitiesForABandAreRefusedAtOnce() {
    var data = VelocityData.of(Samples.noise(10_001, 900, 1), DataKind.RAW);
    CorrelatedNoise rotation = CorrelatedNoise.ofRotation(20);

    assertThat(data.withNoise(rotation).noise()).contains(rotation);
    assertThatThrownBy(() -> data.withNoise(rotation.with(Term.SMOOTHNESS, 0.01)))
        .hasMessageContaining("the limit with a smoothness under 0.05 is 10000");
    assertThatThrownBy(() -> data.withNoise(PoweredExponential.process(3, 25, 1.5)))
        .hasMessageContaining("the limit with the powered-exponential kernel is 10000");
  }
}
