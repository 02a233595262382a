package org.ardent.core.stability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.schedule.IntegrationRunner;
import org.junit.jupiter.api.Test;

class CrowdingTest {
  /** Five Earths at equal period ratios, with the middle one in question. */
  private static TestCase earths(double ratio) {
    List<Planet> planets =
        IntStream.range(0, 5)
            .mapToObj(k -> Planet.circular("p" + k, 365 * Math.pow(ratio, k), 1, 222.5 * k))
            .toList();
    var known =
        new PlanetarySystem(
            Star.ofMass(1),
            planets.stream().filter(planet -> !planet.name().equals("p2")).toList(),
            Elements.JACOBI);
    return new TestCase(known, planets.get(2), StabilitySettings.DEFAULT);
  }

  /**
   * Obertas et al. (2017) find lifetimes of about 1e5 orbits at a ratio of 1.13, and 1e10 at 1.27.
   */
  @Test
  void earthsThatAreHillStableInPairsStillFailTogether() {
    List<TestCase> tests = List.of(earths(1.127), earths(1.134), earths(1.27));
    assertThat(tests).allMatch(test -> AnalyticCriteria.hillStable(test.system(), 2.5));

    try (Backend backend = Backends.fastestCpu(1)) {
      assertThat(Verdicts.of(tests, new IntegrationRunner(backend), Progress.NONE))
          .map(Verdict::stable)
          .containsExactly(false, false, true);
    }
  }

  /** For equal masses, δ = (2 m / M)^¼ = 0.0495 there, which is a period ratio of 1.169. */
  @Test
  void theResonancesOverlapUpToPetitsLimit() {
    assertThat(Crowding.overlaps(earths(1.165).system(), null)).isTrue();
    assertThat(Crowding.overlaps(earths(1.175).system(), null)).isFalse();
  }
}
