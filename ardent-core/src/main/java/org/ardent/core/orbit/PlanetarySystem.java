package org.ardent.core.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;

/**
 * A star and its planets.
 *
 * @param planets in any order, and possibly none; they are kept sorted from the inside out
 * @param elements what the planets' elements are measured from
 */
public record PlanetarySystem(Star star, List<Planet> planets, Elements elements) {
  public PlanetarySystem {
    if (planets.size() > Limits.MAX_PLANETS) {
      throw new BadInputException(
          "the system has "
              + planets.size()
              + " planets but the limit is "
              + Limits.MAX_PLANETS
              + ", an injected one included; leave some out");
    }
    Planet[] sorted = planets.toArray(Planet[]::new);
    Arrays.sort(
        sorted,
        Comparator.comparingDouble((Planet planet) ->
                elements == Elements.JACOBI ? planet.periodDays() : planet.axisAu(star))
            .thenComparingDouble(Planet::meanLongitudeDeg));
    planets = List.of(sorted);
  }

  /** A system in heliocentric elements. */
  public PlanetarySystem(Star star, List<Planet> planets) {
    this(star, planets, Elements.HELIOCENTRIC);
  }

  /** A system in heliocentric elements. */
  public static PlanetarySystem of(Star star, Planet... planets) {
    return new PlanetarySystem(star, List.of(planets));
  }

  /** These numbers, taken as other elements. */
  public PlanetarySystem readAs(Elements other) {
    return new PlanetarySystem(star, planets, other);
  }

  /** This system with one more planet. */
  public PlanetarySystem with(Planet planet) {
    List<Planet> all = new ArrayList<>(planets);
    all.add(planet);
    return withPlanets(all);
  }

  /** This star with other planets. */
  public PlanetarySystem withPlanets(List<Planet> others) {
    return new PlanetarySystem(star, others, elements);
  }

  public int size() {
    return planets.size();
  }

  /**
   * What the planet at this index orbits: the star, with the inner planets' mass if that counts.
   */
  public Star centre(int index) {
    if (elements != Elements.JACOBI) {
      return star;
    }
    var inside = new DoubleSummaryStatistics();
    planets.subList(0, index).forEach(planet -> inside.accept(planet.massEarth()));
    return star.heavierBy(inside.getSum());
  }

  /** What a further planet with this period would orbit. */
  public Star centreAt(double periodDays) {
    return centre(
        (int) planets.stream().filter(planet -> planet.periodDays() < periodDays).count());
  }

  /** The semi-major axis of the planet at this index, counted outwards. */
  public double axisAu(int index) {
    return planets.get(index).axisAu(centre(index));
  }
}
