package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Numbers;
import org.ardent.core.Progress;
import org.ardent.core.Words;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.LinearModel;
import org.ardent.core.rv.RvSeries;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/**
 * Fits Keplerians, an offset for each instrument, a trend, activity terms and the noise. It leaves
 * out the outliers, and adds the rotation and the orbits that the residuals call for. It uses no
 * random numbers.
 *
 * <pre>{@code
 * var model = FitModel.of(List.of(PlanetGuess.ofPeriod("b", 1200))).withTrend(1);
 * FitResult fit = Fitter.fit(series, model, series.firstTimeDays(), null);
 * }</pre>
 */
public final class Fitter {

  /** How often the fit is done again, as outliers come to light or are cleared. */
  private static final int OUTLIER_PASSES = 5;

  /** Correlated noise that gains more than this may change which maximum of the orbits is best. */
  private static final double NOISE_MATTERS = 10;

  private final RvSeries series;
  private final FitModel model;
  private final FitSteps steps;
  private final LocalFit whole;
  private final List<FitWarning> warnings = new ArrayList<>();
  private final List<FitReport.Added> added = new ArrayList<>();
  private List<Outlier> outliers = List.of();

  private Fitter(RvSeries series, FitModel model, FitSteps steps, Progress progress) {
    this.series = series;
    this.model = model;
    this.steps = steps;
    whole = new LocalFit(series, model, new FitProgress(progress), null);
  }

  /**
   * Fits a model.
   *
   * @param epochDays the time at which the planets' longitudes are reported
   * @param search if not null, the peaks that remain significant are added as candidates
   * @throws BadInputException if the velocities are too few, or the fit does not converge
   */
  public static FitResult fit(
      RvSeries series, FitModel model, double epochDays, @Nullable CandidateSearch search) {
    return fit(series, model, epochDays, FitSteps.searching(search), Progress.NONE);
  }

  static FitResult fit(
      RvSeries series, FitModel model, double epochDays, FitSteps steps, Progress progress) {
    try {
      var fitter = new Fitter(series, model, steps, progress);
      fitter.checkInput();
      JointFit joint = fitter.underWhiteNoise();
      if (model.isCorrelated()) {
        joint = fitter.screened(fitter.underRedNoise(joint));
      }
      joint = fitter.converged(fitter.extended(fitter.converged(joint)));
      return new FitReport(
              series, joint.withoutIdleSlowNoise(), fitter.added, fitter.outliers, fitter.warnings)
          .result(epochDays, joint.ensemble());
    } catch (MathRuntimeException | ArithmeticException e) {
      throw new BadInputException(
          "the fit failed (" + e.getMessage() + "); check the velocities and the periods", e);
    }
  }

  private void checkInput() {
    List<PlanetGuess> guesses = model.orbits();
    int parameters =
        whole.parameterCount(guesses)
            + model.subtractedOrbits(series).stream()
                .mapToInt(orbit -> orbit.columns().size())
                .sum();
    int needed = Math.max(Limits.MIN_OBSERVATIONS, parameters + Gls.MIN_FREEDOM);
    if (series.size() < needed) {
      throw new BadInputException(
          "there are "
              + series.size()
              + " velocities but a fit of "
              + parameters
              + " parameters needs at least "
              + needed
              + "; hold some parameters fixed, or leave out a planet or a term");
    }
    if (series.baselineDays() == 0) {
      throw new BadInputException("all velocities have the same time; check the time column");
    }
    if (guesses.stream().map(PlanetGuess::periodDays).distinct().count() < guesses.size()) {
      throw new BadInputException(
          "two planets have the same period, so the fit cannot tell them apart; leave one out");
    }
  }

  private JointFit converged(JointFit joint) {
    if (!joint.solution.converged() || !Double.isFinite(joint.solution.deviance())) {
      throw new BadInputException(
          "the fit did not converge: the velocities cannot separate its "
              + whole.parameterCount(joint.solution.planets())
              + " parameters; hold some fixed, or leave out a planet or a term");
    }
    return joint;
  }

