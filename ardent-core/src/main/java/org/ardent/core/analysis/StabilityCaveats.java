package org.ardent.core.analysis;

import static org.ardent.core.Words.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.stability.Analytic;
import org.ardent.core.stability.Criterion;
import org.ardent.core.stability.DriftTest;
import org.ardent.core.stability.DynamicalLimit;
import org.ardent.core.stability.InjectionPlane;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.StabilityTest;

/**
 * Finds the legitimate settings under which the dynamical limits say more or less than they seem.
 */
public final class StabilityCaveats {
  /** The usual least for a Wisdom-Holman map. */
  private static final double MIN_STEPS_PER_ORBIT = 20;

  /** A change in an eccentricity, or relative change in a period, that is worth telling. */
  private static final double NOTICEABLE = 0.01;

  private StabilityCaveats() {}

  /** A step that does not resolve the shortest period. */
  public static Optional<Caveat> coarseStep(IntegrationSettings settings, double shortestDays) {
    Time step = settings.step();
    double steps = (step.inOrbits() ? 1 : shortestDays) / step.amount();
    return steps >= MIN_STEPS_PER_ORBIT
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                Caveat.Kind.COARSE_STEP,
                "An orbit of "
                    + number(shortestDays)
                    + " d gets only "
                    + number(steps)
                    + " steps, so the integrator's error can pass for instability.",
                Map.of("period_days", shortestDays, "steps_per_orbit", steps)));
  }

  /** What qualifies a finished search. */
  static List<Caveat> of(StabilityLimits limits) {
    return Stream.of(
            paperChoices(limits),
            tilt(limits),
            shortTests(limits),
            lenient(limits),
            trojans(limits),
            sparse(limits),
            capped(limits),
            quick(limits))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Verdicts of drift from less than the threshold was calibrated for. */
  private static Optional<Caveat> shortTests(StabilityLimits limits) {
    IntegrationSettings paper = IntegrationSettings.PAPER;
    IntegrationSettings settings = limits.settings().integration();
    List<StabilityTest> tests = limits.tests();
    long doubtful =
        tests.stream()
            .filter(test -> test.verdict().criterion() == Criterion.DRIFT)
            .filter(test ->
                settings.outputs() < paper.outputs()
                    || orbits(settings.span(), limits.known().nominal(), test.injected())
                        < paper.span().amount())
            .count();
    return doubtful == 0
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                Caveat.Kind.SHORT_TESTS,
                doubtful
                    + " of "
                    + tests.size()
                    + " tests failed by drift over under 10000 orbits or 2000 outputs. A bounded oscillation can then pass for drift, so the limits may be too low.",
                Map.of("tests", (double) doubtful)));
  }

  /** Injected planets that all lie outside every known planet's plane. */
  private static Optional<Caveat> tilt(StabilityLimits limits) {
    List<Planet> planets =
        limits.known().draws().stream().flatMap(system -> system.planets().stream()).toList();
    double least =
        limits.tests().stream()
            .filter(test -> !test.trojan())
            .flatMapToDouble(test -> planets.stream().mapToDouble(p -> p.tiltDeg(test.injected())))
            .min()
            .orElse(0);
    return least <= InjectionPlane.COPLANAR_DEG
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                Caveat.Kind.TILTED_INJECTIONS,
                "The injected planets are tilted by "
                    + number(least)
                    + " degrees or more to every known orbit, so the dynamical limits do not hold for a coplanar planet.",
                Map.of("tilt_deg", least)));
  }

  private static Optional<Caveat> trojans(StabilityLimits limits) {
    if (limits.trojans().isEmpty()) {
      return limits.tests().stream()
          .filter(test -> test.verdict().criterion() == Criterion.COORBITAL)
          .findAny()
          .map(_ ->
              new Caveat(
                  Caveat.Kind.TROJANS_NOT_TESTED,
                  "Co-orbital (Trojan) companions of the known planets are not ruled out.",
                  Map.of()));
    }
    List<String> each = new ArrayList<>();
    limits
        .trojans()
        .forEach((host, limit) ->
            each.add(
                (limit.limitEarth() == 0
                        ? "at no mass"
                        : Double.isInfinite(limit.limitEarth())
                            ? "at any mass"
                            : "up to " + number(limit.limitEarth()) + " Earth masses")
                    + " beside "
                    + host
                    + " ("
                    + number(limit.periodDays())
                    + " d)"));
    double years =
        limits.trojans().values().stream()
            .mapToDouble(DynamicalLimit::integratedYears)
            .reduce(0, Math::max);
    return Optional.of(
        new Caveat(
            Caveat.Kind.TROJANS_ALLOWED,
            "These limits leave out co-orbital planets. In tests of up to "
                + Numbers.rounded(years, 2)
                + " years, a Trojan can exist "
                + Words.list(each)
                + ".",
            Map.of("integrated_years", years)));
  }

  /** What the limits allowed for besides the best fit. */
  private static Optional<Caveat> lenient(StabilityLimits limits) {
    List<PlanetarySystem> systems =
        limits.tests().stream()
            .filter(StabilityTest::lenient)
            .map(StabilityTest::known)
            .distinct()
            .toList();
    String changes = changes(limits.known().nominal(), systems);
    return changes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                Caveat.Kind.LENIENT_SYSTEMS,
                "A planet is ruled out only if it also fails at the far end of the known planets' errors: "
                    + changes
                    + ".",
                Map.of()));
  }

  /** The best fit had to give way to a stable system. */
  static Optional<Caveat> unstableFit(PlanetarySystem best, PlanetarySystem stable) {
    String changes = changes(best, List.of(stable));
    return best.equals(stable)
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                Caveat.Kind.UNSTABLE_FIT,
                "The known planets are unstable at their best values, so a stable system within their errors is used: "
                    + (changes.isEmpty() ? "it has other phases" : changes)
                    + ".",
                Map.of()));
  }

  /**
   * {@code b with e = 0.1 and 3 Earth masses; c with a period of 900 d}, where those differ much.
   */
  private static String changes(PlanetarySystem best, List<PlanetarySystem> systems) {
    List<String> changes = new ArrayList<>();
    for (Planet planet : best.planets()) {
      List<Planet> own =
          systems.stream()
              .flatMap(system -> system.planets().stream())
              .filter(other -> other.name().equals(planet.name()))
              .toList();
      double ecc = own.stream().mapToDouble(Planet::ecc).reduce(planet.ecc(), Math::min);
      double mass =
          own.stream().mapToDouble(Planet::massEarth).reduce(planet.massEarth(), Math::min);
      var periods = own.stream().mapToDouble(Planet::periodDays).summaryStatistics();
      List<String> words = new ArrayList<>();
      if (ecc < planet.ecc() - NOTICEABLE) {
        words.add("e = " + Numbers.rounded(ecc, 2));
      }
      if (mass < (1 - 10 * NOTICEABLE) * planet.massEarth()) {
        words.add(
            mass < NOTICEABLE * planet.massEarth()
                ? "next to no mass"
                : number(mass) + " Earth masses");
      }
      if (periods.getMin() < (1 - NOTICEABLE) * planet.periodDays()
          || periods.getMax() > (1 + NOTICEABLE) * planet.periodDays()) {
        words.add(
            "a period "
                + PeriodInterval.words(
                        List.of(new PeriodInterval(periods.getMin(), periods.getMax(), 0)))
                    .replaceFirst("^at", "of"));
      }
      if (own.size() < systems.size()) {
        changes.add(planet.name() + " absent");
      } else if (!words.isEmpty()) {
        changes.add(planet.name() + " with " + Words.list(words));
      }
    }
    return String.join("; ", changes);
  }

  private static Optional<Caveat> sparse(StabilityLimits limits) {
    List<DynamicalLimit> all = limits.limits();
    long gaps =
        IntStream.range(1, all.size())
            .filter(i ->
                all.get(i - 1).limitEarth() == 0
                    && all.get(i).limitEarth() == 0
                    && !DynamicalLimit.areClose(
                        all.get(i - 1).periodDays(), all.get(i).periodDays()))
            .count();
    return gaps == 0
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                Caveat.Kind.SPARSE_PERIODS,
                "No period was tested in "
                    + gaps
                    + (gaps == 1 ? " gap" : " gaps")
                    + " between those that are ruled out, so a planet may still exist there.",
                Map.of("gaps", (double) gaps)));
  }

  private static Optional<Caveat> paperChoices(StabilityLimits limits) {
    StabilitySettings settings = limits.settings();
    List<String> options = new ArrayList<>();
    if (limits.known().nominal().elements() == Elements.HELIOCENTRIC) {
      options.add("heliocentric elements");
    }
    if (!settings.integration().relativity() && !settings.integration().precession()) {
      options.add("no relativity");
    }
    if (settings.driftTest() == DriftTest.PAPER) {
      options.add("a drift that is not confirmed");
    }
    if (limits.known().analytic() == Analytic.PAPER) {
      options.add("the crossing and overlap rules");
    }
    return options.isEmpty()
            || limits.limits().stream().allMatch(limit -> limit.loweredBy().isEmpty())
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                Caveat.Kind.PAPER_CHOICES,
                "With " + Words.list(options) + ", a planet that can exist may be ruled out.",
                Map.of()));
  }

  private static Optional<Caveat> capped(StabilityLimits limits) {
    long capped = limits.cappedTests();
    double cap = (double) limits.settings().integration().maxSteps();
    return capped == 0
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                Caveat.Kind.CAPPED_TESTS,
                capped
                    + " of "
                    + limits.tests().size()
                    + " tests were capped at "
                    + Numbers.exact(cap)
                    + " steps and count as stable; the full span could only lower the limits.",
                Map.of("tests", (double) capped, "max_steps", cap)));
  }

  private static Optional<Caveat> quick(StabilityLimits limits) {
    List<StabilityTest> tests = limits.tests();
    long early =
        tests.stream().filter(test -> test.verdict().criterion() == Criterion.REGULAR).count();
    long folded = tests.stream().filter(test -> limits.planetsFolded(test) > 0).count();
    return early + folded == 0
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                Caveat.Kind.QUICK_TESTS,
                "Of "
                    + tests.size()
                    + " stability tests, "
                    + early
                    + " stopped early as regular and "
                    + folded
                    + " folded inner planets into the star.",
                Map.of("regular", (double) early, "folded", (double) folded)));
  }

  private static double orbits(Time span, PlanetarySystem known, Planet injected) {
    double longest = known.planets().stream().mapToDouble(Planet::periodDays).max().orElse(0);
    return span.amount() / (span.inOrbits() ? 1 : Math.max(longest, injected.periodDays()));
  }
}
