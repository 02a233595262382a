package org.ardent.core.analysis;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.ardent.core.BadInputException;
import org.ardent.core.Shard;
import org.ardent.core.backend.Backend;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.detection.Recovery;
import org.ardent.core.detection.SearchData;
import org.ardent.core.detection.Spectrum;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Scheduler;
import org.ardent.core.schedule.Throughput;
import org.ardent.core.schedule.Workload;
import org.ardent.core.stability.CompletenessMap;
import org.ardent.core.stability.CompletenessMap.Cell;
import org.ardent.core.stability.DynamicalSearch;
import org.ardent.core.stability.KnownSystem;
import org.ardent.core.stability.MapSearch;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.UnstableSystemException;
import org.jspecify.annotations.Nullable;

/**
 * The method of Stalport et al. (2025, A&amp;A 702, L2) for one star: the fit of the known planets,
 * the data-driven limits, the dynamical limits, and the completeness map.
 *
 * <p>{@link #run(AnalysisRequest, Backend)} does it all. A caller that wants to see the fitted
 * system before it chooses a backend, to keep checkpoints or to divide the work uses {@link
 * #prepare} and then {@link #run(IntegrationRunner, Shard)}.
 */
public final class Analysis {
  private final AnalysisRequest request;
  private final AnalysisListener listener;
  private final List<Caveat> caveats = new ArrayList<>();
  private final KnownPlanets known;
  private final PlanetarySystem system;
  private final @Nullable SearchData searchData;
  private final List<PlanetarySystem> draws;

  private Analysis(AnalysisRequest request, AnalysisListener listener) {
    this.request = request;
    this.listener = listener;
    VelocityData data = request.velocities().orElse(null);

    known =
        data != null && (request.detection().isPresent() || data.kind() == DataKind.RAW)
            ? KnownPlanets.forSearch(
                request.system(),
                data,
                request.search(),
                request.searchCandidates(),
                request.refit(),
                listener)
            : KnownPlanets.of(request.system(), data, listener);
    caveats.addAll(known.caveats());
    searchData = request.detection().isPresent() ? known.searchData(request.refit()) : null;
    system = isLenient() ? known.allowed().best() : known.system();
    request.stability().ifPresent(this::refuseImpossible);
    draws =
        request.posterior().stream()
            .flatMap(posterior -> posterior.draws(known).stream())
            .map(draw -> draw.system(known.firstObservationDays(), true))
            .toList();
  }

  private boolean isLenient() {
    return request.stability().map(StabilitySettings::lenient).orElse(true);
  }

  /** The known systems that the dynamical stage starts from. */
  public KnownSystem untested(StabilitySettings settings) {
    return isLenient()
        ? KnownSystem.of(known.allowed(), settings)
        : KnownSystem.of(system, settings);
  }

  /** Refuses the plane of an unknown planet, and a typical test that is past the step limit. */
  private void refuseImpossible(StabilitySettings settings) {
    settings.plane().at(system, 1);
    PeriodRange periods =
        request
            .detection()
            .map(DetectionSettings::periods)
            .orElseGet(() -> request.givenLimits().orElseThrow().range());
    settings.integration().plan(system.with(Planet.circular("", periods.at(0.25), 1, 0)));
  }

  /**
   * Analyses a star.
   *
   * @throws BadInputException if the request cannot be met, or the known system is unstable by
   *     itself
   */
  public static AnalysisResult run(AnalysisRequest request, Backend backend) {
    return prepare(request, AnalysisListener.NONE).run(new IntegrationRunner(backend), Shard.WHOLE);
  }

  /** Does what needs no backend: the fit, if there is one, and the checks of the input. */
  public static Analysis prepare(AnalysisRequest request, AnalysisListener listener) {
    return new Analysis(request, listener);
  }

  public KnownPlanets known() {
    return known;
  }

  /** The known system as the dynamical stage first takes it. */
  public PlanetarySystem system() {
    return system;
  }

  /** The posterior's draws of it, stable or not; none without a posterior. */
  public List<PlanetarySystem> draws() {
    return draws;
  }

