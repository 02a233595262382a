package org.ardent.core.noise;

import java.util.List;
import org.ardent.core.noise.CorrelatedNoise.Term;

/**
 * Two stochastically driven harmonic oscillators (Foreman-Mackey et al. 2017, AJ 154, 220), at the
 * rotation period and at half of it:
 *
 * <pre>
 * k(τ) = A² (c(ω) + r² c(2ω)) / (1 + r²),  c(ω) = exp(-γτ) (cos ωτ + γ sin(ωτ) / ω),
 * ω = 2π / rotation,  γ = 1 / decay,  r = 1 / (4 smoothness)
 * </pre>
 *
 * The ratio r is that of the quasi-periodic kernel's harmonic, where that kernel is smooth.
 */
record ShoKernel() implements OscillatorKernel {
  @Override
  public String key() {
    return "sho";
  }

  @Override
  public Role role() {
    return Role.ROTATION;
  }

  @Override
  public List<Oscillator> oscillators(CorrelatedNoise process) {
    double ratio = 1 / (4 * process.get(Term.SMOOTHNESS));
    double first = process.get(Term.AMPLITUDE_M_S) / Math.sqrt(1 + ratio * ratio);
    double damping = 1 / process.get(Term.DECAY_DAYS);
    double rate = Math.TAU / process.get(Term.ROTATION_DAYS);
    return List.of(
        new Oscillator(first, damping, rate), new Oscillator(ratio * first, damping, 2 * rate));
  }

  @Override
  public double reachDays(CorrelatedNoise process) {
    return 37 * process.get(Term.DECAY_DAYS);
  }
}
