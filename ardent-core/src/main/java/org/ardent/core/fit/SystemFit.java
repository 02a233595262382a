package org.ardent.core.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Progress;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.periodogram.Refitted;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Outliers;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/** The fit of a star's velocities, in the terms of its system. */
public final class SystemFit {
  private final FitResult result;
  private final SystemParameters system;
  private final VelocityData data;
  private final Map<String, Double> heldJitter;
  private final @Nullable CandidateSearch search;

  private SystemFit(
      SystemParameters fitted,
      SystemParameters subtracted,
      VelocityData all,
      FitModel model,
      FitSteps steps,
      Progress progress) {
    double epochDays = ParameterModel.epochDays(fitted, all.series());
    try {
      result = Fitter.fit(all.series(), model, epochDays, steps, progress);
    } catch (BadInputException e) {
      throw fitted.fault(String.valueOf(e.getMessage()));
    }
    SystemParameters found = FittedParameters.of(fitted, result, epochDays);
    system =
        found
            .withPlanets(
                Stream.concat(subtracted.planets().stream(), found.planets().stream()).toList())
            .withSignals(
                Stream.concat(subtracted.signals().stream(), found.signals().stream()).toList());
    data = all.without(result.outliers().stream().map(Outlier::index).toList());
    heldJitter = model.fixedJitter();
    search = steps.candidates();
  }

  /** Fits the planets and the signals, whatever kind the velocities are said to be. */
  public static SystemFit of(
      SystemParameters known, VelocityData data, FitSteps steps, Progress progress) {
    if (data.kind() == DataKind.SCHEDULE) {
      throw known.fault("a schedule has no velocities to fit; set kind = \"raw\" in [data]");
    }
    SystemParameters none = known.withPlanets(List.of()).withSignals(List.of());
    var fit =
        new SystemFit(
            known, none, data.asRaw(), ParameterModel.of(known, data.asRaw()), steps, progress);
    if (data.kind() == DataKind.RESIDUALS) {
      refuseResiduals(known, fit.result);
    }
    return fit;
  }

  /**
   * Fits what is still in residuals: the noise, and the signals that have no phase.
   *
   * @param refitPlanets whether the noise allows for what the planets' own fit has taken in
   */
  public static SystemFit ofResiduals(
      SystemParameters known,
      VelocityData data,
      boolean refitPlanets,
      FitSteps steps,
      Progress progress) {
    Map<Boolean, List<PlanetParameters>> signals =
        known.signals().stream().collect(Collectors.partitioningBy(SystemFit::isUnfitted));
    SystemParameters left =
        known.withPlanets(List.of()).withSignals(signals.getOrDefault(true, List.of()));
    SystemParameters gone = known.withSignals(signals.getOrDefault(false, List.of()));
    Map<String, Double> held =
        new HashMap<>(ParameterModel.fixedJitter(data.jitter(), data.series()));
    if (left.signals().isEmpty() && data.noise().equals(Optional.of(CorrelatedNoise.WHITE))) {
      data.series().instruments().forEach(name -> held.putIfAbsent(name, 0.0));
    }
    FitModel model =
        ParameterModel.of(left, refitPlanets ? gone : gone.withPlanets(List.of()), data, held);
    return new SystemFit(left, gone, data, model, steps, progress);
  }

  /** Whether a signal is still in residuals. */
  public static boolean isUnfitted(PlanetParameters signal) {
    return signal.among(Parameter.PHASES).isEmpty();
  }

  /** The columns of the trend and of the activity indices. */
  public static List<double[]> background(VelocityData data) {
    return FitModel.of(List.of())
        .withTrend(data.trendDegree())
        .withActivity(data.activity())
        .backgroundColumns(data.series());
  }

  /** The planets and the signals, linearised about their orbits. Only the dates matter. */
  public static List<Refitted> orbits(SystemParameters system, VelocityData data) {
    return ParameterModel.of(
            system.withPlanets(List.of()).withSignals(List.of()), system, data, Map.of())
        .subtractedOrbits(data.series());
  }

  /** Velocities that are not said to be raw are still fitted, unless the planets are not there. */
  private static void refuseResiduals(SystemParameters known, FitResult result) {
    for (FittedPlanet planet : result.planets()) {
      double given = planet.guess().kMetresPerSec();
      if (planet.kMetresPerSec().value() < given / 4) {
        throw known.fault(
            "planet "
                + planet.name()
                + " has K = "
                + Numbers.rounded(given, 3)
                + " m/s but the velocities show "
                + Numbers.rounded(planet.kMetresPerSec().value(), 2)
                + ", so they seem to be residuals; fit the raw velocities, with kind = \"raw\" in [data]");
      }
    }
  }

  /** How far each velocity that was kept lies from the fit. */
  public Outliers distances() {
    NoiseModel noise = result.noise().model();
    return Outliers.ofResiduals(
        noise.isWhite()
            ? result.residuals().withJitter(NoiseModel.NONE.withJitter(heldJitter))
            : result.residuals(),
        noise,
        result.offsets().size()
            + background(data).size()
            + orbits(system, data).stream().mapToInt(orbit -> orbit.columns().size()).sum());
  }

  /** The estimates and the residuals. */
  public FitResult result() {
    return result;
  }

  /**
   * The planets and signals: any that were subtracted, then those of the result. It states its
   * epoch.
   */
  public SystemParameters system() {
    return system;
  }

  /** The velocities without the outliers. */
  public VelocityData data() {
    return data;
  }

  /** The jitters that were not fitted, in m/s by instrument. */
  public Map<String, Double> heldJitter() {
    return heldJitter;
  }

  /** Where further planets were looked for, if they were. */
  public Optional<CandidateSearch> search() {
    return Optional.ofNullable(search);
  }
}
