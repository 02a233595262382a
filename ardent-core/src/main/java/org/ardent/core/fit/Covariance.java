package org.ardent.core.fit;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.ardent.core.Rows;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The errors of a solution, from the inverse of the Fisher matrix. Exposures of one night share
 * their stellar noise and are worth less than that supposes, so the covariance that their residuals
 * show is added, as in a cluster-robust ("sandwich") estimate, unless correlated noise covers that.
 */
final class Covariance {
  /** Relative to columns of unit length. The derivatives themselves are good to about 1e-9. */
  private static final double SINGULAR = 1e-8;

  private final LocalFit fit;
  private final Solution solution;
  private final double[] norms;
  private final double[] singularValues;
  private final RealMatrix directions;

  /** The left singular vectors, in an orthonormal basis of the Jacobian's columns. */
  private final RealMatrix patterns;

  private final double[][] basis;
  private final double[] sigmas;
  private final double inflation;

  Covariance(LocalFit fit, Solution solution) {
    this.fit = fit;
    this.solution = solution;
    basis = fit.weightedJacobian(solution);
    norms = new double[basis.length];
    for (int j = 0; j < norms.length; j++) {
      double norm = Math.sqrt(Rows.dot(basis[j], basis[j]));
      norms[j] = norm > 0 ? norm : 1;
      Rows.scale(basis[j], 1 / norms[j]);
    }
    var decomposition =
        new SingularValueDecomposition(new Array2DRowRealMatrix(orthonormalise(basis), false));
    singularValues = decomposition.getSingularValues();
    directions = decomposition.getV();
    patterns = decomposition.getU();
    sigmas = fit.white.sigmas(solution.jitter());
    // The most likely variance is too low by (N - p) / N, unless the likelihood is restricted.
    int points = fit.series.size();
    boolean noiseIsGiven =
        IntStream.range(0, solution.jitter().length).allMatch(fit.white::isFixed);
    inflation = noiseIsGiven || fit.red != null ? 1 : points / (double) (points - norms.length);
  }

  /**
   * Makes some columns orthonormal in place, by the modified Gram-Schmidt method, and returns the
   * triangle R of their QR decomposition. A column of which nothing is left stays 0.
   */
  static double[][] orthonormalise(double[][] columns) {
    double[][] triangle = new double[columns.length][columns.length];
    for (int j = 0; j < columns.length; j++) {
      for (int k = 0; k < j; k++) {
        triangle[k][j] = Rows.project(columns[j], columns[k]);
      }
      triangle[j][j] = Math.sqrt(Rows.dot(columns[j], columns[j]));
      Rows.scale(columns[j], triangle[j][j] > 0 ? 1 / triangle[j][j] : 0);
    }
    return triangle;
  }

  /** An offset, or a coefficient of the trend or of an activity index. */
  Estimate coefficient(int index) {
    int first = norms.length - solution.coefficients().length;
    return new Estimate(solution.coefficients()[index], error(first + index, new double[] {1}));
  }

  /** The error of the model's velocity, from its derivatives by every parameter. */
  double ofModel(double[] derivatives) {
    return error(0, derivatives);
  }

  /** A smooth quantity of one planet's orbit. It may be an angle in radians. */
  Estimate of(int planet, Function<Keplerian, Double> quantity) {
    int first = 0;
    for (PlanetGuess earlier : solution.planets().subList(0, planet)) {
      first += new OrbitParameters(earlier, fit.epochDays).size();
    }
    Keplerian orbit = solution.orbits().get(planet);
    var map = new OrbitParameters(solution.planets().get(planet), fit.epochDays);
    double[][] gradient = map.gradient(map.encode(orbit), o -> new double[] {quantity.apply(o)});
    double[] slopes =
        IntStream.range(0, gradient.length).mapToDouble(i -> gradient[i][0]).toArray();
    return new Estimate(quantity.apply(orbit), error(first, slopes));
  }

  private double error(int first, double[] slopes) {
    double length = 0;
    for (int j = 0; j < slopes.length; j++) {
      length = StrictMath.hypot(length, slopes[j] / norms[first + j]);
    }
    double variance = 0;
    double[] weights = new double[singularValues.length];
    for (int k = 0; k < singularValues.length; k++) {
      double along = 0;
      for (int j = 0; j < slopes.length; j++) {
        along += slopes[j] / norms[first + j] * directions.getEntry(first + j, k);
      }
      if (singularValues[k] > SINGULAR) {
        weights[k] = along / singularValues[k];
        variance += weights[k] * weights[k];
      } else if (Math.abs(along) > 1e-4 * length) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double shared = fit.red != null ? 0 : sharedInNights(weights);
    return Math.sqrt((variance + Math.max(0, shared)) * inflation);
  }

  private double sharedInNights(double[] weights) {
    // How far the quantity moves, but for the sign, when one velocity moves by its error.
    double[] influence = new double[sigmas.length];
    Rows.subtract(influence, basis, 0, basis.length, patterns.operate(weights), 0);
    return fit.white.sameNightProducts(t -> influence[t] * solution.residuals()[t] / sigmas[t]);
  }
}
