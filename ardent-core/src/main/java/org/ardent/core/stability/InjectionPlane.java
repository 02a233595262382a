package org.ardent.core.stability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Setting;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;

/** The planes in which planets are injected. A mass is allowed if it survives in any. */
public sealed interface InjectionPlane {
  /** Orbits that are tilted to each other by more than this do not stand for coplanar ones. */
  double COPLANAR_DEG = 10;

  /** Those of the nearest known planets inside and outside. */
  InjectionPlane KNOWN = new Neighbours();

  /** The prior's inclination, and node 0, whatever the known planets' are. */
  InjectionPlane SKY = new Sky();

  /** The known planets whose planes serve at a period, the likelier first; none for the sky's. */
  List<Planet> at(PlanetarySystem known, double periodDays);

  /** See {@link #KNOWN}. */
  record Neighbours() implements InjectionPlane {
    /** Planes that are closer than this count as one. */
    private static final double SAME_PLANE_DEG = 3;

    @Override
    public List<Planet> at(PlanetarySystem known, double periodDays) {
      int outside = (int) known.planets().stream().filter(p -> p.periodDays() < periodDays).count();
      List<Planet> beside =
          new ArrayList<>(
              known
                  .planets()
                  .subList(Math.max(0, outside - 1), Math.min(known.size(), outside + 1)));
      beside.sort(
          Comparator.comparingDouble(p -> Math.abs(StrictMath.log(p.periodDays() / periodDays))));
      return beside.size() == 2 && beside.getFirst().tiltDeg(beside.getLast()) < SAME_PLANE_DEG
          ? beside.subList(0, 1)
          : beside;
    }
  }

  /** See {@link #SKY}. */
  record Sky() implements InjectionPlane {
    @Override
    public List<Planet> at(PlanetarySystem known, double periodDays) {
      return List.of();
    }
  }

  /** That of one known planet. */
  record Of(String planet) implements InjectionPlane {
    @Override
    public List<Planet> at(PlanetarySystem known, double periodDays) {
      return List.of(
          known.planets().stream()
              .filter(p -> p.name().equals(planet))
              .findFirst()
              .orElseThrow(() ->
                  new BadInputException(
                          "the injected plane is '"
                              + planet
                              + "' but must be one of "
                              + String.join(
                                  ", ",
                                  Stream.concat(
                                          Stream.of("known", "sky"),
                                          known.planets().stream().map(Planet::name))
                                      .toList()))
                      .of(Setting.INJECTED_PLANE)));
    }
  }
}
