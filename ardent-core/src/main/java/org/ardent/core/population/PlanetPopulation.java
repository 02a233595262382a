package org.ardent.core.population;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ardent.core.Rows;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/**
 * How the planets of the hosts are distributed: how many each has, at which periods and masses, and
 * how alike the masses of one host's planets are. docs/occurrence.md gives the priors.
 */
final class PlanetPopulation {
  static final int PARAMETERS = 6;

  private static final int SIDE = Host.SIDE;

  /** The scales of the priors, for each e-fold of period or of mass. */
  private static final double PERIOD_SLOPE = 0.2, PERIOD_BEND = 0.3, MASS_SLOPE = 0.11;

  /** A typical host has at most so many planets after its first. */
  private static final double MOST_FURTHER = 5;

  /** The share of the planets in each part of the periods. */
  final double[] periods;

  /** The joint share of each typical mass of a host, and each mass of a planet of it. */
  final double[][] masses;

  /** The share of the hosts with each number of planets, from 0. */
  private final double[] multiplicity;

  /**
   * @param z standard normal deviates under the priors
   * @param most the largest number of planets that a host can have
   */
  PlanetPopulation(double[] z, PlanetBox box, int most) {
    double halfPeriods = box.periodFolds() / 2;
    double halfMasses = box.massFolds() / 2;
    // A hyperbolic sine gives wide tails, so that the planets can overrule the prior.
    periods =
        shares(x ->
            halfPeriods
                * (PERIOD_SLOPE * FastMath.sinh(z[0]) * x
                    + PERIOD_BEND * FastMath.sinh(z[1]) * x * x));
    masses =
        alike(
            shares(y -> halfMasses * MASS_SLOPE * FastMath.sinh(z[2]) * y),
            0.5 * FastMath.exp(1.3 * z[3]) * SIDE / box.massFolds());
    multiplicity =
        conwayMaxwellPoisson(
            MOST_FURTHER * FastMath.pow(uniform(z[4]), 2),
            FastMath.pow(64, uniform(z[5])) / 2,
            most);
  }

  private static double uniform(double z) {
    return Erf.erfc(-z / Math.sqrt(2)) / 2;
  }

  /** From the logarithm of a density over -1 to 1. */
  private static double[] shares(DoubleUnaryOperator logDensity) {
    double[] shares = new double[SIDE];
    Arrays.setAll(
        shares,
        i -> FastMath.exp(Math.clamp(logDensity.applyAsDouble((2 * i + 1.0) / SIDE - 1), -30, 30)));
    return normalised(shares);
  }

  private static double[] normalised(double[] weights) {
    Rows.scale(weights, 1 / Arrays.stream(weights).sum());
    return weights;
  }

  /** A normal scatter of so many parts, balanced by Sinkhorn's steps to keep the masses' shares. */
  private static double[][] alike(double[] shares, double scatter) {
    double[][] joint = new double[SIDE][SIDE];
    double[] factors = shares.clone();
    for (int i = 0; i < SIDE; i++) {
      int typical = i;
      Arrays.setAll(
          joint[i], j -> 1e-9 + FastMath.exp(-FastMath.pow((j - typical) / scatter, 2) / 2));
    }
    for (int step = 0; step < 20; step++) {
      double[] last = factors.clone();
      Arrays.setAll(factors, i -> Math.sqrt(last[i] * shares[i] / Rows.dot(joint[i], last)));
    }
    for (int i = 0; i < SIDE; i++) {
      for (int j = 0; j < SIDE; j++) {
        joint[i][j] *= factors[i] * factors[j];
      }
    }
    return joint;
  }

  /**
   * One planet and k further ones, with a chance that goes as (μ^k / k!)^ν. That is Poisson's
   * distribution for ν = 1, a wider one below, and towards a fixed number above.
   */
  private static double[] conwayMaxwellPoisson(double mu, double nu, int most) {
    double[] chances = new double[most + 1];
    chances[1] = 1;
    for (int k = 1; k < most; k++) {
      chances[k + 1] = chances[k] * FastMath.pow(mu / k, nu);
    }
    return normalised(chances);
  }

  double planetsPerHost() {
    return IntStream.range(0, multiplicity.length).mapToDouble(n -> n * multiplicity[n]).sum();
  }

  /**
   * The chance that a host has some planets, in any order, and that each other one is missed with
   * this chance. It is a derivative of the multiplicity's generating function.
   */
  double missingAllBut(int found, double missed) {
    double sum = 0;
    for (int n = multiplicity.length - 1; n >= found; n--) {
      double orders = 1;
      for (int i = 0; i < found; i++) {
        orders *= n - i;
      }
      sum = sum * missed + orders * multiplicity[n];
    }
    return sum;
  }
}
