package org.ardent.core.stability;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.core.Seeds;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.OrbitPrior.Shape;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.schedule.IntegrationRunner;
import org.jspecify.annotations.Nullable;

/**
 * Sets up the stability tests of a (period, mass), in each known system, orbit, plane and phase.
 */
record Candidates(KnownSystem known, StabilitySettings settings, IntegrationRunner runner) {
  private static final String NAME = "injected";

  /** Nearer to face-on than this, m sin i says nothing of the mass. */
  private static final double LEAST_SIN_INC = MassFunction.sinDeg(0.1);

  /** A forced orbit that is rounder than this counts as circular. */
  private static final double LEAST_FORCED_ECC = 0.003;

  Candidates {
    settings = settings.toBuilder().analytic(known.analytic()).build();
    var _ = settings.plane().at(known.nominal(), 1); // refuses the name of an unknown planet
  }

  /** A planet that is injected into one known system, and its test. */
  record Candidate(Planet planet, PlanetarySystem system, int draw, boolean trojan, Trial trial) {
    StabilityTest result() {
      return new StabilityTest(
          planet, system, Math.max(0, draw), draw < 0, trial.verdict(), trojan);
    }
  }

  /** How many series of tests a map's cell has. */
  int trialsEach() {
    return known.draws().size() * settings.phases();
  }

  /**
   * The tests that must all fail before a mass is excluded, the likeliest to pass first. Their
   * random elements depend on period and phase, not on mass.
   */
  List<Candidate> forLimit(double periodDays, double msiniEarth) {
    List<Candidate> all = new ArrayList<>();
    for (PlanetarySystem system : known.allowedAt(periodDays)) {
      List<Planet> plain = phases(system, periodDays, msiniEarth);
      Stream.concat(calm(system, plain).stream(), plain.stream())
          .distinct()
          .forEach(planet -> all.add(candidate(planet, system, null)));
    }
    return all;
  }

  /** The tests of a planet on the orbits of the prior alone, in the systems that fit best. */
  List<Candidate> circular(double periodDays, double msiniEarth) {
    return known.draws().stream()
        .flatMap(system ->
            phases(system, periodDays, msiniEarth).stream()
                .map(planet -> candidate(planet, system, null)))
        .toList();
  }

  /** The tests whose share is a map's P_stable: for each draw and phase, one in each plane. */
  List<List<Trial>> forShare(double periodDays, double msiniEarth) {
    List<List<Trial>> series = new ArrayList<>();
    for (PlanetarySystem system : known.draws()) {
      List<Trial> trials =
          calm(system, phases(system, periodDays, msiniEarth)).stream()
              .map(planet -> candidate(planet, system, null).trial())
              .toList();
      int planes = trials.size() / settings.phases();
      for (int first = 0; first < trials.size(); first += planes) {
        series.add(trials.subList(first, first + planes));
      }
    }
    return series;
  }

  /** The tests of a Trojan of the known planet that has this period. */
  List<Candidate> trojans(double periodDays, double msiniEarth) {
    String name =
        known.nominal().planets().stream()
            .filter(planet -> planet.periodDays() == periodDays)
            .findFirst()
            .orElseThrow()
            .name();
    List<Candidate> all = new ArrayList<>();
    for (PlanetarySystem system : known.allowedAt(periodDays)) {
      for (Planet host : system.planets()) {
        if (host.name().equals(name)) {
          Trojans.of(host, NAME, massIn(host, msiniEarth))
              .forEach(planet -> all.add(candidate(planet, system, host)));
        }
      }
    }
    return all;
  }

  /** The cost of a first test. No stored result affects it, so all shards agree on it. */
  double firstSteps(double periodDays, double msiniEarth) {
    PlanetarySystem system = known.draws().getFirst();
    Planet first = calm(system, phases(system, periodDays, msiniEarth)).getFirst();
    return candidate(first, system, null).trial().expectedSteps();
  }

  private Candidate candidate(Planet planet, PlanetarySystem system, @Nullable Planet host) {
    var test = new TestCase(system, planet, host, settings);
    boolean isLeftOut =
        host == null
            && settings.coorbitals() == Coorbitals.INTEGRATE
            && Trojans.isCoorbital(system, planet);
    return new Candidate(
        planet,
        system,
        known.draws().indexOf(system),
        host != null,
        new Trial(test, isLeftOut ? Optional.of(Criterion.COORBITAL) : test.rule(), runner));
  }

  /** These planets on their forced orbits, unless a rule shows them stable as they are. */
  private List<Planet> calm(PlanetarySystem system, List<Planet> planets) {
    if (!settings.aligned()
        || new TestCase(system, planets.getFirst(), settings)
            .rule()
            .filter(Criterion::stable)
            .isPresent()) {
      return planets;
    }
    boolean relativity = settings.integration().relativity() || settings.integration().precession();
    Map<Planet, Planet> forced = new HashMap<>();
    return planets.stream()
        .map(planet -> {
          Planet orbit =
              forced.computeIfAbsent(
                  planet.atLongitude(0), any -> ForcedOrbit.of(system, any, relativity));
          return orbit.ecc() < LEAST_FORCED_ECC
              ? planet
              : orbit.atLongitude(
                  Math.IEEEremainder(
                      orbit.meanLongitudeDeg() + planet.meanLongitudeDeg() + 180, 360));
        })
        .toList();
  }

  /** At each phase in turn, a planet in each plane. */
  private List<Planet> phases(PlanetarySystem system, double periodDays, double msiniEarth) {
    // A lenient system may lack the planet whose plane is asked for.
    List<Planet> planes =
        settings.plane().at(known.draws().contains(system) ? system : known.nominal(), periodDays);
    List<Planet> planets = new ArrayList<>();
    for (int phase = 0; phase < settings.phases(); phase++) {
      Shape shape =
          settings
              .prior()
              .draw(
                  Seeds.stream(
                      settings.seed(),
                      Seeds.Use.CANDIDATE,
                      Double.doubleToLongBits(periodDays),
                      phase));
      double longitude = 360.0 * phase / settings.phases() - 180;
      if (planes.isEmpty()) {
        planets.add(
            new Planet(
                NAME,
                periodDays,
                msiniEarth / MassFunction.sinDeg(shape.incDeg()),
                shape.ecc(),
                shape.omegaDeg(),
                shape.incDeg(),
                0,
                longitude));
      }
      for (Planet plane : planes) {
        planets.add(
            new Planet(
                NAME,
                periodDays,
                massIn(plane, msiniEarth),
                shape.ecc(),
                shape.omegaDeg(),
                plane.incDeg(),
                plane.nodeDeg(),
                longitude));
      }
    }
    return planets;
  }

  private static double massIn(Planet plane, double msiniEarth) {
    return msiniEarth / Math.max(LEAST_SIN_INC, MassFunction.sinDeg(plane.incDeg()));
  }
}
