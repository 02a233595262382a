package org.ardent.core.system;

import static org.ardent.core.system.Parameter.A_AU;
import static org.ardent.core.system.Parameter.ECC;
import static org.ardent.core.system.Parameter.ECC_LOWER;
import static org.ardent.core.system.Parameter.K_LOWER_M_S;
import static org.ardent.core.system.Parameter.MEAN_LONGITUDE_DEG;
import static org.ardent.core.system.Parameter.PERIOD_DAYS;
import static org.ardent.core.system.Parameter.PERIOD_LOWER_DAYS;
import static org.ardent.core.system.Parameter.PERIOD_UPPER_DAYS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.ardent.core.Seeds;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.PlanetarySystem;
import org.jspecify.annotations.Nullable;

/**
 * The known systems that the planets' errors and bounds allow.
 *
 * @param firstObservationDays the epoch, unless the parameters state one
 */
public record AllowedSystems(SystemParameters parameters, @Nullable Double firstObservationDays) {
  /** The 95% radius of a two-dimensional Gaussian, which is over 99% to one side. */
  public static final double SIGMAS = 2.45;

  /**
   * A planet that may have no mass keeps this share of it, since a transit may show that it is
   * there.
   */
  private static final double LEAST_MASS_SHARE = 1e-3;

  /** An inclination stays as it is unless its error changes the mass by this share. */
  private static final double LEAST_MASS_CHANGE = 0.02;

  /** No error moves a period by more than this factor. */
  private static final double MOST_PERIOD_FACTOR = 10;

  /**
   * The periods that one planet may have.
   *
   * @param mayBeAbsent whether it may have no mass, and no held period shows it to be there anyway
   */
  public record Leeway(double lowerDays, double upperDays, boolean mayBeAbsent) {
    /** The one that is furthest from another period. */
    public double awayFrom(double periodDays) {
      return periodDays * periodDays < lowerDays * upperDays ? upperDays : lowerDays;
    }
  }

  /** The best fit. A lower eccentricity holds in it only where no error was given. */
  public PlanetarySystem best() {
    return system(planet ->
        planet.errors().containsKey(ECC) ? planet.toBuilder().without(ECC_LOWER).build() : planet);
  }

  /** The system with the least eccentricities and masses. */
  public PlanetarySystem lenient() {
    return system(planet -> lightest(nearestEdgeOn(planet).with(ECC_LOWER, lowerEcc(planet))));
  }

  /** By the planets' names. */
  public Map<String, Leeway> leeway() {
    Map<String, Leeway> all = new TreeMap<>();
    parameters.namedPlanets().forEach(planet -> all.put(planet.name(), leeway(planet)));
    return all;
  }

  /**
   * Systems to fall back on if the best is unstable, about the likeliest first: rounder orbits, and
   * then so many draws within the errors. A planet that has no phase may have any.
   */
  public List<PlanetarySystem> alternatives(int draws, long seed) {
    List<PlanetarySystem> all = new ArrayList<>();
    for (double share : new double[] {0, 0.25, 0.5, 0.75, 1}) {
      all.add(
          system(p ->
              p.with(
                  ECC_LOWER,
                  Math.min(p.get(ECC, 0), (1 - share) * p.get(ECC, 0) + share * lowerEcc(p)))));
    }
    all.add(lenient());
    for (int draw = 0; draw < draws; draw++) {
      RandomGenerator random = Seeds.stream(seed, Seeds.Use.KNOWN_SYSTEM, draw);
      all.add(system(planet -> drawn(planet, random)));
    }
    return all.stream().distinct().toList();
  }

  private PlanetarySystem system(UnaryOperator<PlanetParameters> change) {
    return parameters
        .withPlanets(parameters.namedPlanets().stream().map(change).toList())
        .system(firstObservationDays, true);
  }

  private static double reach(PlanetParameters planet, Parameter key) {
    return SIGMAS * planet.errors().getOrDefault(key, 0.0);
  }

  /** A planet whose true mass follows from its inclination is lightest near 90°. */
  private static PlanetParameters nearestEdgeOn(PlanetParameters planet) {
    double inc = planet.get(Parameter.INC_DEG, 90);
    double reach = reach(planet, Parameter.INC_DEG);
    double nearest = Math.clamp(90.0, inc - reach, inc + reach);
    return MassFunction.sinDeg(nearest) > (1 + LEAST_MASS_CHANGE) * MassFunction.sinDeg(inc)
        ? planet.with(Parameter.INC_DEG, nearest)
        : planet;
  }

  private static double lowerEcc(PlanetParameters planet) {
    return planet.get(ECC_LOWER, Math.max(0, planet.get(ECC, 0) - reach(planet, ECC)));
  }

  private double leastMassShare(PlanetParameters planet) {
    return planet.has(K_LOWER_M_S)
        ? planet.get(K_LOWER_M_S, 0) / parameters.semiAmplitude(planet)
        : planet
            .among(Parameter.MASSES)
            .map(key -> 1 - reach(planet, key) / planet.get(key, 0))
            .orElse(1.0);
  }

  private PlanetParameters lightest(PlanetParameters planet) {
    return planet
        .among(Parameter.MASSES)
        .map(key ->
            planet.toBuilder()
                .without(K_LOWER_M_S)
                .value(
                    key,
                    planet.get(key, 0) * Math.clamp(leastMassShare(planet), LEAST_MASS_SHARE, 1))
                .build())
        .orElse(planet);
  }

  private Leeway leeway(PlanetParameters planet) {
    double days = parameters.periodDays(planet);
    double share =
        reach(planet, PERIOD_DAYS) / days + 1.5 * reach(planet, A_AU) / planet.get(A_AU, 1);
    return new Leeway(
        planet.get(PERIOD_LOWER_DAYS, days * Math.max(1 - share, 1 / MOST_PERIOD_FACTOR)),
        planet.get(PERIOD_UPPER_DAYS, days * Math.min(1 + share, MOST_PERIOD_FACTOR)),
        leastMassShare(planet) <= 0 && !planet.fixed().contains(PERIOD_DAYS));
  }

  /**
   * Each value lies evenly within its bounds, with e and the mass no higher than in the best fit.
   */
  private PlanetParameters drawn(PlanetParameters planet, RandomGenerator random) {
    PlanetParameters.Builder drawn = planet.toBuilder();
    Parameter.BOUNDS.forEach(drawn::without);
    PlanetParameters lightest = lightest(planet);
    BinaryOperator<Double> between = (from, to) -> from + random.nextDouble() * (to - from);
    planet
        .values()
        .forEach((key, value) -> {
          if (key == ECC) {
            drawn.value(key, between.apply(lowerEcc(planet), value));
          } else if (Parameter.MASSES.contains(key)) {
            drawn.value(key, between.apply(lightest.get(key, value), value));
          } else if (key == Parameter.OMEGA_DEG || Parameter.PHASES.contains(key)) {
            double half =
                Math.min(
                    reach(planet, key),
                    Parameter.TIMES.contains(key) ? parameters.periodDays(planet) / 2 : 180);
            drawn.value(key, between.apply(value - half, value + half));
          }
        });
    Leeway periods = leeway(planet);
    if (periods.lowerDays() < periods.upperDays()) {
      drawn
          .without(A_AU)
          .value(PERIOD_DAYS, between.apply(periods.lowerDays(), periods.upperDays()));
    }
    if (planet.among(Parameter.PHASES).isEmpty()) {
      drawn.value(MEAN_LONGITUDE_DEG, random.nextDouble(360));
    }
    return drawn.build();
  }
}