  /**
   * What an analysis would cost from the start. Finding out takes a few seconds, since the known
   * planets are fitted under white noise alone.
   *
   * @param backends gives the backend for a rehearsal of the analysis
   */
  public static Forecast forecast(
      AnalysisRequest request, Function<Analysis, Backend> backends, Shard shard) {
    var rehearsal = new Analysis(request.underWhiteNoise(), AnalysisListener.NONE);
    Map<Stage, Workload> stages = rehearsal.stages(request, shard);
    Throughput pace = Throughput.measure(backends.apply(rehearsal), Forecaster.sum(stages));
    Map<Stage, Forecast.Cost> costs = new EnumMap<>(Stage.class);
    stages.forEach((stage, work) ->
        costs.put(stage, new Forecast.Cost(pace.seconds(work), work.integrations().steps())));
    return new Forecast(costs);
  }

  /** The work that is left once the known planets are fitted. It needs no backend. */
  public Workload workload(Shard shard) {
    Map<Stage, Workload> stages = stages(request, shard);
    stages.remove(Stage.FIT);
    return Forecaster.sum(stages);
  }

  /** The work of a whole analysis, from the planets as they are given. It fits nothing. */
  public static Workload roughWorkload(AnalysisRequest request) {
    return Forecaster.sum(Forecaster.unfitted(request).stages(Shard.WHOLE));
  }

  private Map<Stage, Workload> stages(AnalysisRequest asked, Shard shard) {
    Function<StabilitySettings, KnownSystem> systems =
        settings -> draws.isEmpty() ? untested(settings) : untested(settings).withDraws(draws);
    return new Forecaster(asked, searchData == null ? null : searchData.series(), systems)
        .stages(shard);
  }

  /**
   * Runs the stages. A shard tests only its share of the periods and cells, so what it is for is
   * the fates that it leaves in the runner's store.
   */
  public AnalysisResult run(IntegrationRunner runner, Shard shard) {
    int earlier = caveats.size();
    DataLimits data =
        request.detection().map(settings -> detect(settings, runner.backend())).orElse(null);
    LimitCurve curve = data != null ? data.curve() : request.givenLimits().orElseThrow();
    AnalysisResult result =
        request
            .stability()
            .map(settings -> limitOrDiagnose(data, curve, settings, runner, shard))
            .orElseGet(() -> new AnalysisResult(known, data, null, null, caveats));
    caveats.subList(earlier, caveats.size()).clear();
    return result;
  }

  /** The limits at exactly these periods, in place of all the stages. */
  public List<AtPeriod> limitsAt(List<Double> periodsDays, Backend backend) {
    listener.began(Stage.DETECT);
    Recovery recovery = recovery(request.detection().orElseThrow(), backend, periodsDays);
    SearchData data = recovery.data();
    var _ = spectrum(recovery);
    return CellLimits.at(recovery, known.asSeen(), listener.progress()).stream()
        .map(limits ->
            new AtPeriod(
                data.isSchedule()
                    ? Double.NaN
                    : data.gls().power(data.series().velocities(), 1 / limits.periodDays()),
                limits))
        .toList();
  }

  /** The limits at one period, and the velocities' own power there. */
  public record AtPeriod(double power, PeriodLimits limits) {}

  private Recovery recovery(DetectionSettings settings, Backend backend, List<Double> periodsDays) {
    return new Recovery(
        Objects.requireNonNull(searchData), settings, backend, listener.progress(), periodsDays);
  }

  private Spectrum spectrum(Recovery recovery) {
    Spectrum spectrum = recovery.spectrum();
    VelocityData data = known.velocities().orElseThrow();
    if (!data.isModelled()) {
      ResidualChecks.significantPeak(spectrum, recovery.settings().fap()).ifPresent(this::note);
    }
    if (data.noise().filter(noise -> !noise.equals(CorrelatedNoise.WHITE)).isEmpty()) {
      ResidualChecks.subtractedProcess(recovery.data(), recovery.grid()).ifPresent(this::note);
    }
    return spectrum;
  }

  private DataLimits detect(DetectionSettings settings, Backend backend) {
    listener.began(Stage.DETECT);
    Recovery recovery = recovery(settings, backend, List.of());
    Spectrum spectrum = spectrum(recovery);
    DataLimits limits =
        LimitMethod.of(settings).limits(recovery, spectrum, known.asSeen(), listener.progress());
    limits.caveats().forEach(this::note);
    listener.detected(limits);
    return limits;
  }

