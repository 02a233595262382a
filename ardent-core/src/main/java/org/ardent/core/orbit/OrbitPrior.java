package org.ardent.core.orbit;

import java.util.random.RandomGenerator;
import org.ardent.core.Require;
import org.ardent.core.Setting;
import org.hipparchus.distribution.continuous.BetaDistribution;

/** How the shape and tilt of an injected planet's orbit are chosen. */
public record OrbitPrior(Distribution ecc, Distribution incDeg) {
  // Each distribution is a constant or a record, so that equal settings compare as equal.
  private static final Distribution BETA_ECC = betaOfKipping();

  private static final Distribution ISOTROPIC =
      random -> Math.toDegrees(StrictMath.acos(random.nextDouble(Math.nextUp(-1.0), 1)));
  private static final Distribution NEAR_EDGE_ON = OrbitPrior::nearEdgeOn;

  /** The paper's choice. */
  public static final OrbitPrior CIRCULAR_EDGE_ON = new OrbitPrior(fixedEcc(0), fixedIncDeg(90));

  /** One orbital element's distribution. */
  public interface Distribution {
    double draw(RandomGenerator random);

    /** The value that this share stays under, of a distribution that draws one uniform deviate. */
    default double quantile(double share) {
      long bits = (long) Math.scalb(share, 53) << 11;
      return draw(() -> bits);
    }
  }

  private record Fixed(double value) implements Distribution {
    @Override
    public double draw(RandomGenerator random) {
      return value;
    }
  }

  /** One draw. Omega is uniform for an eccentric orbit, and 90° for a circular one. */
  public record Shape(double ecc, double omegaDeg, double incDeg) {}

  public static Distribution fixedEcc(double ecc) {
    Setting.INJECTED_ECC.check(() -> Require.eccentricity(Setting.INJECTED_ECC.words(), ecc));
    return new Fixed(ecc);
  }

  /** Beta(0.867, 3.03), which Kipping (2013) fitted to RV planets. */
  public static Distribution betaEcc() {
    return BETA_ECC;
  }

  private static Distribution betaOfKipping() {
    var beta = new BetaDistribution(0.867, 3.03);
    return random -> Math.min(beta.inverseCumulativeProbability(random.nextDouble()), 0.999);
  }

  public static Distribution fixedIncDeg(double incDeg) {
    Setting.INJECTED_INC.requireBetween(incDeg, 0.1, 179.9);
    return new Fixed(incDeg);
  }

  /** Uniform in cos i. */
  public static Distribution isotropicIncDeg() {
    return ISOTROPIC;
  }

  /** Normal, 90° ± 5°, cut to [75°, 90°]. */
  public static Distribution nearEdgeOnIncDeg() {
    return NEAR_EDGE_ON;
  }

  private static double nearEdgeOn(RandomGenerator random) {
    double sigmas;
    do {
      sigmas = Math.abs(random.nextGaussian());
    } while (sigmas > 3);
    return 90 - 5 * sigmas;
  }

  public Shape draw(RandomGenerator random) {
    double e = ecc.draw(random);
    return new Shape(e, e == 0 ? 90 : random.nextDouble(360), incDeg.draw(random));
  }
}
