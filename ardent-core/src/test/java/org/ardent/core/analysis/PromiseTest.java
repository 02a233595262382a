package org.ardent.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.core.Samples;
import org.ardent.core.Statistics;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.fit.FitModel;
import org.ardent.core.fit.FitResult;
import org.ardent.core.fit.Keplerian;
import org.ardent.core.fit.PlanetGuess;
import org.ardent.core.fit.Simulated;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.Kernels;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.LinearModel;
import org.ardent.core.periodogram.SinusoidFit;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The two promises of the default limits, on made-up stars whose noise the analysis is not told.
 */
class PromiseTest {
  private static final double START = 2_459_000;
  private static final Keplerian KNOWN = new Keplerian(7.31, 8, 0.04, 1, 2, START);
  private static final SystemParameters SYSTEM =
      SystemParameters.of(Star.ofMass(1), PlanetParameters.ofPeriod("b", 7.31));
  private static final NoiseModel JITTER = NoiseModel.NONE.withJitter(Map.of("rv", 1.0));

  @AutoClose private final Backend backend = Backends.fastestCpu();

  enum Kind {
    WHITE(JITTER),
    NIGHTLY(JITTER.withNightShare(1)),
    OUTLIERS(JITTER),
    ROTATION(
        JITTER.with(
            CorrelatedNoise.ofRotation(23)
                .with(Term.AMPLITUDE_M_S, 3)
                .with(Term.DECAY_DAYS, 46)
                .with(Term.SMOOTHNESS, 0.5))),
    SLOW(
        JITTER.with(
            new CorrelatedNoise(
                Kernels.MATERN32,
                Map.of(Term.AMPLITUDE_M_S, 2.0, Term.DECAY_DAYS, 70.0),
                Set.of(),
                Map.of()))),
    /** The residuals of the user's own fit, which had a trend. */
    DETRENDED(JITTER);

    @SuppressWarnings("ImmutableEnumChecker")
    final NoiseModel noise;

    Kind(NoiseModel noise) {
      this.noise = noise;
    }
  }

  /** The noise alone, on 70 nights within seasons. */
  private static RvSeries noise(Kind kind, SplittableRandom random) {
    double[] times =
        random
            .ints(0, kind == Kind.SLOW || kind == Kind.DETRENDED ? 240 : 900)
            .filter(day -> day % 365 < 245)
            .distinct()
            .limit(70)
            .mapToDouble(day -> START + day + random.nextDouble(0.2))
            .flatMap(time ->
                DoubleStream.of(time, time + 0.01, time + 0.02).limit(kind == Kind.NIGHTLY ? 3 : 1))
            .sorted()
            .toArray();
    double[] ones = DoubleStream.of(times).map(_ -> 1).toArray();
    RvSeries dates = RvSeries.of(times, ones, ones);
    return dates.withVelocities(
        new NoiseCovariance(dates.cadence(), kind.noise)
            .colour(DoubleStream.of(times).map(_ -> random.nextGaussian()).toArray()));
  }

  private static RvSeries plus(RvSeries series, Keplerian orbit) {
    double[] times = series.timesDays();
    double[] velocities = series.velocities();
    Arrays.setAll(velocities, i -> velocities[i] + orbit.velocity(times[i]));
    return series.withVelocities(velocities);
  }

  /** The largest K in a sinusoid's 95% ellipse, for someone who knows the noise. */
  private static double ideal(Kind kind, RvSeries series, double periodDays) {
    FitModel model =
        FitModel.of(List.of(PlanetGuess.of("b", KNOWN))).withTrend(kind == Kind.DETRENDED ? 1 : 0);
    var fits = new SinusoidFit[1];
    new LinearModel(series, Simulated.columns(model, series), List.of(), Map.of())
        .fit(kind.noise)
        .scan(new FrequencyGrid(1 / periodDays, 0, 1), 0, 1, (_, fit) -> fits[0] = fit);
    SinusoidFit best = fits[0];
    return IntStream.range(0, 360)
        .mapToObj(degrees ->
            new SinusoidFit(
                best.alongU() + 2.448 * Math.cos(Math.toRadians(degrees)),
                best.alongV() + 2.448 * Math.sin(Math.toRadians(degrees)),
                best.cosOnU(),
                best.sinOnU(),
                best.sinOnV()))
        .mapToDouble(edge -> Math.hypot(edge.cos(), edge.sin()))
        .max()
        .orElseThrow();
  }

  private static Analysis prepare(Kind kind, RvSeries raw) {
    AnalysisRequest.Builder request =
        AnalysisRequest.builder(SYSTEM).velocities(VelocityData.of(raw, DataKind.RAW));
    if (kind == Kind.DETRENDED) {
      SystemFit own =
          KnownPlanets.of(
                  SYSTEM,
                  VelocityData.of(raw, DataKind.RAW).withTrend(1).asGiven(),
                  AnalysisListener.NONE)
              .fit()
              .orElseThrow();
      request =
          AnalysisRequest.builder(own.system())
              .velocities(VelocityData.of(own.result().residuals(), DataKind.RESIDUALS));
    }
    return Analysis.prepare(request.withoutStability().build(), AnalysisListener.NONE);
  }

