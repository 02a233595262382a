package org.ardent.cli.input.system;

import static org.ardent.core.noise.CorrelatedNoise.Term.AMPLITUDE_M_S;
import static org.ardent.core.noise.CorrelatedNoise.Term.DECAY_DAYS;
import static org.ardent.core.noise.CorrelatedNoise.Term.ROTATION_DAYS;
import static org.ardent.core.noise.CorrelatedNoise.Term.SMOOTHNESS;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.Kernel;
import org.ardent.core.noise.Kernels;

/** The terms in which other programs write their kernels. */
enum NoiseConvention {
  /** QuasiPer: amp² exp(-τ² / explength² - sin²(π τ / per) / (2 perlength²)). */
  RADVEL,
  /** η1² exp(-τ² / (2 η2²) - 2 sin²(π τ / η3) / η4²), and spleaf_matern32. */
  KIMA,
  /** A constant times exp(-τ² / (2 metric) - Γ sin²(π τ / period)), or times Matern32Kernel. */
  GEORGE,
  /** george's, with metric = 1 / GP_alpha and Γ = ln GP_Gamma; and celerite's Matérn term. */
  JULIET;

  /**
   * A key, and how its value becomes one of our parameters.
   *
   * @param least the value must be above this
   */
  record TermKey(String name, Term term, double least, DoubleUnaryOperator toOurs) {
    TermKey(String name, Term term, DoubleUnaryOperator toOurs) {
      this(name, term, 0, toOurs);
    }

    TermKey(String name, Term term) {
      this(name, term, DoubleUnaryOperator.identity());
    }

    /** Our key in its place. An amplitude and a period are then always in m/s and in days. */
    TermKey underOurName() {
      return term.equals(AMPLITUDE_M_S) || term.equals(ROTATION_DAYS)
          ? new TermKey(term.key(), term)
          : new TermKey(term.key(), term, least, toOurs);
    }
  }

  /** The program's own keys for a kernel; none if it has no such kernel. */
  List<TermKey> keys(Kernel kernel) {
    List<TermKey> all =
        switch (this) {
          case RADVEL ->
              List.of(
                  new TermKey("gp_amp", AMPLITUDE_M_S),
                  new TermKey("gp_per", ROTATION_DAYS),
                  new TermKey("gp_explength", DECAY_DAYS, length -> length / Math.sqrt(2)),
                  new TermKey("gp_perlength", SMOOTHNESS));
          case KIMA ->
              List.of(
                  new TermKey("eta1", AMPLITUDE_M_S),
                  new TermKey("eta2", DECAY_DAYS),
                  new TermKey("eta3", ROTATION_DAYS),
                  new TermKey("eta4", SMOOTHNESS, eta4 -> eta4 / 2));
          case GEORGE ->
              List.of(
                  logarithm("log_constant", AMPLITUDE_M_S, 2),
                  logarithm("log_period", ROTATION_DAYS, 1),
                  new TermKey("metric", DECAY_DAYS, Math::sqrt),
                  new TermKey("gamma", SMOOTHNESS, NoiseConvention::smoothness));
          case JULIET ->
              List.of(
                  new TermKey("GP_sigma", AMPLITUDE_M_S),
                  new TermKey("GP_Prot", ROTATION_DAYS),
                  kernel.equals(Kernels.MATERN32)
                      ? new TermKey("GP_rho", DECAY_DAYS)
                      : new TermKey("GP_alpha", DECAY_DAYS, alpha -> 1 / Math.sqrt(alpha)),
                  new TermKey(
                      "GP_Gamma", SMOOTHNESS, 1, gamma -> smoothness(StrictMath.log(gamma))));
        };
    return kernel.equals(Kernels.QUASI_PERIODIC)
            || (kernel.equals(Kernels.MATERN32) && this != RADVEL)
        ? all
        : List.of();
  }

  /** The natural logarithm of a power of our parameter. */
  private static TermKey logarithm(String name, Term term, int power) {
    return new TermKey(name, term, Double.NEGATIVE_INFINITY, log -> StrictMath.exp(log / power));
  }

  private static double smoothness(double gamma) {
    return 1 / Math.sqrt(2 * gamma);
  }
}
