package org.ardent.core.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Words;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.rv.CorrelatedNoise;
import org.ardent.core.rv.CorrelatedNoise.Term;
import org.ardent.core.rv.NoiseCovariance;
import org.ardent.core.rv.NoiseDoubt;
import org.ardent.core.rv.RvSeries;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.hipparchus.util.FastMath;

/** The most likely correlated noise and jitters, given the residuals. */
final class NoiseFit {
  /** The fit stays within these factors of a given rotation period and decay time. */
  private static final double ROTATION_FREEDOM = 1.5, DECAY_FREEDOM = 10;

  /** The starts of what is not given. The decay is in rotations, or without one in days. */
  private static final double DECAY_ROTATIONS = 2, DECAY_DAYS = 10, SMOOTHNESS = 0.5;

  private static final double LEAST_SMOOTHNESS = 0.1, MOST_SMOOTHNESS = 5;

  /**
   * Further starts, as factors on the rotation period. The likelihood has a maximum at each of its
   * aliases.
   */
  private static final double[] ROTATION_STARTS = {1, 0.92, 1.09};

  /** The optimiser's first and last steps, in the logarithms of the parameters. */
  private static final double WIDE = 0.15, NARROW = 0.02, ROUGH = 3e-3, FINE = 1e-4;

  private static final int MOST_EVALUATIONS = 3000;

  private final Noise white;
  private final double[] timesDays;
  private final CorrelatedNoise given;
  private final Climbs climbs;
  private final List<Term> terms;

  /**
   * The instruments whose jitter is fitted, and the one whose jitter those with too few velocities
   * take.
   */
  private final int[] free;

  private final int largest;

  /** The scale of a jitter, in m/s. */
  private final double unit;

  /** All of a model's noise. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Levels(double[] jitter, CorrelatedNoise process) {}

  NoiseFit(RvSeries series, Noise white, CorrelatedNoise given, Climbs climbs) {
    this.white = white;
    this.climbs = climbs;
    timesDays = series.timesDays();
    terms = given.free();
    Map<Term, Double> values = new EnumMap<>(Term.class);
    values.putAll(given.values());
    Double rotation = values.get(Term.ROTATION_DAYS);
    values.putIfAbsent(Term.DECAY_DAYS, rotation == null ? DECAY_DAYS : DECAY_ROTATIONS * rotation);
    if (rotation != null) {
      values.putIfAbsent(Term.SMOOTHNESS, SMOOTHNESS);
    }
    this.given = new CorrelatedNoise(given.kernel(), values, given.fixed());
    int instruments = series.instruments().size();
    largest =
        IntStream.range(0, instruments)
            .boxed()
            .max(Comparator.comparingInt(white::count))
            .orElseThrow();
    free =
        IntStream.range(0, instruments)
            .filter(k -> !white.isFixed(k) && (k == largest || !white.isPooled(k)))
            .toArray();
    unit = 2 * DoubleStream.of(series.errors()).sorted().toArray()[series.size() / 2];
  }

  NoiseCovariance covariance(double[] jitter, CorrelatedNoise process) {
    return NoiseCovariance.of(timesDays, white.sigmas(jitter), process);
  }

  /** The best of several starts, roughly. */
  Levels search(double[] residuals) {
    double rms = Math.max(unit / 2, Math.sqrt(Gls.dot(residuals, residuals) / residuals.length));
    CorrelatedNoise start =
        given.values().containsKey(Term.AMPLITUDE_M_S)
            ? given
            : given.with(Term.AMPLITUDE_M_S, Math.min(rms, 1e6));
    double[] jitter = white.bestJitter(new double[residuals.length]);
    IntStream.of(free).forEach(k -> jitter[k] = Math.max(unit / 2, rms / 5));
    Stream<CorrelatedNoise> starts =
        terms.contains(Term.ROTATION_DAYS)
            ? DoubleStream.of(ROTATION_STARTS)
                .mapToObj(factor ->
                    start.with(Term.ROTATION_DAYS, factor * start.get(Term.ROTATION_DAYS)))
            : Stream.of(start);
    return best(
        residuals,
        starts.map(process -> climb(residuals, new Levels(jitter, process), WIDE, ROUGH)).toList());
  }

  /** A maximum, roughly, from these levels or from the given parameters, whichever fit better. */
  Levels roughly(double[] residuals, Levels start) {
    CorrelatedNoise first = given.with(Term.AMPLITUDE_M_S, start.process().get(Term.AMPLITUDE_M_S));
    return climb(
        residuals,
        best(residuals, List.of(start, new Levels(start.jitter(), first))),
        WIDE,
        3 * ROUGH);
  }

  /** Of some levels, the most likely. */
  Levels best(double[] residuals, List<Levels> all) {
    return Collections.min(all, Comparator.comparingDouble(levels -> deviance(residuals, levels)));
  }

  /** The nearest maximum of the likelihood. */
  Levels polish(double[] residuals, Levels start) {
    return climb(residuals, start, NARROW, FINE);
  }

  private Levels climb(double[] residuals, Levels start, double firstStep, double lastStep) {
    double[] best = encode(start);
    if (terms.isEmpty() && free.length == 0) {
      return start;
    }
    double[] least = {deviance(residuals, decode(start, best))};
    MultivariateFunction objective =
        point -> {
          climbs.tick();
          double deviance =
              deviance(residuals, decode(start, point))
                  + point[point.length - 1] * point[point.length - 1];
          if (deviance < least[0]) {
            least[0] = deviance;
            System.arraycopy(point, 0, best, 0, point.length);
          }
          return deviance;
        };
    try {
      var _ =
          new BOBYQAOptimizer(2 * best.length + 1, firstStep, lastStep)
              .optimize(
                  new MaxEval(MOST_EVALUATIONS),
                  new ObjectiveFunction(objective),
                  GoalType.MINIMIZE,
                  new InitialGuess(best.clone()),
                  new SimpleBounds(bounds(-1), bounds(1)));
    } catch (MathIllegalStateException _) {
      // It ran into rounding or out of evaluations, and the best point so far stands.
    }
    return decode(start, best);
  }

