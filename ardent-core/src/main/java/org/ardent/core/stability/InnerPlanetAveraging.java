package org.ardent.core.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.nbody.Integration;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.jspecify.annotations.Nullable;

/**
 * A test whose innermost planets are folded into the star, so that they no longer set the step.
 * They leave their mass, and a pull that makes the other orbits precess as their quadrupole would.
 *
 * @param test what is left
 * @param pull the A of {@link Integration#precession}
 */
record InnerPlanetAveraging(TestCase test, double pull) {
  /** The least ratio of the nearest pericentre that stays to the furthest apocentre that goes. */
  private static final double GAP = 3.3;

  /**
   * The gap that suffices if all the averaged planets weigh less than this share of the star: their
   * resonances are then too weak to reach that far.
   */
  private static final double LIGHT_GAP = 2, LIGHT = 1e-4;

  /** The most that the folded planets may turn an orbit in one period, in turns. */
  private static final double MOST_PRECESSION = 1e-3;

  /**
   * The most that the pull may miss an orbit's precession by, as a share of that from the other
   * planets.
   */
  private static final double MOST_ERROR = 0.05;

  /**
   * The pull turns no node, so it stands for a quadrupole only among orbits tilted less than this.
   */
  private static final double FLAT_DEG = 5;

  /**
   * The whole test, then each folding that is faithful, by the number of planets folded. Two always
   * stay.
   */
  static List<InnerPlanetAveraging> of(TestCase test) {
    List<InnerPlanetAveraging> all = new ArrayList<>(List.of(new InnerPlanetAveraging(test, 0)));
    PlanetarySystem system =
        test.injected() == null ? test.known() : test.known().with(test.injected());
    for (int count = 1;
        count + 2 <= system.size() && system.elements() == Elements.JACOBI;
        count++) {
      Planet last = system.planets().get(count - 1);
      if (last.equals(test.injected()) || last.equals(test.host())) {
        break;
      }
      double pull = precession(system, count, count) / perPull(system, count);
      if (isApart(system, count) && isFaithful(system, count, pull, test.injected())) {
        var rest =
            new PlanetarySystem(
                system.centre(count),
                test.known().planets().subList(count, test.known().size()),
                Elements.JACOBI);
        all.add(
            new InnerPlanetAveraging(
                new TestCase(rest, test.injected(), test.host(), test.settings()), pull));
      }
    }
    return all;
  }

  private static boolean isApart(PlanetarySystem system, int count) {
    double furthest =
        IntStream.range(0, count)
            .mapToDouble(k -> system.axisAu(k) * (1 + system.planets().get(k).ecc()))
            .max()
            .orElseThrow();
    double gap =
        system.centre(count).massSun() < (1 + LIGHT) * system.star().massSun() ? LIGHT_GAP : GAP;
    return precession(system, count, count) <= MOST_PRECESSION
        && IntStream.range(count, system.size())
            .allMatch(
                k -> system.axisAu(k) * (1 - system.planets().get(k).ecc()) >= gap * furthest);
  }

  /**
   * Secular resonances and Kozai cycles hang on rates of precession, so those must come out right.
   */
  private static boolean isFaithful(
      PlanetarySystem system, int count, double pull, @Nullable Planet injected) {
    List<Planet> planets = system.planets();
    boolean flat =
        planets.stream().allMatch(planet -> planet.tiltDeg(planets.getFirst()) < FLAT_DEG);
    double inQuestion =
        mutualRate(system, count, injected == null ? count : planets.indexOf(injected));
    return IntStream.range(count, system.size())
        .allMatch(k -> {
          double real = precession(system, count, k);
          double modelled = pull * perPull(system, k);
          double error = flat ? Math.abs(modelled - real) : Math.max(modelled, real);
          return error / planets.get(k).periodDays()
              <= MOST_ERROR * Math.max(inQuestion, mutualRate(system, count, k));
        });
  }

  /** How far the first planets turn orbit k in one of its periods, in turns. */
  private static double precession(PlanetarySystem system, int count, int k) {
    return IntStream.range(0, count).mapToDouble(j -> Secular.turnsPerOrbit(system, k, j)).sum();
  }

  /** A planet's rate of precession for a pull of 1. */
  private static double perPull(PlanetarySystem system, int k) {
    Planet planet = system.planets().get(k);
    return Kepler.gm(system.centre(k).massSun(), planet.massEarth())
        / (2 * system.axisAu(k) * (1 - planet.ecc() * planet.ecc()));
  }

  /** The turns a day that orbit k gets from the planets that stay. */
  private static double mutualRate(PlanetarySystem system, int count, int k) {
    return IntStream.range(count, system.size())
            .filter(j -> j != k)
            .mapToDouble(j -> Secular.turnsPerOrbit(system, k, j))
            .sum()
        / system.planets().get(k).periodDays();
  }
}
