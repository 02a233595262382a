package org.ardent.core.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.ardent.core.noise.CorrelatedNoise.Term;

/**
 * The covariance of a stationary Gaussian process, as a function of the lag. It must be positive
 * definite, and proportional to the square of the amplitude.
 *
 * <p>A kernel holds no values: a {@link CorrelatedNoise} pairs it with those. To fit with a kernel
 * of your own, implement this interface as a record, so that two instances are equal:
 *
 * <pre>{@code
 * VelocityData data = raw.withNoise(CorrelatedNoise.of(new MyKernel(), Map.of()));
 * }</pre>
 *
 * <p>Files can name it once it is in {@link Kernels#ALL}. The factorisation takes a time in
 * proportion to n m², for n velocities of which m lie within the kernel's reach of each other. That
 * of an {@link OscillatorKernel}, or of the quasi-periodic kernel, is in proportion to n.
 */
public interface Kernel {
  /** The part of a {@link NoiseModel} that a process is. A model has at most one of each. */
  enum Role {
    /** No process at all. */
    NONE,
    /** Activity cycles, drifts and whatever else has no period. */
    SLOW,
    /** Spots and faculae on a rotating star. */
    ROTATION
  }

  /** The covariance between the times of two lists, in m²/s². */
  interface Lags {
    /** Of one time of the first list, with those of the second {@code from} up to {@code to}. */
    double[] row(int index, int from, int to);
  }

  /** Its name as users type it: in lower case, with hyphens. */
  String key();

  /** Its name in stored checksums, which must stay the same from release to release. */
  default String storedName() {
    return key().toUpperCase(Locale.ROOT).replace('-', '_');
  }

  Role role();

  /**
   * Its parameters, in the order in which they are written. They must include the amplitude and the
   * decay time, and the rotation period if and only if it is a rotation.
   */
  default List<Hyperparameter> parameters() {
    return switch (role()) {
      case NONE -> List.of();
      case SLOW -> List.of(Hyperparameter.AMPLITUDE, Hyperparameter.SLOW_DECAY);
      case ROTATION ->
          List.of(
              Hyperparameter.AMPLITUDE,
              Hyperparameter.ROTATION_PERIOD,
              Hyperparameter.SPOT_DECAY,
              Hyperparameter.SMOOTHNESS);
    };
  }

  /** The names of its parameters. */
  default List<Term> terms() {
    return parameters().stream().map(Hyperparameter::term).toList();
  }

  /** The covariance in m²/s² at a process's values, by the lag in days, which is never negative. */
  DoubleUnaryOperator covariance(CorrelatedNoise process);

  /** The lag beyond which the covariance is under 1e-16 of its peak, and is taken to be 0. */
  double reachDays(CorrelatedNoise process);

  /** The covariance between these times and those. Override it only to make it faster. */
  default Lags between(CorrelatedNoise process, double[] theseDays, double[] thoseDays) {
    DoubleUnaryOperator covariance = covariance(process);
    return (i, from, to) -> {
      double[] row = new double[to - from];
      Arrays.setAll(
          row, k -> covariance.applyAsDouble(Math.abs(theseDays[i] - thoseDays[from + k])));
      return row;
    };
  }
}
