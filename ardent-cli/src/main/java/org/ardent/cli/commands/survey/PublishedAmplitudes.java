package org.ardent.cli.commands.survey;

import static org.ardent.core.system.Parameter.INC_DEG;
import static org.ardent.core.system.Parameter.K_M_S;
import static org.ardent.core.system.Parameter.MASS_EARTH;
import static org.ardent.core.system.Parameter.MASS_JUPITER;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.results.ResultNames;
import org.ardent.core.Numbers;
import org.ardent.core.system.PlanetParameters;
import org.jspecify.annotations.Nullable;

/**
 * Checks a star's fitted semi-amplitudes against those that its catalogue gives, or implies by the
 * masses. A system file's may be mere guesses, and are not checked.
 */
record PublishedAmplitudes(@Nullable SystemFile file) {
  /** A fitted K contradicts the published one if it is off by this factor and so many errors. */
  private static final double FAR_FACTOR = 2, FAR_SIGMAS = 2;

  /** Those of a star's folder, which has a system file only if it came from a catalogue. */
  static PublishedAmplitudes in(Path folder) {
    Path file = folder.resolve(ResultNames.SYSTEM);
    return new PublishedAmplitudes(Files.exists(file) ? SystemFile.read(file) : null);
  }

  /** The ground for doubt, if a planet's fitted K in m/s is far from the published one. */
  Optional<String> contradiction(String name, double k, double error) {
    if (file == null) {
      return Optional.empty();
    }
    return file.system().namedPlanets().stream()
        .filter(planet -> planet.name().equals(name))
        .findFirst()
        .flatMap(planet -> contradiction(planet, file.system().semiAmplitude(planet), k, error));
  }

  private static Optional<String> contradiction(
      PlanetParameters planet, double published, double k, double error) {
    boolean far =
        k > FAR_FACTOR * published || (k < published / FAR_FACTOR && !mayBeFaceOn(planet));
    if (published > 0 && far && Math.abs(k - published) > FAR_SIGMAS * error) {
      return Optional.of(
          "a K of "
              + Numbers.rounded(k, 3)
              + " m/s for planet "
              + planet.name()
              + " against the catalogue's "
              + Numbers.rounded(published, 3)
              + (planet.has(K_M_S) ? "" : " (from its mass)"));
    }
    return Optional.empty();
  }

  /** A true mass without an inclination only bounds K from above. */
  private static boolean mayBeFaceOn(PlanetParameters planet) {
    return (planet.has(MASS_EARTH) || planet.has(MASS_JUPITER)) && !planet.has(INC_DEG);
  }
}
