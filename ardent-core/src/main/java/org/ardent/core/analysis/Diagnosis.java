package org.ardent.core.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Progress;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.rv.Outliers;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.stability.Criterion;
import org.ardent.core.stability.DriftTest;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.TestCase;
import org.ardent.core.stability.UnstableSystemException.Remedy;
import org.ardent.core.stability.UnstableSystemException.Remedy.Kind;
import org.ardent.core.stability.Verdict;
import org.ardent.core.stability.Verdicts;
import org.ardent.core.system.Parameter;

/** Tries the cheap changes that might make an unstable known system stable, all in one batch. */
final class Diagnosis {
  /** A change must let the system outlast its failure this many times, or for so many steps. */
  private static final long OUTLAST = 10, LEAST_STEPS = 20_000_000;

  private static final int PHASES = 6;
  private static final double FLAT_DEG = 3;
  private static final double SUSPECT_SIGMAS = 3.5;

  private final AnalysisRequest request;
  private final KnownPlanets known;
  private final PlanetarySystem system;
  private final StabilitySettings settings;
  private final Verdict failure;
  private final List<Change> changes = new ArrayList<>();

  /**
   * @param exactly the change in words, for when it helps
   * @param roughly all changes of its kind in words, for when none does
   */
  private record Change(Kind kind, String exactly, String roughly, TestCase test) {}

  Diagnosis(
      AnalysisRequest request, KnownPlanets known, StabilitySettings settings, Verdict failure) {
    this.request = request;
    this.known = known;
    this.failure = failure;
    this.settings = TestCase.alone(known.system(), settings).settings();
    system = known.system();
  }

  /** One remedy of each kind that applies, the likeliest first. */
  List<Remedy> remedies(IntegrationRunner runner, Progress progress) {
    ofTheTest();
    ofTheFit();
    boolean phaseIsGuessed =
        known.parameters().planets().stream().anyMatch(p -> p.among(Parameter.PHASES).isEmpty());
    if (phaseIsGuessed) {
      ofThePhases();
    }
    ofThePlanes();
    ofTheEccentricities();
    if (!phaseIsGuessed) {
      ofThePhases();
    }
    List<Verdict> verdicts =
        Verdicts.of(changes.stream().map(Change::test).toList(), runner, progress);
    Map<Kind, Remedy> remedies = new LinkedHashMap<>();
    for (int i = 0; i < changes.size(); i++) {
      Change change = changes.get(i);
      boolean helps = verdicts.get(i).stable();
      remedies.merge(
          change.kind(),
          new Remedy(change.kind(), helps ? change.exactly() : change.roughly(), helps),
          (first, next) -> first.helps() ? first : next);
    }
    return List.copyOf(remedies.values());
  }

  private void ofTheTest() {
    IntegrationSettings own = settings.integration();
    IntegrationSettings usual = IntegrationSettings.DEFAULT;
    Integration plan = own.plan(system);
    if (failure.criterion() == Criterion.DRIFT) {
      if (plan.spanDays() < usual.plan(system).spanDays() || own.outputs() < usual.outputs()) {
        add(
            Kind.LONGER_SPAN,
            "over a span of 10000 orbits",
            own.withSpan(usual.span()).withOutputs(usual.outputs()));
      }
      if (settings.driftTest() == DriftTest.PAPER) {
        add(
            Kind.CONFIRMED_DRIFT,
            "if the drift must be confirmed over a longer span",
            settings.toBuilder().driftTest(DriftTest.CONFIRMED).build());
      }
      if (settings.maxDrift() < StabilitySettings.DEFAULT.maxDrift()) {
        add(
            Kind.USUAL_THRESHOLD,
            "with the usual drift threshold",
            settings.toBuilder().maxDrift(StabilitySettings.DEFAULT.maxDrift()).build());
      }
    }
    if (plan.stepDays() > 1.1 * usual.plan(system).stepDays()) {
      add(Kind.SHORTER_STEP, "with 50 steps an orbit", own.toBuilder().step(usual.step()).build());
    }
    IntegrationSettings precessing = own.toBuilder().precession(true).build();
    if (precessing.plan(system).gravity() != plan.gravity()) {
      add(Kind.RELATIVITY, "with relativity", precessing);
    }
    if (system.elements() == Elements.HELIOCENTRIC && system.size() > 1) {
      add(
          Kind.JACOBI_ELEMENTS,
          "in Jacobi elements",
          "in Jacobi elements",
          known
              .parameters()
              .withElements(Elements.JACOBI)
              .system(known.firstObservationDays(), true));
    }
  }

