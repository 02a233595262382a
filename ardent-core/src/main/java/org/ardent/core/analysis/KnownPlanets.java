package org.ardent.core.analysis;

import static org.ardent.core.system.Parameter.INC_DEG;
import static org.ardent.core.system.Parameter.NODE_DEG;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ardent.core.Words;
import org.ardent.core.detection.SearchData;
import org.ardent.core.fit.CandidateSearch;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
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

  private KnownPlanets(
      SystemParameters parameters, @Nullable VelocityData data, @Nullable SystemFit fit) {
    this.parameters = parameters;
    this.data = data;
    this.fit = fit;
  }

  /**
   * Fits the planets if the velocities are raw.
   *
   * @param searchCandidates whether a fit also adds the planets that remain significant
   */
  public static KnownPlanets of(
      SystemParameters given,
      @Nullable VelocityData data,
      boolean searchCandidates,
      AnalysisListener listener) {
    return data == null || data.kind() != DataKind.RAW
        ? new KnownPlanets(given, data, null)
        : fitted(given, data, searchCandidates, listener);
  }

  /** Fits the planets, whatever kind the velocities are said to be. */
  public static KnownPlanets fitted(
      SystemParameters given,
      VelocityData data,
      boolean searchCandidates,
      AnalysisListener listener) {
    listener.began(Stage.FIT);
    SystemFit fit =
        SystemFit.of(
            given,
            data,
            searchCandidates ? CandidateSearch.over(data.series().baselineDays()) : null,
            listener.progress());
    caveatsOf(fit).forEach(listener::caveat);
    listener.fitted(fit);
    return new KnownPlanets(fit.system(), data, fit);
  }

  static List<Caveat> caveatsOf(SystemFit fit) {
    return fit.result().warnings().stream()
        .map(text -> new Caveat(Caveat.Kind.FIT, text, Map.of()))
        .toList();
  }

  public SystemParameters parameters() {
    return parameters;
  }

  public Optional<SystemFit> fit() {
    return Optional.ofNullable(fit);
  }

  /** The velocities as they were given. */
  public Optional<VelocityData> velocities() {
    return Optional.ofNullable(data);
  }

  public @Nullable Double firstObservationDays() {
    return data == null ? null : data.series().firstTimeDays();
  }

  /** The planets as the dynamics takes them, with their lower eccentricities. */
  public PlanetarySystem system() {
    return parameters.system(firstObservationDays(), true);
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

  /** What to inject into. A trend or activity terms that no fit has removed are fitted anyway. */
  SearchData searchData(boolean refitPlanets) {
    VelocityData given = Objects.requireNonNull(data);
    if (fit != null) {
      return SearchData.residuals(
          fit.result().residuals(), refitPlanets ? fit.columns() : List.of());
    }
    RvSeries series = given.jitter().applyTo(given.series());
    List<double[]> columns =
        SystemFit.columns(refitPlanets ? parameters : parameters.withPlanets(List.of()), given);
    return given.kind() == DataKind.SCHEDULE
        ? SearchData.schedule(series, columns)
        : SearchData.residuals(series, columns);
  }
}
