package org.ardent.cli.input.catalogue;

import static org.ardent.core.system.Parameter.PERIOD_DAYS;
import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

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

  /** A value may end in two zeros by chance. Where its error asks for more, it was rounded. */
  private static final double CHANCE_ZEROS = 100;

  /** Empty if the planet has no period or no time. */
  static Optional<Ephemeris> of(CatalogueRow row, PlanetParameters planet) {
    return planet
        .among(Parameter.TIMES)
        .filter(_ -> planet.has(PERIOD_DAYS))
        .map(time ->
            new Ephemeris(
                ArchivePlanet.title(row),
                planet.get(PERIOD_DAYS, 0),
                doubt(row, "pl_orbper"),
                doubt(row, time == TRANSIT_TIME_DAYS ? "pl_tranmid" : "pl_orbtper")));
  }

  /**
   * A value's error, or what rounding may have cost it. The archive pads its numbers with zeros, so
   * those count as digits only on the word of an error.
   */
  private static double doubt(CatalogueRow row, String column) {
    int decimals = Math.max(0, BigDecimal.valueOf(row.size(column)).stripTrailingZeros().scale());
    double lastDigit = BigDecimal.ONE.movePointLeft(decimals).doubleValue();
    double error = row.error(column);
    return error * CHANCE_ZEROS >= lastDigit ? error : lastDigit / 2;
  }

  /** No two planets of a star have one period. */
  boolean isOf(PlanetParameters planet) {
    return planet.get(PERIOD_DAYS, 0) == periodDays;
  }

  /**
   * The planet, with no more held than places it throughout the velocities. A transit time is held
   * without its period only if it lies among them: from afar, it would admit one period for each
   * count of the orbits between.
   */
  PlanetParameters loosened(
      PlanetParameters planet, Star star, RvSeries series, Consumer<String> warnings) {
    if (planet.fixed().isEmpty()) {
      return planet;
    }
    double tolerance = toleranceOrbits(planet, star, series);
    double time = ArchiveTimes.time(planet);
    double first = series.firstTimeDays();
    double last = first + series.baselineDays();
    double slip =
        Double.isNaN(time)
            ? driftOrbits(series.baselineDays() / 2)
            : doubtOrbits(Math.max(time - first, last - time));
    if (slip <= tolerance) {
      return planet;
    }
    boolean period = driftOrbits(series.baselineDays() / 2) <= tolerance;
    boolean transit = !period && time >= first && time <= last && doubtOrbits(0) <= tolerance;
    warnings.accept(
        "%s, so its %s fitted; give more digits, with their errors, to have them held"
            .formatted(
                words(slip),
                (period ? "phase is" : transit ? "period is" : "period and phase are")));
    return planet.withFixed(
        period ? List.of(PERIOD_DAYS) : transit ? List.of(TRANSIT_TIME_DAYS) : List.of());
  }

  /** Warns if the planet may be anywhere at the first observation, when the integrations start. */
  void warnOfLostPhase(PlanetParameters planet, RvSeries series, Consumer<String> warnings) {
    double slip = doubtOrbits(Math.abs(ArchiveTimes.time(planet) - series.firstTimeDays()));
    if (slip > LOST_ORBITS) {
      warnings.accept(
          words(slip)
              + ", and near resonances stability depends on its phase; give a better ephemeris, or raw velocities to fit");
    }
  }

  private String words(double slipOrbits) {
    return title
        + " may be "
        + Numbers.rounded(slipOrbits, 2)
        + " orbits from its ephemeris at the velocities' dates (by their errors or digits, its period is "
        + Numbers.exact(periodDays)
        + " +/- "
        + Numbers.rounded(periodDoubtDays, 2)
        + " d and its time is good to "
        + Numbers.rounded(timeDoubtDays, 2)
        + " d)";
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
