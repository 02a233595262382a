package org.ardent.cli.input.posterior;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/**
 * Says which planet of the system file each planet of a chain is.
 *
 * @param planets the chain's by the file's, which are those of {@link
 *     SystemParameters#namedPlanets}
 */
record ChainMatch(ChainSample sample, SystemFile file, Map<PlanetParameters, ChainPlanet> planets) {
  /** How far the file's period may lie outside the bulk of the samples. */
  static final double PERIOD_RATIO = 1.1;

  static ChainMatch of(ChainSample sample, SystemFile file, List<String> warnings) {
    var match = new ChainMatch(sample, file, new LinkedHashMap<>());
    List<ChainPlanet> left = new ArrayList<>();
    for (ChainPlanet planet : sample.planets()) {
      if (planet.hasPeriod()) {
        match.pair(match.byPeriod(planet), planet);
      } else {
        match.named().stream()
            .filter(entry -> entry.name().equals(planet.label()))
            .findFirst()
            .ifPresentOrElse(entry -> match.pair(entry, planet), () -> left.add(planet));
      }
    }
    for (ChainPlanet planet : left) {
      PlanetParameters entry = match.byPlace(planet);
      match.pair(entry, planet);
      if (match.named().size() > 1) {
        warnings.add(
            "The samples give no period for their planet %s, so it is taken by its place in the system file to be planet %s."
                .formatted(planet.label(), entry.name()));
      }
    }
    return match;
  }

  private List<PlanetParameters> named() {
    return file.system().namedPlanets();
  }

  private PlanetParameters byPeriod(ChainPlanet planet) {
    double median = sample.quantile(planet::periodDays, 0.5);
    double low = sample.quantile(planet::periodDays, 0.01) / PERIOD_RATIO;
    double high = sample.quantile(planet::periodDays, 0.99) * PERIOD_RATIO;
    return named().stream()
        .filter(entry ->
            file.system().periodDays(entry) >= low && file.system().periodDays(entry) <= high)
        .min(
            Comparator.comparingDouble(
                e -> Math.abs(Math.log(file.system().periodDays(e) / median))))
        .orElseThrow(() ->
            new BadInputException(
                "planet %s of the samples has a period of %s d, like no planet of %s; add it there, or remove its columns"
                    .formatted(planet.label(), Numbers.rounded(median, 5), file.path())));
  }

  /** Samplers leave out a fixed period. Planet n is then the file's n-th, if the rest agree. */
  private PlanetParameters byPlace(ChainPlanet planet) {
    List<PlanetParameters> free =
        named().stream().filter(entry -> !planets.containsKey(entry)).toList();
    if (free.size() == 1) {
      return free.getFirst();
    }
    boolean inOrder =
        planets.entrySet().stream().allMatch(m -> isInPlace(m.getKey(), m.getValue()));
    return free.stream()
        .filter(entry -> inOrder && isInPlace(entry, planet))
        .findFirst()
        .orElseThrow(() ->
            new BadInputException(
                "planet '%s' of the samples has no period by which to find it in %s; add a column for its period"
                    .formatted(planet.label(), file.path())));
  }

  /** RadVel's 1, 2, ... count in the file's order, and juliet's p1, p2, ... by rising period. */
  private boolean isInPlace(PlanetParameters entry, ChainPlanet planet) {
    List<Double> periods = file.planets().stream().map(file.system()::periodDays).toList();
    int written = periods.indexOf(file.system().periodDays(entry)) + 1;
    return planet.label().equals(Integer.toString(written))
        || planet.label().equalsIgnoreCase("p" + (named().indexOf(entry) + 1));
  }

  private void pair(PlanetParameters entry, ChainPlanet planet) {
    ChainPlanet other = planets.put(entry, planet);
    if (other != null) {
      throw new BadInputException(
          "planets %s and %s of the samples both match planet %s of %s; give each its own planet there"
              .formatted(other.label(), planet.label(), entry.name(), file.path()));
    }
  }
}