  /** The best orbits from their rough periods. */
  private JointFit solve(LocalFit fit) {
    warnings.clear();
    return restrained(new JointFit(fit, new StartSearch(fit, model.orbits()).best()));
  }

  private JointFit restrained(JointFit joint) {
    return joint.with(new Restraints(joint.fit, this::warn).apply(joint.solution));
  }

  private void warn(String text) {
    warnings.add(FitWarning.of(text));
  }

  /** An outlier can lead to the wrong maximum, so each change of them starts the search anew. */
  private JointFit underWhiteNoise() {
    JointFit joint = solve(whole);
    for (int pass = 0; pass < OUTLIER_PASSES && outliersChange(joint); pass++) {
      joint = solve(whole.ignoring(OutlierRejection.indices(outliers)));
    }
    return joint;
  }

  private JointFit underRedNoise(JointFit white) {
    whole.climbs.planNoise();
    LinearModel data = white.linearised();
    NoiseFit red = NoiseFit.first(data, white.noise().jitter(), model, whole.climbs);
    boolean matters = red.at(white.noise()).deviance(data) - red.deviance(data) > NOISE_MATTERS;
    return (matters ? solve(white.fit.under(red)) : restrained(white.under(red))).settled();
  }

  /** Judges every velocity anew, and says whether other ones than before are outliers. */
  private boolean outliersChange(JointFit joint) {
    List<Integer> ignored = OutlierRejection.indices(outliers);
    if (Double.isFinite(steps.clipSigmas())) {
      outliers =
          new OutlierRejection(series, joint.fit, ignored, steps.clipSigmas()).of(joint.solution);
    }
    return !OutlierRejection.indices(outliers).equals(ignored);
  }

  private JointFit screened(JointFit start) {
    JointFit joint = start;
    for (int pass = 0; pass < OUTLIER_PASSES && outliersChange(joint); pass++) {
      LocalFit rest = whole.under(joint.fit.red).ignoring(OutlierRejection.indices(outliers));
      joint = new JointFit(rest, rest.polish(joint.solution.unfinished())).moved().settled();
    }
    return joint;
  }

  /** Adds a rotation or an orbit, whichever gains more, until neither is significant. */
  private JointFit extended(JointFit known) {
    CandidateSearch search = steps.signals() != null ? steps.signals() : steps.candidates();
    boolean mayRotate = model.automaticNoise();
    int warned = warnings.size();
    JointFit current = known;
    while (hasRoom(current)) {
      SignalSearch.Found peak =
          search == null
              ? null
              : new SignalSearch(current, search, steps.candidates() != null).best().orElse(null);
      NoiseFit red = current.fit.red;
      RotationSearch.Found rotation =
          mayRotate && red != null
              ? RotationSearch.in(red, current.linearised()).orElse(null)
              : null;
      if (rotation != null
          && (rotation.isClear()
              ? peak == null || rotation.gain() > peak.gain()
              : peak == null
                  && search != null
                  && isClearBesideSignal(current.under(rotation.noise()), search))) {
        // The orbits that were added may have been the rotation's own peaks.
        mayRotate = false;
        added.clear();
        warnings.subList(warned, warnings.size()).clear();
        current =
            screened(
                new JointFit(current.fit, known.solution)
                    .under(rotation.noise())
                    .moved()
                    .finished());
        noteRotation(known.noise().rotation(), current.noise());
      } else if (peak == null) {
        return current;
      } else {
        Optional<JointFit> next = with(peak);
        if (next.isEmpty()) {
          return current;
        }
        List<Outlier> before = outliers;
        JointFit more = screened(reshaped(next.get(), Objects.requireNonNull(search)).finished());
        if (!more.solution.converged()) {
          added.removeLast();
          outliers = before;
          leave(peak, true);
          return current;
        }
        current = more;
      }
    }
    if (steps.candidates() != null) {
      warn("The search stopped: the velocities are too few for another planet.");
    }
    return current;
  }

