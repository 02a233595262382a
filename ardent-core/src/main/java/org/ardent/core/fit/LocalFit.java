package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.core.Rows;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.rv.RvSeries;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Climbs to the nearest maximum of the likelihood. Under white noise, Levenberg-Marquardt at a
 * fixed jitter alternates with the jitter at fixed residuals. Few rounds are needed, since the
 * Fisher matrix does not couple the two. Correlated noise is held, and {@link JointFit} moves it.
 */
final class LocalFit {
  /** The error, in m/s, of a velocity that is ignored. */
  static final double NO_WEIGHT = 1e12;

  final RvSeries series;
  final FitModel model;
  final WhiteNoise white;
  final FitProgress climbs;
  final double[] timesDays;
  final double epochDays;

  /** The trend's and the activity indices' columns. */
  final List<double[]> background;

  private final List<double[]> linear = new ArrayList<>();
  private final double[] velocities;

  /** Null unless the noise is correlated. */
  final @Nullable NoiseFit red;

  /** That of the correlated noise, if there is any. */
  private final @Nullable NoiseCovariance held;

  private final List<String> instruments;

  LocalFit(RvSeries series, FitModel model, FitProgress climbs, @Nullable NoiseFit red) {
    this.climbs = climbs;
    this.series = series;
    this.model = model;
    this.red = red;
    white = new WhiteNoise(series, model.fixedJitter());
    held = red == null ? null : new NoiseCovariance(series.cadence(), red.noise());
    instruments = series.instruments();
    timesDays = series.timesDays();
    velocities = series.velocities();
    epochDays = FitModel.middleDays(series);
    background = model.backgroundColumns(series);
    int[] instrument = series.instrumentIndices();
    IntStream.range(0, instruments.size())
        .mapToObj(k -> IntStream.of(instrument).mapToDouble(own -> own == k ? 1 : 0).toArray())
        .forEach(linear::add);
    linear.addAll(background);
  }

  /** This fit, in which some velocities have no weight. */
  LocalFit ignoring(Collection<Integer> indices) {
    double[] errors = series.errors();
    indices.forEach(index -> errors[index] = NO_WEIGHT);
    return new LocalFit(series.withErrors(errors), model, climbs, red);
  }

  /** The places of the velocities that have weight. */
  int[] weighted() {
    double[] errors = series.errors();
    return IntStream.range(0, errors.length).filter(i -> errors[i] < NO_WEIGHT).toArray();
  }

  LocalFit under(@Nullable NoiseFit other) {
    return new LocalFit(series, model, climbs, other);
  }

  Solution withoutPlanets() {
    double[] jitter = white.bestJitter(new double[velocities.length]);
    return polish(
        new Solution(
            List.of(),
            List.of(),
            new double[linear.size()],
            jitter,
            velocities,
            Double.NaN,
            false));
  }

  /** A quick climb, good enough to compare starting points. */
  Solution trial(Solution start) {
    return climb(start, 3, 15, 0.1);
  }

  /** A climb to well within a hundredth of the errors. */
  Solution polish(Solution start) {
    return climb(start, 30, 40, 1e-5);
  }

  NoiseModel noise(Solution solution) {
    return red != null ? red.noise() : whiteNoise(solution.jitter());
  }

  private NoiseModel whiteNoise(double[] jitter) {
    return NoiseModel.NONE.withJitter(
        IntStream.range(0, instruments.size())
            .boxed()
            .collect(Collectors.toMap(instruments::get, k -> jitter[k])));
  }

  NoiseCovariance covariance(Solution solution) {
    return held != null ? held : NoiseCovariance.white(white.sigmas(solution.jitter()));
  }

  /** The number of parameters, jitters aside. */
  int parameterCount(List<PlanetGuess> planets) {
    return linear.size() + maps(planets).stream().mapToInt(OrbitParameters::size).sum();
  }

  /** The derivatives of the velocities, over their errors: by planet, then by coefficient. */
  double[][] weightedJacobian(Solution solution) {
    return jacobian(solution, covariance(solution)::whiten);
  }

