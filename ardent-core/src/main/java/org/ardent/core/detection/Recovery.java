package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.Seeds;
import org.ardent.core.Workers;
import org.ardent.core.backend.Backend;
import org.ardent.core.detection.Detection.Sample;
import org.ardent.core.detection.SingleTrials.Found;
import org.ardent.core.detection.SingleTrials.Outcome;
import org.ardent.core.detection.SingleTrials.Trial;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.orbit.OrbitPrior.Shape;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.FrequencyBasis;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.PeakSearch.Mix;
import org.ardent.core.periodogram.Peaks;
import org.ardent.core.periodogram.SinusoidFit;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;
import org.jspecify.annotations.Nullable;

/**
 * Injects planets at evenly spaced phases. One is recovered if the highest peak is significant and
 * lies within the tolerance of its period. With a tolerance on K, it must also pass {@link
 * Measurement}.
 */
public final class Recovery {

  /**
   * Ten points to a peak's width miss some 1% of its height; far lower ones need no second look.
   */
  private static final double HOPELESS_SHARE_OF_LEVEL = 0.8;

  /** The share of its period within which RVSearch must find a planet (Rosenthal et al. 2021). */
  private static final double KEPLERIAN_TOLERANCE = 0.25;

  /** No power is above 1. */
  private static final double UNREACHABLE = 2;

  private final SearchData data;
  private final DetectionSettings settings;
  private final Backend backend;
  private final Gls gls;
  private final FrequencyGrid grid;
  private final FrequencyBasis basis;
  private final FalseAlarm falseAlarm;
  private final double level;

  /** The periods at which the fitted noise is judged; if none, throughout the range. */
  private final List<Double> exactPeriods;

  private @Nullable SinusoidTable sinusoids;
  private final @Nullable DoubleUnaryOperator levels;
  private final double[] velocities;

  private final @Nullable Measurement measurement;

  public Recovery(SearchData data, DetectionSettings settings, Backend backend) {
    this(data, settings, backend, Progress.NONE);
  }

  /** The progress is that of a bootstrap. */
  public Recovery(SearchData data, DetectionSettings settings, Backend backend, Progress progress) {
    this(data, settings, backend, progress, List.of());
  }

  /** For planets of exactly these periods. */
  public Recovery(
      SearchData data,
      DetectionSettings settings,
      Backend backend,
      Progress progress,
      List<Double> exactPeriods) {
    this.exactPeriods = List.copyOf(exactPeriods);
    this.data = data;
    this.settings = settings;
    this.backend = backend;
    gls = data.gls();
    grid = FrequencyGrid.forPlanets(settings.periods(), gls.baselineDays());
    basis = new FrequencyBasis(gls, grid);
    falseAlarm = FalseAlarms.of(data, grid, settings, backend, progress);
    level = falseAlarm.level(settings.fap());
    levels = data.noiseIsFitted() ? sinusoids().powersNeeded(level, threads()) : null;
    velocities = data.series().velocities();
    Double kTolerance = settings.kTolerance();

    measurement =
        kTolerance == null
            ? null
            : new Measurement(data.freed().gls(), kTolerance, settings.periodTolerance());
  }

  private Recovery(Recovery search, DetectionSettings other) {
    settings = other;
    exactPeriods = search.exactPeriods;
    data = search.data;
    backend = search.backend;
    gls = search.gls;
    grid = search.grid;
    basis = search.basis;
    falseAlarm = search.falseAlarm;
    sinusoids = search.sinusoids;
    velocities = search.velocities;
    measurement = search.measurement;
    level = falseAlarm.level(other.fap());
    levels = data.noiseIsFitted() ? sinusoids().powersNeeded(level, threads()) : null;
  }

  /**
   * This search as the start of a Keplerian fit, which finds an eccentric orbit from a peak that is
   * well off its period. The planets have the eccentricities of the upper limits.
   */
  public Recovery ofKeplerians(double fap) {
    return new Recovery(
        this,
        settings.toBuilder()
            .prior(new OrbitPrior(settings.upperEcc(), settings.prior().incDeg()))
            .periodTolerance(keplerianTolerance(settings.periodTolerance()))
            .fap(fap)
            .build());
  }

  /** The tolerance on the period of {@link #ofKeplerians}, given that of the sinusoids. */
  public static double keplerianTolerance(double periodTolerance) {
    return Math.max(periodTolerance, KEPLERIAN_TOLERANCE);
  }

  public SearchData data() {
    return data;
  }

  public DetectionSettings settings() {
    return settings;
  }

  public FrequencyGrid grid() {
    return grid;
  }

  public FalseAlarm falseAlarm() {
    return falseAlarm;
  }

  List<Double> exactPeriods() {
    return exactPeriods;
  }

  FrequencyBasis basis() {
    return basis;
  }

