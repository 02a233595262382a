package org.ardent.gpu;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.core.backend.OrbitBatch;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Gravity;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.SampleSums;
import org.ardent.core.nbody.StoppingRule;
import org.ardent.core.nbody.Trajectory;
import org.ardent.core.nbody.WisdomHolman;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.StateVector;
import org.ardent.core.periodogram.MadeUpSearch;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;

/**
 * Compares a device with the scalar backend. TornadoVM miscompiles some code without a word, and
 * drivers differ, so no kernel is used before the very compilation that then does the job has
 * passed.
 */
final class SelfCheck {
  /**
   * A driver may fuse multiplications and additions. The rounding errors of that grow to some 1e-12
   * in these short integrations, while single precision anywhere gives 1e-7 or more.
   */
  private static final double TOLERANCE = 1e-9;

  /** In single precision an axis errs by some 1e-6 here, and the phase by 60 radians times that. */
  private static final double SINGLE_TOLERANCE = 5e-4;

  /** The mean of so many random walks is under 1.5 times their scale, by five sigma. */
  private static final int BIAS_SYSTEMS = 8, BIAS_STEPS = 100_000;

  /**
   * The peak search is in single precision. Fusing moves a projection by some 1e-6, and half
   * precision anywhere by 1e-4 or more.
   */
  private static final double PEAK_TOLERANCE = 2e-5;

  /** Of some thousand peaks, so many may lie so near to the screen that rounding decides. */
  private static final int BORDERLINE_PEAKS = 2;

  private static final int STEPS = 503;
  private static final int SAMPLES = 20;

  /** Windows of so many samples close within a launch, and stay open from one to the next. */
  private static final int WINDOW = 4;

  /** The integrations are run again with a halt after every so many steps. */
  private static final int HALT_STEPS = 37;

  /** The pull of a folded giant at a tenth of the innermost distance, in (day / AU)². */
  private static final double INNER_PULL = 1e-2;

  private final List<Double> answers = new ArrayList<>();

  private final double tolerance;

  private SelfCheck(Kernel kernel) {
    tolerance = kernel.precision == Precision.SINGLE ? SINGLE_TOLERANCE : TOLERANCE;
  }

  /**
   * Checks one kernel on one device.
   *
   * @return what it computed, which is equal for two devices that round alike
   * @throws BackendUnavailableException if it fails
   */
  static List<Double> run(Accelerator device, Kernel kernel) {
    var check = new SelfCheck(kernel);
    var gpu = new GpuBackend(List.of(device), 1);
    try (Backend scalar = Backends.scalar(1)) {
      if (kernel == Kernel.PEAKS) {
        check.comparePeaks(gpu, scalar);
      } else if (kernel == Kernel.ORBITS) {
        check.compareSums(gpu, scalar);
      } else {
        check.compareIntegrations(gpu, scalar, integrations(kernel));
      }
      if (kernel.precision == Precision.SINGLE && kernel.planets > 0) {
        requireNoBias(gpu, kernel.planets);
      }
    } catch (BackendUnavailableException e) {
      throw new BackendUnavailableException("failed the self-check: " + e.getMessage(), e);
    } finally {
      gpu.releaseThreads();
    }
    return check.answers;
  }

  /** What an integrator is tried on: every system, gravity and kind of report that is its to do. */
  static List<Integration> integrations(Kernel kernel) {
    List<Integration> all = new ArrayList<>();
    int planets = kernel == Kernel.ENSEMBLE ? 7 : kernel.planets;
    for (Gravity gravity : Gravity.values()) {
      for (Integration plain : newtonian(planets)) {
        var one =
            new Integration(
                plain.system(),
                plain.spanDays(),
                STEPS,
                SAMPLES,
                plain.encounterAu(),
                plain.escapeAu(),
                gravity,
                false,
                false,
                StoppingRule.wholeSpan(),
                gravity == Gravity.NEWTONIAN ? 0 : INNER_PULL);
        Stream.of(one, one.withTrajectory(), one.withRule(new SampleSums(WINDOW, kernel.precision)))
            .filter(variant -> Kernel.of(new RunningIntegration(variant)) == kernel)
            .forEach(all::add);
      }
    }
    return all;
  }

