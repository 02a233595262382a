package org.ardent.cli.workflow.star;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ardent.cli.store.CsvTable;
import org.ardent.cli.store.ResultTable;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.analysis.Analysis;
import org.ardent.core.analysis.Completeness;
import org.ardent.core.analysis.StabilityLimits;
import org.ardent.core.detection.BinLimits;
import org.ardent.core.detection.BinLimits.Level;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.Detection;
import org.ardent.core.detection.Injection;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.stability.AnalyticCriteria;
import org.ardent.core.stability.CompletenessMap.Cell;
import org.ardent.core.stability.Criterion;
import org.ardent.core.stability.DynamicalLimit;
import org.ardent.core.stability.StabilityTest;
import org.ardent.core.stability.Verdict;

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
  static CsvTable dataLimits(Detection detection, PlanetarySystem host) {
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
                  axisAu(bin.periodDays(), host),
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

  static CsvTable limitCurve(CellLimits curve, PlanetarySystem host) {
    var table = ResultTable.LIMIT_CURVE.empty();
    for (PeriodLimits cell : curve.cells()) {
      table.add(
          cell.loDays(),
          cell.hiDays(),
          cell.periodDays(),
          axisAu(cell.periodDays(), host),
          cell.p50().kMetresPerSec(),
          cell.p95().kMetresPerSec(),
          cell.p50().msiniEarth(),
          cell.p95().msiniEarth(),
          cell.upper().kMetresPerSec(),
          cell.upper().msiniEarth(),
          curve.limitEarth(cell),
          Words.of(curve.kind(cell)));
    }
    return table;
  }

  /** What {@code detect --at} prints. */
  static CsvTable limitsAt(List<Analysis.AtPeriod> rows) {
    var table = new CsvTable(List.of("period_days", "power", "k50_m_s", "k95_m_s", "k_upper_m_s"));
    for (Analysis.AtPeriod row : rows) {
      PeriodLimits limits = row.limits();
      table.add(
          limits.periodDays(),
          row.power(),
          limits.p50().kMetresPerSec(),
          limits.p95().kMetresPerSec(),
          limits.upper().kMetresPerSec());
    }
    return table;
  }

  static CsvTable dynamicalLimits(StabilityLimits limits, String orbits) {
    var table = ResultTable.DYNAMICAL_LIMITS.empty("orbits", "integrated_years");
    for (DynamicalLimit limit : limits.limits()) {
      table.add(
          limit.periodDays(),
          axisAu(limit.periodDays(), limits.known().nominal()),
          limit.dataLimitEarth(),
          limit.limitEarth(),
          reason(limit),
          orbits,
          limit.integratedYears());
    }
    return table;
  }

  static CsvTable trojans(StabilityLimits limits) {
    var table = ResultTable.TROJANS.empty();
    PlanetarySystem known = limits.known().nominal();
    for (Planet host : known.planets()) {
      DynamicalLimit limit = limits.trojans().get(host.name());
      if (limit != null) {
        double ratio = AnalyticCriteria.coorbitalRatio(known.star(), host);
        table.add(
            host.name(),
            limit.periodDays(),
            host.periodDays() / ratio,
            host.periodDays() * ratio,
            limit.dataLimitEarth(),
            limit.limitEarth(),
            reason(limit),
            limit.integratedYears());
      }
    }
    return table;
  }

  private static String reason(DynamicalLimit limit) {
    return limit.loweredBy().map(Criterion::label).orElse("data");
  }

  static CsvTable excluded(StabilityLimits limits, String orbits) {
    var table = ResultTable.EXCLUDED.empty("orbits", "integrated_years");
    limits
        .excluded()
        .forEach(zone ->
            table.add(
                zone.loDays(),
                zone.hiDays(),
                zone.count(),
                limits.commonestReason(zone).label(),
                orbits,
                limits.integratedYears(zone)));
    return table;
  }

  static CsvTable stabilityTests(StabilityLimits limits) {
    CsvTable table =
        ResultTable.STABILITY_TESTS.empty(
            "node_deg", "trojan", "integrated_days", "planets_folded", "lenient");
    for (StabilityTest test : limits.tests()) {
      Planet planet = test.injected();
      Verdict verdict = test.verdict();
      Verdict.Evidence evidence = verdict.evidence();
      table.add(
          planet.periodDays(),
          planet.massEarth(),
          planet.meanLongitudeDeg(),
          verdict.stable(),
          verdict.criterion().label(),
          verdict.drift(),
          planet.ecc(),
          planet.omegaDeg(),
          planet.incDeg(),
          test.draw(),
          verdict.capped(),
          planet.nodeDeg(),
          test.trojan(),
          evidence == null ? 0.0 : evidence.fate().survivedDays(),
          limits.planetsFolded(test),
          test.lenient());
    }
    return table;
  }

  static CsvTable completeness(Completeness map) {
    var table = ResultTable.COMPLETENESS.empty();
    for (int i = 0; i < map.cells().size(); i++) {
      Cell cell = map.cells().get(i);
      table.add(
          cell.periodDays(),
          cell.msiniEarth(),
          cell.detected(),
          cell.stable(),
          cell.missed(),
          cell.tested(),
          map.keplerian().isEmpty() ? "" : map.keplerian().get(i));
    }
    return table;
  }

  private static List<Level> further(List<Level> levels) {
    return levels.stream().filter(level -> level.percent() != 50 && level.percent() != 95).toList();
  }

  private static String named(String pattern, Level level) {
    return pattern.replace("#", Numbers.exact(level.percent()));
  }

  private static double axisAu(double periodDays, PlanetarySystem host) {
    return Kepler.axisAu(periodDays, host.centreAt(periodDays).massSun(), 0);
  }
}
