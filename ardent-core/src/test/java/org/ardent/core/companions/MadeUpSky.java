package org.ardent.core.companions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ardent.core.Rows;
import org.ardent.core.Statistics;
import org.ardent.core.fit.Estimate;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.orbit.SkyPosition;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;

/** The data of a Sun at 25 pc with some bodies, from formulas that the product does not share. */
record MadeUpSky(List<Hidden> bodies, RandomGenerator random) {
  static final double PARALLAX = 40;
  static final Star STAR = new Star("", 1, null, null, null, null, PARALLAX, null);

  /** The angles are in radians, and the mean anomaly is that at JD 2457000. */
  record Hidden(
      double periodDays,
      double jupiters,
      double ecc,
      double omega,
      double inc,
      double node,
      double anomaly) {
    static Hidden drawn(double axisAu, double jupiters, RandomGenerator random) {
      return new Hidden(
          365.2569 * Math.pow(axisAu, 1.5),
          jupiters,
          OrbitPrior.betaEcc().draw(random),
          random.nextDouble(Math.TAU),
          Math.acos(random.nextDouble(-1, 1)),
          random.nextDouble(Math.TAU),
          random.nextDouble(Math.TAU));
    }

    /** The star's offsets to the east and north in mas, and its velocity. */
    double[] at(double days) {
      double f = Kepler.trueAnomaly(anomaly + Math.TAU * (days - 2457000) / periodDays, ecc);
      double q = jupiters / 1047.57;
      double axis = Math.cbrt((1 + q) * Math.pow(periodDays / 365.2569, 2)) * q / (1 + q);
      double r = PARALLAX * axis * (1 - ecc * ecc) / (1 + ecc * Math.cos(f));
      double along = r * Math.cos(f + omega);
      double across = r * Math.sin(f + omega) * Math.cos(inc);
      double k =
          axis * 1731456.8 * Math.TAU / periodDays * Math.sin(inc) / Math.sqrt(1 - ecc * ecc);
      return new double[] {
        along * Math.sin(node) + across * Math.cos(node),
        along * Math.cos(node) - across * Math.sin(node),
        k * (Math.cos(f + omega) + ecc * Math.cos(omega))
      };
    }
  }

  private double sum(double days, int part) {
    return bodies.stream().mapToDouble(body -> body.at(days)[part]).sum();
  }

  /** Forty nights in eight years. */
  VelocityData velocities() {
    double[] days = new SplittableRandom(1).doubles(40, 2456500, 2459400).sorted().toArray();
    return VelocityData.of(
        RvSeries.of(
            days,
            Arrays.stream(days).map(t -> sum(t, 2) + 2.5 * random.nextGaussian()).toArray(),
            Arrays.stream(days).map(_ -> 1.5).toArray()),
        DataKind.RAW);
  }

  /** Sixty transits, whose nine CCDs share 2.7 times their formal error. */
  GaiaEpochs gaia() {
    var dates = new SplittableRandom(2);
    List<GaiaEpochs.Scan> scans = new ArrayList<>();
    for (int transit = 0; transit < 60; transit++) {
      double days = dates.nextDouble(2456870, 2458860);
      double angle = dates.nextDouble(Math.TAU);
      double factor = new SkyPosition(120, -30).parallaxFactor(days, angle);
      double years = (days - 2457936.875) / 365.25;
      double position =
          (120 * years + sum(days, 0)) * Math.sin(angle)
              + (sum(days, 1) - 60 * years) * Math.cos(angle)
              + PARALLAX * factor
              + 0.08 * random.nextGaussian();
      IntStream.range(0, 9)
          .forEach(ccd ->
              scans.add(
                  new GaiaEpochs.Scan(
                      days + 6e-5 * ccd,
                      angle,
                      factor,
                      position + 0.09 * random.nextGaussian(),
                      0.09)));
    }
    return new GaiaEpochs(scans);
  }

  /** Each mission fits a line to 40 random dates. */
  ProperMotions properMotions() {
    double[][] hip = {line(1991.25, 3.36, 0), line(1991.25, 3.36, 1)};
    double[][] gaia = {line(2016, 2.76, 0), line(2016, 2.76, 1)};
    IntToDoubleFunction between = k -> (gaia[k][0] - hip[k][0]) / (gaia[k][2] - hip[k][2]);
    return new ProperMotions(
        motion(k -> hip[k][1], 0.6),
        motion(between, 0.02),
        motion(k -> gaia[k][1], 0.035),
        new ProperMotions.Epochs(hip[0][2], hip[1][2]),
        new ProperMotions.Epochs(gaia[0][2], gaia[1][2]),
        new Estimate(PARALLAX, 0.03),
        new SkyPosition(120, -30));
  }

  /** The mean position, the slope and the mean year. */
  private double[] line(double year, double span, int part) {
    double[] years =
        new SplittableRandom(part).doubles(40, year - span / 2, year + span / 2).toArray();
    double mean = Statistics.mean(years);
    double[] since = Arrays.stream(years).map(t -> t - mean).toArray();
    double[] offsets =
        Arrays.stream(years).map(t -> sum(2451545 + 365.25 * (t - 2000), part)).toArray();
    return new double[] {
      Statistics.mean(offsets), Rows.dot(since, offsets) / Rows.dot(since, since), mean
    };
  }

  private ProperMotions.Motion motion(IntToDoubleFunction own, double error) {
    return new ProperMotions.Motion(
        120 + own.applyAsDouble(0) + error * random.nextGaussian(),
        own.applyAsDouble(1) - 60 + error * random.nextGaussian(),
        error,
        error,
        0);
  }
}