  /** Whether a rotation and a signal, which obscure each other, are significant together. */
  private static boolean isClearBesideSignal(JointFit rotating, CandidateSearch search) {
    return new SignalSearch(rotating, search, false)
        .best()
        .map(SignalSearch.Found::joint)
        .filter(
            both -> RotationSearch.isClear(Objects.requireNonNull(both.fit.red), both.linearised()))
        .isPresent();
  }

  /**
   * Tries the earlier additions on eccentric orbits again, whose shapes the last may have hidden.
   */
  private JointFit reshaped(JointFit start, CandidateSearch search) {
    JointFit joint = start;
    for (int k = 0; k < added.size() - 1 && SignalSearch.isLoud(joint); k++) {
      int index = model.orbits().size() + k;
      JointFit other = new SignalSearch(joint, search, false).eccentric(joint, index);
      if (!other.equals(joint)) {
        added.set(
            k,
            new FitReport.Added(
                other.solution.planets().get(index), added.get(k).fap(), added.get(k).isPlanet()));
        joint = other;
      }
    }
    return joint;
  }

  private boolean hasRoom(JointFit joint) {
    return joint.linearised().degreesOfFreedom() >= OrbitParameters.COUNT + Gls.MIN_FREEDOM;
  }

  private void noteRotation(@Nullable CorrelatedNoise before, NoiseModel after) {
    CorrelatedNoise given = model.noise();
    if (before != null && given != null) {
      warn(
          "The rotation period was given as "
              + Numbers.exact(given.get(Term.ROTATION_DAYS))
              + " d, but the velocities clearly prefer "
              + Words.number(Objects.requireNonNull(after.rotation()).get(Term.ROTATION_DAYS))
              + " d, which is used. Hold rotation_days fixed to keep yours.");
    }
  }

  /** Takes a peak as a candidate or as a signal, or says why it stays. */
  private Optional<JointFit> with(SignalSearch.Found peak) {
    CandidateSearch planets = steps.candidates();
    long candidates = added.stream().filter(FitReport.Added::isPlanet).count();
    boolean isPlanet =
        planets != null
            && peak.fap() < planets.fap()
            && peak.periodDays() <= planets.maxPeriodDays()
            && candidates < planets.maxCandidates();
    boolean room =
        (isPlanet
                || (steps.signals() != null
                    && added.size() - candidates < steps.signals().maxCandidates()))
            && model.orbits().size() + model.subtracted().size() + added.size()
                < Limits.MAX_PLANETS - 1;
    JointFit joint = peak.joint();
    if (joint == null || !room) {
      leave(peak, room);
      return Optional.empty();
    }
    int index = joint.solution.size() - 1;
    PlanetGuess guess =
        joint.solution.planets().get(index).named(freeName(isPlanet ? "candidate " : ""));
    added.add(new FitReport.Added(guess, peak.fap(), isPlanet));
    JointFit named = joint.with(joint.solution.renamed(index, guess));
    return Optional.of(isPlanet ? restrained(named) : named);
  }

  private void leave(SignalSearch.Found peak, boolean room) {
    warnings.add(
        new FitWarning(
            FitWarning.Kind.PEAK_LEFT,
            "A significant peak is left at "
                + Numbers.rounded(peak.periodDays(), 5)
                + (room
                    ? " d, which no orbit fits"
                    : " d, since the search has reached its limit of orbits")
                + ". The upper limits allow for it, but the detection limits may be too high.",
            Map.of("period_days", peak.periodDays(), "fap", peak.fap())));
  }

  private String freeName(String prefix) {
    List<String> taken =
        Stream.of(
                model.orbits().stream(),
                model.subtracted().stream().map(FitModel.Subtracted::orbit),
                added.stream().map(FitReport.Added::guess))
            .flatMap(guesses -> guesses.map(PlanetGuess::name))
            .toList();
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> prefix + n)
        .filter(name -> !taken.contains(name))
        .findFirst()
        .orElseThrow();
  }
}
