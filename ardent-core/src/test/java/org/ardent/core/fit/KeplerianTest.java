package org.ardent.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ardent.core.orbit.Kepler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeplerianTest {
  @Property(tries = 300, seed = "1")
  void derivativesEqualFiniteDifferences(
      @ForAll @DoubleRange(min = 0, max = 0.9) double ecc,
      @ForAll @DoubleRange(min = -7, max = 7) double omega,
      @ForAll @DoubleRange(min = -30, max = 30) double time) {
    var orbit = new Keplerian(11.3, 4, ecc, omega, 0.8, 0);
    double[] analytic =
        Stream.of(orbit.derivatives(new double[] {time}))
            .mapToDouble(column -> column[0])
            .toArray();
    for (int i = 0; i < analytic.length; i++) {
      double numeric = (shifted(orbit, i, 1e-7, time) - shifted(orbit, i, -1e-7, time)) / 2e-7;
      // Rounding gives 1e-14 / 1e-7, and truncation less.
      assertThat(analytic[i]).isCloseTo(numeric, within(1e-5 * (1 + Math.abs(numeric))));
    }
  }

  @Property(tries = 100, seed = "2")
  void transitAndPeriastronAreWhereTheyShouldBe(
      @ForAll @DoubleRange(min = 0, max = 0.9) double ecc,
      @ForAll @DoubleRange(min = -7, max = 7) double omega) {
    var orbit = new Keplerian(11.3, 4, ecc, omega, 0.8, 100);
    double anomaly = Kepler.trueAnomaly(orbit.longitudeAt(orbit.transitTimeDays()) - omega, ecc);
    assertThat(Math.sin(anomaly + omega)).isCloseTo(1, within(1e-12));
    assertThat(orbit.velocity(orbit.periastronTimeDays()))
        .isCloseTo(4 * (1 + ecc) * Math.cos(omega), within(1e-9));
  }

  private static double shifted(Keplerian orbit, int element, double step, double time) {
    double[] x = orbit.regularElements();
    x[element] += step;
    return new Keplerian(
            Math.TAU / x[1], x[0], Math.hypot(x[3], x[4]), Math.atan2(x[4], x[3]), x[2], 0)
        .velocity(time);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.9, 0.995})
  void theVelocitiesAtManyTimesAreThoseAtEach(double ecc) {
    var orbit = new Keplerian(10, 1, ecc, 1, 1, 0);
    double[] times = IntStream.range(-2000, 2000).mapToDouble(i -> i / 200.0).toArray();

    // At periastron, the true anomaly magnifies the rounding of the mean one 4,000 times.
    assertThat(orbit.velocities(times))
        .containsExactly(Arrays.stream(times).map(orbit::velocity).toArray(), within(1e-11));
  }
}
