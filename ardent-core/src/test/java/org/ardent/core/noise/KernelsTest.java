package org.ardent.core.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.Kernel.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KernelsTest {
  static Stream<Kernel> kernels() {
    return Kernels.ALL.stream().filter(kernel -> kernel.role() != Role.NONE);
  }

  /** The fit scales the amplitude, and the factorisation leaves out what lies beyond the reach. */
  @ParameterizedTest
  @MethodSource("kernels")
  void peaksAtTheSquaredAmplitudeAndEndsAtItsReach(Kernel kernel) {
    Map<Term, Double> given =
        kernel.role() == Role.ROTATION ? Map.of(Term.ROTATION_DAYS, 13.0) : Map.of();
    CorrelatedNoise process = CorrelatedNoise.of(kernel, given).completed(3);
    DoubleUnaryOperator covariance = kernel.covariance(process);

    assertThat(covariance.applyAsDouble(0)).isCloseTo(9, within(1e-14));
    assertThat(covariance.applyAsDouble(process.reachDays())).isCloseTo(0, within(9 * 1e-16));
  }

  @Test
  void eachHasItsOwnNames() {
    assertThat(Kernels.ALL.stream().map(Kernel::key)).doesNotHaveDuplicates();
    assertThat(Kernels.ALL.stream().map(Kernel::storedName)).doesNotHaveDuplicates();
  }

  @Test
  void oneThatLacksAParameterOfItsRoleIsRefused() {
    var timeless =
        new OscillatorKernel() {
          @Override
          public String key() {
            return "timeless";
          }

          @Override
          public Role role() {
            return Role.SLOW;
          }

          @Override
          public List<Hyperparameter> parameters() {
            return List.of(Hyperparameter.AMPLITUDE);
          }

          @Override
          public List<Oscillator> oscillators(CorrelatedNoise process) {
            return List.of(new Oscillator(process.get(Term.AMPLITUDE_M_S), 1, 0));
          }

          @Override
          public double reachDays(CorrelatedNoise process) {
            return 41;
          }
        };

    assertThatThrownBy(() -> CorrelatedNoise.of(timeless, Map.of()))
        .hasMessageContaining("slow noise needs amplitude_m_s and decay_days");
  }
}
