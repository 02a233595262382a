package org.ardent.cli.input.catalogue;

import static org.ardent.core.system.Parameter.PERIOD_DAYS;
import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.Numbers;
import org.ardent.core.rv.DataKind;
import org.ardent.core.system.Ephemeris;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/**
 * Brings the archive's full Julian dates to the offset that a star's velocities are written with.
 */
public final class ArchiveTimes {
  /** A value may end in two zeros by chance. Where its error asks for more, it was rounded. */
  private static final double CHANCE_ZEROS = 100;

  private static final double LEAST_JULIAN_DATE = 2_400_000;

  private ArchiveTimes() {}

  /**
   * A system file's planets on the velocities' clock, with no more held fixed than its ephemerides
   * can bear over the velocities' dates.
   */
  public static SystemFile matched(
      SystemFile file, List<Ephemeris> ephemerides, RvData data, Consumer<String> warnings) {
    SystemFile matched = onClock(file, data, warnings);
    SystemParameters system = matched.system();
    boolean phasesMatter = file.data().kind() != DataKind.RAW && system.planets().size() > 1;
    for (Ephemeris ephemeris : ephemerides) {
      matched =
          changed(
              matched,
              ephemeris::isOf,
              planet -> {
                if (phasesMatter && !Double.isNaN(data.offsetDays())) {
                  ephemeris
                      .lostPhase(planet, data.series())
                      .ifPresent(orbits ->
                          warnings.accept(
                              words(ephemeris, orbits)
                                  + ", and near resonances stability depends on its phase; give a better ephemeris, or raw velocities to fit"));
                }
                Optional<Ephemeris.Slip> slip =
                    ephemeris.slip(planet, system.star(), data.series());
                slip.ifPresent(
                    lost -> warnings.accept(words(ephemeris, lost.orbits()) + remedy(lost)));
                return slip.map(lost -> planet.withFixed(lost.held())).orElse(planet);
              });
    }
    return matched;
  }

  /** Times that are not Julian dates are on the velocities' clock already. */
  private static SystemFile onClock(SystemFile file, RvData data, Consumer<String> warnings) {
    List<Double> dates =
        Stream.concat(file.planets().stream(), file.system().signals().stream())
            .filter(ArchiveTimes::isDated)
            .map(Ephemeris::time)
            .toList();
    if (dates.isEmpty()) {
      return file;
    }
    if (!Double.isNaN(data.offsetDays())) {
      return changed(file, ArchiveTimes::isDated, planet -> shifted(planet, data.offsetDays()));
    }
    String cause = "the velocities' Julian-date offset is unknown, so ";
    String remedy = "; give it in the catalogue's column time_offset";
    if (file.data().kind() == DataKind.RAW) {
      warnings.accept(cause + "the fit finds the planets' phases without the catalogue's" + remedy);
      return changed(file, ArchiveTimes::isDated, ArchiveTimes::undated);
    }
    warnings.accept(cause + "the planets' phases are right only relative to one another" + remedy);
    double offset = Math.rint(Collections.min(dates) - data.series().firstTimeDays());
    return changed(file, ArchiveTimes::isDated, planet -> shifted(planet, offset));
  }

  /** The file with a change to some of its planets and signals. */
  private static SystemFile changed(
      SystemFile file, Predicate<PlanetParameters> which, UnaryOperator<PlanetParameters> change) {
    UnaryOperator<List<PlanetParameters>> all =
        orbits -> orbits.stream().map(p -> which.test(p) ? change.apply(p) : p).toList();
    SystemParameters system = file.system();
    return file.withSystem(
        system.withPlanets(all.apply(system.planets())).withSignals(all.apply(system.signals())));
  }

  private static boolean isDated(PlanetParameters planet) {
    return Ephemeris.time(planet) > LEAST_JULIAN_DATE;
  }

  private static PlanetParameters shifted(PlanetParameters planet, double offsetDays) {
    BigDecimal time =
        BigDecimal.valueOf(Ephemeris.time(planet)).subtract(BigDecimal.valueOf(offsetDays));
    return planet.with(planet.among(Parameter.TIMES).orElseThrow(), time.doubleValue());
  }

  private static PlanetParameters undated(PlanetParameters planet) {
    return planet.toBuilder().without(planet.among(Parameter.TIMES).orElseThrow()).build();
  }

  /** Empty if the planet has no period or no time. */
  static Optional<Ephemeris> ephemeris(CatalogueRow row, PlanetParameters planet) {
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

  private static String words(Ephemeris ephemeris, double slipOrbits) {
    return ephemeris.title()
        + " may be "
        + Numbers.rounded(slipOrbits, 2)
        + " orbits from its ephemeris at the velocities' dates (by their errors or digits, its period is "
        + Numbers.exact(ephemeris.periodDays())
        + " +/- "
        + Numbers.rounded(ephemeris.periodDoubtDays(), 2)
        + " d and its time is good to "
        + Numbers.rounded(ephemeris.timeDoubtDays(), 2)
        + " d)";
  }

  private static String remedy(Ephemeris.Slip slip) {
    String fitted =
        slip.held().isEmpty()
            ? "period and phase are"
            : slip.held().contains(PERIOD_DAYS) ? "phase is" : "period is";
    return ", so its " + fitted + " fitted; give more digits, with their errors, to have them held";
  }
}
