package org.ardent.core.analysis;

import static org.ardent.core.system.Parameter.INC_DEG;
import static org.ardent.core.system.Parameter.NODE_DEG;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.ardent.core.Words;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.SearchData;
import org.ardent.core.fit.CandidateSearch;
import org.ardent.core.fit.FitSteps;
import org.ardent.core.fit.FitWarning;
import org.ardent.core.fit.FittedPlanet;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.periodogram.NoiseEnsemble;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.AllowedSystems;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/**
 * A star's known planets, ready for the two stages: as given or, with raw velocities, as fitted.
 */
public final class KnownPlanets {
  private final SystemParameters parameters;
  private final @Nullable VelocityData data;
  private final @Nullable SystemFit fit;

  private final List<Caveat> caveats;

  private KnownPlanets(
      SystemParameters parameters,
      @Nullable VelocityData data,
      @Nullable SystemFit fit,
      List<Caveat> caveats) {
    this.parameters = parameters;
    this.data = data;
    this.fit = fit;
    this.caveats = caveats;
  }

  /** The planets as they are given, or as they are fitted if the velocities are raw. */
  public static KnownPlanets of(
      SystemParameters given, @Nullable VelocityData data, AnalysisListener listener) {
    return data == null || data.kind() != DataKind.RAW
        ? new KnownPlanets(given, data, null, List.of())
        : fitted(given, data, DetectionSettings.DEFAULT, false, listener);
  }

  /**
   * The planets, and all else that a search of the velocities needs: their noise, their outliers,
   * and the signals that such a search finds in them.
   *
   * @param searchCandidates whether a fit of raw velocities also adds the planets that remain
   *     significant
   * @param refit whether the search will refit the planets
   */
  public static KnownPlanets forSearch(
      SystemParameters given,
      VelocityData data,
      DetectionSettings search,
      boolean searchCandidates,
      boolean refit,
      AnalysisListener listener) {
    if (data.kind() == DataKind.RAW) {
      return fitted(given, data, search, searchCandidates, listener);
    }
    if (data.kind() == DataKind.RESIDUALS
        && (data.isModelled() || hasUnknowns(given, data.noise().orElse(null)))) {
      // Velocities with no scatter are refused before any noise is fitted to them.
      var _ = SearchData.residuals(data.series()).requireScatter();
      return ofFit(
          data,
          () ->
              SystemFit.ofResiduals(
                  given, data, refit, steps(data, search, false), listener.progress()),
          listener);
    }
    Screening screening =
        Screening.of(data, kept -> search(given.withPlanets(List.of()), kept, true));
    screening.caveats().forEach(listener::caveat);
    return new KnownPlanets(
        keepingEpoch(given, data, screening.data()), screening.data(), null, screening.caveats());
  }

  /** Whether residuals are said to hold a signal or a process that has yet to be fitted. */
  public static boolean hasUnknowns(SystemParameters given, @Nullable CorrelatedNoise noise) {
    return (noise != null && !noise.free().isEmpty())
        || given.signals().stream().anyMatch(SystemFit::isUnfitted);
  }

  /** Fits the planets, whatever kind the velocities are said to be. */
  public static KnownPlanets fitted(
      SystemParameters given,
      VelocityData data,
      DetectionSettings search,
      boolean searchCandidates,
      AnalysisListener listener) {
    return ofFit(
        data,
        () -> SystemFit.of(given, data, steps(data, search, searchCandidates), listener.progress()),
        listener);
  }

  private static FitSteps steps(VelocityData data, DetectionSettings search, boolean candidates) {
    double baseline = data.series().baselineDays();
    return new FitSteps(
        data.clipSigmas(),
        candidates ? CandidateSearch.over(baseline) : null,
        data.isModelled()
            ? CandidateSearch.ofSignals(search.periods(), search.fap(), baseline)
            : null);
  }

  private static KnownPlanets ofFit(
      VelocityData data, Supplier<SystemFit> fitter, AnalysisListener listener) {
    listener.began(Stage.FIT);
    SystemFit fit = fitter.get();
    List<Caveat> caveats = new ArrayList<>();
    fit.result()
        .findings()
        .forEach(found -> caveats.add(new Caveat(kind(found), found.text(), found.figures())));
    caveats.addAll(Screening.against(data, fit).caveats());
    fit.result().signals().stream()
        .filter(FittedPlanet::candidate)
        .forEach(signal -> caveats.add(ResidualChecks.foundSignal(signal, fit.result())));
    caveats.forEach(listener::caveat);
    listener.fitted(fit);
    return new KnownPlanets(fit.system(), fit.data(), fit, caveats);
  }

  private static Caveat.Kind kind(FitWarning warning) {
    return switch (warning.kind()) {
      case POSSIBLE_ALIAS -> Caveat.Kind.POSSIBLE_ALIAS;
      case CORRELATED_NIGHTS -> Caveat.Kind.CORRELATED_NIGHTS;
      case PEAK_LEFT -> Caveat.Kind.SIGNIFICANT_PEAK;
      case OTHER -> Caveat.Kind.FIT;
    };
  }

  /** The angles hold at the first observation, even if that is clipped. */
  private static SystemParameters keepingEpoch(
      SystemParameters given, VelocityData all, VelocityData kept) {
    double first = all.series().firstTimeDays();
    return given.epochDays() == null && kept.series().firstTimeDays() != first
        ? given.withEpochDays(first)
        : given;
  }

