package org.ardent.core.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Statistics;
import org.ardent.core.analysis.Analysis;
import org.ardent.core.analysis.AnalysisRequest;
import org.ardent.core.analysis.AnalysisResult;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.detection.SearchData;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forecasts against the limits that then come, on made-up stars whose noise they are not told. */
class PlannerTest {
  private static final int PAST = 80, PLANNED = 70;
  private static final NoiseModel JITTER = NoiseModel.NONE.withJitter(Map.of("rv", 1.0));
  private static final NoiseModel ACTIVE =
      JITTER.with(
          CorrelatedNoise.ofRotation(23)
              .with(Term.AMPLITUDE_M_S, 3)
              .with(Term.DECAY_DAYS, 46)
              .with(Term.SMOOTHNESS, 0.5));

  @AutoClose private final Backend backend = Backends.fastestCpu();

  private static RvSeries star(NoiseModel noise, int seed) {
    var random = new SplittableRandom(seed);
    double[] times =
        random
            .ints(0, 1700)
            .filter(day -> day % 365 < 245)
            .distinct()
            .limit(PAST + PLANNED)
            .mapToDouble(day -> 2_459_000 + day + random.nextDouble(0.2))
            .sorted()
            .toArray();
    double[] ones = DoubleStream.of(times).map(_ -> 1).toArray();
    RvSeries dates = RvSeries.of(times, ones, ones);
    double[] velocities =
        new NoiseCovariance(dates.cadence(), noise)
            .colour(DoubleStream.generate(random::nextGaussian).limit(times.length).toArray());
    Arrays.setAll(velocities, i -> velocities[i] + 8 * Math.sin(Math.TAU * times[i] / 7.31));
    return dates.withVelocities(velocities);
  }

  private AnalysisResult analyse(List<Observation> observations) {
    return Analysis.run(
        AnalysisRequest.builder(
                SystemParameters.of(Star.ofMass(1), PlanetParameters.ofPeriod("b", 7.31)))
            .velocities(VelocityData.of(new RvSeries(observations), DataKind.RAW))
            .detection(
                DetectionSettings.builder()
                    .periods(new PeriodRange(3, 400))
                    .samples(100)
                    .bins(2)
                    .build())
            .withoutStability()
            .build(),
        backend);
  }

  private static List<List<Observation>> unmeasured(List<Observation> later, String instrument) {
    return later.stream()
        .map(
            one -> List.of(new Observation(one.timeDays(), 0, one.errorMetresPerSec(), instrument)))
        .toList();
  }

  /** The share of the limits within the band, and the median of the forecast over the limit. */
  private double[] score(NoiseModel noise, int stars) {
    DoubleStream.Builder inside = DoubleStream.builder();
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (int seed = 0; seed < stars; seed++) {
      List<Observation> all = star(noise, seed).observations();
      Outlook outlook =
          new Planner(analyse(all.subList(0, PAST)), true, false)
              .after(unmeasured(all.subList(PAST, all.size()), "rv"), Progress.NONE);
      List<PeriodLimits> real =
          analyse(all).dataLimits().orElseThrow().cellLimits().orElseThrow().cells();
      for (int cell = 0; cell < real.size(); cell++) {
        double limit = real.get(cell).upper().msiniEarth();
        inside.add(
            limit >= outlook.upperEarth(cell, Outlook.LOW)
                    && limit <= outlook.upperEarth(cell, Outlook.HIGH)
                ? 1
                : 0);
        ratios.add(outlook.upperEarth(cell, 0.5) / limit);
      }
    }
    return new double[] {
      inside.build().average().orElseThrow(), Statistics.median(ratios.build().toArray())
    };
  }

  @Test
  void aFewQuietStarsGetTheLimitsThatWereForecast() {
    double[] score = score(JITTER, 4);
    assertThat(score[0]).isBetween(0.5, 0.85);
    assertThat(score[1]).isBetween(0.9, 1.1);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBandHoldsAboutAsOftenAsItShould(boolean active) {
    double[] score = score(active ? ACTIVE : JITTER, 30);
    assertThat(score[0]).isBetween(0.6, 0.76);
    assertThat(score[1]).isBetween(0.95, 1.05);
  }

  @Test
  void oneNightOfANewInstrumentOnlyFixesItsZeroPoint() {
    List<Observation> all = star(JITTER, 0).observations();
    var planner = new Planner(analyse(all.subList(0, PAST)), true, false);
    Outlook after = planner.after(unmeasured(all.subList(PAST, PAST + 1), "new"), Progress.NONE);
    assertThat(after.typicalEarth(0.5))
        .isCloseTo(planner.today().typicalEarth(0.5), withinPercentage(3));
  }

  @Test
  void theBestNightsAvoidThePhasesThatAreKnown() {
    // The old nights, ten days apart, cannot tell a planet of that period from the zero point.
    var random = new SplittableRandom(1);
    List<Observation> past =
        IntStream.range(0, 40)
            .mapToObj(i ->
                new Observation(10 * i + random.nextDouble(0.2), random.nextGaussian(), 1, "rv"))
            .toList();
    List<Observation> possible =
        IntStream.range(400, 440).mapToObj(day -> new Observation(day, 0, 1, "rv")).toList();
    var choice =
        new BestNights(
            SearchData.residuals(new RvSeries(past).plus(possible)).gls(),
            possible.size(),
            new double[] {0.1});
    choice.choose(6, 0, possible.size());
    assertThat(choice.chosen().map(day -> day % 10))
        .hasSize(6)
        .allMatch(phase -> phase >= 2 && phase <= 8);
  }
}
