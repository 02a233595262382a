package org.ardent.core.noise;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A kernel that is a sum of damped oscillators, so that its cost is linear in the velocities. */
public interface OscillatorKernel extends Kernel {
  /** Those whose sum it is, at a process's values. */
  List<Oscillator> oscillators(CorrelatedNoise process);

  @Override
  default DoubleUnaryOperator covariance(CorrelatedNoise process) {
    return lagDays -> between(process, new double[] {0}, new double[] {lagDays}).row(0, 0, 1)[0];
  }

  @Override
  default Lags between(CorrelatedNoise process, double[] theseDays, double[] thoseDays) {
    List<Oscillator> parts = oscillators(process);
    return (i, from, to) -> {
      double[] lags = new double[to - from];
      for (int k = 0; k < lags.length; k++) {
        lags[k] = Math.abs(theseDays[i] - thoseDays[from + k]);
      }
      double[] row = new double[lags.length];
      parts.forEach(part -> part.wave().addTo(row, lags));
      return row;
    };
  }
}
