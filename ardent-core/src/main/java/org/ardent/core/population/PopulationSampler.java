package org.ardent.core.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ardent.core.Rows;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/**
 * Draws populations from their posterior by adaptive importance sampling. The points are Sobol's,
 * so the result needs no seed.
 */
final class PopulationSampler {
  private static final int TRIAL_DRAWS = 256, DRAWS = 1024, MOST_ROUNDS = 20;
  private static final int SIZE = PlanetPopulation.PARAMETERS;

  /** A proposal is this much wider in variance than the posterior, so that it covers the tails. */
  private static final double WIDER = 1.5;

  /** Every so many draws, one comes from the prior. That bounds the weights. */
  private static final int FROM_PRIOR = 8;

  /**
   * @param logPriorRatio the logarithm of its prior over its proposal
   */
  record Draw(RealVector z, double planetsPerHost, SampleLikelihood sample, double logPriorRatio) {
    double logWeight() {
      return logPriorRatio + sample.logMarginal();
    }
  }

  private final List<Host> hosts;
  private final PlanetBox box;
  private RealVector mean = new ArrayRealVector(SIZE);
  private RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(SIZE);

  private PopulationSampler(List<Host> hosts, PlanetBox box) {
    this.hosts = hosts;
    this.box = box;
  }

  static List<Draw> draws(List<Host> hosts, PlanetBox box) {
    var sampler = new PopulationSampler(hosts, box);
    for (int round = 0, settled = 0; round < MOST_ROUNDS && settled < 2; round++) {
      settled += sampler.adapt(sampler.draw(TRIAL_DRAWS)) ? 1 : 0;
    }
    return sampler.draw(DRAWS);
  }

  private List<Draw> draw(int count) {
    int most = Math.max(12, 4 + hosts.stream().mapToInt(Host::detections).max().orElse(0));
    var cholesky = new CholeskyDecomposition(covariance.scalarMultiply(WIDER), 1e-9, 0);
    var sobol = new SobolSequenceGenerator(SIZE + 1);
    List<Draw> draws = new ArrayList<>();
    while (draws.size() < count) {
      double[] point = sobol.nextVector();
      RealVector z =
          new ArrayRealVector(point, 0, SIZE)
              .map(share -> Math.sqrt(2) * Erf.erfInv(2 * share + 1.0 / count - 1));
      z = point[SIZE] * FROM_PRIOR < 1 ? z : mean.add(cholesky.getL().operate(z));
      RealVector off = z.subtract(mean);
      double proposed =
          FastMath.exp((z.dotProduct(z) - off.dotProduct(cholesky.getSolver().solve(off))) / 2)
              / Math.sqrt(cholesky.getDeterminant());
      var population = new PlanetPopulation(z.toArray(), box, most);
      draws.add(
          new Draw(
              z,
              population.planetsPerHost(),
              new SampleLikelihood(hosts, population),
              -FastMath.log(1 + (FROM_PRIOR - 1) * proposed)));
    }
    return draws;
  }

  /**
   * Moves the proposal to the draws. Where a few of them hold all the weight, the weights are
   * tempered. It says whether they needed none of that.
   */
  private boolean adapt(List<Draw> draws) {
    double[] logs = draws.stream().mapToDouble(Draw::logWeight).toArray();
    double most = Arrays.stream(logs).max().orElseThrow();
    double[] weights = new double[logs.length];
    double power = 1;
    for (; ; power *= 0.7) {
      double tempering = power;
      Arrays.setAll(weights, i -> FastMath.exp(tempering * (logs[i] - most)));
      Rows.scale(weights, 1 / Arrays.stream(weights).sum());
      if (!(Rows.dot(weights, weights) > 8.0 / weights.length)) {
        break;
      }
    }
    mean = new ArrayRealVector(SIZE);
    for (int i = 0; i < weights.length; i++) {
      mean = mean.add(draws.get(i).z().mapMultiply(weights[i]));
    }
    covariance = MatrixUtils.createRealIdentityMatrix(SIZE).scalarMultiply(1e-6);
    for (int i = 0; i < weights.length; i++) {
      RealVector off = draws.get(i).z().subtract(mean).mapMultiply(Math.sqrt(weights[i]));
      covariance = covariance.add(off.outerProduct(off));
    }
    return power == 1;
  }
}
