package org.ardent.core.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ardent.core.orbit.SkyPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VisibilityTest {
  private static final long NEW_YEAR_2024 = 2_460_311;

  /** The nights of 2024 on which astropy 8 has a season begin or end, counted from 0. */
  @ParameterizedTest
  @CsvSource({
    "266.036, -51.834, -29.26, -70.73, false, 22, 316",
    "164.867, 40.43, 28.76, -17.89, true, 202, 279",
    "26.017, -15.937, 19.83, 204.53, true, 53, 172",
    "344.367, 20.769, -31.28, 149.07, false, 130, 341",
    "37.95, 89.26, 67.8, 20.2, true, 106, 238"
  })
  void theSeasonsAreAstropysToANight(
      double ra,
      double dec,
      double latitude,
      double longitude,
      boolean atFirst,
      int change,
      int changeBack) {
    var visibility = new Visibility(new SkyPosition(ra, dec), latitude, longitude);
    IntPredicate visible = night -> visibility.bestTime(NEW_YEAR_2024 + night).isPresent();
    int[] changes =
        IntStream.range(1, 366)
            .filter(night -> visible.test(night) != visible.test(night - 1))
            .toArray();
    assertThat(visible.test(0)).isEqualTo(atFirst);
    assertThat(changes).hasSize(2);
    assertThat(changes[0]).isCloseTo(change, within(1));
    assertThat(changes[1]).isCloseTo(changeBack, within(1));
  }

  @Test
  void anEvenCadenceSkipsTheNightsOutOfSeason() {
    var visibility = new Visibility(new SkyPosition(164.867, 40.43), 28.76, -17.89);
    double[] times = Calendar.at(visibility, NEW_YEAR_2024, 2_450_000).even(120, 2.4);
    long[] nights =
        Arrays.stream(times)
            .mapToLong(time -> visibility.night(time + 2_450_000) - NEW_YEAR_2024)
            .toArray();
    assertThat(nights).isSorted().doesNotHaveDuplicates().startsWith(0, 2, 5, 7, 10);
    assertThat(Arrays.stream(nights).filter(night -> night > 203 && night < 278)).isEmpty();
  }
}
