package org.ardent.core.companions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ardent.core.BadInputException;
import org.ardent.core.Rows;
import org.ardent.core.Statistics;
import org.ardent.core.Words;
import org.ardent.core.fit.Estimate;
import org.ardent.core.orbit.SkyPosition;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.Units;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Gaia's positions of one star along its scans. With the scan's angle ψ, the parallax factor f and
 * the years t from the release's epoch,
 *
 * <pre>
 * w = (Δα + μα t + east) sin ψ + (Δδ + μδ t + north) cos ψ + ϖ f
 * </pre>
 *
 * The CCDs of a transit share a jitter, so they are averaged first.
 */
public final class GaiaEpochs implements Astrometry {
  /** The transits that are needed, and the most that are taken. Gaia saw no star that often. */
  public static final int LEAST_TRANSITS = 15, MOST_TRANSITS = 1000;

  private static final double EPOCH_DAYS = 2_457_936.875;

  /** A transit takes a minute, and the next follows 106 minutes later at the earliest. */
  private static final double TRANSIT_DAYS = 0.01;

  /** The star's unknown velocity along the line of sight, in au a year, which bends its motion. */
  private static final double RECESSION = 10;

  /** The parallax factors of a star at another position differ by more than this, in the rms. */
  private static final double FACTOR_TOLERANCE = 0.1;

  private final List<Scan> transits = new ArrayList<>();
  private final Solution solution;

  /**
   * One CCD's measurement, or a transit's. The time is a Julian date, and the angle is east of
   * north.
   */
  public record Scan(
      double timeDays,
      double angleRad,
      double parallaxFactor,
      double positionMas,
      double errorMas) {
    double years() {
      return (timeDays - EPOCH_DAYS) / Units.YEAR_DAYS;
    }
  }

  /** The fit of a single star, in mas and mas a year. Its jitter takes in any companion. */
  public record Solution(
      Estimate parallax, Estimate motionEast, Estimate motionNorth, double jitterMas) {}

  /** The scans may be in any order. */
  public GaiaEpochs(List<Scan> scans) {
    List<Scan> sorted = scans.stream().sorted(Comparator.comparingDouble(Scan::timeDays)).toList();
    for (int from = 0, to = 1; to <= sorted.size(); to++) {
      if (to == sorted.size()
          || sorted.get(to).timeDays - sorted.get(from).timeDays > TRANSIT_DAYS) {
        transits.add(mean(sorted.subList(from, to)));
        from = to;
      }
    }
    if (transits.size() < LEAST_TRANSITS || transits.size() > MOST_TRANSITS) {
      throw new BadInputException(
          "there are "
              + transits.size()
              + " usable transits but there must be from "
              + LEAST_TRANSITS
              + " to "
              + MOST_TRANSITS
              + "; give all the epochs of one star");
    }
    solution = solve();
  }

  private static Scan mean(List<Scan> ccds) {
    double weight = ccds.stream().mapToDouble(ccd -> 1 / (ccd.errorMas * ccd.errorMas)).sum();
    ToDoubleFunction<ToDoubleFunction<Scan>> mean =
        part ->
            ccds.stream()
                .mapToDouble(
                    ccd -> part.applyAsDouble(ccd) / (ccd.errorMas * ccd.errorMas * weight))
                .sum();
    return new Scan(
        mean.applyAsDouble(Scan::timeDays),
        StrictMath.atan2(
            mean.applyAsDouble(ccd -> StrictMath.sin(ccd.angleRad)),
            mean.applyAsDouble(ccd -> StrictMath.cos(ccd.angleRad))),
        mean.applyAsDouble(Scan::parallaxFactor),
        mean.applyAsDouble(Scan::positionMas),
        1 / Math.sqrt(weight));
  }

