package org.ardent.core.companions;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Require;
import org.ardent.core.fit.Estimate;
import org.ardent.core.orbit.SkyPosition;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.Units;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A star's row of the Hipparcos-Gaia catalogue (Brandt 2021, ApJS 254, 42). Each mission is taken
 * to fit a straight line to positions that are spread evenly over its span. The motion between the
 * missions is that from the one line's middle to the other's.
 *
 * @param parallax in mas
 */
public record ProperMotions(
    Motion hipparcos,
    Motion between,
    Motion gaia,
    Epochs hipparcosYears,
    Epochs gaiaYears,
    Estimate parallax,
    SkyPosition position)
    implements Astrometry {
  private static final double HIPPARCOS_SPAN = 3.36, GAIA_SPAN = 2.76;

  /** Without the real dates of the scans, the model errs by this share at this period in years. */
  private static final double MODEL_ERROR = 0.15, SHORTEST_YEARS = 6;

  /**
   * At short periods an orbit of 1 mas leaves about so many mas a year, which cannot be foreseen.
   */
  private static final double MOST_MODEL_ERROR = 0.18;

  /**
   * Under this period in years, clusters of scans can alias an orbit, which then leaves this much.
   */
  private static final double ALIASED_YEARS = 2, ALIASED_ERROR = 0.4;

  /** No star has moved further since the equinox that its position may be given for. */
  private static final double SAME_STAR_DEG = 0.1;

  private static final GaussIntegrator NODES = new GaussIntegratorFactory().legendre(10, -0.5, 0.5);

  /** A proper motion in mas a year, with its errors and their correlation. */
  public record Motion(
      double east, double north, double eastError, double northError, double correlation) {
    public Motion {
      Require.finite("a proper motion", east + north);
      Require.positive("a proper motion's error", Math.min(eastError, northError));
      Require.between("a proper motion's correlation", correlation, -0.9999, 0.9999);
    }
  }

  /** A mission's central epochs in right ascension and in declination, as Julian years. */
  public record Epochs(double east, double north) {}

  public ProperMotions {
    DoubleStream.of(hipparcosYears.east, hipparcosYears.north)
        .forEach(year -> Require.between("Hipparcos's epoch", year, 1989, 1994));
    DoubleStream.of(gaiaYears.east, gaiaYears.north)
        .forEach(year -> Require.between("Gaia's epoch", year, 2014, 2019));
    Require.finite("the parallax", parallax.value() + parallax.error());
  }

  @Override
  public String name() {
    return "hgca";
  }

  @Override
  public String title() {
    return "the Hipparcos-Gaia proper motions";
  }

  /** The measurements are east and north of each motion, in the order of the components. */
  @Override
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    for (int north = 0; north < 2; north++) {
      double[] epochs =
          north == 0
              ? new double[] {hipparcosYears.east, gaiaYears.east}
              : new double[] {hipparcosYears.north, gaiaYears.north};
      for (int mission = 0; mission < 2; mission++) {
        double span = mission == 0 ? HIPPARCOS_SPAN : GAIA_SPAN;
        for (int k = 0; k < NODES.getNumberOfPoints(); k++) {
          double date =
              SkyPosition.J2000
                  + (epochs[mission] + span * NODES.getPoint(k) - 2000) * Units.YEAR_DAYS;
          double slope = 12 * NODES.getWeight(k) * NODES.getPoint(k) / span;
          double shift = NODES.getWeight(k) * (2 * mission - 1) / (epochs[1] - epochs[0]);
          terms.add(new Term(4 * mission + north, date, slope * (1 - north), slope * north));
          terms.add(new Term(2 + north, date, shift * (1 - north), shift * north));
        }
      }
    }
    return terms;
  }

  private List<Motion> motions() {
    return List.of(hipparcos, between, gaia);
  }

  @Override
  public double[] values() {
    return motions().stream()
        .flatMapToDouble(motion -> DoubleStream.of(motion.east, motion.north))
        .toArray();
  }

  @Override
  public double[][] covariance() {
    double[][] covariance = new double[6][6];
    int at = 0;
    for (Motion motion : motions()) {
      covariance[at][at] = motion.eastError * motion.eastError;
      covariance[at + 1][at + 1] = motion.northError * motion.northError;
      covariance[at][at + 1] = motion.correlation * motion.eastError * motion.northError;
      covariance[at + 1][at] = covariance[at][at + 1];
      at += 2;
    }
    return covariance;
  }

  @Override
  public List<double[]> freeColumns() {
    return List.of(new double[] {1, 0, 1, 0, 1, 0}, new double[] {0, 1, 0, 1, 0, 1});
  }

  @Override
  public boolean hasJitter() {
    return false;
  }

  @Override
  public double baselineDays() {
    return 0;
  }

  /** It is 15% at six years and 40% at three. */
  private static double relativeError(double periodDays) {
    return MODEL_ERROR * StrictMath.pow(SHORTEST_YEARS * Units.YEAR_DAYS / periodDays, 1.4);
  }

  /** The difference of two values has the error of one coordinate's rms motion. */
  @Override
  public double modelError(double periodDays) {
    return periodDays < ALIASED_YEARS * Units.YEAR_DAYS
        ? ALIASED_ERROR
        : Math.min(
            MOST_MODEL_ERROR, relativeError(periodDays) * Math.PI * Units.YEAR_DAYS / periodDays);
  }

  @Override
  public double trust(double periodDays) {
    return periodDays < SHORTEST_YEARS * Units.YEAR_DAYS ? 0 : 1 - relativeError(periodDays);
  }

  @Override
  public void requireOf(Star star) {
    Astrometry.super.requireOf(star);
    SkyPosition stated = star.position();
    if (stated != null && position.apartDeg(stated) > SAME_STAR_DEG) {
      throw new BadInputException(
          "this star lies at "
              + Numbers.rounded(position.raDeg(), 5)
              + ", "
              + Numbers.rounded(position.decDeg(), 5)
              + " degrees, and not at ra_deg and dec_deg, so it is another star; check both");
    }
  }
}
