package org.ardent.core.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.jspecify.annotations.Nullable;

/** A star and its known planets, as they were published or fitted. It is immutable. */
public final class SystemParameters {
  /** Periods closer than this fraction are the same one, rounded in different ways. */
  private static final double SAME_PERIOD = 1e-6;

  private static final Set<Parameter> OF_BODIES =
      Set.of(
          Parameter.A_AU,
          Parameter.MASS_EARTH,
          Parameter.MASS_JUPITER,
          Parameter.MSINI_EARTH,
          Parameter.MSINI_JUPITER,
          Parameter.INC_DEG,
          Parameter.NODE_DEG);

  private final Star star;
  private final List<PlanetParameters> planets;
  private final @Nullable Double epochDays;
  private final List<PlanetParameters> signals;
  private final Elements elements;
  private final boolean sharesPlanes;
  private final String place;

  private SystemParameters(
      Star star,
      List<PlanetParameters> planets,
      @Nullable Double epochDays,
      Elements elements,
      boolean sharesPlanes,
      String place,
      List<PlanetParameters> signals) {
    this.signals = List.copyOf(signals);
    this.elements = elements;
    this.sharesPlanes = sharesPlanes;
    this.star = star;
    this.planets = List.copyOf(planets);
    this.epochDays = epochDays;
    this.place = place;
    if (planets.size() > Limits.MAX_PLANETS) {
      throw fault(
          "there are " + planets.size() + " planets but the limit is " + Limits.MAX_PLANETS);
    }
    checkDistinct();
    checkSignals();
  }

  /** A system in Jacobi elements, whose planets share their planes where those are not given. */
  public static SystemParameters of(Star star, PlanetParameters... planets) {
    return new SystemParameters(
        star, List.of(planets), null, Elements.JACOBI, true, "the system", List.of());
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
    return new SystemParameters(other, planets, epochDays, elements, sharesPlanes, place, signals);
  }

  public SystemParameters withPlanets(List<PlanetParameters> others) {
    return new SystemParameters(star, others, epochDays, elements, sharesPlanes, place, signals);
  }

  /** Periodic signals that are fitted like planets, but are no bodies. Each has a name. */
  public List<PlanetParameters> signals() {
    return signals;
  }

  /** Those without a name are called 1, 2 and so on. */
  public SystemParameters withSignals(List<PlanetParameters> others) {
    List<PlanetParameters> named =
        IntStream.range(0, others.size())
            .mapToObj(i ->
                others.get(i).name().isEmpty()
                    ? others.get(i).toBuilder().name(Integer.toString(i + 1)).build()
                    : others.get(i))
            .toList();
    return new SystemParameters(star, planets, epochDays, elements, sharesPlanes, place, named);
  }

  public SystemParameters withEpochDays(@Nullable Double other) {
    return new SystemParameters(star, planets, other, elements, sharesPlanes, place, signals);
  }

  /** What the planets' periods, axes and semi-amplitudes are measured from. */
  public Elements elements() {
    return elements;
  }

  public SystemParameters withElements(Elements other) {
    return new SystemParameters(star, planets, epochDays, other, sharesPlanes, place, signals);
  }

  /**
   * Says what a missing inclination or node is: that of the nearest planet in period that has one,
   * or else 90° and 0.
   */
  public SystemParameters withSharedPlanes(boolean share) {
    return new SystemParameters(star, planets, epochDays, elements, share, place, signals);
  }

  /** The planet from which another takes its inclination or its node, if it takes it from one. */
  public Optional<PlanetParameters> donor(PlanetParameters planet, Parameter angle) {
    double period = periodDays(planet);
    return namedPlanets().stream()
        .filter(other -> sharesPlanes && !planet.has(angle) && other.has(angle))
        .min(
            Comparator.comparingDouble(
                other -> Math.abs(StrictMath.log(periodDays(other) / period))));
  }

  /** This system, with where it was written, for messages. */
  public SystemParameters at(String other) {
    return new SystemParameters(star, planets, epochDays, elements, sharesPlanes, other, signals);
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
    return planet.has(Parameter.PERIOD_DAYS)
        ? planet.get(Parameter.PERIOD_DAYS, 0)
        : Orbits.periodDays(planet, centreOf(planet), planet.get(Parameter.ECC, 0));
  }

