package org.ardent.cli.report.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ThinningTest {
  @Test
  void aHugePeriodogramKeepsItsPeaksAndEnds() {
    var random = new SplittableRandom(0);
    var trace = new Trace(Math::log);
    int rows = 500_000;
    for (int i = 1; i <= rows; i++) {
      trace.add(1e6 / i, i % 100_003 == 0 ? 1 + i / 100_003 : 0.1 * random.nextDouble());
    }
    trace.finish();
    assertThat(trace.xs()).hasSizeLessThan(3100).startsWith(1e6).endsWith(2);
    assertThat(Arrays.stream(trace.ys()).filter(power -> power > 1))
        .containsExactly(2.0, 3.0, 4.0, 5.0);
    assertThat(trace.xs()).contains(1e6 / 100_003);
  }

  @Test
  void aSampleIsEvenAndSaysWhatItLeftOut() {
    var sample = new ThinnedRows(4);
    for (int i = 0; i < 4; i++) {
      sample.add(i);
    }
    assertThat(sample.note("rows")).isEmpty();
    for (int i = 4; i < 15; i++) {
      sample.add(i);
    }
    assertThat(sample.column(0)).containsExactly(0, 4, 8, 12);
    assertThat(sample.note("rows")).contains("4 of the 15 rows are shown.");
  }
}
