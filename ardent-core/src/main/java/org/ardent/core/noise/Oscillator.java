package org.ardent.core.noise;

/**
 * A damped oscillator that white noise drives. Its covariance at a lag τ is A² exp(-γτ) (cos ωτ + γ
 * sin(ωτ) / ω), which for ω = 0 is the Matérn-3/2 kernel. Two numbers, its position and its speed,
 * carry all of its past, so it costs O(n) (Foreman-Mackey et al. 2017, AJ 154, 220).
 *
 * @param amplitude A, in m/s
 * @param dampingPerDay γ
 * @param radPerDay ω
 */
public record Oscillator(double amplitude, double dampingPerDay, double radPerDay) {
  /** Writes the 2 × 2 matrix, by rows, that moves a state of unit variance on by some days. */
  void transition(double days, double[] into, int at) {
    double decay = StrictMath.exp(-dampingPerDay * days);
    double cos = radPerDay == 0 ? 1 : StrictMath.cos(radPerDay * days);
    double sin = radPerDay == 0 ? days : StrictMath.sin(radPerDay * days) / radPerDay;
    double natural = Math.sqrt(dampingPerDay * dampingPerDay + radPerDay * radPerDay);
    into[at] = decay * (cos + dampingPerDay * sin);
    into[at + 1] = decay * natural * sin;
    into[at + 2] = -into[at + 1];
    into[at + 3] = decay * (cos - dampingPerDay * sin);
  }

  /** In m²/s², at a lag that is not negative. */
  double covariance(double lagDays) {
    double[] matrix = new double[4];
    transition(lagDays, matrix, 0);
    return amplitude * amplitude * matrix[0];
  }
}
