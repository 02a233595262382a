package org.ardent.core.backend;

import org.ardent.core.Rows;
import org.ardent.core.orbit.OrbitalPlane;

/**
 * Many Keplerian orbits of one period, whose {@link OrbitalPlane coordinates} at some times are to
 * be summed with several rows of weights. Whatever velocities or astrometry measure of an orbit is
 * linear in such sums.
 *
 * @param turns the times since an epoch, in periods
 * @param weights by row, then time
 * @param rates whether the coordinates' rates are summed, as for velocities
 * @param ecc by orbit
 * @param atEpoch by orbit, the mean anomaly in turns
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record OrbitBatch(
    double[] turns, double[][] weights, boolean rates, double[] ecc, double[] atEpoch) {
  /** How many sums each orbit has: those of X and of Y, for each row in turn. */
  public int width() {
    return 2 * weights.length;
  }

  /** The sums by orbit, on the caller's thread. */
  double[][] sums() {
    double[][] sums = new double[ecc.length][width()];
    for (int orbit = 0; orbit < sums.length; orbit++) {
      OrbitalPlane plane = OrbitalPlane.of(ecc[orbit], atEpoch[orbit], turns, rates);
      for (int row = 0; row < weights.length; row++) {
        sums[orbit][2 * row] = Rows.dot(weights[row], plane.x());
        sums[orbit][2 * row + 1] = Rows.dot(weights[row], plane.y());
      }
    }
    return sums;
  }
}