  /** Quiet systems, orbits too eccentric for the step, and each way to stop early. */
  private static List<Integration> newtonian(int planets) {
    Star sun = Star.ofMass(1);
    var subgiant = new Star("", 1, 8.0, null, null);
    List<PlanetarySystem> systems =
        List.of(
            Synthetic.system(1, 0),
            Synthetic.system(planets, 0),
            // Two comets that survive, of which the second needs the iterative solver.
            among(planets, sun, new Planet("", 300, 1, 0.97, 40, 0, 0, 340)),
            among(planets, sun, new Planet("", 300, 1, 0.9995, 40, 0, 0, 341)),
            // Two planets that meet, and one that hits its star.
            among(planets, sun, Planet.circular("", 12.5, 1, 130)),
            among(planets, subgiant, new Planet("", 200, 1, 0.98, 0, 0, 0, 270)));
    List<Integration> all = new ArrayList<>();
    systems.forEach(system -> all.add(Synthetic.integration(system, STEPS, SAMPLES, false)));
    PlanetarySystem leaving = among(planets, sun, new Planet("", 80, 1, 0.3, 0, 60, 0, 0));
    double escapeAu = 1.2 * leaving.axisAu(planets - 1);
    all.add(
        new Integration(
            leaving,
            100,
            STEPS,
            SAMPLES,
            1e-3,
            escapeAu,
            Gravity.NEWTONIAN,
            false,
            false,
            StoppingRule.wholeSpan(),
            0));
    return all;
  }

  /** A planet with a giant at ten days, and light ones in other planes to make up the number. */
  private static PlanetarySystem among(int planets, Star star, Planet planet) {
    List<Planet> all = new ArrayList<>(List.of(planet, Planet.circular("", 10, 300, 0)));
    for (int k = 2; k < planets; k++) {
      all.add(new Planet("", 10 * k + 3, 2, 0.01, 0, 45, 70, 100 * k));
    }
    return new PlanetarySystem(star, all);
  }

  private void compareIntegrations(GpuBackend gpu, Backend scalar, List<Integration> integrations) {
    List<Fate> found = gpu.fates(integrations);
    List<Fate> expected = scalar.fates(integrations);
    for (int i = 0; i < integrations.size(); i++) {
      compare(found.get(i), expected.get(i), integrations.get(i));
    }
    // A compiler that rounded a loop's first pass otherwise would tie results to the launches.
    List<RunningIntegration> halted = integrations.stream().map(RunningIntegration::new).toList();
    for (long step = 0; step < STEPS; step += HALT_STEPS) {
      long halt = step + HALT_STEPS;
      gpu.advance(halted, Duration.ofHours(1), _ -> halt);
    }
    List<RunningIntegration> reference =
        integrations.stream().map(RunningIntegration::new).toList();
    scalar.advance(reference, Duration.ofHours(1));
    for (int i = 0; i < integrations.size(); i++) {
      same("the drift of a system that halted", halted.get(i).fate().drift(), found.get(i).drift());
      if (found.get(i).outcome() == Fate.Outcome.SURVIVED) {
        compareEnds(halted.get(i), reference.get(i));
      }
    }
  }

  /** A device that fused no multiplication would move an axis steadily where the kick is tiny. */
  private static void requireNoBias(Backend gpu, int planets) {
    List<RunningIntegration> systems = new ArrayList<>();
    for (int i = 0; i < BIAS_SYSTEMS; i++) {
      List<Planet> light =
          new ArrayList<>(List.of(new Planet("", 9 + i, 1e-3, 0.05, 40, 90, 0, 45 * i)));
      for (int k = 1; k < planets; k++) {
        light.add(Planet.circular("", 200 * k, 1e-3, 0));
      }
      systems.add(
          new RunningIntegration(
              IntegrationSettings.DEFAULT
                  .withMaxSteps(2)
                  .plan(new PlanetarySystem(Star.ofMass(1), light))
                  .sampled(2, BIAS_STEPS / 2)
                  .withRule(new SampleSums(WINDOW, Precision.SINGLE))));
    }
    gpu.advance(systems, Duration.ofHours(1));
    double change =
        systems.stream()
            .mapToDouble(running ->
                WisdomHolman.axis(running.state(), 0, 1, running.integration().starGm())
                        / running.integration().system().axisAu(0)
                    - 1)
            .average()
            .orElseThrow();
    if (!(Math.abs(change) < 1.5 * Precision.singleWalk(BIAS_STEPS))) {
      throw mismatch("the mean change of an axis", change, 0);
    }
  }

  private void compareEnds(RunningIntegration found, RunningIntegration expected) {
    double axisAu = expected.integration().system().axisAu(0);
    for (int field = WisdomHolman.X; field <= WisdomHolman.Z; field++) {
      near(
          "the innermost planet's place in AU",
          found.state()[field],
          expected.state()[field],
          axisAu);
    }
    // A compiler that regrouped the sums would leave nothing to carry.
    same(
        "whether rounding is carried",
        Arrays.stream(found.residues()).anyMatch(residue -> residue != 0),
        found.precision() == Precision.SINGLE);
  }

