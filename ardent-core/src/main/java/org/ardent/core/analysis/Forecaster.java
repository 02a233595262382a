package org.ardent.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.ardent.core.Shard;
import org.ardent.core.Statistics;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.FalseAlarms;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.noise.Kernel;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Load;
import org.ardent.core.schedule.Scheduler;
import org.ardent.core.schedule.Search;
import org.ardent.core.schedule.Workload;
import org.ardent.core.stability.CompletenessMap;
import org.ardent.core.stability.CompletenessMap.Cell;
import org.ardent.core.stability.DynamicalSearch;
import org.ardent.core.stability.KnownSystem;
import org.ardent.core.stability.MapSearch;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Workload} of each stage of an analysis. The searches say what they would integrate,
 * from limits that are guessed.
 *
 * @param residuals what the limits would come from; null if they are given
 * @param systems the known planets, as the dynamical stage would take them
 */
record Forecaster(
    AnalysisRequest request,
    @Nullable RvSeries residuals,
    Function<StabilitySettings, KnownSystem> systems) {
  /** A sinusoid is surely found from about this many times the error of its amplitude. */
  private static final double DETECTABLE_SIGMAS = 7;

  /** A map's cells are surely detected from about this multiple of the 95% limit. */
  private static final double SURELY_DETECTED = 1.2;

  /** The scatter that a quiet star leaves after a fit, in m/s. */
  private static final double USUAL_JITTER = 3;

  /**
   * A fit of real velocities takes about so many seconds for each, or for each if it models their
   * noise.
   */
  private static final double FIT_SECONDS = 1e-3, NOISE_FIT_SECONDS = 4e-3;

  /** A rotation makes the limits so many times as costly for the host. */
  private static final double ROTATION_COST = 5;

  /** For planets that have not been fitted. Those with no mass share the velocities' scatter. */
  static Forecaster unfitted(AnalysisRequest request) {
    SystemParameters given = request.system();
    VelocityData data = request.velocities().orElseThrow();
    RvSeries series = data.series();
    double amplitude = Statistics.rms(series.velocities()) / Math.max(1, given.planets().size());
    List<Planet> planets = new ArrayList<>();
    for (PlanetParameters planet : given.planets()) {
      var earth =
          new Planet(
              "p" + planets.size(),
              given.periodDays(planet),
              1,
              planet.get(Parameter.ECC, 0),
              0,
              90,
              0,
              0);
      double stated = given.semiAmplitude(planet);
      double mass =
          (stated > 0 ? stated : Math.max(amplitude, USUAL_JITTER))
              / earth.semiAmplitude(given.star());
      planets.add(new Planet(earth.name(), earth.periodDays(), mass, earth.ecc(), 0, 90, 0, 0));
    }
    var system = new PlanetarySystem(given.star(), planets, given.elements());
    double[] jitter = new double[series.size()];
    Arrays.setAll(jitter, i -> i % 2 == 0 ? USUAL_JITTER : -USUAL_JITTER);
    return new Forecaster(
        request,
        data.kind() == DataKind.RAW
            ? RvSeries.of(series.timesDays(), jitter, series.errors())
            : series,
        settings -> KnownSystem.of(system, settings));
  }

  static Workload sum(Map<Stage, Workload> stages) {
    return stages.values().stream().reduce(Workload.NONE, Workload::beside);
  }

  Map<Stage, Workload> stages(Shard shard) {
    Map<Stage, Workload> stages = new EnumMap<>(Stage.class);
    request.velocities().flatMap(this::fit).ifPresent(work -> stages.put(Stage.FIT, work));
    request
        .detection()
        .ifPresent(settings ->
            stages.put(
                Stage.DETECT,
                periodograms(
                    settings,
                    LimitMethod.of(settings).injections() + FalseAlarms.draws(settings))));
    request.stability().ifPresent(settings -> addIntegrations(stages, settings, shard));
    return stages;
  }

  private Optional<Workload> fit(VelocityData data) {
    boolean isRaw = data.kind() == DataKind.RAW;
    boolean fitsNoise =
        (isRaw || (request.detection().isPresent() && data.kind() == DataKind.RESIDUALS))
            && (data.hasAutomaticNoise()
                || data.noise().filter(noise -> !noise.free().isEmpty()).isPresent());
    return Optional.of(
            new Workload(
                data.series().size() * (fitsNoise ? NOISE_FIT_SECONDS : FIT_SECONDS), 0, Load.NONE))
        .filter(_ -> isRaw || fitsNoise);
  }

  private Workload periodograms(DetectionSettings settings, double injections) {
    RvSeries series = Objects.requireNonNull(residuals);
    int frequencies = FrequencyGrid.forPlanets(settings.periods(), series.baselineDays()).count();
    int columns = series.instruments().size() + 1 + 5 * request.system().planets().size();
    Workload white = Workload.ofSearches(injections, series.size(), frequencies, columns);
    boolean rotates =
        request
            .velocities()
            .flatMap(VelocityData::noise)
            .filter(noise -> noise.kernel().role() == Kernel.Role.ROTATION)
            .isPresent();
    return new Workload(
        (rotates ? ROTATION_COST : 1) * white.hostSeconds(), white.searchSeconds(), Load.NONE);
  }

  private void addIntegrations(
      Map<Stage, Workload> stages, StabilitySettings settings, Shard shard) {
    KnownSystem known = systems.apply(settings);
    LimitCurve curve = request.detection().map(this::guess).or(request::givenLimits).orElseThrow();
    try (Backend any = Backends.scalar(1)) {
      var runner = new IntegrationRunner(any);
      Function<Search, Workload> work =
          search -> Workload.of(new Scheduler(runner, search).expectedLoad());
      stages.put(
          Stage.STABILITY, work.apply(new DynamicalSearch(known, curve, settings, runner, shard)));
      request
          .map()
          .ifPresent(grid -> {
            DetectionSettings detection = request.detection().orElseThrow();
            stages.put(
                Stage.MAP,
                work.apply(
                        new MapSearch(cells(grid, curve), known.proven(), settings, runner, shard))
                    .beside(periodograms(detection, LimitMethod.of(detection).injections(grid))));
          });
    }
  }

  private LimitCurve guess(DetectionSettings settings) {
    RvSeries series = Objects.requireNonNull(residuals);
    double noise =
        Math.max(Statistics.rms(series.velocities()), Statistics.median(series.errors()));
    double amplitude = DETECTABLE_SIGMAS * noise * Math.sqrt(2.0 / series.size());
    Star star = request.system().star();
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
