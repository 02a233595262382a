package org.ardent.core.analysis;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.Seeds;
import org.ardent.core.Shard;
import org.ardent.core.Statistics;
import org.ardent.core.analysis.Forecast.Cost;
import org.ardent.core.backend.Backend;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.FalseAlarms;
import org.ardent.core.detection.Injection;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.detection.Recovery;
import org.ardent.core.detection.SearchData;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Load;
import org.ardent.core.schedule.Scheduler;
import org.ardent.core.stability.CompletenessMap;
import org.ardent.core.stability.CompletenessMap.Cell;
import org.ardent.core.stability.DynamicalSearch;
import org.ardent.core.stability.KnownSystem;
import org.ardent.core.stability.MapSearch;
import org.ardent.core.stability.StabilitySettings;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Forecast}. Short trials give the pace of a likelihood and of the periodograms, and
 * the searches say what they would integrate, from limits that are guessed.
 */
final class Forecaster {
  /** A sinusoid is surely found from about this many times the error of its amplitude. */
  private static final double DETECTABLE_SIGMAS = 7;

  /** A map's cells are surely detected from about this multiple of the 95% limit. */
  private static final double SURELY_DETECTED = 1.2;

  /**
   * A fit of the noise costs about so many likelihoods, and judging that noise so many in each
   * cell. Both are typical of real stars.
   */
  private static final double FIT_LIKELIHOODS = 80_000, CELL_LIKELIHOODS = 150;

  /**
   * The trial periodograms hold so many planets, and at most so many velocities times frequencies.
   */
  private static final int TRIAL_PLANETS = 256, TRIAL_TERMS = 3_000_000;

  private static final double TRIAL_SECONDS = 0.5;

  private final Analysis analysis;
  private final AnalysisRequest request;
  private final IntegrationRunner runner;
  private final Shard shard;
  private final Map<Stage, Cost> costs = new EnumMap<>(Stage.class);
  private double secondsPerInjection;

  Forecaster(Analysis analysis, AnalysisRequest request, Backend backend, Shard shard) {
    this.analysis = analysis;
    this.request = request;
    this.shard = shard;
    runner = new IntegrationRunner(backend);
  }

  /**
   * @param asked the velocities as the real analysis would take them
   */
  Forecast forecast(double whiteFitSeconds, @Nullable VelocityData asked) {
    boolean fitsNoise =
        asked != null
            && (request.detection().isPresent() || asked.kind() == DataKind.RAW)
            && asked.kind() != DataKind.SCHEDULE
            && (asked.hasAutomaticNoise()
                || asked.noise().filter(noise -> !noise.free().isEmpty()).isPresent());
    SearchData data =
        asked == null ? null : analysis.known().searchData(request.refit()).likelyFor(asked);
    double likelihood = fitsNoise ? seconds(Objects.requireNonNull(data).likelihood()) : 0;
    if (fitsNoise || analysis.known().fit().isPresent()) {
      costs.put(Stage.FIT, new Cost(whiteFitSeconds + FIT_LIKELIHOODS * likelihood, 0));
    }
    request
        .detection()
        .ifPresent(settings -> detect(settings, Objects.requireNonNull(data), likelihood));
    request.stability().ifPresent(settings -> integrate(limits(data), settings));
    return new Forecast(costs);
  }

  private void detect(DetectionSettings settings, SearchData data, double likelihoodSeconds) {
    RvSeries series = data.series();
    PeriodRange all = settings.periods();
    ToDoubleFunction<PeriodRange> terms =
        range ->
            (double) series.size() * FrequencyGrid.forPlanets(range, series.baselineDays()).count();
    double shortest = all.minDays() * Math.max(1, terms.applyAsDouble(all) / TRIAL_TERMS);
    // The cost is linear in the frequencies, so two short grids give that of the whole one.
    var many = new PeriodRange(shortest, Math.max(all.maxDays(), 8 * shortest));
    var few = new PeriodRange(4 * shortest, many.maxDays());
    double least = secondsPerInjection(settings, few, data);
    double more = Math.max(1.2 * least, secondsPerInjection(settings, many, data));
    secondsPerInjection =
        least
            + (more - least)
                * (terms.applyAsDouble(all) - terms.applyAsDouble(few))
                / Math.max(series.size(), terms.applyAsDouble(many) - terms.applyAsDouble(few));

    int cells = CellLimits.cellsOf(all).size();
    double injections = LimitMethod.of(settings).injections() + FalseAlarms.draws(settings);
    costs.put(
        Stage.DETECT,
        new Cost(
            secondsPerInjection * injections
                + likelihoodSeconds * CELL_LIKELIHOODS * cells / runner.backend().threads(),
            0));
  }

