package org.ardent.core.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.jspecify.annotations.Nullable;

/** A star and its known planets, as they were published or fitted. It is immutable. */
public final class SystemParameters {
  /** Periods closer than this fraction are the same one, rounded in different ways. */
  private static final double SAME_PERIOD = 1e-6;

  private final Star star;
  private final List<PlanetParameters> planets;
  private final @Nullable Double epochDays;
  private final String place;

  private SystemParameters(
      Star star, List<PlanetParameters> planets, @Nullable Double epochDays, String place) {
    this.star = star;
    this.planets = List.copyOf(planets);
    this.epochDays = epochDays;
    this.place = place;
    if (planets.size() > Limits.MAX_PLANETS) {
      throw fault(
          "there are " + planets.size() + " planets but the limit is " + Limits.MAX_PLANETS);
    }
    checkDistinct();
  }

  public static SystemParameters of(Star star, PlanetParameters... planets) {
    return new SystemParameters(star, List.of(planets), null, "the system");
  }

  public Star star() {
    return star;
  }

  /** The planets as they were given, in that order. */
  public List<PlanetParameters> planets() {
    return planets;
  }

  /** The time at which the angles hold, if it was stated. Otherwise it is the first observation. */
  public @Nullable Double epochDays() {
    return epochDays;
  }

  public SystemParameters withStar(Star other) {
    return new SystemParameters(other, planets, epochDays, place);
  }

  public SystemParameters withPlanets(List<PlanetParameters> others) {
    return new SystemParameters(star, others, epochDays, place);
  }

  public SystemParameters withEpochDays(@Nullable Double other) {
    return new SystemParameters(star, planets, other, place);
  }

  /** The same system, with where it was written, for messages. */
  public SystemParameters at(String other) {
    return new SystemParameters(star, planets, epochDays, other);
  }

  /** A fault of the system as a whole. */
  public BadInputException fault(String message) {
    return new BadInputException(message).at(place);
  }

  /** The planets by rising period. Those without a name take the free letters from b on. */
  public List<PlanetParameters> namedPlanets() {
    Set<String> taken = new HashSet<>(planets.stream().map(PlanetParameters::name).toList());
    List<PlanetParameters> named = new ArrayList<>(planets);
    named.sort(Comparator.comparingDouble(this::periodDays));
    named.replaceAll(p -> p.name().isEmpty() ? p.toBuilder().name(takeName(taken)).build() : p);
    return List.copyOf(named);
  }

  /** A planet's period, from its semi-major axis if need be. It needs no mass. */
  public double periodDays(PlanetParameters planet) {
    return Orbits.periodDays(planet, star, planet.get(Parameter.ECC, 0));
  }

  /** Whether a lower eccentricity changes any planet's. */
  public boolean usesLowerEcc() {
    return planets.stream().anyMatch(p -> p.get(Parameter.ECC_LOWER, 1) < p.get(Parameter.ECC, 0));
  }

  /** Whether the first observation's time is needed to place the planets. */
  public boolean needsEpoch() {
    return epochDays == null
        && planets.stream().anyMatch(p -> p.among(Parameter.TIMES).isPresent());
  }

  /**
   * The star and its planets at the epoch.
   *
   * @param firstObservationDays the epoch, unless one was stated
   * @param lowerEcc whether the lower eccentricities are taken, also in converting K to mass
   */
  public PlanetarySystem system(@Nullable Double firstObservationDays, boolean lowerEcc) {
    return new PlanetarySystem(
        star, namedPlanets().stream().map(p -> planet(p, firstObservationDays, lowerEcc)).toList());
  }

  /** The orbit of any planet of this star, at the system's epoch. */
  public Planet planet(
      PlanetParameters planet, @Nullable Double firstObservationDays, boolean lowerEcc) {
    return Orbits.resolve(planet, star, epoch(firstObservationDays), lowerEcc);
  }

  /** With no epoch at all, planets that are all placed by times start at the earliest of them. */
  private @Nullable Double epoch(@Nullable Double firstObservationDays) {
    if (epochDays != null || firstObservationDays != null) {
      return epochDays != null ? epochDays : firstObservationDays;
    }
    double earliest = Double.POSITIVE_INFINITY;
    for (PlanetParameters planet : planets) {
      Parameter key = planet.among(Parameter.PHASES).orElse(null);
      if (key != null && !Parameter.TIMES.contains(key)) {
        return null;
      }
      earliest = key == null ? earliest : Math.min(earliest, planet.get(key, earliest));
    }
    return Double.isFinite(earliest) ? earliest : null;
  }

  private static String takeName(Set<String> taken) {
    for (int i = 0; ; i++) {
      String name = i <= 'z' - 'b' ? Character.toString('b' + i) : "p" + (i + 1);
      if (taken.add(name)) {
        return name;
      }
    }
  }

  private void checkDistinct() {
    for (int i = 0; i < planets.size(); i++) {
      PlanetParameters planet = planets.get(i);
      double periodDays = periodDays(planet);
      for (PlanetParameters earlier : planets.subList(0, i)) {
        if (Math.abs(periodDays(earlier) / periodDays - 1) < SAME_PERIOD
            || planet.get(Parameter.A_AU, -1) == earlier.get(Parameter.A_AU, -2)) {
          throw planet.fault(
              planet.among(Parameter.SIZES).orElseThrow(),
              "two planets are on one orbit, with a period of "
                  + Numbers.rounded(periodDays, 7)
                  + " d (the other is at "
                  + earlier.place()
                  + "); remove or correct one");
        }
        if (!planet.name().isEmpty() && planet.name().equals(earlier.name())) {
          throw planet.fault("name", "two planets are named '" + planet.name() + "'; rename one");
        }
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SystemParameters that
        && star.equals(that.star)
        && planets.equals(that.planets)
        && Objects.equals(epochDays, that.epochDays);
  }

  @Override
  public int hashCode() {
    return Objects.hash(star, planets, epochDays);
  }

  @Override
  public String toString() {
    return star + " " + planets + " at " + epochDays;
  }
}
