package org.ardent.core.population;

import java.util.List;
import java.util.Map;
import org.ardent.core.population.BoxCells.Found;

/**
 * A star's known planets in a box, and which of them count in a rate.
 *
 * @param sigmas the K of each planet that was fitted, over its error, by its name
 */
public record KnownInBox(BoxCells cells, List<Found> inBox, Map<String, Double> sigmas) {
  /** No search finds a planet whose K is under so many times its error. Most need five. */
  private static final double FOUND_SIGMAS = 4;

  /** A planet that is less likely than this to be found was found in another way. */
  private static final double UNLIKELY = 0.02;

  /** The planets in the box that these velocities have found, which are those that count. */
  public List<Found> detections() {
    return inBox.stream()
        .filter(planet -> !Double.isNaN(chance(planet)) && !isFaint(planet))
        .toList();
  }

  /** Those that were found in another way. The completeness allows for them as missed. */
  public List<Found> faint() {
    return inBox.stream().filter(this::isFaint).toList();
  }

  /** The map says otherwise of a strong planet whose K is poorly known. */
  private boolean isFaint(Found planet) {
    return !(sigmas.getOrDefault(planet.name(), Double.MAX_VALUE) > FOUND_SIGMAS)
        && chance(planet) < 0.5;
  }

  /** Those that count only on trust. A fitted planet blinds the map at its own period. */
  public List<Found> unlikely() {
    return inBox.stream()
        .filter(planet -> !sigmas.containsKey(planet.name()) && chance(planet) < UNLIKELY)
        .toList();
  }

  /** Those that cannot be counted, since the map does not reach them. */
  public List<Found> beyondMap() {
    return inBox.stream().filter(planet -> Double.isNaN(chance(planet))).toList();
  }

  private double chance(Found planet) {
    return cells.detected(planet.periodDays(), planet.msiniEarth());
  }
}
