package org.ardent.cli.commands.star;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.results.columns.FitColumns.Folded;
import org.ardent.cli.results.columns.FitColumns.Noise;
import org.ardent.cli.results.columns.FitColumns.Point;
import org.ardent.cli.results.columns.FitColumns.Term;
import org.ardent.core.fit.Estimate;
import org.ardent.core.fit.FitResult;
import org.ardent.core.fit.FittedNoise;
import org.ardent.core.fit.FittedPlanet;
import org.ardent.core.fit.Keplerian;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;

/** The rows of a fit's tables. Phase 0 is the transit (inferior conjunction). */
final class FitTables {
  private static final int CURVE_STEPS = 360;
  private static final double STEPS_PER_FEATURE = 25, MOST_PROCESS_STEPS = 20_000;

  /** Of a time and an observation, in the course of a process. */
  private static final double MOST_PAIRS = 1e7;

  private FitTables() {}

  /** Everything that was fitted but the planets. */
  static List<Term> terms(SystemFit fitted) {
    FitResult fit = fitted.result();
    List<Term> terms = new ArrayList<>();
    fit.offsets().forEach((name, e) -> terms.add(new Term("offset_m_s", name, e)));
    fit.jitters().forEach((name, e) -> terms.add(new Term("jitter_m_s", name, e)));
    List<String> trend = List.of("slope_m_s_per_day", "curvature_m_s_per_day2");
    for (int i = 0; i < fit.trend().size(); i++) {
      terms.add(new Term(trend.get(i), "", fit.trend().get(i)));
    }
    if (!fit.trend().isEmpty()) {
      terms.add(new Term("trend_time_days", "", new Estimate(fit.trendTimeDays(), 0)));
    }
    fit.activity().forEach((name, e) -> terms.add(new Term("activity_m_s_per_unit", name, e)));
    for (FittedPlanet signal : fit.signals()) {
      terms.add(new Term("signal_period_days", signal.name(), signal.periodDays()));
      terms.add(new Term("signal_k_m_s", signal.name(), signal.kMetresPerSec()));
      terms.add(new Term("signal_ecc", signal.name(), signal.ecc()));
    }
    FittedNoise noise = fit.noise();
    // The process that the system file describes is called "noise".
    boolean slowIsGiven = FitFiles.isSlow(fitted.data());
    addProcess(terms, slowIsGiven ? "rotation" : "noise", noise.rotation(), noise);
    addProcess(terms, slowIsGiven ? "noise" : "slow noise", noise.slow(), noise);
    Optional.ofNullable(noise.nightShare())
        .ifPresent(e -> terms.add(new Term("night_share", "", e)));
    terms.add(new Term("log_likelihood", "", new Estimate(fit.logLikelihood(), 0)));
    return terms;
  }

  private static void addProcess(
      List<Term> terms,
      String name,
      Map<CorrelatedNoise.Term, Estimate> process,
      FittedNoise noise) {
    process.forEach((term, e) -> terms.add(new Term(term.key(), name, e)));
    noise
        .amplitudes(process)
        .forEach(
            (instrument, e) -> terms.add(new Term("amplitude_m_s", name + " of " + instrument, e)));
  }

  private static List<FittedPlanet> orbits(FitResult fit) {
    return Stream.concat(fit.planets().stream(), fit.signals().stream()).toList();
  }

  /** The process's likeliest course, at even steps wherever an observation is near. */
  static List<Noise> process(FittedNoise noise, RvSeries residuals) {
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
    return IntStream.range(0, times.length).mapToObj(i -> new Noise(times[i], mean[i])).toList();
  }

  /** Correlated noise is taken out here, so that the orbits show. */
  static List<Folded> phases(FitResult fit) {
    List<Folded> rows = new ArrayList<>();
    FittedNoise noise = fit.noise();
    RvSeries residuals = fit.residuals().withJitter(noise.model());
    double[] white =
        noise.model().isWhite() ? residuals.velocities() : noise.whitePart(fit.residuals());
    for (FittedPlanet planet : orbits(fit)) {
      Keplerian orbit = planet.orbit();
      for (int i = 0; i < white.length; i++) {
        Observation o = residuals.observations().get(i);
        double turns = (o.timeDays() - planet.transitTimeDays().value()) / orbit.periodDays();
        double velocity = white[i] + orbit.velocity(o.timeDays());
        rows.add(
            new Folded(new Point(planet.name(), (turns - Math.floor(turns)) % 1, velocity), o));
      }
    }
    return rows;
  }

  /** Points even in the eccentric anomaly, so that a sharp periastron is resolved. */
  static List<Point> curves(FitResult fit) {
    List<Point> rows = new ArrayList<>();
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
        rows.add(new Point(planet.name(), phase, orbit.velocity(timeDays)));
      }
    }
    return rows;
  }
}
