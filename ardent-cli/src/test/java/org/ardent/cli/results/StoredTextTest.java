package org.ardent.cli.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.Kernel;
import org.ardent.core.noise.Kernels;
import org.ardent.core.system.Parameter;
import org.junit.jupiter.api.Test;

class StoredTextTest {
  @Test
  void everyParameterHasATextOfItsOwn() {
    assertThat(Stream.of(Parameter.values()).map(StoredText::of)).doesNotHaveDuplicates();
  }

  @Test
  void noiseKeepsItsStoredText() {
    var noise =
        new CorrelatedNoise(
            Kernels.QUASI_PERIODIC,
            Map.of(
                Term.AMPLITUDE_M_S,
                3.0,
                Term.ROTATION_DAYS,
                23.0,
                Term.DECAY_DAYS,
                40.0,
                Term.SMOOTHNESS,
                0.5),
            Set.of(Term.DECAY_DAYS, Term.ROTATION_DAYS),
            Map.of("A", 0.5));

    assertThat(StoredText.of(noise))
        .isEqualTo(
            "CorrelatedNoise[kernel=QUASI_PERIODIC, values={AMPLITUDE_M_S=3.0, ROTATION_DAYS=23.0,"
                + " DECAY_DAYS=40.0, SMOOTHNESS=0.5}, fixed=[ROTATION_DAYS, DECAY_DAYS], gains={A=0.5}]");
    assertThat(Kernels.ALL.stream().map(Kernel::storedName))
        .contains("QUASI_PERIODIC", "MATERN32", "SHO", "WHITE");
  }
}
