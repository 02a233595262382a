package org.ardent.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SinusoidPeaksTest {
  /** Two short seasons, far apart, give the finest fringes that a baseline allows. */
  @ParameterizedTest
  @ValueSource(doubles = {20, 500})
  void anInterpolatedPeriodogramFollowsTheExactOne(double seasonDays) {
    var random = new SplittableRandom(1);
    double[] times =
        IntStream.range(0, 80)
            .mapToDouble(i -> i % 2 * (1000 - seasonDays) + random.nextDouble(seasonDays))
            .toArray();
    double[] velocities =
        Arrays.stream(times).map(t -> Math.sin(t / 1.3) + random.nextGaussian()).toArray();
    RvSeries series = RvSeries.of(times, velocities, random.doubles(80, 1, 1.5).toArray());
    var gls = new Gls(series);
    FrequencyGrid grid = FrequencyGrid.covering(2, 2000, series.baselineDays());
    double[] exact = gls.powers(series.velocities(), grid);

    double[] heights = SinusoidPeaks.heights(some -> gls.powers(series.velocities(), some), grid);

    assertThat(heights)
        .containsExactly(exact, within(0.02 * Arrays.stream(exact).max().orElseThrow()));
  }
}
