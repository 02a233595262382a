package org.ardent.core.noise;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A kernel that is a sum of damped oscillators, so that its cost is linear in the velocities. */
public interface OscillatorKernel extends Kernel {
  /** Those whose sum it is, at a process's values. */
  List<Oscillator> oscillators(CorrelatedNoise process);

  @Override
  default DoubleUnaryOperator covariance(CorrelatedNoise process) {
    List<Oscillator> parts = oscillators(process);
    return lagDays -> {
      double sum = 0;
      for (Oscillator part : parts) {
        sum += part.covariance(lagDays);
      }
      return sum;
    };
  }
}
