package org.ardent.cli.commands.occurrence;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ardent.cli.commands.survey.Quality;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.OptionValues;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.population.BoxCells.Found;
import org.ardent.core.population.DetectionMap;
import org.ardent.core.population.PlanetBox;
import org.ardent.core.stability.StabilitySettings;

/**
 * A star that a rate may count.
 *
 * @param identities what no other star has, such as its name and a checksum of its velocities
 * @param system its known planets as the dynamics takes them
 * @param planets the same as the velocities show them
 * @param sigmas the K of each that was fitted, over its error, by its name
 * @param map is read only if the star is in the sample
 * @param tested the stable shares that a survey found beside all the planets, by column and row
 * @param methods what its map and its tests hold for
 * @param columns what its catalogue says of it
 */
record SampleStar(
    String name,
    Set<String> identities,
    PlanetarySystem system,
    List<Found> planets,
    Map<String, Double> sigmas,
    Supplier<DetectionMap> map,
    StabilitySettings settings,
    Map<List<Integer>, Double> tested,
    Methods methods,
    Map<String, String> columns,
    Function<PlanetBox, Quality> quality) {

  /**
   * @param detection a sentence on its map
   * @param options those of the orbit that the stability tests inject
   * @param surveyedYears how long the longest test of the survey's map was followed
   */
  record Methods(String detection, Map<String, String> options, double surveyedYears) {
    static Methods of(String detection, OptionValues choices, double surveyedYears) {
      return new Methods(detection, InjectionOptions.withPlane(choices).resolved(), surveyedYears);
    }
  }

  List<Found> planetsIn(PlanetBox box) {
    return planets.stream()
        .filter(planet -> box.holds(system.star(), planet.periodDays(), planet.msiniEarth()))
        .toList();
  }

  /** The system without the planets in a box. */
  PlanetarySystem outside(PlanetBox box) {
    List<String> inside = planetsIn(box).stream().map(Found::name).toList();
    return system.withPlanets(
        system.planets().stream().filter(planet -> !inside.contains(planet.name())).toList());
  }
}