  /**
   * Weighted least squares, with the jitter raised until χ² is no more than the degrees of freedom.
   */
  private Solution solve() {
    RealMatrix design =
        MatrixUtils.createRealMatrix(freeColumns().toArray(double[][]::new)).transpose();
    double least = Statistics.median(column(Scan::errorMas)) / 4;
    for (double jitter = 0; ; jitter = Math.max(least, 1.05 * jitter)) {
      double added = jitter;
      var weights = new DiagonalMatrix(column(scan -> 1 / StrictMath.hypot(scan.errorMas, added)));
      RealMatrix weighted = weights.multiply(design);
      var decomposed = new SingularValueDecomposition(weighted);
      if (decomposed.getConditionNumber() > 1e6) {
        throw new BadInputException(
            "these scans cannot tell a parallax from a proper motion; check the times, angles and parallax factors");
      }
      RealVector values = weights.operate(MatrixUtils.createRealVector(values()));
      RealVector fitted = decomposed.getSolver().solve(values);
      if (!(values.getDistance(weighted.operate(fitted))
          > Math.sqrt(transits.size() - fitted.getDimension()))) {
        RealMatrix covariance = decomposed.getCovariance(0);
        IntFunction<Estimate> estimate =
            k -> new Estimate(fitted.getEntry(k), Math.sqrt(covariance.getEntry(k, k)));
        return new Solution(estimate.apply(4), estimate.apply(2), estimate.apply(3), jitter);
      }
    }
  }

  public Solution solution() {
    return solution;
  }

  private double[] column(ToDoubleFunction<Scan> part) {
    return transits.stream().mapToDouble(part).toArray();
  }

  @Override
  public String name() {
    return "gaia";
  }

  @Override
  public String title() {
    return transits.size() + " transits of Gaia";
  }

  @Override
  public List<Term> terms() {
    return IntStream.range(0, transits.size())
        .mapToObj(i ->
            new Term(
                i,
                transits.get(i).timeDays,
                StrictMath.sin(transits.get(i).angleRad),
                StrictMath.cos(transits.get(i).angleRad)))
        .toList();
  }

  @Override
  public double[] values() {
    return column(Scan::positionMas);
  }

  /** It includes the perspective acceleration, which adds -μ ϖ v t² for a recession v. */
  @Override
  public double[][] covariance() {
    double perYear = Math.toRadians(solution.parallax.value() / 3.6e6) * RECESSION;
    double[] bend =
        column(scan ->
            perYear
                * scan.years()
                * scan.years()
                * (solution.motionEast.value() * StrictMath.sin(scan.angleRad)
                    + solution.motionNorth.value() * StrictMath.cos(scan.angleRad)));
    double[][] covariance = new double[bend.length][];
    for (int i = 0; i < bend.length; i++) {
      covariance[i] = Rows.scale(bend.clone(), bend[i]);
      covariance[i][i] += transits.get(i).errorMas * transits.get(i).errorMas;
    }
    return covariance;
  }

  @Override
  public List<double[]> freeColumns() {
    return List.of(
        column(scan -> StrictMath.sin(scan.angleRad)),
        column(scan -> StrictMath.cos(scan.angleRad)),
        column(scan -> scan.years() * StrictMath.sin(scan.angleRad)),
        column(scan -> scan.years() * StrictMath.cos(scan.angleRad)),
        column(Scan::parallaxFactor));
  }

  @Override
  public Estimate parallax() {
    return solution.parallax;
  }

  @Override
  public boolean hasJitter() {
    return true;
  }

  @Override
  public double baselineDays() {
    return transits.getLast().timeDays - transits.getFirst().timeDays;
  }

  @Override
  public void requireOf(Star star) {
    Astrometry.super.requireOf(star);
    SkyPosition position = star.position();
    if (position != null
        && Statistics.rms(
                column(scan ->
                    scan.parallaxFactor - position.parallaxFactor(scan.timeDays, scan.angleRad)))
            > FACTOR_TOLERANCE) {
      throw new BadInputException(
          "the parallax factors are not those of a star at ra_deg and dec_deg, so it is another star; check both");
    }
  }

  /**
   * Refuses the catalogue's row of a star that moves otherwise than any companion could explain.
   */
  public void requireMotionOf(ProperMotions row) {
    Estimate east = solution.motionEast;
    Estimate north = solution.motionNorth;
    double apart =
        StrictMath.hypot(east.value() - row.gaia().east(), north.value() - row.gaia().north());
    if (apart
        > Math.abs(solution.parallax.value()) + 5 * StrictMath.hypot(east.error(), north.error())) {
      throw new BadInputException(
          "the proper motion is "
              + Words.number(apart)
              + " mas/yr from that of the Hipparcos-Gaia row, so it is another star; check hip and the file");
    }
  }
}