  /** The model's derivatives, not divided by the errors. */
  double[][] jacobian(Solution solution) {
    return jacobian(solution, UnaryOperator.identity());
  }

  private double[][] jacobian(Solution solution, UnaryOperator<double[]> weigh) {
    List<OrbitParameters> maps = maps(solution.planets());
    double[][] columns = evaluate(maps, encode(maps, solution), weigh);
    return Arrays.copyOf(columns, columns.length - 1);
  }

  /** The residuals with one planet's velocities put back, if there is a planet at this index. */
  double[] signal(Solution solution, int index) {
    double[] signal = solution.residuals().clone();
    if (index < solution.size()) {
      subtract(signal, solution.orbits().get(index).velocities(timesDays), -1);
    }
    return signal;
  }

  private Solution climb(Solution start, int rounds, int iterations, double tolerance) {
    Solution current = start;
    for (int round = 0; round < rounds; round++) {
      current = round(current, iterations, tolerance);
      if (current.converged()) {
        break;
      }
    }
    climbs.count();
    return current;
  }

  private Solution round(Solution start, int iterations, double tolerance) {
    List<OrbitParameters> maps = maps(start.planets());
    NoiseCovariance covariance = covariance(start);
    double[] first = encode(maps, start);
    var problem =
        new LeastSquaresBuilder()
            .start(first)
            .target(new double[first.length + 1])
            .model(point -> condensed(evaluate(maps, point.toArray(), covariance::whiten)))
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
    double[] jitter =
        red == null
            ? white.bestJitter(residuals)
            : instruments.stream().mapToDouble(red.noise()::jitter).toArray();
    double deviance =
        (red == null ? NoiseCovariance.white(white.sigmas(jitter)) : covariance)
            .deviance(residuals);
    boolean converged = Math.abs(deviance - start.deviance()) < tolerance;
    return new Solution(
        start.planets(), orbits, coefficients, jitter, residuals, deviance, converged);
  }

  private double[] residuals(List<Keplerian> orbits, double[] coefficients) {
    double[] residuals = velocities.clone();
    Rows.subtract(residuals, linear.toArray(double[][]::new), 0, linear.size(), coefficients, 0);
    for (Keplerian orbit : orbits) {
      subtract(residuals, orbit.velocities(timesDays), 1);
    }
    return residuals;
  }

  private static void subtract(double[] values, double[] others, double share) {
    Rows.subtract(values, new double[][] {others}, 0, 1, new double[] {share}, 0);
  }

  /** The model's derivative by each parameter, and last the residuals, each weighed in place. */
  private double[][] evaluate(
      List<OrbitParameters> maps, double[] point, UnaryOperator<double[]> weigh) {
    double[] misfit =
        residuals(List.of(), Arrays.copyOfRange(point, point.length - linear.size(), point.length));
    List<double[]> columns = new ArrayList<>();
    for (OrbitParameters map : maps) {
      var curve =
          map.curve(
              Arrays.copyOfRange(point, columns.size(), columns.size() + map.size()), timesDays);
      columns.addAll(List.of(curve.columns()));
      subtract(misfit, curve.velocities(), 1);
    }
    linear.forEach(column -> columns.add(column.clone()));
    columns.add(misfit);
    columns.replaceAll(weigh);
    return columns.toArray(double[][]::new);
  }

  /**
   * Model less data, and its Jacobian, in an orthonormal basis of those columns. The optimiser
   * takes the same steps as with every velocity, at a cost that does not grow with their number.
   */
  private static Pair<RealVector, RealMatrix> condensed(double[][] columns) {
    RealMatrix triangle = new Array2DRowRealMatrix(Covariance.orthonormalise(columns), false);
    int last = columns.length - 1;
    return new Pair<>(
        triangle.getColumnVector(last).mapMultiply(-1),
        triangle.getSubMatrix(0, last, 0, last - 1));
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
