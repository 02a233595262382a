package org.ardent.core.companions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.ardent.core.Statistics;
import org.ardent.core.Workers;
import org.ardent.core.analysis.AnalysisListener;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.analysis.Stage;
import org.ardent.core.backend.Backend;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.SkyPosition;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.UnstableSystemException;
import org.ardent.core.system.AllowedSystems;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/**
 * The limits on the true mass of one further companion from 0.3 to 100 au. It extends equation 1 of
 * Stalport et al. (2025): each orbit is judged by every {@link Constraint}, and by stability.
 *
 * @param system the known planets, in the planes that the astrometry has measured
 * @param constraints the data, in the order of each cell's own
 * @param cells by rising period
 * @param trueMasses of the known planets, if there is astrometry
 * @param isStable whether stability was applied
 */
public record Companions(
    SystemParameters system,
    Optional<FittedVelocities> velocities,
    List<Constraint> constraints,
    List<CompanionCell> cells,
    List<TrueMass> trueMasses,
    Optional<Cause> cause,
    boolean isStable) {
  /**
   * The trial orbits' shapes and number. Where the data cover little of an orbit, its phase
   * decides.
   */
  private static final int COVERED_SHAPES = 64, COVERED_ORBITS = 2048, SHAPES = 512, ORBITS = 4096;

  /** Under this sine of its inclination, one planet in 100 lies. */
  private static final double FACE_ON = 0.14;

  /** Does it all. The backend is the runner's. */
  public static Companions of(
      CompanionRequest request, IntegrationRunner runner, AnalysisListener listener) {
    VelocityData data = request.velocities();
    FittedVelocities velocities =
        data == null
            ? null
            : FittedVelocities.of(request.system(), data, request.offsetDays(), listener);
    listener.began(Stage.DETECT);
    Companions found;
    try (var workers = new Workers(runner.backend().threads())) {
      found = fromData(request, velocities, runner.backend(), workers, listener);
    }
    StabilitySettings settings = request.stability();
    if (settings == null) {
      return found;
    }
    try {
      return found.with(
          CompanionStability.of(found.cells, found.system, settings, runner, listener),
          found.isStable);
    } catch (UnstableSystemException _) {
      warn(
          listener,
          "The known planets are unstable by themselves, so the limits are those of the data alone. Check their parameters.");
      return found.with(found.cells.stream().map(CompanionCell::withoutStability).toList(), false);
    }
  }

  private Companions with(List<CompanionCell> others, boolean stable) {
    return new Companions(system, velocities, constraints, others, trueMasses, cause, stable);
  }

  private static Companions fromData(
      CompanionRequest request,
      @Nullable FittedVelocities velocities,
      Backend backend,
      Workers workers,
      AnalysisListener listener) {
    SystemParameters given = velocities == null ? request.system() : velocities.parameters();
    List<Projection> sky =
        request.astrometry().stream()
            .map(one -> new Projection(one, request.parallaxMas()))
            .toList();
    double middleDays = middleDays(sky, velocities);
    boolean isFitted = velocities != null && velocities.fit().data().kind() == DataKind.RAW;
    List<PlanetPrior> priors =
        given.namedPlanets().stream()
            .filter(_ -> !sky.isEmpty())
            .map(planet ->
                new PlanetPrior(
                    given, planet, given.epochDays(), request.offsetDays(), middleDays, isFitted))
            .toList();
    var known = new KnownOrbits(priors, sky, velocities, request.seed(), workers);
    SystemParameters whole =
        sky.isEmpty()
            ? given
            : given.withPlanets(
                priors.stream()
                    .map(planet -> known.parameters(planet, request.offsetDays()))
                    .toList());
    List<TrueMass> masses = known.trueMasses(given.star(), request.seed());
    SystemParameters system = MeasuredPlanes.of(whole, masses);
    qualify(known, masses, request, velocities, listener);

    double baseline =
        request.astrometry().stream()
            .mapToDouble(Astrometry::baselineDays)
            .reduce(velocities == null ? 0 : velocities.baselineDays(), Math::max);
    var periods = new CompanionPeriods(system.star(), baseline);
    List<Constraint> constraints = new ArrayList<>();
    if (velocities != null) {
      constraints.add(new VelocityConstraint(velocities, periods.all(), workers));
    }
    sky.forEach(seen -> constraints.add(new SkyConstraint(seen, known.signals(seen))));
    if (!request.images().isEmpty()) {
      constraints.add(new Imaging(request.images(), request.parallaxMas()));
    }
    constraints.addAll(request.others());

    PlanetarySystem planets = system.system(null, false);
    DoubleFunction<Reflex> reflexes =
        period -> new Reflex(period, planets.centreAt(period).massSun());
    var clearance =
        new Clearance(
            request.stability() == null
                ? planets.withPlanets(List.of())
                : new AllowedSystems(system, null).lenient());
    var covered =
        new TrialOrbits.Sample(request.prior(), COVERED_SHAPES, COVERED_ORBITS, request.seed());
    var partial = new TrialOrbits.Sample(request.prior(), SHAPES, ORBITS, request.seed());
    List<CompanionCell> cells =
        periods.cells(
            period ->
                CompanionCell.of(
                    new TrialOrbits(
                        period < baseline / 4 ? covered : partial, reflexes.apply(period)),
                    constraints,
                    clearance,
                    backend),
            workers,
            listener.progress());
    Optional<Cause> cause =
        Cause.of(
            cells,
            Stream.concat(constraints.stream(), Stream.of(clearance)).toList(),
            reflexes,
            middleDays,
            request.seed(),
            workers);
    return new Companions(
        system,
        Optional.ofNullable(velocities),
        List.copyOf(constraints),
        cells,
        masses,
        cause,
        clearance.known().size() > 0);
  }

  /** A Julian date amid the data that tell most of a phase. */
  private static double middleDays(List<Projection> sky, @Nullable FittedVelocities velocities) {
    return Stream.of(
            sky.stream()
                .filter(seen -> seen.astrometry().baselineDays() > 0)
                .map(Projection::timesDays),
            Stream.ofNullable(velocities).map(FittedVelocities::timesDays),
            sky.stream().map(Projection::timesDays))
        .flatMap(times -> times)
        .findFirst()
        .map(Statistics::median)
        .orElse(SkyPosition.J2000);
  }

  private static void qualify(
      KnownOrbits known,
      List<TrueMass> masses,
      CompanionRequest request,
      @Nullable FittedVelocities velocities,
      AnalysisListener listener) {
    if (velocities != null && velocities.mayHaveLostTrend()) {
      warn(
          listener,
          "The residuals may have lost a trend, so they say little beyond their baseline. Give the raw velocities, or state the trend as none if none was subtracted.");
    }
    if (known.leavesAnomaly()) {
      warn(
          listener,
          "The known planets cannot cause the proper-motion anomaly, so their true masses are not measured.");
    }
    masses.stream()
        .filter(mass ->
            mass.isMeasured()
                && MassFunction.sinDeg(mass.incDeg().value()) < FACE_ON
                && request.astrometry().stream().allMatch(one -> one.baselineDays() == 0))
        .forEach(mass ->
            warn(
                listener,
                "Planet "
                    + mass.planet()
                    + " causes the proper-motion anomaly only if it is nearly face-on. An unknown companion is as likely a cause, and its true mass is then wrong."));
  }

  private static void warn(AnalysisListener listener, String sentence) {
    listener.caveat(new Caveat(Caveat.Kind.COMPANIONS, sentence, Map.of()));
  }

  /** The cell that holds a light companion's semi-major axis, which must be from 0.3 to 100 au. */
  public CompanionCell at(double axisAu) {
    double period = Kepler.periodDays(axisAu, system.star().massSun(), 0);
    return cells.stream().filter(cell -> period <= cell.hiDays()).findFirst().orElseThrow();
  }
}
