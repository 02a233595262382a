package org.ardent.cli.workflow.star;

import static org.ardent.core.system.Parameter.ECC_LOWER;
import static org.ardent.core.system.Parameter.INC_DEG;
import static org.ardent.core.system.Parameter.NODE_DEG;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ardent.cli.store.CsvTable;
import org.ardent.cli.store.ResultTable;
import org.ardent.core.fit.FitModel;
import org.ardent.core.fit.FitResult;
import org.ardent.core.fit.FittedPlanet;
import org.ardent.core.fit.Keplerian;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/** A fit as CSV tables. Phase 0 is the transit (inferior conjunction). */
final class FitTables {
  private static final int CURVE_STEPS = 360;

  private FitTables() {}

  /** The fit's planets are those of the fitted system, in its order. */
  static CsvTable planets(SystemParameters fitted, FitResult fit) {
    var table = ResultTable.FIT.empty();

    for (int i = 0; i < fit.planets().size(); i++) {
      FittedPlanet planet = fit.planets().get(i);
      PlanetParameters entry = fitted.planets().get(i);
      double starMass = fitted.centreOf(entry).massSun();
      Keplerian orbit = planet.orbit();
      var omega = planet.omegaDeg();
      var longitude = planet.meanLongitudeDeg(entry.get(NODE_DEG, 0));
      double incDeg = entry.get(INC_DEG, 90);
      double massEarth =
          MassFunction.massEarth(
              orbit.kMetresPerSec(), orbit.periodDays(), orbit.ecc(), incDeg, starMass);
      table.add(
          planet.name(),
          orbit.periodDays(),
          orbit.kMetresPerSec(),
          orbit.ecc(),
          omega.value(),
          longitude.value(),
          planet.transitTimeDays().value(),
          orbit.periastronTimeDays(),
          massEarth * MassFunction.sinDeg(incDeg),
          Kepler.axisAu(orbit.periodDays(), starMass, massEarth),
          entry.get(ECC_LOWER, 0),
          planet.periodDays().error(),
          planet.kMetresPerSec().error(),
          planet.ecc().error(),
          omega.error(),
          longitude.error(),
          planet.transitTimeDays().error(),
          Objects.requireNonNull(fitted.epochDays()),
          entry.candidate(),
          planet.fap());
    }
    return table;
  }

  /** Everything that was fitted but the planets. */
  static CsvTable terms(FitResult fit) {
    var table = ResultTable.FIT_TERMS.empty();
    fit.offsets().forEach((name, e) -> table.add("offset_m_s", name, e.value(), e.error()));
    fit.jitters().forEach((name, e) -> table.add("jitter_m_s", name, e.value(), e.error()));
    List<String> trend = List.of("slope_m_s_per_day", "curvature_m_s_per_day2");
    for (int i = 0; i < fit.trend().size(); i++) {
      table.add(trend.get(i), "", fit.trend().get(i).value(), fit.trend().get(i).error());
    }
    if (!fit.trend().isEmpty()) {
      table.add("trend_time_days", "", FitModel.middleDays(fit.residuals()), 0.0);
    }
    fit.activity()
        .forEach((name, e) -> table.add("activity_m_s_per_unit", name, e.value(), e.error()));
    table.add("log_likelihood", "", fit.logLikelihood(), 0.0);
    return table;
  }

  /** An index's name among the residuals. A column's number would mean another column there. */
  static String activityColumn(String name) {
    return name.matches("\\p{L}.*") && !ResultTable.RESIDUALS.columns().contains(name)
        ? name
        : "index_" + name;
  }

  static CsvTable residuals(RvSeries residuals, Map<String, double[]> activity) {
    CsvTable table =
        ResultTable.RESIDUALS.empty(
            activity.keySet().stream().map(FitTables::activityColumn).toArray(String[]::new));
    for (Observation o : residuals.observations()) {
      List<Object> row =
          new ArrayList<>(
              List.of(o.timeDays(), o.rvMetresPerSec(), o.errorMetresPerSec(), o.instrument()));
      activity.values().forEach(values -> row.add(values[table.size()]));
      table.add(row.toArray());
    }
    return table;
  }

  static CsvTable phases(FitResult fit) {
    var table = ResultTable.FIT_PHASES.empty();
    for (FittedPlanet planet : fit.planets()) {
      Keplerian orbit = planet.orbit();
      for (Observation o : fit.residuals().observations()) {
        double turns = (o.timeDays() - planet.transitTimeDays().value()) / orbit.periodDays();
        table.add(
            planet.name(),
            (turns - Math.floor(turns)) % 1,
            o.rvMetresPerSec() + orbit.velocity(o.timeDays()),
            o.errorMetresPerSec(),
            o.instrument());
      }
    }
    return table;
  }

  /** Points even in the eccentric anomaly, so that a sharp periastron is resolved. */
  static CsvTable curves(FitResult fit) {
    var table = ResultTable.FIT_CURVES.empty();
    for (FittedPlanet planet : fit.planets()) {
      Keplerian orbit = planet.orbit();
      double ecc = orbit.ecc();
      double first =
          Kepler.eccentricAnomaly(Kepler.meanAnomaly(Math.PI / 2 - orbit.omegaRad(), ecc), ecc);
      for (int step = 0; step <= CURVE_STEPS; step++) {
        double turn = (double) step / CURVE_STEPS;
        double lag = ecc * (StrictMath.sin(first + Math.TAU * turn) - StrictMath.sin(first));
        double phase = step == CURVE_STEPS ? 1 : turn - lag / Math.TAU;
        double timeDays = planet.transitTimeDays().value() + phase * orbit.periodDays();
        table.add(planet.name(), phase, orbit.velocity(timeDays));
      }
    }
    return table;
  }
}
