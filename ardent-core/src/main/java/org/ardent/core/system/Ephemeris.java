package org.ardent.core.system;

import static org.ardent.core.system.Parameter.PERIOD_DAYS;
import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.RvSeries;

/**
 * How well a catalogue's period and time of transit or periastron place a planet.
 *
 * @param title the planet's name, fit for a message
 */
public record Ephemeris(
    String title, double periodDays, double periodDoubtDays, double timeDoubtDays) {
  /** A phase that is off by this many orbits costs K under 1%. */
  private static final double MAX_HELD_ORBITS = 0.02;

  /** What a held phase may leave in the residuals, as a share of a velocity's error. */
  private static final double MAX_MISFIT = 0.5;

  private static final double LOST_ORBITS = 0.25;

  /** How many orbits a planet may be from its ephemeris, and what can still be held in a fit. */
  public record Slip(double orbits, List<Parameter> held) {}

  /** No two planets of a star have one period. */
  public boolean isOf(PlanetParameters planet) {
    return planet.get(PERIOD_DAYS, 0) == periodDays;
  }

  /**
   * What can no longer be held, unless the ephemeris places the planet throughout the velocities. A
   * transit time is held without its period only if it lies among them: from afar, it would admit
   * one period for each count of the orbits between.
   */
  public Optional<Slip> slip(PlanetParameters planet, Star star, RvSeries series) {
    double tolerance = toleranceOrbits(planet, star, series);
    double time = time(planet);
    double first = series.firstTimeDays();
    double last = first + series.baselineDays();
    double drift = driftOrbits(series.baselineDays() / 2);
    double slip = Double.isNaN(time) ? drift : doubtOrbits(Math.max(time - first, last - time));
    if (planet.fixed().isEmpty() || slip <= tolerance) {
      return Optional.empty();
    }
    if (drift <= tolerance) {
      return Optional.of(new Slip(slip, List.of(PERIOD_DAYS)));
    }
    boolean transit = time >= first && time <= last && doubtOrbits(0) <= tolerance;
    return Optional.of(new Slip(slip, transit ? List.of(TRANSIT_TIME_DAYS) : List.of()));
  }

  /**
   * How many orbits the planet may be off at the first observation, when the integrations start, if
   * that leaves its phase unknown.
   */
  public Optional<Double> lostPhase(PlanetParameters planet, RvSeries series) {
    return Optional.of(doubtOrbits(Math.abs(time(planet) - series.firstTimeDays())))
        .filter(orbits -> orbits > LOST_ORBITS);
  }

  /** A planet's time of transit or periastron, else NaN. */
  public static double time(PlanetParameters planet) {
    return planet.among(Parameter.TIMES).map(planet::get).orElse(Double.NaN);
  }

  private double driftOrbits(double days) {
    return days / periodDays * periodDoubtDays / periodDays;
  }

  private double doubtOrbits(double daysFromTime) {
    return StrictMath.hypot(driftOrbits(daysFromTime), timeDoubtDays / periodDays);
  }

  /** A strong signal needs a better phase: a slip of x radians leaves K x in the residuals. */
  private static double toleranceOrbits(PlanetParameters planet, Star star, RvSeries series) {
    double k = SystemParameters.of(star).semiAmplitude(planet);
    if (k == 0) {
      return MAX_HELD_ORBITS;
    }
    double[] errors = Arrays.stream(series.errors()).sorted().toArray();
    return Math.min(MAX_HELD_ORBITS, MAX_MISFIT * errors[errors.length / 2] / (Math.TAU * k));
  }
}