  /** What the fit and the screening for outliers have to say. */
  public List<Caveat> caveats() {
    return caveats;
  }

  public SystemParameters parameters() {
    return parameters;
  }

  public Optional<SystemFit> fit() {
    return Optional.ofNullable(fit);
  }

  /** The velocities as they were given, less any that were clipped. */
  public Optional<VelocityData> velocities() {
    return Optional.ofNullable(data);
  }

  public @Nullable Double firstObservationDays() {
    return data == null ? null : data.series().firstTimeDays();
  }

  /** The planets with their lower eccentricities, as one integration takes them. */
  public PlanetarySystem system() {
    return parameters.system(firstObservationDays(), true);
  }

  /** The systems that their errors allow. */
  public AllowedSystems allowed() {
    return new AllowedSystems(parameters, firstObservationDays());
  }

  /** The planets as the velocities show them, which no choice for the dynamics changes. */
  public PlanetarySystem asSeen() {
    return parameters.withSharedPlanes(false).system(firstObservationDays(), false);
  }

  /** What had to be assumed to make orbits of the parameters. */
  public List<Caveat> assumptions() {
    List<Caveat> caveats = new ArrayList<>();
    for (PlanetParameters planet : parameters.namedPlanets()) {
      if (planet.among(Parameter.PHASES).isEmpty()) {
        caveats.add(
            new Caveat(
                Caveat.Kind.NO_PHASE,
                planet.place()
                    + ": planet "
                    + planet.name()
                    + " has no phase, so its mean longitude is taken as 0; near resonances stability depends on it.",
                Map.of("period_days", parameters.periodDays(planet))));
      }
    }
    sharedPlanes().ifPresent(caveats::add);
    if (parameters.usesLowerEcc()) {
      caveats.add(
          new Caveat(
              Caveat.Kind.LOWER_ECCENTRICITIES,
              "The known planets take their lower eccentricities (ecc_lower).",
              Map.of()));
    }
    return caveats;
  }

  private Optional<Caveat> sharedPlanes() {
    List<String> shared = new ArrayList<>();
    for (PlanetParameters planet : parameters.namedPlanets()) {
      parameters
          .donor(planet, INC_DEG)
          .ifPresent(donor ->
              shared.add(
                  planet.name()
                      + " takes the inclination of "
                      + donor.name()
                      + " ("
                      + Words.number(donor.get(INC_DEG, 0))
                      + " degrees)"));
      parameters
          .donor(planet, NODE_DEG)
          .filter(donor -> donor.get(NODE_DEG, 0) != 0)
          .ifPresent(donor ->
              shared.add(
                  planet.name()
                      + " takes the node of "
                      + donor.name()
                      + " ("
                      + Words.number(donor.get(NODE_DEG, 0))
                      + " degrees)"));
    }
    return shared.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Caveat(
                Caveat.Kind.SHARED_PLANES,
                "Where none was given, " + Words.list(shared) + ".",
                Map.of()));
  }

  /** What to inject into. A trend, activity terms or signals in residuals are fitted anyway. */
  public SearchData searchData(boolean refitPlanets) {
    return searchData(refitPlanets, List.of());
  }

  /**
   * What to inject into, with planned observations that follow all the others. A new instrument
   * gets the fitted noise of the best one so far.
   */
  public SearchData searchData(boolean refitPlanets, List<Observation> planned) {
    VelocityData before = Objects.requireNonNull(data);
    VelocityData given = planned.isEmpty() ? before : before.followedBy(planned);
    SearchData search;
    if (fit == null) {
      search = search(parameters, given, refitPlanets);
    } else {
      // From the parameters and not from the fit itself, so that they give the same limits again.
      search = refitting(fit.result().residuals().plus(planned), parameters, given, refitPlanets);
      NoiseEnsemble noise = fit.result().noise().ensemble();
      String best = before.series().bestInstrument(noise.best());
      for (String name : given.series().instruments()) {
        if (!before.series().instruments().contains(name)) {
          noise = noise.map(model -> model.withInstrument(name, best));
        }
      }
      search =
          given.isModelled() || !noise.planes().isEmpty()
              ? search.withFittedNoise(noise, fit.heldJitter())
              : search.withNoise(noise.best());
    }
    search = refitPlanets ? search : search.holding(() -> searchData(true, planned));
    search = search.isSchedule() ? search : search.plannedAfter(before.series().size());
    var _ = search.gls(); // refuses too few velocities
    return search;
  }

  /** Of velocities whose noise is taken as it is stated. */
  private static SearchData search(
      SystemParameters system, VelocityData given, boolean refitPlanets) {
    return refitting(given.jitter().applyTo(given.series()), system, given, refitPlanets)
        .withNoise(given.noise().map(NoiseModel.NONE::with).orElse(NoiseModel.NONE));
  }

  private static SearchData refitting(
      RvSeries series, SystemParameters system, VelocityData given, boolean refitPlanets) {
    boolean holdsAll = !refitPlanets && given.kind() == DataKind.RAW;
    List<double[]> columns = holdsAll ? List.of() : SystemFit.background(given);
    SearchData search =
        given.kind() == DataKind.SCHEDULE
            ? SearchData.schedule(series, columns)
            : SearchData.residuals(series, columns);
    return search.refitting(
        holdsAll
            ? List.of()
            : SystemFit.orbits(refitPlanets ? system : system.withPlanets(List.of()), given));
  }
}
