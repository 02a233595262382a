package org.ardent.core.noise;

import java.util.List;

/** No correlated noise: k(τ) = 0. The errors and the jitter are all the noise that there is. */
record WhiteKernel() implements OscillatorKernel {
  @Override
  public String key() {
    return "white";
  }

  @Override
  public Role role() {
    return Role.NONE;
  }

  @Override
  public List<Oscillator> oscillators(CorrelatedNoise process) {
    return List.of();
  }

  @Override
  public double reachDays(CorrelatedNoise process) {
    return 0;
  }
}
