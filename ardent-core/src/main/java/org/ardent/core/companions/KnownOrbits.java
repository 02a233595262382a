package org.ardent.core.companions;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Rows;
import org.ardent.core.Seeds;
import org.ardent.core.Statistics;
import org.ardent.core.Workers;
import org.ardent.core.companions.PlanetPrior.Draw;
import org.ardent.core.fit.Keplerian;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/**
 * The known planets on the sky. Those that the astrometry could show are fitted to it, along with
 * any raw velocities. That gives their true masses, and what they may add to the astrometry when a
 * further companion is judged.
 */
final class KnownOrbits {
  /**
   * A planet is fitted if it would leave a χ² of 1 at an inclination of 11°; but only so many are.
   */
  private static final double LEAST_STRENGTH = 0.04;

  private static final int MOST_FITTED = 3;

  /** A planet is measured if the astrometry's deviance is so much worse without it. */
  private static final double MEASURED = 12;

  private static final int PRIOR_DRAWS = 4096, SIGNAL_DRAWS = 32, MOVES = 16;

  private final List<PlanetPrior> planets;
  private final List<Projection> sky;
  private final Function<Projection, List<double[]>> others;
  private final List<SkyResiduals> residuals;
  private final List<PlanetPrior> fitted;
  private final Map<PlanetPrior, List<Draw>> draws = new HashMap<>();
  private final Set<PlanetPrior> measured = new HashSet<>();
  private boolean misfits;

  /**
   * Fits them.
   *
   * @param signals those of the velocities that may be companions too
   * @param others the signals that a further companion may add to some astrometry
   * @param velocities those from which all these orbits have been taken, if there are any
   */
  KnownOrbits(
      List<PlanetPrior> planets,
      List<PlanetPrior> signals,
      List<Projection> sky,
      Function<Projection, List<double[]>> others,
      @Nullable FittedVelocities velocities,
      long seed,
      Workers workers) {
    this.planets = planets;
    this.sky = sky;
    this.others = others;
    residuals =
        sky.stream().map(seen -> new SkyResiduals(seen.astrometry(), others.apply(seen))).toList();
    List<PlanetPrior> all = Stream.concat(planets.stream(), signals.stream()).toList();
    RandomGenerator random = Seeds.stream(seed, Seeds.Use.COMPANION, 2);
    for (PlanetPrior planet : all) {
      draws.put(
          planet,
          Stream.generate(() -> planet.draw(random.doubles(PlanetPrior.DIMENSIONS).toArray(), 0))
              .limit(PRIOR_DRAWS)
              .toList());
    }
    Map<PlanetPrior, Double> strengths =
        all.stream().collect(Collectors.toMap(planet -> planet, this::strength));
    fitted =
        all.stream()
            .filter(planet -> strengths.getOrDefault(planet, 0.0) > LEAST_STRENGTH)
            .sorted(Comparator.comparingDouble(planet -> -strengths.getOrDefault(planet, 0.0)))
            .limit(MOST_FITTED)
            .toList();
    if (!fitted.isEmpty()) {
      ToDoubleFunction<List<Draw>> ofVelocities =
          velocities != null && velocities.fit().data().kind() == DataKind.RAW
              ? likelihood(velocities)
              : _ -> 0;
      keep(
          Tempering.draws(
                  PlanetPrior.DIMENSIONS * fitted.size(),
                  MOVES,
                  place -> deviance(at(place), ofVelocities),
                  random,
                  workers)
              .stream()
              .map(this::at)
              .toList());
    }
  }

  /** The χ² that a planet would typically leave if it had its minimum mass. */
  private double strength(PlanetPrior planet) {
    return Statistics.median(
        sample(planet).stream()
            .mapToDouble(draw -> {
              double least = planet.hasMass() ? draw.reflexAu() * StrictMath.sin(draw.incRad()) : 1;
              return least
                  * least
                  * IntStream.range(0, sky.size())
                      .mapToDouble(k ->
                          residuals
                              .get(k)
                              .strength(residuals.get(k).rotated(sky.get(k).of(draw.orbit()))))
                      .sum();
            })
            .toArray());
  }

  private List<Draw> draws(PlanetPrior planet) {
    return Objects.requireNonNull(draws.get(planet));
  }

