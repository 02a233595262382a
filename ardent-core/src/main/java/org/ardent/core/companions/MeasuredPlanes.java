package org.ardent.core.companions;

import static org.ardent.core.system.Parameter.INC_DEG;
import static org.ardent.core.system.Parameter.MEAN_LONGITUDE_DEG;
import static org.ardent.core.system.Parameter.NODE_DEG;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/**
 * Gives planets the planes that astrometry has measured. A tilt that came from errors alone could
 * make a system unstable, so a planet is tilted from the best measured one only as far as its mass
 * needs, unless the tilt is certain.
 */
final class MeasuredPlanes {
  private MeasuredPlanes() {}

  /** The masses are those of the system's named planets, in their order. */
  static SystemParameters of(SystemParameters system, List<TrueMass> masses) {
    TrueMass best =
        masses.stream()
            .filter(TrueMass::isMeasured)
            .min(
                Comparator.comparing(TrueMass::isAmbiguous)
                    .thenComparingDouble(mass -> mass.nodeDeg().error()))
            .orElse(null);
    if (best == null) {
      return system;
    }
    List<PlanetParameters> planets = system.namedPlanets();
    return system.withPlanets(
        IntStream.range(0, planets.size())
            .mapToObj(k -> placed(system, planets.get(k), masses.get(k), best))
            .toList());
  }

  private static PlanetParameters placed(
      SystemParameters system, PlanetParameters planet, TrueMass own, TrueMass best) {
    boolean isApart = own.isMeasured() && own.isTiltedTo(best);
    PlanetParameters.Builder placed = planet.toBuilder();
    if (own.isMeasured() || planet.has(INC_DEG)) {
      double inc = own.isMeasured() ? rounded(own.incDeg().value()) : planet.get(INC_DEG, 90);
      placed.value(
          INC_DEG, isApart || (inc > 90) == (best.incDeg().value() > 90) ? inc : 180 - inc);
    }
    if (own.isMeasured()) {
      placed.error(INC_DEG, rounded(own.incDeg().error()));
      // A true mass was given for another inclination, and only the velocities that it causes hold.
      Stream.of(Parameter.MASS_EARTH, Parameter.MASS_JUPITER)
          .filter(planet::has)
          .forEach(key -> {
            double k = system.semiAmplitude(planet);
            placed.without(key).value(Parameter.K_M_S, k);
            Optional.ofNullable(planet.errors().get(key))
                .ifPresent(error -> placed.error(Parameter.K_M_S, k * error / planet.get(key, 0)));
          });
    }
    double node = rounded((isApart ? own : best).nodeDeg().value());
    placed.value(NODE_DEG, node);
    Optional.ofNullable(planet.get(MEAN_LONGITUDE_DEG))
        .ifPresent(longitude ->
            placed.value(
                MEAN_LONGITUDE_DEG, (longitude + node - planet.get(NODE_DEG, 0) + 360) % 360));
    return placed.build();
  }

  private static double rounded(double degrees) {
    return Math.rint(100 * degrees) / 100;
  }
}
