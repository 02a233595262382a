package org.ardent.core.noise;

import java.util.function.DoubleUnaryOperator;
import org.ardent.core.Rows;
import org.ardent.core.noise.CorrelatedNoise.Term;

/**
 * The quasi-periodic kernel, as Haywood et al. (2014, MNRAS 443, 2517) use it for a spotted star:
 *
 * <pre>k(τ) = A² exp(-τ² / (2 decay²) - sin²(π τ / rotation) / (2 smoothness²))</pre>
 *
 * In a long series, its {@link Harmonics} stand in for it.
 */
record QuasiPeriodicKernel() implements Kernel {
  @Override
  public String key() {
    return "quasi-periodic";
  }

  @Override
  public Role role() {
    return Role.ROTATION;
  }

  @Override
  public DoubleUnaryOperator covariance(CorrelatedNoise process) {
    return lagDays -> between(process, new double[] {0}, new double[] {lagDays}).row(0, 0, 1)[0];
  }

  @Override
  public double reachDays(CorrelatedNoise process) {
    return 8.6 * process.get(Term.DECAY_DAYS);
  }

  /** The sine of a lag comes from those of its two times, so that no pair needs one of its own. */
  @Override
  public Lags between(CorrelatedNoise process, double[] theseDays, double[] thoseDays) {
    double variance = process.get(Term.AMPLITUDE_M_S) * process.get(Term.AMPLITUDE_M_S);
    double rate = 1 / process.get(Term.DECAY_DAYS);
    double sharpness = 1 / process.get(Term.SMOOTHNESS);
    double[][] these = phases(theseDays, theseDays[0], process.get(Term.ROTATION_DAYS));
    double[][] those = phases(thoseDays, theseDays[0], process.get(Term.ROTATION_DAYS));
    return (i, from, to) -> {
      double[] row = new double[to - from];
      for (int j = from; j < to; j++) {
        double x = rate * (theseDays[i] - thoseDays[j]);
        double y = sharpness * (these[1][i] * those[0][j] - these[0][i] * those[1][j]);
        row[j - from] = (x * x + y * y) / 2;
      }
      return Rows.scale(Rows.expOfMinus(row), variance);
    };
  }

  /** The cosines and the sines of π t / rotation. */
  private static double[][] phases(double[] timesDays, double originDays, double rotationDays) {
    double[][] phases = new double[2][timesDays.length];
    for (int i = 0; i < timesDays.length; i++) {
      double angle = Math.PI * (timesDays[i] - originDays) / rotationDays;
      phases[0][i] = StrictMath.cos(angle);
      phases[1][i] = StrictMath.sin(angle);
    }
    return phases;
  }
}
