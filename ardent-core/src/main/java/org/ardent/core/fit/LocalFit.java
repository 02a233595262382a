package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.rv.CorrelatedNoise;
import org.ardent.core.rv.NoiseCovariance;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Climbs to the nearest maximum of the likelihood. Levenberg-Marquardt at a fixed jitter alternates
 * with the jitter at fixed residuals. Few rounds are needed, since the Fisher matrix does not
 * couple the two.
 */
final class LocalFit {
  /** The error, in m/s, of a velocity that is ignored. */
  static final double NO_WEIGHT = 1e12;

  private static final int LONG_SERIES = 1000;

  final RvSeries series;
  final Noise noise;
  final Climbs climbs;
  final double[] timesDays;
  final double epochDays;

  /** The trend's and the activity indices' columns. */
  final List<double[]> background;

  private final List<double[]> linear = new ArrayList<>();
  private final double[] velocities;
  private final FitModel model;

  /** Null unless the noise is correlated. */
  final @Nullable NoiseFit correlated;

  /** The correlated noise under which a search starts, once that is known. */
  private NoiseFit.@Nullable Levels firstLevels;

  /** The last covariance, since all trials share one. */
  private @Nullable Solution factorisedFor;

  private @Nullable NoiseCovariance factorised;

  LocalFit(RvSeries series, FitModel model) {
    this(series, model, new Climbs(Progress.NONE));
  }

  LocalFit(RvSeries series, FitModel model, Climbs climbs) {
    this.climbs = climbs;
    this.series = series;
    this.model = model;
    noise = new Noise(series, model.fixedJitter());
    CorrelatedNoise process = model.noise();
    correlated = process == null ? null : new NoiseFit(series, noise, process, climbs);
    timesDays = series.timesDays();
    velocities = series.velocities();
    epochDays = FitModel.middleDays(series);
    background = model.backgroundColumns(series);
    int[] instrument = series.instrumentIndices();
    IntStream.range(0, series.instruments().size())
        .mapToObj(k -> IntStream.of(instrument).mapToDouble(own -> own == k ? 1 : 0).toArray())
        .forEach(linear::add);
    linear.addAll(background);
  }

  /** The same fit, in which some velocities have no weight. */
  LocalFit ignoring(Collection<Integer> indices) {
    List<Observation> observations = new ArrayList<>(series.observations());
    for (int index : indices) {
      Observation old = observations.get(index);
      observations.set(
          index,
          new Observation(old.timeDays(), old.rvMetresPerSec(), NO_WEIGHT, old.instrument()));
    }
    var other = new LocalFit(new RvSeries(observations), model, climbs);
    other.firstLevels = firstLevels;
    return other;
  }

  /**
   * The fit with no planet. Correlated noise would take the planets in, so it is held at what a fit
   * under white noise leaves.
   */
  Solution withoutPlanets() {
    double[] jitter = noise.bestJitter(new double[velocities.length]);
    var none =
        new Solution(
            List.of(),
            List.of(),
            new double[linear.size()],
            jitter,
            velocities,
            Double.NaN,
            false,
            null);
    if (correlated == null) {
      return polish(none);
    }
    if (firstLevels == null) {
      climbs.planNoise();
      firstLevels =
          correlated.search(
              new StartSearch(new LocalFit(series, model.withNoise(null), climbs), model.orbits())
                  .best()
                  .residuals());
    }
    return trial(none.under(firstLevels));
  }

  /** A quick climb, good enough to compare starting points. It holds any correlated noise. */
  Solution trial(Solution start) {
    return climb(start, 3, 15, 0.1, false);
  }

  /**
   * A climb to well within a hundredth of the errors. Correlated noise may creep along a flat ridge
   * without end, and there a tenth of them must do.
   */
  Solution polish(Solution start) {
    if (correlated == null) {
      return climb(start, 30, 40, 1e-5, true);
    }
    Solution close = climb(start, 15, 40, 1e-4, true);
    return close.converged() ? close : climb(close, 30, 40, 1e-2, true);
  }

  /** The same, but any correlated noise is held. */
  Solution polishHoldingNoise(Solution start) {
    return climb(start, 30, 40, 1e-5, false);
  }

  /** A climb that gives correlated noise one wide, rough search. */
  Solution roughly(Solution start) {
    Solution held = trial(start);
    return correlated == null || held.process() == null
        ? held
        : trial(held.under(correlated.roughly(held.residuals(), held.levels())));
  }

  /**
   * The same solution, unless its residuals are likelier under other correlated noise, far from its
   * own.
   */
  Solution withBestNoise(Solution solution) {
    CorrelatedNoise process = solution.process();
    if (correlated == null
        || process == null
        || process.free().isEmpty()
        || solution.size() == 0
        || isLong()) {
      return solution;
    }

    NoiseFit.Levels best =
        correlated.best(
            solution.residuals(),
            List.of(solution.levels(), correlated.search(solution.residuals())));
    return best.process().equals(process) ? solution : polish(solution.under(best));
  }

  /** Whether there are so many velocities that their noise is well known, and dear to fit again. */
  boolean isLong() {
    return series.size() > LONG_SERIES;
  }

  /** The covariance of a solution's noise. */
  @SuppressWarnings("ReferenceEquality") // a trial hands on the very same array
  NoiseCovariance covariance(Solution solution) {
    if (factorised == null
        || factorisedFor == null
        || factorisedFor.jitter() != solution.jitter()
        || !Objects.equals(factorisedFor.process(), solution.process())) {
      factorised =
          NoiseCovariance.of(timesDays, noise.sigmas(solution.jitter()), solution.process());
      factorisedFor = solution;
    }
    return factorised;
  }

  /** The number of parameters, jitters aside. */
  int parameterCount(List<PlanetGuess> planets) {
    return linear.size() + maps(planets).stream().mapToInt(OrbitParameters::size).sum();
  }

