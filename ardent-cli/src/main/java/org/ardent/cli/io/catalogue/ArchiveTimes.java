package org.ardent.cli.io.catalogue;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ardent.cli.io.rv.RvData;
import org.ardent.cli.io.system.SystemFile;
import org.ardent.core.rv.DataKind;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;

/**
 * Brings the archive's full Julian dates to the offset that a star's velocities are written with.
 */
public final class ArchiveTimes {

  private static final double LEAST_JULIAN_DATE = 2_400_000;

  private ArchiveTimes() {}

  /**
   * The same system on the velocities' clock. Times that are not Julian dates are on it already.
   */
  public static SystemFile matched(SystemFile file, RvData data, Consumer<String> warnings) {
    List<Double> dates =
        file.planets().stream().filter(ArchiveTimes::isDated).map(ArchiveTimes::time).toList();
    if (dates.isEmpty()) {
      return file;
    }
    if (!Double.isNaN(data.offsetDays())) {
      return changed(file, planet -> shifted(planet, data.offsetDays()));
    }
    String cause = "the velocities' Julian-date offset is unknown, so ";
    String remedy = "; give it in the catalogue's column time_offset";
    if (file.data().kind() == DataKind.RAW) {
      warnings.accept(cause + "the fit finds the planets' phases without the catalogue's" + remedy);
      return changed(file, ArchiveTimes::undated);
    }
    warnings.accept(cause + "the planets' phases are right only relative to one another" + remedy);
    double offset = Math.rint(Collections.min(dates) - data.series().firstTimeDays());
    return changed(file, planet -> shifted(planet, offset));
  }

  private static SystemFile changed(SystemFile file, UnaryOperator<PlanetParameters> change) {
    return file.withSystem(
        file.system()
            .withPlanets(
                file.planets().stream().map(p -> isDated(p) ? change.apply(p) : p).toList()));
  }

  private static double time(PlanetParameters planet) {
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
