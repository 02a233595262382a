package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.periodogram.LinearFit;
import org.ardent.core.periodogram.SinusoidFit;

/**
 * The sinusoid that a fit finds in the velocities of a planet, over every phase and over the
 * eccentricities of a prior. The planets have the mass of a circular one with K = 1 m/s.
 */
final class OrbitResponse {
  /**
   * Each eccentricity has one time of periastron and several ω, in which the velocity is linear.
   */
  private static final int ECCENTRICITIES = 64, OMEGAS = 8;

  /** An orbit is tabulated at so many mean anomalies, a power of 2. */
  private static final int ANOMALIES = 2048;

  /**
   * The orbits, the faintest first, are grouped up to these shares. The faint ones set the limit.
   */
  private static final double[] SHARES = {
    0.004, 0.01, 0.02, 0.035, 0.055, 0.08, 0.12, 0.18, 0.27, 0.4, 0.6, 0.8, 1
  };

  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  /** Some of the orbits, with the mean products of the fitted cosine's and sine's amplitudes. */
  record Group(double share, double cosCos, double cosSin, double sinSin) {}

  /** By eccentricity: cos ν + e and sin ν, over √(1 - e²), in turn for each mean anomaly. */
  private final double[][] shapes = new double[ECCENTRICITIES][2 * (ANOMALIES + 1)];

  /** By orbit, of which each eccentricity has {@link #OMEGAS} in turn. */
  private final double[] cosOmega = new double[ECCENTRICITIES * OMEGAS];

  private final double[] sinOmega = new double[cosOmega.length];
  private final double[] timesDays;

  OrbitResponse(OrbitPrior.Distribution prior, double[] timesDays) {
    this.timesDays = timesDays;
    for (int k = 0; k < ECCENTRICITIES; k++) {
      for (int j = 0; j < OMEGAS; j++) {
        double omega = Math.PI * (j + k * Math.sqrt(2) % 1) / OMEGAS;
        cosOmega[k * OMEGAS + j] = StrictMath.cos(omega);
        sinOmega[k * OMEGAS + j] = StrictMath.sin(omega);
      }
      double ecc = prior.quantile((k + 0.5) / ECCENTRICITIES);
      for (int i = 0; i <= ANOMALIES / 2; i++) {
        double anomaly = Kepler.eccentricAnomaly(Math.TAU * i / ANOMALIES, ecc);
        double cos = StrictMath.cos(anomaly);
        double distance = 1 - ecc * cos;
        shapes[k][2 * i] = Math.sqrt(1 - ecc * ecc) * cos / distance;
        shapes[k][2 * i + 1] = StrictMath.sin(anomaly) / distance;
        shapes[k][2 * (ANOMALIES - i)] = shapes[k][2 * i];
        shapes[k][2 * (ANOMALIES - i) + 1] = -shapes[k][2 * i + 1];
      }
    }
  }

  /** The orbits of one period, grouped by the χ² that they give a sinusoid of that period. */
  List<Group> at(double periodDays, LinearFit fit, SinusoidFit sinusoid) {
    double[][] weights = fit.amplitudeWeights(1 / periodDays);
    int[] below = new int[timesDays.length];
    double[] past = new double[below.length];
    for (int i = 0; i < below.length; i++) {
      double turns = (timesDays[i] - timesDays[0]) / periodDays;
      double place = ANOMALIES * (turns - Math.floor(turns));
      below[i] = (int) place;
      past[i] = place - below[i];
    }
    double[] cos = new double[cosOmega.length];
    double[] sin = new double[cos.length];
    // The bits of a positive float sort as it does, and the orbit's index follows them.
    long[] order = new long[cos.length];
    for (int k = 0; k < ECCENTRICITIES; k++) {
      int start = (int) (ANOMALIES * (k * GOLDEN_RATIO % 1));
      double[] found = amplitudes(shapes[k], below, past, start, weights[0], weights[1]);
      for (int i = k * OMEGAS; i < (k + 1) * OMEGAS; i++) {
        cos[i] = cosOmega[i] * found[0] - sinOmega[i] * found[1];
        sin[i] = cosOmega[i] * found[2] - sinOmega[i] * found[3];
        double squares = sinusoid.squares(cos[i] * cos[i], cos[i] * sin[i], sin[i] * sin[i]);
        order[i] = (long) Float.floatToIntBits((float) squares) << Integer.SIZE | i;
      }
    }
    Arrays.sort(order);
    return groups(order, cos, sin);
  }

  private static List<Group> groups(long[] order, double[] cos, double[] sin) {
    List<Group> groups = new ArrayList<>();
    int from = 0;
    for (double share : SHARES) {
      int to = (int) Math.round(share * order.length);
      double cosCos = 0;
      double cosSin = 0;
      double sinSin = 0;
      for (int rank = from; rank < to; rank++) {
        int i = (int) order[rank];
        cosCos += cos[i] * cos[i];
        cosSin += cos[i] * sin[i];
        sinSin += sin[i] * sin[i];
      }
      double size = to - from;
      groups.add(new Group(size / order.length, cosCos / size, cosSin / size, sinSin / size));
      from = to;
    }
    return groups;
  }

  /** The cosine's amplitude in a shape's two curves, then the sine's. */
  private static double[] amplitudes(
      double[] shape, int[] below, double[] past, int start, double[] ofCos, double[] ofSin) {
    double cosInEven = 0;
    double cosInOdd = 0;
    double sinInEven = 0;
    double sinInOdd = 0;
    for (int i = 0; i < below.length; i++) {
      int at = 2 * ((below[i] + start) & (ANOMALIES - 1));
      double even = shape[at] + past[i] * (shape[at + 2] - shape[at]);
      double odd = shape[at + 1] + past[i] * (shape[at + 3] - shape[at + 1]);
      cosInEven += ofCos[i] * even;
      cosInOdd += ofCos[i] * odd;
      sinInEven += ofSin[i] * even;
      sinInOdd += ofSin[i] * odd;
    }
    return new double[] {cosInEven, cosInOdd, sinInEven, sinInOdd};
  }
}
