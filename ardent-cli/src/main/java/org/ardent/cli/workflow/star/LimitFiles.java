package org.ardent.cli.workflow.star;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ardent.cli.store.CsvTable;
import org.ardent.cli.store.ResultTable;
import org.ardent.core.Numbers;
import org.ardent.core.detection.BinLimits;
import org.ardent.core.detection.BinLimits.Level;
import org.ardent.core.detection.Detection;
import org.ardent.core.detection.Injection;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.Star;
import org.ardent.core.stability.CompletenessMap.Cell;
import org.ardent.core.stability.Criterion;
import org.ardent.core.stability.DynamicalLimit;
import org.ardent.core.stability.StabilityTest;

/** The limits as tables. */
final class LimitFiles {

  private LimitFiles() {}

  static CsvTable injections(Detection detection) {
    var table = ResultTable.INJECTIONS.empty();
    for (Detection.Sample sample : detection.samples()) {
      Injection planet = sample.injection();
      table.add(
          planet.periodDays(),
          planet.kMetresPerSec(),
          planet.msiniEarth(),
          planet.shape().ecc(),
          sample.rate());
    }
    return table;
  }

  /** The fixed columns, then any further levels, then the 68% interval of every level. */
  static CsvTable dataLimits(Detection detection, Star star) {
    var header = new StringBuilder();
    List<Level> levels = detection.bins().getFirst().levels();
    further(levels).forEach(level -> header.append(named(",msini#_earth,k#_m_s", level)));
    levels.forEach(level ->
        header.append(named(",msini#_lo_earth,msini#_hi_earth,k#_lo_m_s,k#_hi_m_s", level)));
    CsvTable table = ResultTable.DATA_LIMITS.empty(header.substring(1).split(",", -1));
    for (BinLimits bin : detection.bins()) {
      List<Object> row =
          new ArrayList<>(
              List.of(
                  bin.periods().minDays(),
                  bin.periods().maxDays(),
                  bin.periodDays(),
                  axisAu(bin.periodDays(), star),
                  bin.level(50).msiniEarth().value(),
                  bin.level(95).msiniEarth().value(),
                  bin.level(50).kMetresPerSec().value(),
                  bin.level(95).kMetresPerSec().value(),
                  bin.status().name().toLowerCase(Locale.ROOT)));
      for (Level level : further(bin.levels())) {
        row.addAll(List.of(level.msiniEarth().value(), level.kMetresPerSec().value()));
      }
      for (Level level : bin.levels()) {
        row.addAll(List.of(level.msiniEarth().low(), level.msiniEarth().high()));
        row.addAll(List.of(level.kMetresPerSec().low(), level.kMetresPerSec().high()));
      }
      table.add(row.toArray());
    }
    return table;
  }

  static CsvTable dynamicalLimits(List<DynamicalLimit> limits, Star star) {
    var table = ResultTable.DYNAMICAL_LIMITS.empty();
    for (DynamicalLimit limit : limits) {
      table.add(
          limit.periodDays(),
          axisAu(limit.periodDays(), star),
          limit.dataLimitEarth(),
          limit.limitEarth(),
          limit.loweredBy().map(Criterion::label).orElse("data"));
    }
    return table;
  }

  static CsvTable stabilityTests(List<DynamicalLimit> limits) {
    var table = ResultTable.STABILITY_TESTS.empty();
    for (StabilityTest test : limits.stream().flatMap(limit -> limit.tests().stream()).toList()) {
      Planet planet = test.injected();
      table.add(
          planet.periodDays(),
          planet.massEarth(),
          planet.meanLongitudeDeg(),
          test.verdict().stable(),
          test.verdict().criterion().label(),
          test.verdict().drift(),
          planet.ecc(),
          planet.omegaDeg(),
          planet.incDeg(),
          test.draw(),
          test.verdict().capped());
    }
    return table;
  }

  static CsvTable completeness(List<Cell> cells) {
    var table = ResultTable.COMPLETENESS.empty();
    for (Cell cell : cells) {
      table.add(
          cell.periodDays(),
          cell.msiniEarth(),
          cell.detected(),
          cell.stable(),
          cell.missed(),
          cell.tested());
    }
    return table;
  }

  private static List<Level> further(List<Level> levels) {
    return levels.stream().filter(level -> level.percent() != 50 && level.percent() != 95).toList();
  }

  private static String named(String pattern, Level level) {
    return pattern.replace("#", Numbers.exact(level.percent()));
  }

  private static double axisAu(double periodDays, Star star) {
    return Kepler.axisAu(periodDays, star.massSun(), 0);
  }
}