  private List<Draw> sample(PlanetPrior planet) {
    List<Draw> all = draws(planet);
    return IntStream.range(0, SIGNAL_DRAWS)
        .mapToObj(k -> all.get(k * all.size() / SIGNAL_DRAWS))
        .toList();
  }

  private List<Draw> at(double[] place) {
    return IntStream.range(0, fitted.size())
        .mapToObj(k -> fitted.get(k).draw(place, PlanetPrior.DIMENSIONS * k))
        .toList();
  }

  /** The velocities' deviance, with these orbits in the place of those that were subtracted. */
  private ToDoubleFunction<List<Draw>> likelihood(FittedVelocities velocities) {
    List<Keplerian> subtracted = fitted.stream().map(PlanetPrior::orbit).toList();
    var nodes =
        new VelocityNodes(
            FittedVelocities.without(velocities.detrended(), subtracted), velocities.timesDays());
    double[] before =
        Arrays.stream(nodes.timesDays())
            .map(time -> -subtracted.stream().mapToDouble(orbit -> orbit.velocity(time)).sum())
            .toArray();
    return orbits -> {
      double[] change = before.clone();
      orbits.forEach(draw ->
          Rows.subtract(change, draw.orbit().velocities(nodes.timesDays()), -draw.reflexAu()));
      return nodes.respond(change).deviance().applyAsDouble(1);
    };
  }

  private double deviance(List<Draw> orbits, ToDoubleFunction<List<Draw>> ofVelocities) {
    double deviance = ofVelocities.applyAsDouble(orbits);
    for (int k = 0; k < sky.size(); k++) {
      deviance += residuals.get(k).deviance(signal(k, orbits), 1, modelVariance(k, orbits));
    }
    return orbits.stream().allMatch(draw -> Double.isFinite(draw.body().massEarth()))
        ? deviance
        : Double.POSITIVE_INFINITY;
  }

  private double[] signal(int astrometry, List<Draw> orbits) {
    return residuals.get(astrometry).rotated(values(astrometry, orbits));
  }

  private double[] values(int astrometry, List<Draw> orbits) {
    double[] sum = new double[sky.get(astrometry).size()];
    orbits.forEach(
        draw -> Rows.subtract(sum, sky.get(astrometry).of(draw.orbit()), -draw.reflexAu()));
    return sum;
  }

  private double modelVariance(int astrometry, List<Draw> orbits) {
    return orbits.stream()
        .mapToDouble(
            draw -> sky.get(astrometry).modelVariance(draw.orbit().periodDays(), draw.reflexAu()))
        .reduce(0, Double::sum);
  }

  /**
   * Whether no draw fits some astrometry. A jitter would hide that, so there the orbits are set
   * free in size and plane, which must not fit better.
   */
  private boolean misfits(int k, List<List<Draw>> some) {
    Projection seen = sky.get(k);
    if (!seen.astrometry().hasJitter()) {
      return some.stream()
          .allMatch(orbits ->
              residuals.get(k).chiSquare(signal(k, orbits), modelVariance(k, orbits))
                  > SkyConstraint.AT_ONE_PERIOD);
    }
    var freed =
        new SkyResiduals(
            seen.astrometry(),
            Stream.concat(
                    others.apply(seen).stream(),
                    IntStream.range(0, fitted.size())
                        .boxed()
                        .flatMap(planet ->
                            seen
                                .covering(
                                    some.stream().map(orbits -> orbits.get(planet).body()).toList())
                                .stream()))
                .toList());
    return some.stream()
        .allMatch(orbits ->
            freed.deviance(freed.rotated(values(k, orbits)), 1, 0)
                < residuals.get(k).deviance(signal(k, orbits), 1, 0));
  }

  /**
   * Takes the posterior, unless it does not fit: the planets were then bent to match something
   * else.
   */
  private void keep(List<List<Draw>> posterior) {
    List<List<Draw>> some =
        IntStream.range(0, posterior.size())
            .filter(i -> i % SIGNAL_DRAWS == 0)
            .mapToObj(posterior::get)
            .toList();
    misfits = some.isEmpty() || IntStream.range(0, sky.size()).anyMatch(k -> misfits(k, some));
    for (int k = 0; k < fitted.size() && !misfits; k++) {
      int own = k;
      draws.put(fitted.get(k), posterior.stream().map(orbits -> orbits.get(own)).toList());
      double gain =
          Statistics.median(
              some.stream()
                  .mapToDouble(orbits ->
                      deviance(
                              orbits.stream()
                                  .filter(draw -> !draw.equals(orbits.get(own)))
                                  .toList(),
                              _ -> 0)
                          - deviance(orbits, _ -> 0))
                  .toArray());
      if (gain > MEASURED) {
        measured.add(fitted.get(k));
      }
    }
  }

