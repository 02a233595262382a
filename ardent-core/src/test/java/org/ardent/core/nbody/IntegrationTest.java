package org.ardent.core.nbody;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.core.Samples;
import org.ardent.core.Shared;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.StateVector;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The integrator against REBOUND, and against conservation laws. */
class IntegrationTest {
  @AutoClose private final Backend backend = Backends.fastestCpu();

  @ParameterizedTest
  @ValueSource(strings = {"toi1736+110d", "compact-inclined", "very-eccentric"})
  void positionsConvergeAtSecondOrderOrBetter(String name) {
    List<Shared.Row> rows =
        Shared.reference("trajectories.tsv").stream()
            .filter(row -> row.text("system").equals(name))
            .toList();
    var system =
        new PlanetarySystem(
            Star.ofMass(rows.getFirst().number("star_mass_sun")),
            rows.stream().map(IntegrationTest::planet).toList());
    IntegrationSettings settings =
        IntegrationSettings.PAPER
            .withSpan(Time.days(rows.getFirst().number("days")))
            .withOutputs(2);

    List<Fate> fates =
        backend.fates(
            DoubleStream.of(25, 50, 100)
                .mapToObj(steps -> settings.withStepsPerOrbit(steps).plan(system).withTrajectory())
                .toList());

    // The table has 15 digits.
    assertThat(worstAu(fates.getFirst().trajectory().states(0), rows, "0")).isLessThan(1e-13);
    double[] errors =
        fates.stream()
            .mapToDouble(fate -> worstAu(fate.trajectory().states(2), rows, ""))
            .toArray();
    // Halving the step gives a quarter, with 5% for the higher terms.
    assertThat(errors[1]).isLessThan(errors[0] / 3.8);
    assertThat(errors[2]).isLessThan(errors[1] / 3.8);
  }

  private static Planet planet(Shared.Row row) {
    return new Planet(
        row.text("period_days"),
        row.number("period_days"),
        row.number("mass_earth"),
        row.number("ecc"),
        row.number("omega_deg"),
        row.number("inc_deg"),
        row.number("node_deg"),
        row.number("mean_longitude_deg"));
  }

  private static double worstAu(List<StateVector> states, List<Shared.Row> rows, String suffix) {
    return IntStream.range(0, rows.size())
        .mapToDouble(k ->
            states
                .get(k)
                .distanceAu(
                    new StateVector(
                        rows.get(k).number("x" + suffix),
                        rows.get(k).number("y" + suffix),
                        rows.get(k).number("z" + suffix),
                        0,
                        0,
                        0)))
        .max()
        .orElseThrow();
  }

  @Test
  void energyErrorDoesNotGrowOverAMillionSteps() {
    PlanetarySystem system = Samples.TOI_1736.with(Planet.circular("x", 40, 24, 0));
    Integration integration =
        IntegrationSettings.PAPER.withMaxSteps(1_000_000).plan(system).withTrajectory();

    Trajectory trajectory = backend.fates(List.of(integration)).getFirst().trajectory();

    double early =
        IntStream.rangeClosed(1, 200).mapToDouble(trajectory::energyError).max().orElseThrow();
    double whole =
        IntStream.rangeClosed(1, 2000).mapToDouble(trajectory::energyError).max().orElseThrow();
    // Steady growth would give ten times the first tenth's error, and a random walk three times.
    assertThat(whole).isLessThan(2 * early);
    // What the corrector leaves is under (mass ratio × step in radians)², 1e-10 for x.
    assertThat(whole).isLessThan(1e-10);
  }

  @Test
  void planFollowsTheMethod() {
    Integration plan = IntegrationSettings.PAPER.plan(Samples.TOI_1736);

    assertThat(plan.spanDays()).isEqualTo(5_703_000);
    assertThat(plan.stepDays()).isCloseTo(7.065 / 50, withinPercentage(1e-5));
    assertThat(plan.samples()).isEqualTo(2000);
    // Three Hill radii of b at 0.07393 au, and five times c's 1.3843 au.
    assertThat(plan.encounterAu()).isCloseTo(0.005176, withinPercentage(0.02));
    assertThat(plan.escapeAu()).isCloseTo(6.9215, withinPercentage(0.02));
  }

  @Test
  void stepResolvesTheQuickestPericentrePassage() {
    PlanetarySystem system = Samples.TOI_1736.with(new Planet("x", 60, 1, 0.9, 0, 90, 0, 0));

    assertThat(IntegrationSettings.PAPER.plan(system).stepDays())
        .isCloseTo(60 * 2.5 * Math.pow(0.1, 1.5) / Math.sqrt(1.9) / 50, withinPercentage(1e-5));
  }
}
