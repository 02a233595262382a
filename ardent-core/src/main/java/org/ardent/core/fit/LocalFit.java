package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/**
 * Climbs to the nearest maximum of the likelihood. Levenberg-Marquardt at a fixed jitter alternates
 * with the jitter at fixed residuals. Few rounds are needed, since the Fisher matrix does not
 * couple the two.
 */
final class LocalFit {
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

  LocalFit(RvSeries series, FitModel model) {
    this(series, model, new Climbs(Progress.NONE));
  }

  LocalFit(RvSeries series, FitModel model, Climbs climbs) {
    this.climbs = climbs;
    this.series = series;
    this.model = model;
    noise = new Noise(series, model.fixedJitter());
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

  /** The same fit, in which one velocity has no weight. */
  LocalFit ignoring(int index) {
    List<Observation> observations = new ArrayList<>(series.observations());
    Observation old = observations.get(index);
    observations.set(
        index, new Observation(old.timeDays(), old.rvMetresPerSec(), 1e12, old.instrument()));
    return new LocalFit(new RvSeries(observations), model, climbs);
  }

  /** The fit with no planet. */
  Solution withoutPlanets() {
    double[] jitter = noise.bestJitter(new double[velocities.length]);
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

  /** The number of parameters, jitters aside. */
  int parameterCount(List<PlanetGuess> planets) {
    return linear.size() + maps(planets).stream().mapToInt(OrbitParameters::size).sum();
  }

  /** The derivatives of the velocities, over their errors: by planet, then by coefficient. */
  RealMatrix weightedJacobian(Solution solution) {
    List<OrbitParameters> maps = maps(solution.planets());
    return evaluate(maps, encode(maps, solution), noise.sigmas(solution.jitter())).getSecond();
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
    double[] sigmas = noise.sigmas(start.jitter());
    var problem =
        new LeastSquaresBuilder()
            .start(encode(maps, start))
            .target(new double[sigmas.length])
            .model(point -> evaluate(maps, point.toArray(), sigmas))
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
    double[] jitter = noise.bestJitter(residuals);
    double deviance = noise.deviance(residuals, jitter);
    boolean converged = Math.abs(deviance - start.deviance()) < tolerance;
    return new Solution(
        start.planets(), orbits, coefficients, jitter, residuals, deviance, converged);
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

  /** (model - data) / σ, and its Jacobian. */
  private Pair<RealVector, RealMatrix> evaluate(
      List<OrbitParameters> maps, double[] point, double[] sigmas) {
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
    columns.addAll(linear);
    double[][] jacobian = new double[misfit.length][point.length];
    for (int t = 0; t < misfit.length; t++) {
      misfit[t] /= -sigmas[t];
      for (int j = 0; j < point.length; j++) {
        jacobian[t][j] = columns.get(j)[t] / sigmas[t];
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
