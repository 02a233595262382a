package org.ardent.core.noise;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.ardent.core.noise.CorrelatedNoise.Term;

/** A kernel as a library user would write it: k(τ) = A² exp(-(τ / decay)^power). */
public record PoweredExponential() implements Kernel {
  public static final Term POWER = new Term("power");

  @Override
  public String key() {
    return "powered-exponential";
  }

  @Override
  public Kernel.Role role() {
    return Kernel.Role.SLOW;
  }

  @Override
  public List<Hyperparameter> parameters() {
    return List.of(
        Hyperparameter.AMPLITUDE,
        Hyperparameter.SLOW_DECAY,
        Hyperparameter.between(POWER, 1, 0.3, 2, 0.2));
  }

  @Override
  public DoubleUnaryOperator covariance(CorrelatedNoise process) {
    double variance = Math.pow(process.get(Term.AMPLITUDE_M_S), 2);
    double decayDays = process.get(Term.DECAY_DAYS);
    double power = process.get(POWER);
    return lagDays -> variance * Math.exp(-Math.pow(lagDays / decayDays, power));
  }

  @Override
  public double reachDays(CorrelatedNoise process) {
    return process.get(Term.DECAY_DAYS) * Math.pow(37, 1 / process.get(POWER));
  }

  /** A process of this kernel with all its values. */
  public static CorrelatedNoise process(double amplitude, double decayDays, double power) {
    return CorrelatedNoise.of(
        new PoweredExponential(),
        Map.of(Term.AMPLITUDE_M_S, amplitude, Term.DECAY_DAYS, decayDays, POWER, power));
  }
}
