package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ardent.core.Elementary;
import org.ardent.core.noise.Cadence;
import org.ardent.core.rv.RvSeries;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** Independent Gaussian noise: each stated error, and its instrument's jitter in quadrature. */
final class WhiteNoise {
  /** With fewer velocities the offset absorbs the scatter, and the jitter comes out far too low. */
  static final int MIN_POINTS_FOR_JITTER = 5;

  private final double[] errors;
  private final int[] instrument;
  private final List<String> names;
  private final Map<String, Double> fixedJitter;
  private final int[][] members;
  private final List<int[]> sharedNights = new ArrayList<>();

  WhiteNoise(RvSeries series, Map<String, Double> fixedJitter) {
    this.fixedJitter = fixedJitter;
    errors = series.errors();
    instrument = series.instrumentIndices();
    names = series.instruments();
    members =
        IntStream.range(0, names.size())
            .mapToObj(k -> all().filter(i -> instrument[i] == k).toArray())
            .toArray(int[][]::new);
    double[] times = series.timesDays();
    for (int[] points : members) {
      for (int first = 0, end = 1; first < points.length; first = end++) {
        while (end < points.length
            && times[points[end]] - times[points[first]] < Cadence.NIGHT_DAYS) {
          end++;
        }
        if (end - first > 1) {
          sharedNights.add(Arrays.copyOfRange(points, first, end));
        }
      }
    }
  }

  /** The sum of x[i] x[j] over all i ≠ j that one instrument took in one night. */
  double sameNightProducts(IntToDoubleFunction x) {
    double total = 0;
    for (int[] night : sharedNights) {
      double sum = 0;
      for (int i : night) {
        double value = x.applyAsDouble(i);
        total += 2 * sum * value;
        sum += value;
      }
    }
    return total;
  }

  boolean isFixed(int instrumentIndex) {
    return fixedJitter.containsKey(names.get(instrumentIndex));
  }

  /** Whether an instrument takes the jitter of the whole series, for want of velocities. */
  boolean isPooled(int instrumentIndex) {
    return !isFixed(instrumentIndex) && count(instrumentIndex) < MIN_POINTS_FOR_JITTER;
  }

  int count(int instrumentIndex) {
    return members[instrumentIndex].length;
  }

  /** The standard deviation of each velocity. */
  double[] sigmas(double[] jitter) {
    double[] sigmas = new double[errors.length];
    for (int i = 0; i < sigmas.length; i++) {
      sigmas[i] = Math.sqrt(variance(i, jitter[instrument[i]]));
    }
    return sigmas;
  }

  /** The most likely jitter of each instrument, given the residuals. */
  double[] bestJitter(double[] residuals) {
    return IntStream.range(0, names.size())
        .mapToDouble(k -> {
          Double given = fixedJitter.get(names.get(k));
          return given != null ? given : bestJitter(residuals, points(k));
        })
        .toArray();
  }

  private double bestJitter(double[] residuals, int[] points) {
    double largest = 0;
    for (int i : points) {
      largest = Math.max(largest, Math.abs(residuals[i]));
    }
    if (!(largest > 1e-100)) {
      return 0;
    }
    var objective = new UnivariateObjectiveFunction(jitter -> deviance(residuals, points, jitter));
    var best =
        new BrentOptimizer(1e-7, 1e-8 * largest)
            .optimize(
                new MaxEval(1000), objective, GoalType.MINIMIZE, new SearchInterval(0, largest));
    return objective.getObjectiveFunction().value(0) <= best.getValue() + 1e-9
        ? 0
        : best.getPoint();
  }

  /** -2 ln(likelihood) of some of the residuals, without its constant. */
  private double deviance(double[] residuals, int[] points, double jitter) {
    double[] variances = new double[points.length];
    double chiSquare = 0;
    for (int k = 0; k < points.length; k++) {
      variances[k] = variance(points[k], jitter);
      chiSquare += residuals[points[k]] * residuals[points[k]] / variances[k];
    }
    return chiSquare + Elementary.sumOfLogs(variances);
  }

  /** Half the rise of the jitter from s² - σ to s² + σ, where σ is the Fisher error of s². */
  double jitterError(int instrumentIndex, double jitter) {
    if (isFixed(instrumentIndex)) {
      return 0;
    }
    double information =
        IntStream.of(points(instrumentIndex))
            .mapToDouble(i -> 0.5 / (variance(i, jitter) * variance(i, jitter)))
            .sum();
    double spread = 1 / Math.sqrt(information);
    return (Math.sqrt(jitter * jitter + spread) - Math.sqrt(Math.max(0, jitter * jitter - spread)))
        / 2;
  }

  private int[] points(int instrumentIndex) {
    return isPooled(instrumentIndex) ? all().toArray() : members[instrumentIndex];
  }

  private double variance(int i, double jitter) {
    return errors[i] * errors[i] + jitter * jitter;
  }

  private IntStream all() {
    return IntStream.range(0, errors.length);
  }
}
