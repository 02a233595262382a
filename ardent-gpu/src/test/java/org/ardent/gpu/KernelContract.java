package org.ardent.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.ardent.core.Progress;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.BackendContract;
import org.ardent.core.backend.Backends;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Gravity;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.SampleSums;
import org.ardent.core.nbody.StoppingRule;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.StateVector;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.stability.Analytic;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.TestCase;
import org.ardent.core.stability.Verdict;
import org.ardent.core.stability.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The backend suite, and what carries it to every one of the specialised kernels. */
abstract class KernelContract extends BackendContract {
  private static final Star SUN = Star.ofMass(1);

  private GpuBackend gpu;

  abstract GpuBackend openDevices();

  @Override
  protected final Backend open() {
    gpu = openDevices();
    return gpu;
  }

  private static List<StateVector> end(Fate fate) {
    return fate.trajectory().states(fate.trajectory().size() - 1);
  }

  /** A regular system whose innermost planet needs subdivided drifts at every pericentre. */
  private static Integration eccentric(Kernel kernel, int variant, int steps) {
    List<Planet> planets = new ArrayList<>(Synthetic.system(kernel.planets, variant).planets());
    planets.set(0, new Planet("", 2, 5, 0.6, 10 * variant, 85, 0, 0));
    return Synthetic.integration(new PlanetarySystem(SUN, planets), steps, 20, kernel.relativity);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = ".*(NEWTONIAN|RELATIVISTIC)_\\d")
  void followsAnEccentricPlanetAsScalarDoes(Kernel kernel) {
    Integration one = eccentric(kernel, 0, 10_000);
    List<Integration> batch =
        List.of(one.withTrajectory(), one.withRule(new SampleSums(5, Precision.DOUBLE)));
    assertThat(Kernel.of(new RunningIntegration(one))).isEqualTo(kernel);

    List<Fate> found = gpu.fates(batch);

    try (Backend scalar = Backends.scalar(1)) {
      List<Fate> expected = scalar.fates(batch);
      // The suite's bounds for rounding over so many steps.
      for (int i = 0; i < batch.size(); i++) {
        assertThat(found.get(i).steps()).isEqualTo(one.steps());
        assertThat(found.get(i).drift()).isCloseTo(expected.get(i).drift(), within(1e-11));
      }
      for (int k = 0; k < kernel.planets; k++) {
        assertThat(end(found.get(0)).get(k).distanceAu(end(expected.get(0)).get(k)))
            .isLessThan(1e-9);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.95, 0.999})
  void returnsToTheStartOfAnOrbitTooEccentricForItsStep(double ecc) {
    var comet = new Planet("b", 100, 1e-12, ecc, 30, 80, 10, 200);
    var system = PlanetarySystem.of(SUN, comet, Planet.circular("c", 5000, 1e-12, 0));
    // Twenty steps an orbit, for ten orbits. The last eccentricity needs the iterative solver.
    var integration =
        new Integration(
            system,
            1000,
            200,
            10,
            0,
            100,
            Gravity.NEWTONIAN,
            false,
            true,
            StoppingRule.wholeSpan(),
            0);

    Fate fate = gpu.fates(List.of(integration)).getFirst();

    assertThat(end(fate).getFirst().distanceAu(StateVector.of(SUN, comet))).isLessThan(1e-9);
  }

  @Test
  void aMixedQueueGivesEachSystemItsOwnResult() {
    List<Integration> mixed = new ArrayList<>();
    for (int variant = 0; variant < 3; variant++) {
      for (Kernel kernel : Kernel.SPECIALISED) {
        mixed.add(
            eccentric(kernel, variant, 300 + 400 * variant)
                .withRule(new SampleSums(3, kernel.precision)));
      }
    }

    List<Fate> together = gpu.fates(mixed);

    assertThat(together)
        .isEqualTo(mixed.stream().map(one -> gpu.fates(List.of(one)).getFirst()).toList());
  }

  @Test
  void defaultTestsEndAsOnScalarAndResumeBitForBit() throws IOException {
    var known =
        PlanetarySystem.of(
            SUN, Planet.circular("b", 4, 300, 0), new Planet("c", 300, 200, 0.1, 0, 90, 0, 70));
    StabilitySettings integrate =
        StabilitySettings.DEFAULT.toBuilder().analytic(Analytic.OFF).build();
    // Two planets far from the others, and three within a few Hill radii of one.
    List<TestCase> tests =
        List.of(110.0, 1000.0, 4.3, 265.0, 335.0).stream()
            .map(days -> new TestCase(known, Planet.circular("x", days, 10, 200), integrate))
            .toList();

    List<Verdict> found = Verdicts.of(tests, new IntegrationRunner(gpu), Progress.NONE);

    assertThat(found).extracting(Verdict::stable).containsExactly(true, true, false, false, false);
    try (Backend scalar = Backends.scalar(1)) {
      assertThat(Verdicts.of(tests, new IntegrationRunner(scalar), Progress.NONE))
          .extracting(Verdict::criterion)
          .isEqualTo(found.stream().map(Verdict::criterion).toList());
    }

    Integration regular = found.getFirst().evidence().integration();
    var running = new RunningIntegration(regular);
    assertThat(running.summingWatch()).isNotNull();
    while (!running.finished()) {
      long halt = running.step() + 7001;
      gpu.advance(List.of(running), Duration.ofHours(1), _ -> halt);
      var saved = new ByteArrayOutputStream();
      running.write(new DataOutputStream(saved));
      running =
          RunningIntegration.read(
              regular, new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
    }
    assertThat(running.fate()).isEqualTo(found.getFirst().evidence().fate());
  }
}
