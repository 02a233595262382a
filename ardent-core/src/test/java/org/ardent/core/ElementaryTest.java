package org.ardent.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElementaryTest {
  @Test
  void cosinesAndSinesAreGoodToRounding() {
    double[] turns = IntStream.rangeClosed(-512, 512).mapToDouble(i -> 7 + i / 1024.0).toArray();
    double[] cos = new double[turns.length];
    double[] sin = new double[turns.length];

    Elementary.cosSin(turns, cos, sin);

    double[] angles = Arrays.stream(turns).map(x -> Math.TAU * (x - 7)).toArray();
    assertThat(cos).containsExactly(Arrays.stream(angles).map(Math::cos).toArray(), within(1e-15));
    assertThat(sin).containsExactly(Arrays.stream(angles).map(Math::sin).toArray(), within(1e-15));
  }

  @Test
  void aSumOfLogarithmsDoesNotOverflow() {
    double[] logs = new SplittableRandom(1).doubles(1000, -400, 450).toArray();

    // The sum is 25,000, and each of its 1,000 terms may add a rounding of 4e-12.
    assertThat(Elementary.sumOfLogs(Arrays.stream(logs).map(Math::exp).toArray()))
        .isCloseTo(Arrays.stream(logs).sum(), within(4e-9));
  }
}
