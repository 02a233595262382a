package org.ardent.core.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.Samples;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellLimitsTest {
  private static final PlanetarySystem HOST = PlanetarySystem.of(Star.ofMass(1));

  @AutoClose private final Backend backend = Backends.fastestCpu();

  static Stream<Arguments> searches() {
    RvSeries series = Samples.noise(90, 700, 4);
    var process =
        CorrelatedNoise.ofRotation(20)
            .with(Term.AMPLITUDE_M_S, 3)
            .with(Term.DECAY_DAYS, 30)
            .with(Term.SMOOTHNESS, 0.5);
    DetectionSettings.Builder settings =
        DetectionSettings.DEFAULT.toBuilder().periods(new PeriodRange(10, 400)).phases(21);
    return Stream.of(
        Arguments.of("residuals", SearchData.residuals(series), settings.build()),
        Arguments.of(
            "an active star's schedule",
            SearchData.schedule(series, List.of()).withNoise(NoiseModel.NONE.with(process)),
            settings.build()),
        Arguments.of(
            "eccentric planets, found to 2%",
            SearchData.residuals(series),
            settings
                .periodTolerance(0.02)
                .prior(new OrbitPrior(OrbitPrior.fixedEcc(0.4), OrbitPrior.fixedIncDeg(90)))
                .build()),
        Arguments.of(
            "the same with K measured to 5%, beside a trend",
            SearchData.residuals(series)
                .holding(() -> SearchData.residuals(series, List.of(series.timesDays()))),
            settings.kTolerance(0.05).build()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("searches")
  @Tag("long")
  void freshPlanetsAtTheLimitAreRecoveredAsOftenAsItSays(
      String name, SearchData data, DetectionSettings settings) {
    var recovery = new Recovery(data, settings, backend);
    var random = new SplittableRandom(1);
    List<PeriodLimits> cells =
        CellLimits.of(recovery, HOST, Progress.NONE).cells().stream()
            .filter(cell -> Double.isFinite(cell.p95().kMetresPerSec()))
            .toList();
    ToDoubleFunction<Function<PeriodLimits, PeriodLimits.Size>> rate =
        level ->
            recovery
                .samples(
                    cells.stream()
                        .flatMap(cell ->
                            Stream.generate(() ->
                                    Injection.ofAmplitude(
                                        HOST.star(),
                                        random.nextDouble(cell.loDays(), cell.hiDays()),
                                        level.apply(cell).kMetresPerSec(),
                                        settings.prior().draw(random)))
                                .limit(6))
                        .toList(),
                    Progress.NONE)
                .stream()
                .mapToDouble(Detection.Sample::rate)
                .average()
                .orElseThrow();

    assertThat(cells).hasSizeGreaterThan(110);
    assertThat(rate.applyAsDouble(PeriodLimits::p95))
        .isBetween(0.935, 0.965); // three times the sampling error
    assertThat(rate.applyAsDouble(PeriodLimits::p50)).isBetween(0.46, 0.54);
  }

  @Test
  void binsThatTheCurveGuidesAgreeWithThoseThatALadderDoes() {
    DetectionSettings settings =
        DetectionSettings.DEFAULT.toBuilder()
            .periods(new PeriodRange(10, 100))
            .bins(3)
            .samples(900)
            .build();
    var recovery = new Recovery(SearchData.residuals(Samples.noise(90, 700, 4)), settings, backend);
    List<PeriodLimits> curve = CellLimits.of(recovery, HOST, Progress.NONE).cells();

    List<BinLimits> guided = Detection.run(recovery, HOST, curve, Progress.NONE).bins();
    List<BinLimits> plain = Detection.run(recovery, HOST, Progress.NONE).bins();

    for (int bin = 0; bin < settings.bins(); bin++) {
      assertThat(guided.get(bin).status()).isEqualTo(BinLimits.Status.OK);
      // Each has a sampling error of about 2%.
      assertThat(guided.get(bin).level(95).msiniEarth().value())
          .isCloseTo(plain.get(bin).level(95).msiniEarth().value(), withinPercentage(8));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {3.3, 365, 700, 7000})
  @Tag("long")
  void aTrueAmplitudeSeldomExceedsItsUpperLimit(double periodDays) {
    RvSeries dates = Samples.noise(40, 700, 2);
    DetectionSettings settings =
        DetectionSettings.builder().prior(OrbitPrior.CIRCULAR_EDGE_ON).build();
    var random = new SplittableRandom(3);
    int exceeded = 0;
    for (int trial = 0; trial < 400; trial++) {
      double k = 30 * random.nextDouble();
      double phase = random.nextDouble(Math.TAU);
      double[] t = dates.timesDays();
      double[] velocities = dates.errors();
      Arrays.setAll(
          velocities,
          i ->
              velocities[i] * random.nextGaussian()
                  + k * Math.cos(Math.TAU * t[i] / periodDays + phase));
      SearchData data = SearchData.residuals(dates.withVelocities(velocities));
      var recovery = new Recovery(data, settings, backend, Progress.NONE, List.of(periodDays));
      exceeded += k > UpperLimits.of(recovery, Progress.NONE).get(periodDays) ? 1 : 0;
    }

    assertThat(exceeded).isLessThanOrEqualTo(20);
  }

  @Test
  void theCurveIsTheSameToTheBitOnEveryCpuBackendAndThreadCount() {
    SearchData data = SearchData.residuals(Samples.noise(50, 500, 6));
    DetectionSettings settings =
        DetectionSettings.DEFAULT.toBuilder().periods(new PeriodRange(2, 3)).samples(500).build();

    try (Backend scalar = Backends.scalar(3)) {
      assertThat(CellLimits.of(new Recovery(data, settings, scalar), HOST, Progress.NONE))
          .isEqualTo(CellLimits.of(new Recovery(data, settings, backend), HOST, Progress.NONE));
    }
  }

  @Test
  void theUpperLimitIsQuotedUntilItIsAStars() {
    var recovery =
        new Recovery(
            SearchData.residuals(Samples.noise(60, 300, 5)),
            DetectionSettings.DEFAULT.toBuilder().periods(new PeriodRange(20, 1e5)).build(),
            backend);

    CellLimits curve = CellLimits.of(recovery, HOST, Progress.NONE);

    assertThat(curve.cells().stream().map(curve::kind).distinct())
        .containsExactly(CellLimits.Kind.UPPER, CellLimits.Kind.NONE);
    assertThat(curve.curve().at(1000)).isLessThan(1000);
    assertThat(curve.curve().at(9e4)).isInfinite();
  }
}
