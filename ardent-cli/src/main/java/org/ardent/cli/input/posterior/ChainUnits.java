package org.ardent.cli.input.posterior;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ardent.cli.input.system.PlanetKeys;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.BadInputException;
import org.ardent.core.system.PlanetParameters;

/** Refuses a column of samples that is in another unit than its name says. */
final class ChainUnits {
  private static final String ANGLES =
      "w1 stands for radians and omega_deg_1 for degrees; convert or rename the column";

  /** A sampler's angle may stray somewhat beyond a full turn. */
  private static final double MOST_RADIANS = 1.25 * Math.TAU;

  /** The spellings of each quantity's unit. */
  private static final Map<String, String> UNITS =
      Map.ofEntries(
          Map.entry("w", "rad.*"),
          Map.entry(".*_deg", "deg.*|°"),
          Map.entry(".*_days", "d|days?|\\w?\\w?jd.*"),
          Map.entry("k_m_s", "m\\W?s(\\W*1)?"));

  private ChainUnits() {}

  /** Checks a row of units. */
  static void checkStated(List<String> header, List<String> units, String place) {
    for (int i = 0; i < Math.min(header.size(), units.size()); i++) {
      String quantity =
          ChainColumns.parse(header.get(i)).map(ChainColumns.Name::quantity).orElse("");
      for (var spelling : UNITS.entrySet()) {
        if (quantity.matches(spelling.getKey())
            && !Cells.isMissing(units.get(i))
            && !units.get(i).matches("(?i)[(\\[]?(" + spelling.getValue() + ")[)\\]]?")) {
          throw new BadInputException(
              "%s: %s has the unit '%s', but times are read in days and K in m/s, and %s"
                  .formatted(place, header.get(i), Cells.shown(units.get(i)), ANGLES));
        }
      }
    }
  }

  /** Degrees as small as radians are believed if the system file has about that angle. */
  static void checkAngles(ChainSample sample, PlanetParameters entry, ChainPlanet planet) {
    for (var column : planet.columns().entrySet()) {
      String quantity = column.getKey();
      String name = sample.header().get(column.getValue());
      ToDoubleFunction<double[]> size = row -> Math.abs(row[column.getValue()]);
      if (quantity.equals("w") && sample.quantile(size, 0.5) > MOST_RADIANS) {
        throw new BadInputException(
            "%s is too large for radians, and looks like degrees: %s"
                .formatted(name, ANGLES.replace("1", planet.label())));
      } else if (quantity.endsWith("_deg")) {
        double most = sample.quantile(size, 0.99);
        double knownDeg = PlanetKeys.values(entry).getOrDefault(quantity, Double.NaN);
        boolean believed = Math.abs(Math.IEEEremainder(knownDeg, 360)) < 2 * MOST_RADIANS;
        if (most > 0 && most < MOST_RADIANS && !believed) {
          throw new BadInputException(
              "%s must be in degrees, but is as small as radians; convert it, or if it is right, give planet %s such a %s in the system file"
                  .formatted(name, entry.name(), quantity));
        }
      }
    }
  }
}
