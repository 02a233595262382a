package org.ardent.core.companions;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ardent.core.BadInputException;
import org.ardent.core.Progress;
import org.ardent.core.analysis.AnalysisListener;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.analysis.Stage;
import org.ardent.core.analysis.StarPeriods;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.SearchData;
import org.ardent.core.fit.Estimate;
import org.ardent.core.fit.FitResult;
import org.ardent.core.fit.FittedNoise;
import org.ardent.core.fit.FittedPlanet;
import org.ardent.core.fit.Keplerian;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.periodogram.Refitted;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/**
 * A star's velocities, less its known planets. They are fitted with a trend if they show one, even
 * if none is stated, since the noise and the planets would otherwise take it in.
 */
public final class FittedVelocities {
  private static final double TREND_SIGMAS = 3;

  /** A bound of so many times a signal is none. */
  private static final double FREE = 10;

  /** A signal that is found at over this share of the baseline is taken for a bend in the trend. */
  private static final double PART_OF_AN_ORBIT = 0.8;

  private final KnownPlanets known;
  private final SystemFit fit;
  private final double offsetDays;

  /** Whether they were given as residuals from which a trend was, or may have been, subtracted. */
  private final boolean wereDetrended;

  private FittedVelocities(KnownPlanets known, double offsetDays, boolean wereDetrended) {
    this.wereDetrended = wereDetrended;
    this.known = known;
    this.offsetDays = offsetDays;
    fit = known.fit().orElseThrow();
  }

  /** {@code offsetDays} makes Julian dates of the velocities' times. */
  static FittedVelocities of(
      SystemParameters system, VelocityData data, double offsetDays, AnalysisListener listener) {
    if (!data.isModelled()) {
      throw system.fault(
          "the limits on companions need measured velocities, and not a schedule; correct kind in [data], or leave out rv");
    }
    listener.began(Stage.FIT);
    var search =
        DetectionSettings.DEFAULT.toBuilder()
            .periods(StarPeriods.covering(system, data.series().baselineDays()))
            .build();
    var quiet =
        new AnalysisListener() {
          @Override
          public Progress progress() {
            return listener.progress();
          }
        };
    Function<VelocityData, FittedVelocities> fitter =
        given ->
            new FittedVelocities(
                KnownPlanets.forSearch(system, given, search, false, true, quiet),
                offsetDays,
                data.kind() == DataKind.RESIDUALS && data.trendDegree() > 0);
    FittedVelocities fitted = fitter.apply(data);
    for (int degree = data.trendDegree() + 1; degree <= 2 && fitted.mayHide(degree); degree++) {
      fitted = withTerm(fitter, data, degree).orElse(fitted);
    }
    fitted.known.caveats().forEach(listener::caveat);
    listener.fitted(fitted.fit);
    return fitted;
  }

  /**
   * A planet that the velocities do not follow for a whole orbit cannot be told from a trend. A
   * curvature is tried only if there is a slope or slow noise.
   */
  private boolean mayHide(int degree) {
    FitResult result = fit.result();
    return result.planets().stream()
            .allMatch(planet -> planet.periodDays().value() < baselineDays())
        && (degree == 1 || showsTrend() || FittedNoise.isShown(result.noise().slow()));
  }

  /** The fit with a trend of this degree, if its last term is significant. */
  private static Optional<FittedVelocities> withTerm(
      Function<VelocityData, FittedVelocities> fitter, VelocityData data, int degree) {
    try {
      return Optional.of(fitter.apply(data.withTrend(degree)))
          .filter(fitted -> isSignificant(fitted.fit.result().trend().getLast()));
    } catch (BadInputException _) {
      return Optional.empty(); // too few velocities for another term
    }
  }

  private static boolean isSignificant(Estimate term) {
    return Math.abs(term.value()) > TREND_SIGMAS * term.error();
  }

  /** The known planets as they were given or fitted, with their epoch. */
  SystemParameters parameters() {
    SystemParameters system = known.parameters();
    return system.epochDays() == null ? system.withEpochDays(known.firstObservationDays()) : system;
  }

  public SystemFit fit() {
    return fit;
  }

  /** The signals that the fit has found, any of which may be a companion. */
  List<PlanetParameters> foundSignals() {
    List<String> names =
        fit.result().signals().stream()
            .filter(FittedPlanet::candidate)
            .map(FittedPlanet::name)
            .toList();
    return known.parameters().signals().stream()
        .filter(signal -> names.contains(signal.name()))
        .toList();
  }

  /** Whether a term of the trend is significant. */
  public boolean showsTrend() {
    return fit.result().trend().stream().anyMatch(FittedVelocities::isSignificant);
  }

  /**
   * Whether a trend may have been subtracted from them beforehand, so that its absence shows
   * nothing.
   */
  public boolean mayHaveLostTrend() {
    return wereDetrended && !isSignificant(fit.result().trend().getFirst());
  }

  /** The slope in m/s per day that a further companion may be causing, if a trend was fitted. */
  double slopeAllowed() {
    return fit.result().trend().stream()
        .limit(1)
        .mapToDouble(slope -> StrictMath.hypot(slope.value(), slope.error()))
        .filter(Double::isFinite)
        .sum();
  }

  public double baselineDays() {
    return fit.data().series().baselineDays();
  }

  /** As Julian dates. */
  double[] timesDays() {
    return Arrays.stream(fit.data().series().timesDays()).map(time -> time + offsetDays).toArray();
  }

  /** The residuals, in which the trend is free: some other body may cause it. */
  SearchData detrended() {
    return known.searchData(true);
  }

  /** The residuals with the trend still in them, as evidence. */
  SearchData withTrend() {
    SearchData data = detrended();
    if (mayHaveLostTrend()) {
      return data;
    }
    FitResult result = fit.result();
    List<Keplerian> bends =
        result.signals().stream()
            .filter(signal ->
                signal.candidate()
                    && signal.orbit().periodDays() > PART_OF_AN_ORBIT * baselineDays())
            .map(FittedPlanet::orbit)
            .toList();
    double[] trend =
        Arrays.stream(fit.data().series().timesDays())
            .map(time -> {
              double sum = bends.stream().mapToDouble(bend -> bend.velocity(time)).sum();
              for (int k = 0; k < result.trend().size(); k++) {
                sum +=
                    result.trend().get(k).value()
                        * StrictMath.pow(time - result.trendTimeDays(), k + 1);
              }
              return sum;
            })
            .toArray();
    return without(data, bends).restoring(trend, SystemFit.background(fit.data().withTrend(0)));
  }

  /** These data with every signal free to take any size, since the companion may be one of them. */
  static SearchData withFreeSignals(SearchData data) {
    return data.refitting(
        data.linearModel().orbits().stream()
            .map(orbit ->
                orbit.isPlanet()
                    ? orbit
                    : new Refitted(
                        orbit.columns(),
                        orbit.periodDays(),
                        FREE * orbit.kMetresPerSec(),
                        orbit.fittedEcc(),
                        false))
            .toList());
  }

  /** These data, in which some of the known orbits are no longer fitted along. */
  static SearchData without(SearchData data, List<Keplerian> orbits) {
    return data.refitting(
        data.linearModel().orbits().stream()
            .filter(refitted ->
                orbits.stream()
                    .noneMatch(
                        orbit -> Math.abs(orbit.periodDays() / refitted.periodDays() - 1) < 1e-6))
            .toList());
  }
}
