package org.ardent.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ardent.core.noise.DenseNoise;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.rv.RvSeries;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GaussianLikelihoodTest {
  private static final Keplerian ORBIT = Simulated.orbit(41, 8, 0.3, 1, 2);

  private final RvSeries series = DenseNoise.series(60);

  @ParameterizedTest
  @MethodSource("org.ardent.core.noise.DenseNoise#models")
  void agreesWithADenseCholeskyFactor(NoiseModel noise) {
    Map<String, Double> offsets = Map.of("A", 1.5, "B", -2.0);
    var residuals =
        new ArrayRealVector(
            series.observations().stream()
                .mapToDouble(o ->
                    o.rvMetresPerSec() - offsets.get(o.instrument()) - ORBIT.velocity(o.timeDays()))
                .toArray());
    var factor = new CholeskyDecomposition(DenseNoise.matrix(series, noise));
    double deviance =
        residuals.dotProduct(factor.getSolver().solve(residuals))
            + Math.log(factor.getDeterminant())
            + 60 * Math.log(Math.TAU);

    // The sums are of some thousands, and differ by their rounding.
    assertThat(GaussianLikelihood.of(series, noise).logLikelihood(List.of(ORBIT), offsets))
        .isCloseTo(-deviance / 2, within(1e-9));
  }

  @Test
  void givesWhatAFitReports() {
    RvSeries raw = Simulated.series(1, 50, 900, ORBIT);
    FitResult fit = Fitter.fit(raw, Simulated.rough(ORBIT), Simulated.START, null);
    Map<String, Double> offsets = new HashMap<>();
    fit.offsets().forEach((name, offset) -> offsets.put(name, offset.value()));

    assertThat(
            GaussianLikelihood.of(raw, fit.noise().model())
                .logLikelihood(List.of(fit.planets().getFirst().orbit()), offsets))
        .isCloseTo(fit.logLikelihood(), within(1e-9));
  }

  @Test
  void refusesAModelThatDoesNotCoverTheSeries() {
    Likelihood likelihood = GaussianLikelihood.of(series, NoiseModel.NONE);

    assertThatThrownBy(() -> likelihood.logLikelihood(List.of(), Map.of("A", 0.0)))
        .hasMessageContaining("'B' has no offset");
    assertThatThrownBy(() -> likelihood.logLikelihood(new double[59]))
        .hasMessageContaining("59 residuals but 60 velocities");
    assertThatThrownBy(
            () -> GaussianLikelihood.of(series, NoiseModel.NONE.withJitter(Map.of("C", 1.0))))
        .hasMessageContaining("the instrument 'C'");
  }
}