  /**
   * The power that a planet of this period needs to be significant. It is higher where the fitted
   * noise would have taken in part of the planet.
   */
  double level(double periodDays) {
    if (levels == null) {
      return level;
    }
    // Less than one turn cannot be told from slow noise well enough to give its period.
    return periodDays > gls.baselineDays() && data.noise().slow() != null
        ? UNREACHABLE
        : levels.applyAsDouble(periodDays);
  }

  private SinusoidTable sinusoids() {
    sinusoids = sinusoids == null ? table(data) : sinusoids;
    return sinusoids;
  }

  private SinusoidTable table(SearchData of) {
    return exactPeriods.isEmpty()
        ? SinusoidTable.inCells(of, grid, CellLimits.cellsOf(settings.periods()), threads())
        : SinusoidTable.at(of, exactPeriods, threads());
  }

  /** The sinusoids in the velocities, with all fitted along that measuring a planet would free. */
  SinusoidTable measuredSinusoids() {
    return measurement == null ? sinusoids() : table(data.freed());
  }

  /** The K under which a planet is measured too poorly to count, in this reduced noise. */
  double leastAmplitude(double periodDays, Shape shape, double phaseRad, Supplier<double[]> noise) {
    return measurement == null
        ? 0
        : measurement.leastAmplitude(periodDays, shape, phaseRad, noise.get());
  }

  /** {@code phaseRad} is the mean longitude at the first date, and {@code phase} its index. */
  private boolean isMeasured(Injection planet, double phaseRad, int phase) {
    return planet.kMetresPerSec()
        >= leastAmplitude(
            planet.periodDays(), planet.shape(), phaseRad, () -> reduced(planet, phase, _ -> 0));
  }

  int threads() {
    return backend.threads();
  }

  /** Each planet with the share of its phases that are recovered. Progress is in planets. */
  public List<Sample> samples(List<Injection> injections, Progress progress) {
    int phases = settings.phases();
    boolean sinusoids =
        !data.isSchedule() && injections.stream().allMatch(planet -> planet.shape().ecc() == 0);
    int batch = Batches.size(basis, sinusoids ? 2 : phases, phases);
    double[] rates = new double[injections.size()];
    try (var workers = new Workers(backend.threads())) {
      for (int from = 0; from < rates.length; from += batch) {
        progress.update(from, rates.length - from);
        List<Injection> planets = injections.subList(from, Math.min(rates.length, from + batch));
        PeakSearch search = sinusoids ? sinusoids(planets, workers) : keplerians(planets, workers);
        Peaks peaks =
            backend.highestPeaks(
                search, progress.part(from, planets.size(), rates.length - from - planets.size()));
        int offset = from;
        workers.forEach(
            planets.size(),
            i -> rates[offset + i] = rate(planets.get(i), search, peaks, i * phases));
      }
    }
    progress.update(rates.length, 0);
    return IntStream.range(0, rates.length)
        .mapToObj(i -> new Sample(injections.get(i), rates[i]))
        .toList();
  }

  /** What becomes of each planet at its one phase. Progress is in planets. */
  List<Outcome> outcomes(List<Trial> trials, Progress progress) {
    int batch = Batches.size(basis, 1, 1);
    double[] times = data.series().timesDays();
    Outcome[] outcomes = new Outcome[trials.size()];
    try (var workers = new Workers(backend.threads())) {
      for (int from = 0; from < outcomes.length; from += batch) {
        List<Trial> some = trials.subList(from, Math.min(outcomes.length, from + batch));
        double[][] series = new double[some.size()][];
        workers.forEach(
            series.length,
            i -> series[i] = reduced(some.get(i).planet(), 0, t -> some.get(i).velocity(times[t])));
        Peaks peaks =
            backend.highestPeaks(
                PeakSearch.unrelated(basis, Arrays.asList(series)),
                progress.part(from, some.size(), outcomes.length - from - some.size()));
        int offset = from;
        workers.forEach(
            series.length, i -> outcomes[offset + i] = outcome(some.get(i), series[i], peaks, i));
      }
    }
    return List.of(outcomes);
  }

  /** Every peak that may be significant is refined, since its period is reported. */
  private Outcome outcome(Trial trial, double[] series, Peaks peaks, int index) {
    double needed = level(trial.planet().periodDays());
    double power = Gls.power(peaks.explained(index), Rows.dot(series, series));
    double frequency = grid.frequency(peaks.frequencyIndex(index));
    if (settings.refinePeak() && power >= HOPELESS_SHARE_OF_LEVEL * needed) {
      UnivariatePointValuePair top = refine(series, frequency);
      power = top.getValue();
      frequency = top.getPoint();
    }
    if (power < needed) {
      return new Outcome(trial, false, power, needed, null);
    }
    SinusoidFit fit = gls.fit(series, frequency);
    double sinceFirstDays = StrictMath.atan2(fit.sin(), fit.cos()) / (Math.TAU * frequency);
    return new Outcome(
        trial,
        Math.abs(mismatch(trial.planet(), frequency)) < 1
            && isMeasured(trial.planet(), trial.longitudeRad(data.series().firstTimeDays()), 0),
        power,
        needed,
        new Found(
            1 / frequency,
            StrictMath.hypot(fit.cos(), fit.sin()),
            data.series().firstTimeDays() + sinceFirstDays));
  }

