package org.ardent.core.analysis;

import static org.ardent.core.fit.Simulated.START;
import static org.ardent.core.fit.Simulated.orbit;
import static org.ardent.core.fit.Simulated.plus;
import static org.ardent.core.system.Parameter.K_M_S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.ardent.core.Samples;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.fit.FitResult;
import org.ardent.core.fit.FittedPlanet;
import org.ardent.core.fit.Keplerian;
import org.ardent.core.fit.Outlier;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** At the defaults, a planet that is in the velocities is allowed, wherever it hides. */
class HiddenPlanetsTest {
  private static final Star STAR = Star.ofMass(1);
  private static final SystemParameters NO_PLANETS = SystemParameters.of(STAR);

  /** The error of a semi-amplitude is 0.35 m/s. */
  private static final RvSeries QUIET = Samples.noise(70, 700, 5);

  private static final DetectionSettings SEARCH =
      DetectionSettings.builder().periods(new PeriodRange(10, 1500)).build();

  @AutoClose private final Backend backend = Backends.fastestCpu();

  private static Analysis analysis(SystemParameters system, VelocityData data) {
    return Analysis.prepare(
        AnalysisRequest.builder(system)
            .velocities(data)
            .detection(SEARCH)
            .withoutStability()
            .build(),
        AnalysisListener.NONE);
  }

  private static Analysis ofRaw(RvSeries series, double knownDays) {
    return analysis(
        SystemParameters.of(STAR, PlanetParameters.ofPeriod("b", knownDays)),
        VelocityData.of(series, DataKind.RAW));
  }

  private static VelocityData residuals(RvSeries series) {
    return VelocityData.of(series, DataKind.RESIDUALS);
  }

  private static FitResult fit(Analysis analysis) {
    return analysis.known().fit().orElseThrow().result();
  }

  private PeriodLimits limits(Analysis analysis, double periodDays) {
    return analysis.limitsAt(List.of(periodDays), backend).getFirst().limits();
  }

  private double upperK(Analysis analysis, double periodDays) {
    return limits(analysis, periodDays).upper().kMetresPerSec();
  }

