package org.ardent.cli.workflow.star;

import static org.ardent.core.system.Parameter.ECC_LOWER;
import static org.ardent.core.system.Parameter.NODE_DEG;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.store.CsvTable;
import org.ardent.cli.store.ResultTable;
import org.ardent.core.fit.Estimate;
import org.ardent.core.fit.FitResult;
import org.ardent.core.fit.FittedMass;
import org.ardent.core.fit.FittedNoise;
import org.ardent.core.fit.FittedPlanet;
import org.ardent.core.fit.Keplerian;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/** A fit as CSV tables. Phase 0 is the transit (inferior conjunction). */
final class FitTables {
  static final String STATED_ERRORS = "without_jitter_m_s";

  private static final int CURVE_STEPS = 360;
  private static final double STEPS_PER_FEATURE = 25, MOST_PROCESS_STEPS = 20_000;

  /** Of a time and an observation, in the course of a process. */
  private static final double MOST_PAIRS = 1e7;

  private FitTables() {}

  static CsvTable planets(SystemFit system) {
    SystemParameters fitted = system.system();
    List<FittedMass> masses = FittedMass.of(system);
    var table =
        ResultTable.FIT.empty("msini_earth_err", "a_au_err", "mass_earth", "mass_earth_err");
    for (int i = 0; i < masses.size(); i++) {
      FittedPlanet planet = system.result().planets().get(i);
      PlanetParameters entry = fitted.planets().get(i);
      FittedMass mass = masses.get(i);
      Estimate trueMass = mass.massEarth().orElse(new Estimate(Double.NaN, Double.NaN));
      Keplerian orbit = planet.orbit();
      var omega = planet.omegaDeg();
      var longitude = planet.meanLongitudeDeg(entry.get(NODE_DEG, 0));
      table.add(
          planet.name(),
          orbit.periodDays(),
          orbit.kMetresPerSec(),
          orbit.ecc(),
          omega.value(),
          longitude.value(),
          planet.transitTimeDays().value(),
          orbit.periastronTimeDays(),
          mass.msiniEarth().value(),
          mass.axisAu().value(),
          entry.get(ECC_LOWER, 0),
          planet.periodDays().error(),
          planet.kMetresPerSec().error(),
          planet.ecc().error(),
          omega.error(),
          longitude.error(),
          planet.transitTimeDays().error(),
          Objects.requireNonNull(fitted.epochDays()),
          entry.candidate(),
          planet.fap(),
          mass.msiniEarth().error(),
          mass.axisAu().error(),
          trueMass.value(),
          trueMass.error());
    }
    return table;
  }

  /** Everything that was fitted but the planets. */
  static CsvTable terms(SystemFit fitted) {
    FitResult fit = fitted.result();
    var table = ResultTable.FIT_TERMS.empty();
    fit.offsets().forEach((name, e) -> table.add("offset_m_s", name, e.value(), e.error()));
    fit.jitters().forEach((name, e) -> table.add("jitter_m_s", name, e.value(), e.error()));
    List<String> trend = List.of("slope_m_s_per_day", "curvature_m_s_per_day2");
    for (int i = 0; i < fit.trend().size(); i++) {
      table.add(trend.get(i), "", fit.trend().get(i).value(), fit.trend().get(i).error());
    }
    if (!fit.trend().isEmpty()) {
      table.add("trend_time_days", "", fit.trendTimeDays(), 0.0);
    }
    fit.activity()
        .forEach((name, e) -> table.add("activity_m_s_per_unit", name, e.value(), e.error()));
    for (FittedPlanet signal : fit.signals()) {
      table.add(
          "signal_period_days",
          signal.name(),
          signal.periodDays().value(),
          signal.periodDays().error());
      table.add(
          "signal_k_m_s",
          signal.name(),
          signal.kMetresPerSec().value(),
          signal.kMetresPerSec().error());
      table.add("signal_ecc", signal.name(), signal.ecc().value(), signal.ecc().error());
    }
    FittedNoise noise = fit.noise();
    // The process that the system file describes is called "noise".
    boolean slowIsGiven = FitFiles.isSlow(fitted.data());
    addProcess(table, slowIsGiven ? "rotation" : "noise", noise.rotation(), noise);
    addProcess(table, slowIsGiven ? "noise" : "slow noise", noise.slow(), noise);
    Optional.ofNullable(noise.nightShare())
        .ifPresent(e -> table.add("night_share", "", e.value(), e.error()));
    table.add("log_likelihood", "", fit.logLikelihood(), 0.0);
    return table;
  }

