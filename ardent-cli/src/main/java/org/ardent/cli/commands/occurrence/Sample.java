package org.ardent.cli.commands.occurrence;

import java.util.List;
import java.util.Optional;
import org.ardent.core.BadInputException;
import org.ardent.core.population.PlanetBox;
import org.ardent.core.stability.CompletenessMap.Grid;

/**
 * The stars of a survey or of a catalogue of published injections.
 *
 * @param failed the names of those that have no result
 * @param grid that of a survey's maps
 * @param usualBox the box to take if none is asked for
 */
record Sample(
    List<SampleStar> stars, List<String> failed, Optional<Grid> grid, PlanetBox usualBox) {
  /** The box with the map's edge in place of an edge at 0. */
  PlanetBox closed(PlanetBox box) {
    if (box.inner() > 0 && box.minEarth() > 0) {
      return box;
    } else if (grid.isEmpty() || (box.inAu() && box.inner() == 0)) {
      throw new BadInputException(
          "the box ("
              + box.words()
              + ") has an edge at 0, which "
              + (grid.isEmpty()
                  ? "published injections have no map to set"
                  : "would differ from star to star")
              + "; give all four edges, as --box-au 0.023,1,2,30");
    }
    Grid cells = grid.get();
    double inner = box.inner() > 0 ? box.inner() : cells.periods().minDays();
    double least = box.minEarth() > 0 ? box.minEarth() : cells.minEarth();
    if (inner >= box.outer() || least >= box.maxEarth()) {
      throw new BadInputException(
          "the box (" + box.words() + ") lies outside the survey's map; give another --box");
    }
    return new PlanetBox(box.inAu(), inner, box.outer(), least, box.maxEarth());
  }
}
