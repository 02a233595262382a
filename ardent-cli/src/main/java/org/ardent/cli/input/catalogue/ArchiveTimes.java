package org.ardent.cli.input.catalogue;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.rv.DataKind;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/**
 * Brings the archive's full Julian dates to the offset that a star's velocities are written with.
 */
public final class ArchiveTimes {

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
                  ephemeris.warnOfLostPhase(planet, data.series(), warnings);
                }
                return ephemeris.loosened(planet, system.star(), data.series(), warnings);
              });
    }
    return matched;
  }

  /** Times that are not Julian dates are on the velocities' clock already. */
  private static SystemFile onClock(SystemFile file, RvData data, Consumer<String> warnings) {
    List<Double> dates =
        Stream.concat(file.planets().stream(), file.system().signals().stream())
            .filter(ArchiveTimes::isDated)
            .map(ArchiveTimes::time)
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

  /** The time of transit or periastron, else NaN. */
  static double time(PlanetParameters planet) {
    return planet.among(Parameter.TIMES).map(planet::get).orElse(Double.NaN);
  }

  private static boolean isDated(PlanetParameters planet) {
    return time(planet) > LEAST_JULIAN_DATE;
  }

  private static PlanetParameters shifted(PlanetParameters planet, double offsetDays) {
    BigDecimal time = BigDecimal.valueOf(time(planet)).subtract(BigDecimal.valueOf(offsetDays));
    return planet.with(planet.among(Parameter.TIMES).orElseThrow(), time.doubleValue());
  }

  private static PlanetParameters undated(PlanetParameters planet) {
    return planet.toBuilder().without(planet.among(Parameter.TIMES).orElseThrow()).build();
  }
}