  /** Whether the astrometry contradicts the known planets, or shows more than they can cause. */
  boolean misfits() {
    return misfits;
  }

  /** The planets' signals, as {@link Projection#covering} gives them. */
  List<double[]> signals(Projection seen) {
    return planets.stream().flatMap(planet -> seen.covering(bodies(planet)).stream()).toList();
  }

  private List<Body> bodies(PlanetPrior planet) {
    return draws(planet).stream().map(Draw::body).toList();
  }

  /** The posterior of the strongest signal of the velocities that the astrometry shows too. */
  Optional<List<Body>> confirmedSignal() {
    return fitted.stream()
        .filter(orbit -> measured.contains(orbit) && !planets.contains(orbit))
        .findFirst()
        .map(this::bodies);
  }

  boolean hasFittedPlanets() {
    return fitted.stream().anyMatch(planets::contains);
  }

  /** By rising period. A planet that is not measured keeps an inclination that it was given. */
  List<TrueMass> trueMasses(Star star, long seed) {
    RandomGenerator random = Seeds.stream(seed, Seeds.Use.COMPANION, 3);
    return planets.stream()
        .map(planet ->
            TrueMass.of(
                planet.given().name(),
                measured.contains(planet),
                measured.contains(planet)
                    ? draws(planet)
                    : draws(planet).stream()
                        .map(draw -> planet.inGivenPlane(draw, random))
                        .toList(),
                star,
                random))
        .toList();
  }

  /** The system with the planets as they now are, in their planes. */
  SystemParameters system(SystemParameters given, double offsetDays, long seed) {
    if (sky.isEmpty()) {
      return given;
    }
    SystemParameters found =
        given.withPlanets(planets.stream().map(planet -> parameters(planet, offsetDays)).toList());
    return MeasuredPlanes.of(found, trueMasses(given.star(), seed));
  }

  /** A planet's parameters: those that were given, unless the astrometry knows its orbit better. */
  private PlanetParameters parameters(PlanetPrior planet, double offsetDays) {
    if (!planet.hasMass() && !measured.contains(planet)) {
      throw planet
          .given()
          .fault(
              "",
              "planet "
                  + planet.given().name()
                  + " has no mass, and no astrometry shows it; give one of "
                  + Parameter.list(Parameter.MASSES)
                  + ", or set kind = \"raw\" in [data] to have it fitted");
    }
    if (!planet.hasMass()) {
      // Astrometry alone leaves ω and the node open by half a turn, so one of the two is taken.
      double node = draws(planet).getFirst().nodeRad();
      draws.put(
          planet,
          draws(planet).stream()
              .filter(draw -> StrictMath.cos(draw.nodeRad() - node) > 0)
              .toList());
    }
    List<Draw> found = draws(planet);
    Interval period = Interval.of(found, draw -> draw.orbit().periodDays());
    if (planet.hasMass()
        && (!measured.contains(planet)
            || 2 * period.error()
                >= planet.given().errors().getOrDefault(Parameter.PERIOD_DAYS, 0.0))) {
      return planet.given();
    }
    Interval anomaly = Interval.ofAngles(found, draw -> Math.TAU * draw.orbit().atEpoch());
    PlanetParameters.Builder parameters = PlanetParameters.builder(planet.given().name());
    Map.of(
            Parameter.PERIOD_DAYS,
            period,
            Parameter.K_M_S,
            Interval.of(found, Draw::k),
            Parameter.ECC,
            Interval.of(found, draw -> draw.orbit().ecc()),
            Parameter.OMEGA_DEG,
            Interval.ofAngles(found, Draw::omegaRad))
        .forEach((key, interval) ->
            parameters.value(key, interval.value()).error(key, interval.error()));
    return parameters
        .value(
            Parameter.PERIASTRON_TIME_DAYS,
            planet.orbit().epochDays() - offsetDays - period.value() * anomaly.value() / 360)
        .error(Parameter.PERIASTRON_TIME_DAYS, period.value() * anomaly.error() / 360)
        .build();
  }
}