  /** The derivatives of the velocities, over their errors: by planet, then by coefficient. */
  RealMatrix weightedJacobian(Solution solution) {
    List<OrbitParameters> maps = maps(solution.planets());
    return evaluate(maps, encode(maps, solution), covariance(solution)::whiten).getSecond();
  }

  /** The same without the errors. */
  RealMatrix jacobian(Solution solution) {
    List<OrbitParameters> maps = maps(solution.planets());
    return evaluate(maps, encode(maps, solution), UnaryOperator.identity()).getSecond();
  }

  /** The series with the solution's jitter in its errors, and other velocities. */
  RvSeries weighted(Solution solution, double[] newVelocities) {
    List<String> names = series.instruments();
    return series
        .withVelocities(newVelocities)
        .withJitter(name -> solution.jitter()[names.indexOf(name)]);
  }

  /** The residuals with one planet's velocities put back, if there is a planet at this index. */
  double[] signal(Solution solution, int index) {
    double[] signal = solution.residuals().clone();
    if (index < solution.size()) {
      Keplerian orbit = solution.orbits().get(index);
      Arrays.setAll(signal, t -> signal[t] + orbit.velocity(timesDays[t]));
    }
    return signal;
  }

  private Solution climb(
      Solution start, int rounds, int iterations, double tolerance, boolean movesProcess) {
    Solution current = start;
    for (int round = 0; round < rounds; round++) {
      current = round(current, iterations, tolerance, movesProcess);
      if (current.converged()) {
        break;
      }
    }
    climbs.count();
    return current;
  }

  private Solution round(Solution start, int iterations, double tolerance, boolean movesProcess) {
    List<OrbitParameters> maps = maps(start.planets());
    NoiseCovariance covariance = covariance(start);
    var problem =
        new LeastSquaresBuilder()
            .start(encode(maps, start))
            .target(new double[velocities.length])
            .model(point -> evaluate(maps, point.toArray(), covariance::whiten))
            .checker((iteration, before, after) ->
                iteration >= iterations
                    || Math.abs(before.getChiSquare() - after.getChiSquare()) < tolerance / 10)
            .maxIterations(Integer.MAX_VALUE)
            .maxEvaluations(100 * iterations)
            .build();
    var optimum = new LevenbergMarquardtOptimizer().optimize(problem);

    double[] point = optimum.getPoint().toArray();
    List<Keplerian> orbits = new ArrayList<>();
    int next = 0;
    for (OrbitParameters map : maps) {
      orbits.add(map.upright(map.decode(Arrays.copyOfRange(point, next, next + map.size()))));
      next += map.size();
    }
    double[] coefficients = Arrays.copyOfRange(point, next, point.length);
    double[] residuals = residuals(orbits, coefficients);
    CorrelatedNoise process = start.process();
    double[] jitter;
    double deviance;
    if (correlated == null || process == null) {
      jitter = noise.bestJitter(residuals);
      deviance = noise.deviance(residuals, jitter);
    } else {
      NoiseFit.Levels held = start.levels();
      NoiseFit.Levels levels = movesProcess ? correlated.polish(residuals, held) : held;
      jitter = levels.jitter();
      process = levels.process();
      deviance = covariance(start.under(levels)).deviance(residuals);
    }
    boolean converged = Math.abs(deviance - start.deviance()) < tolerance;
    return new Solution(
        start.planets(), orbits, coefficients, jitter, residuals, deviance, converged, process);
  }

  private double[] residuals(List<Keplerian> orbits, double[] coefficients) {
    double[] residuals = velocities.clone();
    for (int t = 0; t < residuals.length; t++) {
      for (int j = 0; j < coefficients.length; j++) {
        residuals[t] -= coefficients[j] * linear.get(j)[t];
      }
      for (Keplerian orbit : orbits) {
        residuals[t] -= orbit.velocity(timesDays[t]);
      }
    }
    return residuals;
  }

  /** Model less data, and its Jacobian, each weighed in place. */
  private Pair<RealVector, RealMatrix> evaluate(
      List<OrbitParameters> maps, double[] point, UnaryOperator<double[]> weigh) {
    double[] misfit =
        residuals(List.of(), Arrays.copyOfRange(point, point.length - linear.size(), point.length));
    List<double[]> columns = new ArrayList<>();
    for (OrbitParameters map : maps) {
      var curve =
          map.curve(
              Arrays.copyOfRange(point, columns.size(), columns.size() + map.size()), timesDays);
      columns.addAll(List.of(curve.columns()));
      Arrays.setAll(misfit, t -> misfit[t] - curve.velocities()[t]);
    }
    linear.forEach(column -> columns.add(column.clone()));
    columns.replaceAll(weigh);
    var _ = weigh.apply(misfit);
    double[][] jacobian = new double[misfit.length][point.length];
    for (int t = 0; t < misfit.length; t++) {
      misfit[t] = -misfit[t];
      for (int j = 0; j < point.length; j++) {
        jacobian[t][j] = columns.get(j)[t];
      }
    }
    return new Pair<>(
        new ArrayRealVector(misfit, false), new Array2DRowRealMatrix(jacobian, false));
  }

  private List<OrbitParameters> maps(List<PlanetGuess> planets) {
    return planets.stream().map(planet -> new OrbitParameters(planet, epochDays)).toList();
  }

  private static double[] encode(List<OrbitParameters> maps, Solution solution) {
    List<double[]> parts = new ArrayList<>();
    for (int i = 0; i < maps.size(); i++) {
      parts.add(maps.get(i).encode(solution.orbits().get(i)));
    }
    parts.add(solution.coefficients());
    return parts.stream().flatMapToDouble(Arrays::stream).toArray();
  }
}
