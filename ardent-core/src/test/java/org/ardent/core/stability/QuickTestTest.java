package org.ardent.core.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.ardent.core.Progress;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.nbody.Trajectory;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.schedule.IntegrationRunner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default test: its cost is bounded, and its short cuts are taken only where they are safe. */
class QuickTestTest {
  private static final StabilitySettings QUICK =
      StabilitySettings.DEFAULT.toBuilder().analytic(Analytic.OFF).build();
  private static final StabilitySettings THOROUGH = QUICK.toBuilder().thorough(true).build();
  private static final Planet HOT = Planet.circular("b", 4, 300, 0);

  private static PlanetarySystem system(Planet... planets) {
    return new PlanetarySystem(Star.ofMass(1), List.of(planets), Elements.JACOBI);
  }

  private static Planet giant(double periodDays, double incDeg) {
    return new Planet("c", periodDays, 1000, 0.3, 40, incDeg, 0, 100);
  }

  private static TestCase test(
      PlanetarySystem known, double periodDays, StabilitySettings settings) {
    return new TestCase(known, Planet.circular("x", periodDays, 10, 200), settings);
  }

  private static Verdict verdict(TestCase test) {
    try (Backend backend = Backends.fastestCpu(1)) {
      return Verdicts.of(List.of(test), new IntegrationRunner(backend), Progress.NONE).getFirst();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {6, 30, 300})
  void theCostDoesNotGrowWithTheWidthOfTheSystem(double periodDays) {
    PlanetarySystem wide = system(HOT, giant(2e4, 90));
    PlanetarySystem wider = system(HOT, giant(2e6, 90));

    assertThat(plan(test(wider, periodDays, QUICK)).integration().steps())
        .isCloseTo(plan(test(wide, periodDays, QUICK)).integration().steps(), withinPercentage(1))
        .isLessThan(plan(test(wide, periodDays, THOROUGH)).integration().steps() / 100);
  }

  @Test
  void aRegularSystemStopsEarlyUnlessTheTestIsThorough() {
    PlanetarySystem known = system(Planet.circular("b", 10, 10, 0));
    Verdict quick = verdict(test(known, 23, QUICK));
    Verdict thorough = verdict(test(known, 23, THOROUGH));

    assertThat(quick.criterion()).isEqualTo(Criterion.REGULAR);
    assertThat(thorough.criterion()).isEqualTo(Criterion.SURVIVED);
    assertThat(thorough.evidence().fate().survivedDays()).isCloseTo(23e4, withinPercentage(1));
    assertThat(quick.evidence().fate().survivedDays()).isLessThan(23e4 / 3);
  }

  @Test
  void onlyPlanetsFarInsideAreFolded() {
    PlanetarySystem known = system(HOT, giant(1000, 90));

    assertThat(plan(test(known, 12, QUICK)).integration().planets()).isEqualTo(3);
    assertThat(plan(test(known, 300, QUICK)).integration().planets()).isEqualTo(2);
    assertThat(plan(test(known, 300, THOROUGH)).integration().planets()).isEqualTo(3);
  }

  /** The inner planet's quadrupole holds off the tilted giant's Kozai cycles, so it must stay. */
  @Test
  void aPlanetThatShieldsFromKozaiCyclesIsNotFolded() {
    assertThat(InnerPlanetAveraging.of(test(system(HOT, giant(3000, 15)), 40, QUICK))).hasSize(1);
  }

  /** Its semi-major axis is calm while its eccentricity grows, until it falls into the star. */
  @Test
  void aKozaiCycleIsNotTakenForCalm() {
    var known =
        new PlanetarySystem(
            new Star("", 1, 20.0, null, null), List.of(giant(3000, 0)), Elements.JACOBI);

    assertThat(verdict(test(known, 200, QUICK)).criterion()).isEqualTo(Criterion.ENCOUNTER);
  }

  @Test
  void aFoldedPlanetTurnsTheNextOrbitAsItDoesUnfolded() {
    var next = new Planet("x", 60, 1e-3, 0.1, 0, 90, 0, 0);
    var test = new TestCase(system(HOT, Planet.circular("c", 400, 1000, 0)), next, QUICK);
    InnerPlanetAveraging averaging = InnerPlanetAveraging.of(test).getLast();
    IntegrationSettings settings =
        IntegrationSettings.PAPER.withSpan(Time.days(6e4)).withOutputs(2);
    Integration left = settings.plan(averaging.test().system());
    var pulled =
        new Integration(
            left.system(),
            left.spanDays(),
            left.steps(),
            2,
            left.encounterAu(),
            left.escapeAu(),
            left.gravity(),
            false,
            false,
            left.rule(),
            averaging.pull());

    double unaided = turnDeg(left, 0);

    // The inner planet's share is about 7 degrees; short-period terms blur it by a few percent.
    assertThat(turnDeg(pulled, 0) - unaided)
        .isCloseTo(turnDeg(settings.plan(test.system()), 1) - unaided, withinPercentage(10));
  }

  private static double turnDeg(Integration integration, int planet) {
    try (Backend backend = Backends.fastestCpu(1)) {
      Trajectory path =
          backend.fates(List.of(integration.withTrajectory())).getFirst().trajectory();
      double gm = integration.starGm();
      for (int k = 0; k <= planet; k++) {
        gm += integration.planetGm(k);
      }
      return Math.IEEEremainder(path.orbitalStates(path.size() - 1).get(planet).omegaDeg(gm), 360);
    }
  }

  /**
   * Lagrange's solution is periodic, and the Jacobi axis of a Trojan swings by over 1% in each
   * orbit.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void samplesDoNotTurnAnOscillationIntoADrift(boolean thorough) {
    var host = new Planet("c", 570, 2550, 0.362, 164, 90, 0, 244);
    Planet trojan = Trojans.of(host, "x", 30).getFirst();
    StabilitySettings settings =
        QUICK.toBuilder()
            .thorough(thorough)
            .integration(QUICK.integration().withSpan(Time.orbits(2000)))
            .build();

    assertThat(verdict(new TestCase(system(host), trojan, host, settings)).drift())
        .isLessThan(1e-4);
  }

  private static Step.Integrate plan(TestCase test) {
    return TestMethod.of(test.settings()).plan(test);
  }
}
