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
  DampedWave wave() {
    double variance = amplitude * amplitude;
    return new DampedWave(dampingPerDay, radPerDay, variance, variance * dampingPerDay);
  }
}