  /** Orbits from round to nearly parabolic, each at every phase. */
  private void compareSums(Backend gpu, Backend scalar) {
    var random = new SplittableRandom(1);
    double[] turns = random.doubles(200, -3, 3).toArray();
    double[][] weights = {random.doubles(turns.length).toArray(), turns};
    double[] ecc = {0, 0.1, 0.4, 0.7, 0.9, 0.999};
    for (boolean rates : new boolean[] {false, true}) {
      var batch = new OrbitBatch(turns, weights, rates, ecc, random.doubles(ecc.length).toArray());
      double[][] found = gpu.sums(batch);
      double[][] expected = scalar.sums(batch);
      for (int i = 0; i < ecc.length * batch.width(); i++) {
        near(
            "an orbit's sum",
            found[i % ecc.length][i / ecc.length],
            expected[i % ecc.length][i / ecc.length],
            1);
      }
    }
  }

  /** The searches have both lengths of transform, several bands, and both kinds of noise. */
  private void comparePeaks(Backend gpu, Backend scalar) {
    for (PeakSearch search :
        List.of(MadeUpSearch.of(670, 39, 4001), MadeUpSearch.of(50, 23, 301, true))) {
      Peaks found = gpu.highestPeaks(search);
      Peaks expected = scalar.highestPeaks(search);
      int unmatched = 0;
      for (int family = 0; family < search.families().size(); family++) {
        unmatched += compare(found, expected, family, search.vectors());
      }
      if (unmatched > BORDERLINE_PEAKS) {
        throw mismatch("a peak's frequency", "another in " + unmatched + " cases", "the same");
      }
    }
  }

  /** Compares the peaks that both have, and counts those that only one has. */
  private int compare(Peaks found, Peaks expected, int family, int vectors) {
    int shared = 0;
    for (int is = 0, ought = 0; is < found.count(family) && ought < expected.count(family); ) {
      int order = found.frequencyIndex(family, is) - expected.frequencyIndex(family, ought);
      for (int k = 0; order == 0 && k < 2 * vectors; k++) {
        near(
            "a peak's height",
            found.projection(family, is, k / 2, k % 2),
            expected.projection(family, ought, k / 2, k % 2),
            PEAK_TOLERANCE / TOLERANCE);
      }
      shared += order == 0 ? 1 : 0;
      is += order <= 0 ? 1 : 0;
      ought += order >= 0 ? 1 : 0;
    }
    return found.count(family) + expected.count(family) - 2 * shared;
  }

  private void compare(Fate found, Fate expected, Integration integration) {
    same("a system's outcome", found.outcome(), expected.outcome());
    same("a system's last step", found.steps(), expected.steps());
    if (expected.outcome() == Fate.Outcome.SURVIVED) {
      // At a pericentre, an axis magnifies the rounding of a position by 1 / (1 - e).
      double ecc = integration.system().planets().getLast().ecc();
      near(
          "a system's drift",
          found.drift(),
          expected.drift(),
          integration.precision() == Precision.SINGLE ? 1 / (1 - ecc) : 1);
    } else {
      same("the first body of an event", found.firstBody(), expected.firstBody());
      same("the second body of an event", found.secondBody(), expected.secondBody());
    }
    Trajectory path = found.trajectory();
    Trajectory expectedPath = expected.trajectory();
    if (path != null && expectedPath != null) {
      for (int row = 0; row < expectedPath.size(); row++) {
        List<StateVector> states = path.states(row);
        List<StateVector> expectedStates = expectedPath.states(row);
        for (int k = 0; k < states.size(); k++) {
          StateVector is = states.get(k);
          StateVector ought = expectedStates.get(k);
          near("a planet's x in AU", is.x(), ought.x(), ought.distanceAu());
          near("a planet's y in AU", is.y(), ought.y(), ought.distanceAu());
          near("a planet's z in AU", is.z(), ought.z(), ought.distanceAu());
        }
      }
    }
  }

  private static void same(String what, Object found, Object expected) {
    if (!found.equals(expected)) {
      throw mismatch(what, found, expected);
    }
  }

  private void near(String what, double found, double expected, double scale) {
    if (!(Math.abs(found - expected) <= tolerance * scale)) {
      throw mismatch(what, found, expected);
    }
    answers.add(found);
  }

  private static BackendUnavailableException mismatch(String what, Object found, Object expected) {
    return new BackendUnavailableException(
        what + " came out as " + found + " instead of " + expected + "; try a newer driver or SDK");
  }
}
