package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Seeds;
import org.ardent.core.backend.Backend;
import org.ardent.core.detection.Detection.Sample;
import org.ardent.core.detection.SingleTrials.Found;
import org.ardent.core.detection.SingleTrials.Outcome;
import org.ardent.core.detection.SingleTrials.Trial;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.orbit.OrbitPrior.Shape;
import org.ardent.core.periodogram.Bands;
import org.ardent.core.periodogram.Contenders;
import org.ardent.core.periodogram.Contenders.Top;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.Family;
import org.ardent.core.periodogram.Family.Mix;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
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
  private final Batches batches;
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

  /** The progress is that of the periodogram, and then of any bootstrap. */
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
    batches = new Batches(new Bands(data.basis(grid, threads(), progress)), backend);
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
    batches = search.batches;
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

  public Backend backend() {
    return backend;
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

  /** The periodogram of the velocities themselves. */
  public Spectrum spectrum() {
    return new Spectrum(data, batches.bands().basis(), falseAlarm);
  }

  Batches batches() {
    return batches;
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

  /** Each planet with the share of its phases that are recovered. */
  public List<Sample> samples(List<Injection> injections, Progress progress) {
    int phases = settings.phases();
    List<Part> parts =
        Part.of(injections.size(), _ -> phases, i -> sharesFamily(injections.get(i)));
    var recovered = new AtomicIntegerArray(injections.size());
    batches.search(
        parts.size(),
        i -> family(injections.get(parts.get(i).planet()), parts.get(i)),
        (i, _, signals) -> {
          Part part = parts.get(i);
          recovered.addAndGet(part.planet(), count(injections.get(part.planet()), part, signals));
        },
        progress);
    return IntStream.range(0, injections.size())
        .mapToObj(i -> new Sample(injections.get(i), recovered.get(i) / (double) phases))
        .toList();
  }

  /** In a schedule each phase draws its own noise. */
  private boolean sharesFamily(Injection planet) {
    return planet.shape().ecc() == 0 && !data.isSchedule();
  }

  private Family family(Injection planet, Part part) {
    double period = planet.periodDays();
    if (!data.isSchedule()) {
      return family(
          period, planet.shape(), part.phases().mapToDouble(this::phaseRad).toArray(), null);
    }
    List<double[]> series =
        part.phases()
            .mapToObj(phase ->
                reduced(planet, phase, i -> planet.velocity(gls.timeDays(i), phaseRad(phase))))
            .toList();
    return Family.unrelated(batches.bands(), series, level(period), 1 / period);
  }

  /**
   * An orbit with a K of 1 m/s at some phases, added to the velocities or to other reduced noise.
   * Unless it is circular, there are at most two phases.
   */
  Family family(double periodDays, Shape shape, double[] phasesRad, double @Nullable [] ownNoise) {
    double[][] pair = new double[2][gls.size()];
    List<Mix> mixes = new ArrayList<>();
    if (shape.ecc() == 0) {
      gls.wave(1 / periodDays, pair[0], pair[1]);
      for (double phase : phasesRad) {
        mixes.add(new Mix(StrictMath.cos(phase), -StrictMath.sin(phase)));
      }
    } else {
      var planet = new Injection(periodDays, 1, Double.NaN, shape);
      for (int k = 0; k < phasesRad.length; k++) {
        double phase = phasesRad[k];
        Arrays.setAll(pair[k], i -> planet.velocity(gls.timeDays(i), phase));
        mixes.add(Family.EACH.get(k));
      }
    }
    return Family.added(
        batches.bands(), ownNoise, pair[0], pair[1], mixes, level(periodDays), 1 / periodDays);
  }

  /** How many of a part's phases are recovered. */
  private int count(Injection planet, Part part, List<Contenders> signals) {
    double amplitude = data.isSchedule() ? 1 : planet.kMetresPerSec();
    double needed = level(planet.periodDays());
    int count = 0;
    for (int phase = part.from(); phase < part.to(); phase++) {
      if (isFound(signals.get(phase - part.from()), amplitude, planet.periodDays(), needed)
          && isMeasured(planet, phaseRad(phase), phase)) {
        count++;
      }
    }
    return count;
  }

  /** Whether a signal's highest peak reaches a power, and lies near enough to its period. */
  boolean isFound(Contenders signal, double amplitude, double periodDays, double needed) {
    Top top = signal.highest(amplitude);
    if (settings.refinePeak()
        && couldChange(periodDays, top.power(), needed, top.frequencyPerDay())) {
      top = signal.refined(top, amplitude);
    }
    return top.power() >= needed && Math.abs(mismatch(periodDays, top.frequencyPerDay())) < 1;
  }

  /** What becomes of each planet at its one phase. */
  List<Outcome> outcomes(List<Trial> trials, Progress progress) {
    double[] times = data.series().timesDays();
    IntFunction<double[]> series =
        i -> reduced(trials.get(i).planet(), 0, t -> trials.get(i).velocity(times[t]));
    Outcome[] outcomes = new Outcome[trials.size()];
    batches.highest(
        outcomes.length,
        series,
        (top, i) -> outcomes[i] = outcome(trials.get(i), series.apply(i), top.frequencyPerDay()),
        progress);
    return List.of(outcomes);
  }

  /** Every peak that may be significant is refined in full, since its period is reported. */
  private Outcome outcome(Trial trial, double[] series, double gridPerDay) {
    double needed = level(trial.planet().periodDays());
    double frequency = gridPerDay;
    double power = gls.powerOfReduced(series, frequency);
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
        Math.abs(mismatch(trial.planet().periodDays(), frequency)) < 1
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

  /** How far a peak's period lies above the planet's, in units of the tolerance. */
  private double mismatch(double periodDays, double frequencyPerDay) {
    return (1 / (frequencyPerDay * periodDays) - 1) / settings.periodTolerance();
  }

  /** Whether the verdict could differ anywhere between this grid point's neighbours. */
  private boolean couldChange(double periodDays, double power, double level, double frequency) {
    double longest = mismatch(periodDays, below(frequency));
    double shortest = mismatch(periodDays, frequency + grid.stepPerDay());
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