  /** What a planet orbits, as far as the planets inside it have masses. Their own planes count. */
  public Star centreOf(PlanetParameters planet) {
    Star centre = star;
    double own = roughPeriod(planet);
    for (PlanetParameters inner :
        planets.stream()
            .filter(p -> elements == Elements.JACOBI && roughPeriod(p) < own)
            .sorted(Comparator.comparingDouble(this::roughPeriod))
            .toList()) {
      double ecc = inner.get(Parameter.ECC, 0);
      centre =
          centre.heavierBy(
              Orbits.massEarth(inner, centre, Orbits.periodDays(inner, centre, ecc), ecc));
    }
    return centre;
  }

  private double roughPeriod(PlanetParameters planet) {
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
    var system = new PlanetarySystem(star, List.of(), elements);
    for (PlanetParameters planet : namedPlanets()) {
      system =
          system.with(
              resolve(planet, system.centre(system.size()), firstObservationDays, lowerEcc));
    }
    return system;
  }

  /** The orbit of any planet of this star, at the system's epoch. */
  public Planet planet(
      PlanetParameters planet, @Nullable Double firstObservationDays, boolean lowerEcc) {
    return resolve(
        planet,
        system(firstObservationDays, lowerEcc).centreAt(periodDays(planet)),
        firstObservationDays,
        lowerEcc);
  }

  /**
   * A planet's K in m/s, as given or from its mass; 0 if it has neither. A true mass without an
   * inclination of its own is seen edge-on.
   */
  public double semiAmplitude(PlanetParameters planet) {
    if (planet.has(Parameter.K_M_S) || planet.among(Parameter.MASSES).isEmpty()) {
      return planet.get(Parameter.K_M_S, 0);
    }
    Star centre = centreOf(planet);
    return of(centre, planet).system(null, false).planets().getFirst().semiAmplitude(centre);
  }

  private Planet resolve(
      PlanetParameters planet,
      Star centre,
      @Nullable Double firstObservationDays,
      boolean lowerEcc) {
    PlanetParameters.Builder placed = planet.toBuilder();
    donor(planet, Parameter.INC_DEG)
        .ifPresent(other -> placed.value(Parameter.INC_DEG, other.get(Parameter.INC_DEG, 0)));
    donor(planet, Parameter.NODE_DEG)
        .ifPresent(other -> {
          double node = other.get(Parameter.NODE_DEG, 0);
          placed.value(Parameter.NODE_DEG, node);
          // A longitude that was given without a node counts from the node, as velocities measure
          // it.
          Optional.ofNullable(planet.get(Parameter.MEAN_LONGITUDE_DEG))
              .ifPresent(longitude -> placed.value(Parameter.MEAN_LONGITUDE_DEG, longitude + node));
        });
    return Orbits.resolve(placed.build(), centre, epoch(firstObservationDays), lowerEcc);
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

  private void checkSignals() {
    Set<String> names =
        new HashSet<>(
            signals.isEmpty()
                ? List.of()
                : namedPlanets().stream().map(PlanetParameters::name).toList());
    for (PlanetParameters signal : signals) {
      if (!names.add(signal.name())) {
        throw signal.fault(
            "name", "the name '" + signal.name() + "' is used twice; rename this signal");
      }
      for (Parameter key : signal.values().keySet()) {
        if (OF_BODIES.contains(key) || Parameter.BOUNDS.contains(key)) {
          throw signal.fault(
              key,
              "a signal is no body, so it has no " + key + "; leave that out, or make it a planet");
        }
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
        && signals.equals(that.signals)
        && Objects.equals(epochDays, that.epochDays)
        && elements == that.elements
        && sharesPlanes == that.sharesPlanes;
  }

  @Override
  public int hashCode() {
    return Objects.hash(star, planets, signals, epochDays, elements, sharesPlanes);
  }

  @Override
  public String toString() {
    return star + " " + planets + " at " + epochDays;
  }
}
