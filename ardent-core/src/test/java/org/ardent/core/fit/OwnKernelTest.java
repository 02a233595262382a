package org.ardent.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Samples;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.noise.PoweredExponential;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.Test;

class OwnKernelTest {
  @Test
  void aKernelFromOutsideIsFittedWithItsOwnParameter() {
    CorrelatedNoise truth = PoweredExponential.process(6, 15, 1.3);
    RvSeries dates = Samples.noise(100, 250, 1);
    var random = new SplittableRandom(1);
    double[] noise =
        new NoiseCovariance(dates.cadence(), NoiseModel.NONE.with(truth))
            .colour(IntStream.range(0, 100).mapToDouble(_ -> random.nextGaussian()).toArray());
    RvSeries series = Simulated.plus(dates.withVelocities(noise), Simulated.orbit(4.1, 9, 0, 0, 1));

    FitResult fit =
        SystemFit.of(
                SystemParameters.of(Star.ofMass(1), PlanetParameters.ofPeriod("b", 4.1)),
                VelocityData.of(series, DataKind.RAW)
                    .withNoise(CorrelatedNoise.of(new PoweredExponential(), Map.of())),
                FitSteps.searching(null),
                Progress.NONE)
            .result();

    assertNear(fit.planets().getFirst().kMetresPerSec(), 9);
    assertThat(fit.noise().slow().keySet()).containsExactlyElementsOf(truth.values().keySet());
    fit.noise().slow().forEach((term, estimate) -> assertNear(estimate, truth.get(term)));
    // The limits allow for the kernel's own parameter too.
    assertThat(fit.noise().ensemble().planes())
        .anyMatch(plane ->
            plane.stream().map(any -> any.slow().get(PoweredExponential.POWER)).distinct().count()
                > 1);
  }

  private static void assertNear(Estimate estimate, double truth) {
    assertThat(estimate.error()).isBetween(0.0, truth);
    assertThat(estimate.value()).isCloseTo(truth, within(3 * estimate.error()));
  }
}