  private double deviance(double[] residuals, Levels levels) {
    try {
      return covariance(levels.jitter(), levels.process()).deviance(residuals);
    } catch (ArithmeticException _) {
      return 1e30; // far worse than any fit, yet a number that the optimiser can model
    }
  }

  /**
   * The terms' logarithms; the jitters, on a scale that is linear near 0 and logarithmic beyond;
   * and a spare, since the optimiser needs two dimensions.
   */
  private double[] encode(Levels levels) {
    double[] point = new double[terms.size() + free.length + 1];
    for (int i = 0; i < terms.size(); i++) {
      point[i] = StrictMath.log(levels.process().get(terms.get(i)));
    }
    for (int i = 0; i < free.length; i++) {
      point[terms.size() + i] = FastMath.asinh(levels.jitter()[free[i]] / unit);
    }
    double[] low = bounds(-1);
    double[] high = bounds(1);
    Arrays.setAll(point, i -> Math.clamp(point[i], low[i], high[i]));
    return point;
  }

  private Levels decode(Levels like, double[] point) {
    CorrelatedNoise process = like.process();
    for (int i = 0; i < terms.size(); i++) {
      process = process.with(terms.get(i), Math.clamp(StrictMath.exp(point[i]), 1e-6, 1e6));
    }
    double[] jitter = like.jitter().clone();
    for (int i = 0; i < free.length; i++) {
      jitter[free[i]] = unit * Math.abs(StrictMath.sinh(point[terms.size() + i]));
    }
    Arrays.setAll(jitter, k -> white.isPooled(k) ? jitter[largest] : jitter[k]);
    return new Levels(jitter, process);
  }

  /** The lower bounds for a side of -1, and the upper for 1. */
  private double[] bounds(int side) {
    double[] bounds = new double[terms.size() + free.length + 1];
    Arrays.setAll(
        bounds, i -> i < terms.size() ? StrictMath.log(bound(terms.get(i), side)) : 15 * side);
    return bounds;
  }

  private double bound(Term term, int side) {
    return switch (term) {
      case AMPLITUDE_M_S -> side < 0 ? unit / 200 : unit * 1e4;
      case ROTATION_DAYS -> given.get(term) * StrictMath.pow(ROTATION_FREEDOM, side);
      case DECAY_DAYS -> given.get(term) * StrictMath.pow(DECAY_FREEDOM, side);
      case SMOOTHNESS ->
          side < 0
              ? Math.min(LEAST_SMOOTHNESS, given.get(term))
              : Math.max(MOST_SMOOTHNESS, given.get(term));
    };
  }

  /**
   * The estimates at a maximum, with errors from the curvature of the likelihood, and a warning for
   * each that is at a bound.
   */
  FittedNoise result(
      double[] residuals, Levels levels, double[] jitterErrors, List<String> warnings) {
    double[] point = encode(levels);
    Curvature curvature =
        point.length == 1
            ? null
            : new Curvature(at -> deviance(residuals, decode(levels, at)), point, point.length - 1);
    double[] errors = curvature == null ? new double[0] : curvature.errors();
    NoiseDoubt doubt =
        curvature == null || terms.isEmpty()
            ? null
            : new NoiseDoubt(
                level(levels),
                IntStream.range(0, errors.length)
                    .mapToObj(axis -> neighbours(levels, curvature, axis))
                    .toList());
    Map<Term, Estimate> estimates = new EnumMap<>(Term.class);
    for (Term term : given.kernel().terms()) {
      double value = levels.process().get(term);
      int i = terms.indexOf(term);
      boolean bounded =
          i >= 0 && Math.min(point[i] - bounds(-1)[i], bounds(1)[i] - point[i]) < ROUGH;
      estimates.put(
          term,
          new Estimate(value, i < 0 ? 0 : bounded ? Double.POSITIVE_INFINITY : value * errors[i]));
      if (bounded) {
        warnings.add(
            term == Term.AMPLITUDE_M_S && value < unit
                ? "The velocities show no correlated noise: its amplitude ran to 0."
                : "The velocities do not constrain the noise's "
                    + term.key()
                    + ", which ran to its bound of "
                    + Words.number(value)
                    + "; check its starting value, or hold it fixed.");
      }
    }
    for (int i = 0; i < free.length; i++) {
      jitterErrors[free[i]] =
          StrictMath.hypot(unit, levels.jitter()[free[i]]) * errors[terms.size() + i];
    }
    Arrays.setAll(jitterErrors, k -> white.isPooled(k) ? jitterErrors[largest] : jitterErrors[k]);
    return new FittedNoise(levels.process(), Collections.unmodifiableMap(estimates), doubt, null);
  }

  private List<NoiseDoubt.Neighbour> neighbours(Levels levels, Curvature curvature, int axis) {
    return NoiseDoubt.SIGMAS.stream()
        .flatMap(sigmas ->
            curvature
                .neighbours(axis, sigmas)
                .map(at -> new NoiseDoubt.Neighbour(level(decode(levels, at)), sigmas)))
        .toList();
  }

  private NoiseDoubt.Level level(Levels levels) {
    return new NoiseDoubt.Level(levels.process(), white.sigmas(levels.jitter()));
  }
}