  private double secondsPerInjection(
      DetectionSettings settings, PeriodRange periods, SearchData data) {
    var recovery =
        new Recovery(
            data,
            settings.toBuilder().periods(periods).fapMethod(FalseAlarm.Method.BALUEV).build(),
            runner.backend());
    RandomGenerator random = Seeds.stream(settings.seed(), Seeds.Use.INJECTION);
    List<Injection> planets =
        Stream.generate(() ->
                Injection.ofAmplitude(
                    analysis.system().star(),
                    periods.at(random.nextDouble()),
                    detectable(data.series()),
                    settings.prior().draw(random)))
            .limit(TRIAL_PLANETS)
            .toList();
    return seconds(() -> recovery.samples(planets, Progress.NONE)) / TRIAL_PLANETS;
  }

  /** The least time of a few repeats, since the first run code that is not yet compiled. */
  private static double seconds(Supplier<?> work) {
    double least = Double.POSITIVE_INFINITY;
    for (double spent = 0, repeats = 0; spent < TRIAL_SECONDS || repeats < 3; repeats++) {
      long start = System.nanoTime();
      var _ = work.get();
      double took = 1e-9 * (double) (System.nanoTime() - start);
      least = Math.min(least, took);
      spent += took;
    }
    return least;
  }

  /** A semi-amplitude that would surely be found. */
  private static double detectable(RvSeries series) {
    double noise =
        Math.max(Statistics.rms(series.velocities()), Statistics.median(series.errors()));
    return DETECTABLE_SIGMAS * noise * Math.sqrt(2.0 / series.size());
  }

  private LimitCurve limits(@Nullable SearchData data) {
    return request
        .detection()
        .map(settings -> guess(settings, Objects.requireNonNull(data).series()))
        .or(request::givenLimits)
        .orElseThrow();
  }

  /** The integrations alone, from limits that are guessed where none are given. */
  Load load(@Nullable SearchData data) {
    return request.stability().stream()
        .flatMap(settings -> schedulers(limits(data), settings).values().stream())
        .map(Scheduler::expectedLoad)
        .reduce(Load.NONE, Load::beside);
  }

  private LimitCurve guess(DetectionSettings settings, RvSeries series) {
    double amplitude = detectable(series);
    Star star = analysis.system().star();
    PeriodRange range = settings.periods();
    int bins = LimitMethod.of(settings).periods();
    List<LimitCurve.Bin> limits = new ArrayList<>();
    for (int bin = 0; bin < bins; bin++) {
      double period = range.at((bin + 0.5) / bins);
      double perEarth = Planet.circular("", period, 1, 0).semiAmplitude(star);
      limits.add(new LimitCurve.Bin(period, range.at((bin + 1.0) / bins), amplitude / perEarth));
    }
    return new LimitCurve(range, limits);
  }

  private void integrate(LimitCurve curve, StabilitySettings settings) {
    double mapInjections =
        request
            .map()
            .flatMap(grid -> request.detection().map(any -> LimitMethod.of(any).injections(grid)))
            .orElse(0.0);
    schedulers(curve, settings)
        .forEach((stage, scheduler) -> {
          double injecting = stage == Stage.MAP ? secondsPerInjection * mapInjections : 0;
          costs.put(
              stage, new Cost(injecting + scheduler.expectedSeconds(), scheduler.expectedSteps()));
        });
  }

  private Map<Stage, Scheduler> schedulers(LimitCurve curve, StabilitySettings settings) {
    KnownSystem alone = analysis.untested(settings);
    KnownSystem known = analysis.draws().isEmpty() ? alone : alone.withDraws(analysis.draws());
    Map<Stage, Scheduler> all = new EnumMap<>(Stage.class);
    all.put(
        Stage.STABILITY,
        new Scheduler(runner, new DynamicalSearch(known, curve, settings, runner, shard)));
    request
        .map()
        .map(grid -> new MapSearch(cells(grid, curve), known.proven(), settings, runner, shard))
        .ifPresent(search -> all.put(Stage.MAP, new Scheduler(runner, search)));
    return all;
  }

  private static List<Cell> cells(CompletenessMap.Grid grid, LimitCurve curve) {
    List<Cell> cells = new ArrayList<>();
    for (int column = 0; column < grid.periodCells(); column++) {
      double period = grid.periodDays(column + 0.5);
      for (int row = 0; row < grid.massCells(); row++) {
        double mass = grid.msiniEarth(row + 0.5);
        cells.add(
            new Cell(period, mass, mass > SURELY_DETECTED * curve.at(period) ? 1 : 0, 1, false));
      }
    }
    return cells;
  }
}