  /** Gross outliers have no weight in the fit already, but a lesser one can still bend it. */
  private void ofTheFit() {
    SystemFit fit = known.fit().filter(any -> !any.result().planets().isEmpty()).orElse(null);
    if (fit == null) {
      return;
    }
    VelocityData data = known.velocities().orElseThrow();
    Outliers distances = fit.distances();
    distances.beyond(SUSPECT_SIGMAS).stream()
        .findFirst()
        .ifPresent(worst -> {
          String words =
              "if it is fitted without the outlier at "
                  + data.place(worst)
                  + ", which is "
                  + Numbers.rounded(distances.sigmas(worst), 2)
                  + " sigma off";
          try {
            add(
                Kind.WITHOUT_OUTLIER,
                words,
                words,
                KnownPlanets.fitted(
                        request.system(),
                        data.without(worst),
                        request.search(),
                        request.searchCandidates(),
                        AnalysisListener.NONE)
                    .system());
          } catch (BadInputException _) {
            // Without that point there is no fit, so leaving it out is no remedy.
          }
        });
  }

  /** The mildest first: one planet's halved, then all halved, then all circular. */
  private void ofTheEccentricities() {
    List<Planet> eccentric =
        system.planets().stream()
            .filter(p -> p.ecc() > 0)
            .sorted(Comparator.comparingDouble(p -> -p.ecc()))
            .toList();
    if (eccentric.isEmpty()) {
      return;
    }
    String roughly = "with circular orbits";
    for (Planet planet : eccentric.subList(0, Math.min(2, eccentric.size()))) {
      add(
          Kind.LOWER_ECCENTRICITY,
          "with an eccentricity of "
              + Numbers.rounded(planet.ecc() / 2, 2)
              + " for "
              + planet.name(),
          roughly,
          changed(p -> p.equals(planet) ? p.withShape(p.ecc() / 2, p.omegaDeg()) : p));
    }
    add(
        Kind.LOWER_ECCENTRICITY,
        "with every eccentricity halved",
        roughly,
        changed(p -> p.withShape(p.ecc() / 2, p.omegaDeg())));
    add(Kind.LOWER_ECCENTRICITY, roughly, roughly, changed(p -> p.withShape(0, p.omegaDeg())));
  }

  private void ofThePlanes() {
    Planet heaviest =
        Collections.max(system.planets(), Comparator.comparingDouble(Planet::massEarth));
    if (system.planets().stream().anyMatch(p -> p.tiltDeg(heaviest) > FLAT_DEG)) {
      String words = "with all planets in the plane of " + heaviest.name();
      add(
          Kind.ONE_PLANE,
          words,
          words,
          changed(p ->
              new Planet(
                  p.name(),
                  p.periodDays(),
                  p.massEarth(),
                  p.ecc(),
                  p.omegaDeg(),
                  heaviest.incDeg(),
                  heaviest.nodeDeg(),
                  p.meanLongitudeDeg() - p.nodeDeg() + heaviest.nodeDeg())));
    }
  }

  private void ofThePhases() {
    Verdict.Evidence evidence = Objects.requireNonNull(failure.evidence());
    String culprit = Fate.name(evidence.integration().system(), evidence.fate().secondBody());
    for (Planet planet :
        system.planets().stream()
            .filter(p -> p.name().equals(culprit) && system.size() > 1)
            .toList()) {
      for (int phase = 1; phase < PHASES; phase++) {
        double longitude = (planet.meanLongitudeDeg() + 360.0 * phase / PHASES) % 360;
        add(
            Kind.OTHER_PHASE,
            "with a mean longitude of " + Math.round(longitude) + " degrees for " + culprit,
            "at other phases of " + culprit,
            changed(p -> p.equals(planet) ? p.atLongitude(longitude) : p));
      }
    }
  }

  private PlanetarySystem changed(UnaryOperator<Planet> change) {
    return system.withPlanets(system.planets().stream().map(change).toList());
  }

  private void add(Kind kind, String words, IntegrationSettings integration) {
    add(kind, words, settings.toBuilder().integration(integration).build());
  }

  private void add(Kind kind, String words, StabilitySettings other) {
    changes.add(new Change(kind, words, words, cheap(system, other)));
  }

  private void add(Kind kind, String exactly, String roughly, PlanetarySystem other) {
    changes.add(new Change(kind, exactly, roughly, cheap(other, settings)));
  }

  private TestCase cheap(PlanetarySystem tried, StabilitySettings under) {
    long steps =
        Math.max(LEAST_STEPS, OUTLAST * Objects.requireNonNull(failure.evidence()).fate().steps());
    return new TestCase(
        tried,
        null,
        under.toBuilder().integration(under.integration().withMaxSteps(steps)).build());
  }
}
