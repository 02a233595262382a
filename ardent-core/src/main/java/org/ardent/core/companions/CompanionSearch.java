package org.ardent.core.companions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Statistics;
import org.ardent.core.Workers;
import org.ardent.core.analysis.AnalysisListener;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.backend.Backend;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.SkyPosition;
import org.ardent.core.rv.DataKind;
import org.ardent.core.system.AllowedSystems;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/**
 * What the data say of companions: first the known planets on the sky, then the limits, then any
 * cause.
 */
final class CompanionSearch {
  /** The trial orbits' shapes and number. Where the data cover few orbits, the phase decides. */
  private static final int COVERED_SHAPES = 64, COVERED_ORBITS = 2048, SHAPES = 512, ORBITS = 4096;

  private static final double FEW_ORBITS = 4;

  /** One planet in 100 has a sine of its inclination under this. */
  private static final double FACE_ON = 0.14;

  private final CompanionRequest request;
  private final @Nullable FittedVelocities velocities;
  private final Backend backend;
  private final Workers workers;
  private final AnalysisListener listener;
  private final SystemParameters given;
  private final List<Projection> sky;

  /** A Julian date amid the data that tell most of a phase. */
  private final double middleDays;

  CompanionSearch(
      CompanionRequest request,
      @Nullable FittedVelocities velocities,
      Backend backend,
      Workers workers,
      AnalysisListener listener) {
    this.request = request;
    this.velocities = velocities;
    this.backend = backend;
    this.workers = workers;
    this.listener = listener;
    given = velocities == null ? request.system() : velocities.parameters();
    sky =
        request.astrometry().stream()
            .map(one -> new Projection(one, request.parallaxMas()))
            .toList();
    middleDays =
        Stream.of(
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

  Companions run() {
    KnownOrbits first =
        known(velocities == null ? List.of() : velocities.foundSignals(), _ -> List.of());
    SystemParameters system = first.system(given, request.offsetDays(), request.seed());
    PlanetarySystem planets = system.system(null, false);
    DoubleFunction<Reflex> reflexes =
        period -> new Reflex(period, planets.centreAt(period).massSun());
    var clearance =
        new Clearance(
            request.stability() == null
                ? planets.withPlanets(List.of())
                : new AllowedSystems(system, null).lenient());
    double baseline =
        request.astrometry().stream()
            .mapToDouble(Astrometry::baselineDays)
            .reduce(velocities == null ? 0 : velocities.baselineDays(), Math::max);
    var periods =
        new CompanionPeriods(
            given.star(),
            baseline,
            Stream.concat(given.planets().stream(), given.signals().stream())
                .map(given::periodDays)
                .toList());
    List<Constraint> constraints = constraints(periods, first);
    var covered =
        new TrialOrbits.Sample(request.prior(), COVERED_SHAPES, COVERED_ORBITS, request.seed());
    var partial = new TrialOrbits.Sample(request.prior(), SHAPES, ORBITS, request.seed());
    List<CompanionCell> cells =
        periods.cells(
            period ->
                CompanionCell.of(
                    new TrialOrbits(
                        FEW_ORBITS * period < baseline ? covered : partial, reflexes.apply(period)),
                    constraints,
                    clearance,
                    backend),
            workers,
            listener.progress());

    Optional<Cause> signal =
        first
            .confirmedSignal()
            .map(draws ->
                Cause.ofSignal(draws, cells, constraints, Objects.requireNonNull(velocities)))
            .filter(found -> !found.shownBy().isEmpty());
    Optional<Cause> cause =
        signal.or(() ->
            Cause.of(
                cells,
                Stream.concat(constraints.stream(), Stream.of(clearance)).toList(),
                reflexes,
                middleDays,
                request.seed(),
                workers));
    // The planets were fitted without the cause, and may have taken in some of its motion.
    Optional<KnownOrbits> again =
        cause
            .filter(found ->
                signal.isEmpty()
                    && first.hasFittedPlanets()
                    && !found.draws().isEmpty()
                    && found.shownBy().stream().anyMatch(SkyConstraint.class::isInstance))
            .map(found -> known(List.of(), seen -> seen.covering(found.draws())));
    KnownOrbits known = again.orElse(first);
    SystemParameters placed =
        again
            .map(orbits -> orbits.system(given, request.offsetDays(), request.seed()))
            .orElse(system);
    List<TrueMass> masses = known.trueMasses(given.star(), request.seed());
    qualify(known, masses);
    IntStream.range(0, constraints.size())
        .filter(k -> cells.stream().allMatch(cell -> cell.alone().get(k).shares().getLast() == 1))
        .forEach(k ->
            warn(
                listener,
                "No orbit from 0.3 to 100 au is ruled out by "
                    + constraints.get(k).title()
                    + ". Check the units, and the parallax."));
    return new Companions(
        placed,
        Optional.ofNullable(velocities),
        constraints,
        cells,
        masses,
        cause,
        clearance.known().size() > 0);
  }

  /** The planets and these signals, beside whatever causes a trend and some other signals. */
  private KnownOrbits known(
      List<PlanetParameters> signals, Function<Projection, List<double[]>> others) {
    double slope = velocities == null ? 0 : velocities.slopeAllowed();
    return new KnownOrbits(
        priors(given.namedPlanets()),
        priors(signals),
        sky,
        seen -> Stream.concat(seen.pulledBy(slope).stream(), others.apply(seen).stream()).toList(),
        velocities,
        request.seed(),
        workers);
  }

  private List<PlanetPrior> priors(List<PlanetParameters> orbits) {
    boolean areFitted = velocities != null && velocities.fit().data().kind() == DataKind.RAW;
    return orbits.stream()
        .filter(_ -> !sky.isEmpty())
        .map(orbit -> new PlanetPrior(given, orbit, request.offsetDays(), middleDays, areFitted))
        .toList();
  }

  private List<Constraint> constraints(CompanionPeriods periods, KnownOrbits known) {
    List<Constraint> constraints = new ArrayList<>();
    if (velocities != null) {
      constraints.add(new VelocityConstraint(velocities, periods.all(), workers));
    }
    sky.forEach(seen -> constraints.add(new SkyConstraint(seen, known.signals(seen))));
    if (!request.images().isEmpty()) {
      constraints.add(new Imaging(request.images(), request.parallaxMas()));
    }
    constraints.addAll(request.others());
    return List.copyOf(constraints);
  }

  private void qualify(KnownOrbits known, List<TrueMass> masses) {
    if (velocities != null && velocities.mayHaveLostTrend()) {
      warn(
          listener,
          "The residuals may have lost a trend, so they say little beyond their baseline. Give the raw velocities, or state the trend as none if none was subtracted.");
    }
    if (known.misfits()) {
      warn(
          listener,
          "The known planets do not fit the astrometry, so their true masses are not measured. Either their parameters are wrong, or another companion moves the star.");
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
                    + " causes the proper-motion anomaly only if it is nearly face-on. An unknown companion is as likely a cause, and that true mass is then wrong."));
  }

  static void warn(AnalysisListener listener, String sentence) {
    listener.caveat(new Caveat(Caveat.Kind.COMPANIONS, sentence, Map.of()));
  }
}