  private AnalysisResult limitOrDiagnose(
      @Nullable DataLimits data,
      LimitCurve curve,
      StabilitySettings settings,
      IntegrationRunner runner,
      Shard shard) {
    listener.began(Stage.STABILITY);
    if (system.size() > 0) {
      double shortest = Math.min(curve.range().minDays(), system.planets().getFirst().periodDays());
      StabilityCaveats.coarseStep(settings.integration(), shortest).ifPresent(this::note);
    }
    KnownSystem first = knownSystem(settings, runner);
    try {
      try {
        return limit(data, curve, first, settings, runner, shard);
      } catch (UnstableSystemException e) {
        if (!isLenient()) {
          throw e;
        }
        KnownSystem stable =
            KnownSystem.ofStable(known.allowed(), settings, runner, listener.progress());
        StabilityCaveats.unstableFit(system, stable.nominal()).ifPresent(this::note);
        return limit(data, curve, stable, settings, runner, shard);
      }
    } catch (UnstableSystemException e) {
      listener.diagnosing();
      throw e.with(
          new Diagnosis(request, known, settings, e.verdict())
              .remedies(runner, listener.progress()));
    }
  }

  /** The mass search, with the map's tests in the lanes that it leaves idle; then their rest. */
  private AnalysisResult limit(
      @Nullable DataLimits data,
      LimitCurve curve,
      KnownSystem alone,
      StabilitySettings settings,
      IntegrationRunner runner,
      Shard shard) {
    var search = new DynamicalSearch(alone, curve, settings, runner, shard);
    CompletenessMap.Grid grid = request.map().orElse(null);
    if (data == null || grid == null) {
      integrate(new Scheduler(runner, search), List.of());
      return new AnalysisResult(known, data, limits(search, alone, curve, settings), null, caveats);
    }
    LimitMethod method = LimitMethod.of(data.settings());
    List<Cell> detected = method.map(grid, data, listener.progress());
    // The mass search tests the known system, and throws before any cell is reported.
    var cells = new MapSearch(detected, alone.proven(), settings, runner, shard);
    var mapping = new Scheduler(runner, cells);
    integrate(new Scheduler(runner, search), List.of(mapping));
    StabilityLimits limits = limits(search, alone, curve, settings);
    listener.began(Stage.MAP);
    integrate(mapping, List.of());
    double fap = Completeness.keplerianFap(data.settings().fap(), request.searchCandidates());
    var map =
        new Completeness(
            grid,
            cells.cells(),
            method.keplerianMap(grid, data, fap, listener.progress()),
            cells.integratedYears());
    listener.mapped(map);
    return new AnalysisResult(known, data, limits, map, caveats);
  }

  private StabilityLimits limits(
      DynamicalSearch over, KnownSystem alone, LimitCurve curve, StabilitySettings settings) {
    var limits =
        new StabilityLimits(
            alone.proven(), settings, curve, over.limits(), over.trojans(), over.withoutEarth());
    StabilityCaveats.of(limits).forEach(this::note);
    listener.limited(limits);
    return limits;
  }

  private KnownSystem knownSystem(StabilitySettings settings, IntegrationRunner runner) {
    KnownSystem alone;
    if (request.posterior().isEmpty()) {
      alone = untested(settings);
      // Lower eccentricities that only the lenient system has are told with the rest of that.
      known.assumptions().stream()
          .filter(caveat ->
              caveat.kind() != Caveat.Kind.LOWER_ECCENTRICITIES || system.equals(known.system()))
          .forEach(this::note);
    } else {
      alone = KnownSystem.ofDraws(system, draws, settings, runner, listener.progress());
      known.assumptions().stream()
          .filter(caveat -> caveat.kind() == Caveat.Kind.SHARED_PLANES)
          .forEach(this::note);
      int kept = alone.draws().size();
      note(
          new Caveat(
              Caveat.Kind.DRAWS_DROPPED,
              "Of the "
                  + draws.size()
                  + " draws, "
                  + (draws.size() - kept)
                  + " are unstable alone and were dropped; a planet is ruled out only if it is unstable with each of the other "
                  + kept
                  + ".",
              Map.of("draws", (double) draws.size(), "stable_draws", (double) kept)));
    }
    alone.warnings().forEach(text -> note(new Caveat(Caveat.Kind.RULES_DROPPED, text, Map.of())));
    return alone;
  }

  private void integrate(Scheduler scheduler, List<Scheduler> later) {
    listener.integrating(scheduler.expectedSteps(), scheduler::expectedSeconds);
    scheduler.run(listener.progress(), later);
  }

  private void note(Caveat caveat) {
    caveats.add(caveat);
    listener.caveat(caveat);
  }
}
