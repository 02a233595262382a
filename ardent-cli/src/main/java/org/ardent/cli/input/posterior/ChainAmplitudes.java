package org.ardent.cli.input.posterior;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.ardent.core.Numbers;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/** Finds the unit of a chain's K, which juliet and RadVel leave as that of their velocities. */
final class ChainAmplitudes {
  private static final double METRES_PER_KM = 1000;

  /** Halfway, as a ratio, between agreeing with the system file and having the other unit. */
  private static final double MAX_RATIO = Math.sqrt(METRES_PER_KM);

  /** How closely K in km/s must agree with the system file to be taken as such. */
  private static final double AGREEMENT = 3;

  /** A planet's K by the system file, in m/s, and its median in the samples. */
  private record Pair(String name, double known, double median, boolean unitIsStated) {
    boolean agrees(double scale, double ratio) {
      return Math.abs(Math.log(scale * median / known)) <= Math.log(ratio);
    }
  }

  private ChainAmplitudes() {}

  /** What turns the chain's K into m/s. The planet with the largest K decides. */
  static double scale(ChainMatch match, List<String> warnings) {
    List<Pair> pairs = new ArrayList<>();
    match
        .planets()
        .forEach((entry, planet) -> {
          if (planet.hasAmplitude() && entry.among(Parameter.MASSES).isPresent()) {
            pairs.add(pair(match, entry, planet));
          }
        });
    boolean inKm =
        pairs.stream().noneMatch(Pair::unitIsStated)
            && pairs.stream()
                .max(Comparator.comparingDouble(Pair::known))
                .filter(largest -> largest.agrees(METRES_PER_KM, AGREEMENT))
                .isPresent();
    if (inKm) {
      warnings.add("The samples' K is taken to be in km/s, in which it fits the system file.");
    }
    double scale = inKm ? METRES_PER_KM : 1;
    for (Pair pair : pairs) {
      if (!pair.agrees(scale, MAX_RATIO)) {
        warnings.add(
            "Planet %s has K = %s m/s in the samples but %s m/s in the system file. Check the unit of the samples."
                .formatted(
                    pair.name(),
                    Numbers.rounded(scale * pair.median(), 3),
                    Numbers.rounded(pair.known(), 3)));
      }
    }
    return scale;
  }

  private static Pair pair(ChainMatch match, PlanetParameters entry, ChainPlanet planet) {
    ChainSample sample = match.sample();
    Integer column = planet.columns().get("k_m_s");
    return new Pair(
        entry.name(),
        SystemParameters.of(match.file().star()).semiAmplitude(entry),
        sample.quantile(planet::semiAmplitude, 0.5),
        column != null && sample.header().get(column).toLowerCase(Locale.ROOT).contains("k_m_s"));
  }
}