  private PeriodLimits limitsAt(double periodDays, Analysis analysis) {
    return analysis.limitsAt(List.of(periodDays), backend).getFirst().limits();
  }

  @Test
  void aHiddenPlanetIsSeldomRuledOutAndTheLimitIsNearTheIdeal() {
    int ruledOut = 0;
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (Kind kind : Kind.values()) {
      var random = new SplittableRandom(kind.name().hashCode());
      for (int star = 0; star < 7; star++) {
        RvSeries noise = noise(kind, random);
        double shortest = kind == Kind.SLOW || kind == Kind.DETRENDED ? 150 : 16;
        double period = shortest * Math.pow(590 / shortest, random.nextDouble());
        double ecc = Math.min(0.8, OrbitPrior.betaEcc().draw(random));
        // It lies around the limit that the noise alone would give, where a mistake is likeliest.
        double circularK =
            0.5
                * Math.pow(5, random.nextDouble())
                * ideal(kind, noise.withVelocities(new double[noise.size()]), period);
        RvSeries hiding =
            plus(
                noise,
                new Keplerian(
                    period,
                    circularK / Math.sqrt(1 - ecc * ecc),
                    ecc,
                    random.nextDouble(Math.TAU),
                    random.nextDouble(Math.TAU),
                    START));
        double[] raw = plus(hiding, KNOWN).velocities();
        if (kind == Kind.OUTLIERS) {
          raw[random.nextInt(35)] += 40;
          raw[random.nextInt(35, 70)] -= 25;
        }

        double limit =
            limitsAt(period, prepare(kind, noise.withVelocities(raw))).upper().kMetresPerSec();

        ruledOut += circularK > limit ? 1 : 0;
        ratios.add(limit / ideal(kind, hiding, period));
      }
    }
    assertThat(ruledOut).as("of 42").isLessThanOrEqualTo(2);
    assertThat(Statistics.median(ratios.build().toArray())).isLessThan(1.3);
  }

  /** Its spots last so long that it fits best with a decay of over ten turns. */
  @Test
  void aLongLivedRotationIsNotTakenForSignalsOrForTwiceItsPeriod() {
    RvSeries dates = Samples.noise(120, 450, 3);
    CorrelatedNoise spots =
        CorrelatedNoise.ofRotation(23)
            .with(Term.AMPLITUDE_M_S, 6)
            .with(Term.DECAY_DAYS, 65)
            .with(Term.SMOOTHNESS, 0.7);
    int right = 0;
    for (int seed = 0; seed < 6; seed++) {
      double[] draws =
          DoubleStream.generate(new SplittableRandom(seed)::nextGaussian).limit(120).toArray();
      RvSeries raw =
          plus(
              dates.withVelocities(
                  new NoiseCovariance(dates.cadence(), NoiseModel.NONE.with(spots)).colour(draws)),
              KNOWN);
      FitResult fit = prepare(Kind.ROTATION, raw).known().fit().orElseThrow().result();
      CorrelatedNoise found = fit.noise().model().rotation();
      right +=
          found != null
                  && Math.abs(found.get(Term.ROTATION_DAYS) - 23) < 2
                  && fit.signals().isEmpty()
              ? 1
              : 0;
    }
    assertThat(right).as("of 6").isGreaterThanOrEqualTo(5);
  }

  @ParameterizedTest
  @EnumSource(names = {"WHITE", "ROTATION"})
  @Tag("long")
  void aPlanetAtTheDetectionLimitIsFoundWithEverythingRefitted(Kind kind) {
    var random = new SplittableRandom(kind.name().hashCode());
    RvSeries raw = plus(noise(kind, random), KNOWN);
    Analysis without = prepare(kind, raw);
    int atTheLimit = 0;
    int atHalf = 0;
    for (int trial = 0; trial < 10; trial++) {
      double period = 10 * Math.pow(20, (trial + random.nextDouble()) / 10);
      PeriodLimits limits = limitsAt(period, without);
      double phase = random.nextDouble(Math.TAU);
      DoublePredicate isFound =
          k ->
              prepare(kind, plus(raw, new Keplerian(period, k, 0, 0, phase, START)))
                  .known()
                  .fit()
                  .orElseThrow()
                  .result()
                  .signals()
                  .stream()
                  .anyMatch(signal -> Math.abs(signal.periodDays().value() / period - 1) < 0.05);
      atTheLimit += isFound.test(limits.p95().kMetresPerSec()) ? 1 : 0;
      atHalf += isFound.test(limits.p50().kMetresPerSec()) ? 1 : 0;
    }
    assertThat(atTheLimit).isGreaterThanOrEqualTo(8);
    assertThat(atHalf).as("at the 50%% limit").isBetween(2, 8);
  }
}
