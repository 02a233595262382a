package org.ardent.core.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.RealData;
import org.ardent.core.Samples;
import org.ardent.core.Shared;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.fit.FitModel;
import org.ardent.core.fit.Simulated;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pure noise on the dates of TOI-1736. */
class FalseAlarmsTest {
  private static final int DRAWS = 10_000;

  @AutoClose private final Backend backend = Backends.fastestCpu();

  /**
   * Baluev's is an upper bound that is tight at 1%. Three sigma of 10,000 draws are 0.3% there, and
   * 0.5% at the 2.9% that the count of independent frequencies is known to pass.
   */
  @RealData
  @ParameterizedTest
  @CsvSource({
    "BALUEV,false,0.007,0.013",
    "BALUEV,true,0.007,0.013",
    "INDEPENDENT,false,0.024,0.034"
  })
  void shareOfFalseDetections(FalseAlarm.Method method, boolean refit, double least, double most) {
    RvSeries series = Shared.toi1736Residuals();
    List<double[]> columns =
        Simulated.columns(
            FitModel.of(Samples.TOI_1736, series.firstTimeDays()).withTrend(2), series);
    Recovery recovery = recovery(SearchData.residuals(series, refit ? columns : List.of()), method);
    Gls gls = recovery.data().gls();
    var random = new SplittableRandom(1);
    List<double[]> noise =
        Stream.generate(() ->
                gls.reduce(
                    Arrays.stream(series.errors()).map(e -> e * random.nextGaussian()).toArray()))
            .limit(DRAWS)
            .toList();

    double[] powers = new double[DRAWS];
    recovery
        .batches()
        .highest(DRAWS, noise::get, (top, i) -> powers[i] = top.power(), Progress.NONE);

    long alarms =
        Arrays.stream(powers)
            .filter(power -> recovery.falseAlarm().probability(power) < 0.01)
            .count();
    assertThat(alarms / (double) DRAWS).isBetween(least, most);
  }

  @RealData
  @Test
  void bootstrapLevelIsWithinFivePercentOfBaluevs() {
    SearchData data = SearchData.residuals(Shared.toi1736Residuals());

    double level = recovery(data, FalseAlarm.Method.BOOTSTRAP).falseAlarm().level(0.01);

    assertThat(level)
        .isCloseTo(
            recovery(data, FalseAlarm.Method.BALUEV).falseAlarm().level(0.01), withinPercentage(5));
  }

  @Test
  void bootstrapCountsEqualPeaksAndThePeakItself() {
    FalseAlarm alarm = FalseAlarm.empirical(new double[] {0.3, 0.2, 0.1, 0.2});

    assertThat(DoubleStream.of(0, 0.1, 0.2, 0.25, 0.9).map(alarm::probability))
        .containsExactly(1.0, 1.0, 0.8, 0.4, 0.2);
  }

  private Recovery recovery(SearchData data, FalseAlarm.Method method) {
    return new Recovery(
        data, DetectionSettings.PAPER.toBuilder().fapMethod(method).build(), backend);
  }
}