  private static void addProcess(
      CsvTable table, String name, Map<CorrelatedNoise.Term, Estimate> process, FittedNoise noise) {
    process.forEach((term, e) -> table.add(term.key(), name, e.value(), e.error()));
    noise
        .amplitudes(process)
        .forEach((instrument, e) ->
            table.add("amplitude_m_s", name + " of " + instrument, e.value(), e.error()));
  }

  /** An index's name among the residuals. A column's number would mean another column there. */
  static String activityColumn(String name) {
    return name.matches("\\p{L}.*") && !ResultTable.RESIDUALS.columns().contains(name)
        ? name
        : "index_" + name;
  }

  /** Their errors include the jitter. Under correlated noise, a last column has the stated ones. */
  static CsvTable residuals(FitResult fit, Map<String, double[]> activity) {
    NoiseModel noise = fit.noise().model();
    CsvTable table =
        ResultTable.RESIDUALS.empty(
            Stream.concat(
                    activity.keySet().stream().map(FitTables::activityColumn),
                    Stream.of(STATED_ERRORS).filter(_ -> !noise.isWhite()))
                .toArray(String[]::new));
    for (Observation o : fit.residuals().withJitter(noise).observations()) {
      List<Object> row =
          new ArrayList<>(
              List.of(o.timeDays(), o.rvMetresPerSec(), o.errorMetresPerSec(), o.instrument()));
      activity.values().forEach(values -> row.add(values[table.size()]));
      if (!noise.isWhite()) {
        row.add(fit.residuals().observations().get(table.size()).errorMetresPerSec());
      }
      table.add(row.toArray());
    }
    return table;
  }

  private static List<FittedPlanet> orbits(FitResult fit) {
    return Stream.concat(fit.planets().stream(), fit.signals().stream()).toList();
  }

  /** The process's likeliest course, at even steps wherever an observation is near. */
  static CsvTable process(FittedNoise noise, RvSeries residuals) {
    CorrelatedNoise quickest = noise.model().processes().getLast();
    double scale = quickest.get(CorrelatedNoise.Term.DECAY_DAYS);
    double fine =
        Math.min(
                scale,
                quickest.values().getOrDefault(CorrelatedNoise.Term.ROTATION_DAYS, scale) / 2)
            / STEPS_PER_FEATURE;
    double step =
        Math.max(
            fine,
            residuals.baselineDays() / Math.min(MOST_PROCESS_STEPS, MOST_PAIRS / residuals.size()));
    double[] observed = residuals.timesDays();
    double[] times =
        DoubleStream.iterate(
                observed[0], t -> t <= observed[observed.length - 1] + step, t -> t + step)
            .filter(
                t -> DoubleStream.of(observed).anyMatch(o -> Math.abs(o - t) < 3 * scale + step))
            .toArray();
    double[] mean = noise.meanAt(times, residuals);
    var table = ResultTable.FIT_NOISE.empty();
    IntStream.range(0, times.length).forEach(i -> table.add(times[i], mean[i]));
    return table;
  }

  /** Correlated noise is taken out here, so that the orbits show. */
  static CsvTable phases(FitResult fit) {
    var table = ResultTable.FIT_PHASES.empty();
    FittedNoise noise = fit.noise();
    RvSeries residuals = fit.residuals().withJitter(noise.model());
    double[] white =
        noise.model().isWhite() ? residuals.velocities() : noise.whitePart(fit.residuals());
    for (FittedPlanet planet : orbits(fit)) {
      Keplerian orbit = planet.orbit();
      for (int i = 0; i < white.length; i++) {
        Observation o = residuals.observations().get(i);
        double turns = (o.timeDays() - planet.transitTimeDays().value()) / orbit.periodDays();
        table.add(
            planet.name(),
            (turns - Math.floor(turns)) % 1,
            white[i] + orbit.velocity(o.timeDays()),
            o.errorMetresPerSec(),
            o.instrument());
      }
    }
    return table;
  }

  /** Points even in the eccentric anomaly, so that a sharp periastron is resolved. */
  static CsvTable curves(FitResult fit) {
    var table = ResultTable.FIT_CURVES.empty();
    for (FittedPlanet planet : orbits(fit)) {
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