  /** A tenth of a peak's width is 0.23 d. */
  @ParameterizedTest
  @ValueSource(doubles = {40, 40.2})
  void besideAKnownPlanetOneAsLargeIsAllowedButNoGiant(double periodDays) {
    Analysis analysis = ofRaw(plus(QUIET, orbit(40, 5, 0, 0, 1)), 40);

    assertThat(upperK(analysis, periodDays)).isBetween(5.0, 4 * 5.0);
    assertThat(upperK(analysis, 55)).isLessThan(2.5);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 60, 0",
    "0.1, 60, 1.6",
    "0.1, 60, 3.1",
    "0.1, 60, 4.7",
    "0, 60, 2",
    "0.2, 60.1, 3"
  })
  void aPlanetThatPassesForAGiantsEccentricityIsAllowed(
      double ecc, double periodDays, double phase) {
    Analysis analysis =
        ofRaw(plus(QUIET, orbit(120, 60, ecc, 1, 2), orbit(periodDays, 4, 0, 0, phase)), 120);

    assertThat(fit(analysis).signals()).isEmpty();
    assertThat(upperK(analysis, periodDays)).isBetween(4.0, 4 * 60.0);
  }

  /** The planet's own fit has taken in a sinusoid at half its period, whatever its phase was. */
  @Test
  void aKnownPlanetWithNoPhaseStillHidesItsNeighbours() {
    var planet = PlanetParameters.ofPeriod("b", 120).with(K_M_S, 30);

    Analysis analysis = analysis(SystemParameters.of(STAR, planet), residuals(QUIET));

    assertThat(List.of(120.0, 60.0))
        .allSatisfy(period -> assertThat(upperK(analysis, period)).isBetween(30.0, 4 * 30.0));
    assertThat(upperK(analysis, 25)).isLessThan(2.5);
  }

  @Test
  void residualsAreTakenToHaveLostATrendUnlessThatIsDenied() {
    // Its velocity passes through 0 halfway through the series, so most of it looks like a trend.
    var hidden = new Keplerian(1400, 5, 0, 0, Math.PI / 2, QUIET.firstTimeDays() + 350);
    double[] days = Arrays.stream(QUIET.timesDays()).map(t -> t - START).toArray();
    RvSeries detrended =
        QUIET.withVelocities(
            new Gls(QUIET, List.of(days)).residuals(plus(QUIET, hidden).velocities()));

    assertThat(upperK(analysis(NO_PLANETS, residuals(detrended)), 1400)).isGreaterThan(5);
    // Slow noise would stand in for the trend.
    VelocityData white = residuals(detrended).withNoise(CorrelatedNoise.WHITE);
    assertThat(upperK(analysis(NO_PLANETS, white), 1400)).isGreaterThan(5);
    assertThat(upperK(analysis(NO_PLANETS, white.withTrend(0)), 1400)).isLessThan(5);
  }

  @ParameterizedTest
  @EnumSource(names = {"RAW", "RESIDUALS"})
  void aStrongPeakIsFittedAsASignalAndStillAllowed(DataKind kind) {
    Analysis analysis =
        analysis(NO_PLANETS, VelocityData.of(plus(QUIET, orbit(33, 12, 0, 0, 1)), kind));

    assertThat(fit(analysis).signals()).hasSize(1);
    FittedPlanet signal = fit(analysis).signals().getFirst();
    assertThat(signal.periodDays().value()).isCloseTo(33, within(0.1));
    assertThat(signal.kMetresPerSec().value()).isCloseTo(12, within(1.0));
    assertThat(analysis.system().planets()).isEmpty();
    assertThat(analysis.known().caveats())
        .singleElement()
        .satisfies(caveat -> {
          assertThat(caveat.kind()).isEqualTo(Caveat.Kind.SIGNAL_FOUND);
          assertThat(caveat.figures()).containsEntry("period_days", signal.periodDays().value());
          assertThat(caveat.statement()).contains("signal " + signal.name());
        });
    assertThat(upperK(analysis, 33)).isBetween(12.0, 3 * 12.0);
    assertThat(limits(analysis, 70).p95().kMetresPerSec()).isLessThan(4);
  }

  private static RvSeries spoiled(int... indices) {
    double[] velocities = QUIET.velocities();
    Arrays.stream(indices).forEach(i -> velocities[i] += 60);
    return QUIET.withVelocities(velocities);
  }

  @ParameterizedTest
  @EnumSource(names = {"RAW", "RESIDUALS"})
  void outliersLeaveTheFitAndTheSearchUnlessTheyAreKept(DataKind kind) {
    VelocityData data = VelocityData.of(spoiled(20, 50), kind);

    Analysis clipped = analysis(NO_PLANETS, data);
    Analysis kept = analysis(NO_PLANETS, data.withClip(Double.POSITIVE_INFINITY));

    double without = upperK(analysis(NO_PLANETS, data.without(List.of(20, 50))), 25);
    assertThat(fit(clipped).outliers()).map(Outlier::index).containsExactlyInAnyOrder(20, 50);
    assertThat(clipped.known().caveats()).map(Caveat::kind).containsExactly(Caveat.Kind.CLIPPED);
    assertThat(upperK(clipped, 25)).isCloseTo(without, withinPercentage(2));
    assertThat(fit(kept).residuals().size()).isEqualTo(QUIET.size());
    assertThat(kept.known().caveats()).map(Caveat::kind).contains(Caveat.Kind.OUTLIERS);
    assertThat(upperK(kept, 25)).isGreaterThan(2 * without);
  }

  /** Slow noise can follow two of them, and then the third lies far from what the rest predict. */
  @ParameterizedTest
  @ValueSource(ints = {10, 18, 26, 42, 54})
  void threeFarNightsInARowMayBeAPeriastronAndAreKept(int first) {
    double[] velocities = QUIET.velocities();
    velocities[first] += 30;
    velocities[first + 1] += 60;
    velocities[first + 2] += 30;

    Analysis analysis = analysis(NO_PLANETS, residuals(QUIET.withVelocities(velocities)));

    assertThat(fit(analysis).outliers()).isEmpty();
  }
}
