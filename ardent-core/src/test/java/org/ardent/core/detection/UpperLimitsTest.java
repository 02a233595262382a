package org.ardent.core.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpperLimitsTest {
  private static final GaussIntegrator HALF_TURN =
      new GaussIntegratorFactory().legendre(200, -Math.PI / 2, Math.PI / 2);

  /** The share of a unit normal in the plane, centred √λ from 0, that lies within √seen of 0. */
  private static double withinDisc(double seen, double lambda) {
    double radius = Math.sqrt(seen);
    return HALF_TURN.integrate(angle -> {
      double x = radius * Math.sin(angle) - Math.sqrt(lambda);
      double halfChord = radius * Math.cos(angle);
      return Math.exp(-x * x / 2)
          / Math.sqrt(Math.TAU)
          * Erf.erf(halfChord / Math.sqrt(2))
          * halfChord;
    });
  }

  /** Beyond a T of 200 a normal distribution stands in. Its error falls as 1 / T. */
  @ParameterizedTest
  @CsvSource({
    "1e-6, 1e-8",
    "0.3, 1e-8",
    "1.386, 1e-8",
    "12, 1e-8",
    "199, 1e-8",
    "201, 1e-3",
    "2000, 1e-4"
  })
  void clsIsTheRatioOfTwoIntegrals(double seen, double error) {
    for (double beyond : new double[] {-Math.sqrt(seen), 0, 1, 1.645, 2.5, 5, 40}) {
      double lambda = Math.pow(Math.sqrt(seen) + beyond, 2);

      assertThat(new Cls(seen).at(lambda))
          .as("at λ = %s", lambda)
          .isCloseTo(withinDisc(seen, lambda) / withinDisc(seen, 0), within(error));
    }
  }

  @Test
  void seeingNothingAtAllRulesOutNoWeakPlanet() {
    assertThat(new Cls(0).at(2 * Math.log(20))).isCloseTo(0.05, within(1e-12));
  }
}
