package org.ardent.core.noise;

import java.util.Arrays;
import org.ardent.core.Elementary;
import org.ardent.core.Rows;

/**
 * A term of a covariance that two numbers carry from the past (Foreman-Mackey et al. 2017, AJ 154,
 * 220). Only the sum of a kernel's terms need be positive definite.
 *
 * <pre>k(τ) = exp(-γτ) (a cos ωτ + b sin(ωτ) / ω)</pre>
 *
 * @param dampingPerDay γ
 * @param radPerDay ω, which may be 0
 * @param cosine a, in m²/s²
 * @param sine b, in m²/s² per day
 */
record DampedWave(double dampingPerDay, double radPerDay, double cosine, double sine) {
  /** Writes exp(-γτ), cos ωτ and sin(ωτ) / ω at some lags, where γτ is above -8. */
  void factors(double[] lagsDays, double[] decay, double[] cos, double[] sin) {
    System.arraycopy(lagsDays, 0, decay, 0, decay.length);
    System.arraycopy(lagsDays, 0, sin, 0, sin.length);
    Rows.expOfMinus(Rows.scale(decay, dampingPerDay));
    if (radPerDay == 0) {
      Arrays.fill(cos, 1);
    } else {
      Elementary.cosSin(Rows.scale(sin, radPerDay / Math.TAU), cos, sin);
      Rows.scale(sin, 1 / radPerDay);
    }
  }

  /** Adds the covariance at some lags that are not negative. */
  void addTo(double[] sums, double[] lagsDays) {
    double[] decay = new double[sums.length];
    double[] cos = new double[sums.length];
    double[] sin = new double[sums.length];
    factors(lagsDays, decay, cos, sin);
    Rows.addProducts(sums, decay, cos, cosine);
    Rows.addProducts(sums, decay, sin, sine);
  }
}