  private double phaseRad(int index) {
    return Math.TAU * index / settings.phases() - Math.PI;
  }

  /** K cos(x + phase) is a mix of K cos x and K sin x, so a planet makes one family. */
  private PeakSearch sinusoids(List<Injection> planets, Workers workers) {
    double[][] components = new double[2 * planets.size()][gls.size()];
    workers.forEach(
        planets.size(),
        i -> {
          gls.wave(1 / planets.get(i).periodDays(), components[2 * i], components[2 * i + 1]);
          for (int row = 2 * i; row < 2 * i + 2; row++) {
            components[row] = scaled(gls.reduce(components[row]), planets.get(i).kMetresPerSec());
          }
        });
    List<Mix> mixes = new ArrayList<>();
    for (int phase = 0; phase < settings.phases(); phase++) {
      mixes.add(new Mix(StrictMath.cos(phaseRad(phase)), -StrictMath.sin(phaseRad(phase))));
    }
    return new PeakSearch(basis, gls.reduce(velocities), Arrays.asList(components), mixes);
  }

  private static double[] scaled(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
    return values;
  }

  private PeakSearch keplerians(List<Injection> planets, Workers workers) {
    int phases = settings.phases();
    double[][] series = new double[planets.size() * phases][];
    workers.forEach(
        series.length,
        index -> {
          Injection planet = planets.get(index / phases);
          int phase = index % phases;
          series[index] =
              reduced(planet, phase, i -> planet.velocity(gls.timeDays(i), phaseRad(phase)));
        });
    return PeakSearch.unrelated(basis, Arrays.asList(series));
  }

  /** The velocities, or a schedule's noise, with a planet's signal at each observation. */
  private double[] reduced(Injection planet, int phase, IntToDoubleFunction signal) {
    double[] sum = data.isSchedule() ? noiseFor(planet, phase) : velocities.clone();
    Arrays.setAll(sum, i -> sum[i] + signal.applyAsDouble(i));
    return gls.reduce(sum);
  }

  private double[] noiseFor(Injection planet, int phase) {
    long identity = Double.doubleToLongBits(planet.periodDays());
    return data.drawNoise(Seeds.stream(settings.seed(), Seeds.Use.NOISE, identity, phase));
  }

  private double rate(Injection planet, PeakSearch search, Peaks peaks, int firstSeries) {
    int recovered = 0;
    double level = level(planet.periodDays());
    for (int index = firstSeries; index < firstSeries + settings.phases(); index++) {
      double[] series = search.series(index);
      double power = Gls.power(peaks.explained(index), Rows.dot(series, series));
      double frequency = grid.frequency(peaks.frequencyIndex(index));
      if (settings.refinePeak() && couldChange(planet, power, level, frequency)) {
        UnivariatePointValuePair top = refine(series, frequency);
        power = top.getValue();
        frequency = top.getPoint();
      }
      int phase = index - firstSeries;
      if (power >= level
          && Math.abs(mismatch(planet, frequency)) < 1
          && isMeasured(planet, phaseRad(phase), phase)) {
        recovered++;
      }
    }
    return recovered / (double) settings.phases();
  }

  /** How far a peak's period lies above the planet's, in units of the tolerance. */
  private double mismatch(Injection planet, double frequencyPerDay) {
    return (1 / (frequencyPerDay * planet.periodDays()) - 1) / settings.periodTolerance();
  }

  /** Whether the verdict could differ anywhere between this grid point's neighbours. */
  private boolean couldChange(Injection planet, double power, double level, double frequency) {
    double longest = mismatch(planet, below(frequency));
    double shortest = mismatch(planet, frequency + grid.stepPerDay());
    boolean surelyFound = power >= level && longest < 1 && shortest > -1;
    boolean surelyMissed = power < HOPELESS_SHARE_OF_LEVEL * level || shortest > 1 || longest < -1;
    return !surelyFound && !surelyMissed;
  }

  private double below(double frequency) {
    return Math.max(frequency - grid.stepPerDay(), frequency / 2);
  }

  private UnivariatePointValuePair refine(double[] series, double frequency) {
    return new BrentOptimizer(1e-12, 1e-3 * Math.min(grid.stepPerDay(), frequency))
        .optimize(
            new UnivariateObjectiveFunction(f -> gls.powerOfReduced(series, f)),
            new SearchInterval(below(frequency), frequency + grid.stepPerDay(), frequency),
            GoalType.MAXIMIZE,
            new MaxEval(200));
  }
}
