package org.ardent.core.noise;

import java.util.List;
import org.ardent.core.noise.CorrelatedNoise.Term;

/**
 * The Matérn-3/2 kernel (Rasmussen &amp; Williams 2006), which is one critically damped oscillator:
 *
 * <pre>k(τ) = A² (1 + √3 τ / decay) exp(-√3 τ / decay)</pre>
 */
record Matern32Kernel() implements OscillatorKernel {
  @Override
  public String key() {
    return "matern32";
  }

  @Override
  public Role role() {
    return Role.SLOW;
  }

  @Override
  public List<Oscillator> oscillators(CorrelatedNoise process) {
    double damping = Math.sqrt(3) / process.get(Term.DECAY_DAYS);
    return List.of(new Oscillator(process.get(Term.AMPLITUDE_M_S), damping, 0));
  }

  @Override
  public double reachDays(CorrelatedNoise process) {
    return 23.5 * process.get(Term.DECAY_DAYS);
  }
}
