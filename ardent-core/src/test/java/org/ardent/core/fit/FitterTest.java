package org.ardent.core.fit;

import static org.ardent.core.fit.Simulated.START;
import static org.ardent.core.fit.Simulated.orbit;
import static org.ardent.core.fit.Simulated.rough;
import static org.ardent.core.fit.Simulated.series;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.ardent.core.BadInputException;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitterTest {
  private static final Keplerian PLAIN = orbit(23.4567, 12, 0.3, 1, 2);

  private static FitResult fit(RvSeries series, FitModel model) {
    return Fitter.fit(series, model, START, null);
  }

  /** Four sigma, since some hundred values are compared in all. */
  private static void assertNear(Estimate estimate, double truth) {
    assertThat(estimate.error()).isFinite();
    assertThat(estimate.value()).isCloseTo(truth, within(4 * estimate.error() + 1e-12));
  }

  private static void assertRecovered(FitResult fit, Keplerian... truth) {
    for (int i = 0; i < truth.length; i++) {
      assertNear(fit.planets().get(i).periodDays(), truth[i].periodDays());
      assertNear(fit.planets().get(i).kMetresPerSec(), truth[i].kMetresPerSec());
      assertNear(fit.planets().get(i).ecc(), truth[i].ecc());
    }
  }

  @Test
  void findsPeriodsWhoseRoundingSpansManyPeaks() {
    // 1.23449 is 22 peak widths from 1.23 over twenty years.
    Keplerian[] truth = {
      orbit(1.23449, 5, 0, 0, 1), orbit(10.549, 8, 0.2, 2, 4), orbit(1234, 60, 0.5, 4, 0)
    };
    FitResult fit = fit(series(1, 150, 7300, truth), rough(truth));
    assertRecovered(fit, truth);
    assertNear(fit.offsets().get("old"), 30_000);
    assertNear(fit.jitters().get("old"), 2);
    assertNear(fit.jitters().get("new"), 1);
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.planets().getFirst().eccLower()).isZero();
    assertThat(fit.planets().getLast().eccLower())
        .isBetween(0.45, fit.planets().getLast().ecc().value());
    assertThat(Simulated.columns(fit)).hasSize(15);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void keepsATwoToOnePairApart(int seed) {
    Keplerian[] truth = {orbit(30.1234, 20, 0.1, seed, 1), orbit(60.449, 60, 0.05, 2, seed)};
    assertRecovered(fit(series(seed, 100, 3000, truth), rough(truth)), truth);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 0.85, 0.93})
  void fitsVeryEccentricOrbits(double ecc) {
    Keplerian truth = orbit(111.436, 400, ecc, 5.2, 1);
    assertRecovered(fit(series(4, 200, 3000, truth), rough(truth)), truth);
  }

  @Test
  void errorsMatchTheScatterOfManyFits() {
    double[] squares = new double[4];
    int fits = 60;
    for (int seed = 0; seed < fits; seed++) {
      FittedPlanet planet = fit(series(seed, 60, 1000, PLAIN), rough(PLAIN)).planets().getFirst();
      List<Estimate> estimates =
          List.of(
              planet.periodDays(), planet.kMetresPerSec(), planet.ecc(), planet.transitTimeDays());
      double transit = PLAIN.at(planet.transitTimeDays().value()).transitTimeDays();
      double[] truth = {PLAIN.periodDays(), 12, 0.3, transit};
      for (int i = 0; i < squares.length; i++) {
        squares[i] += Math.pow((estimates.get(i).value() - truth[i]) / estimates.get(i).error(), 2);
      }
    }
    for (double sum : squares) {
      assertThat(Math.sqrt(sum / fits)).isCloseTo(1, within(3 / Math.sqrt(2.0 * fits)));
    }
  }

  @Test
  void repeatingEachNightsNoiseDoesNotShrinkTheErrors() {
    RvSeries nights = series(13, 150, 3000, PLAIN);
    List<Observation> exposures = new ArrayList<>();
    for (Observation o : nights.observations()) {
      for (int i = 0; i < 4; i++) {
        exposures.add(
            new Observation(o.timeDays() + 0.002 * i, o.rvMetresPerSec(), 1, o.instrument()));
      }
    }
    double once = fit(nights, rough(PLAIN)).planets().getFirst().kMetresPerSec().error();
    FitResult repeated = fit(new RvSeries(exposures), rough(PLAIN));
    // The Fisher matrix alone would halve it. The estimate from 150 nights scatters by under 10%.
    assertThat(repeated.planets().getFirst().kMetresPerSec().error())
        .isCloseTo(once, within(0.25 * once));
    assertThat(repeated.warnings()).singleElement().asString().contains("one night are correlated");
  }

  @Test
  void fitsATrendAndAnActivityIndexWithGaps() {
    RvSeries series = series(5, 120, 2000, PLAIN);
    var random = new Random(5);
    double[] index = random.doubles(120, 0.15, 0.17).toArray();
    double[] velocities = series.velocities();
    for (int i = 0; i < 120; i++) {
      double time = series.timesDays()[i] - FitModel.middleDays(series);
      velocities[i] += 0.01 * time - 2e-5 * time * time + 500 * (index[i] - 0.16);
    }
    index[7] = Double.NaN;
    FitResult fit =
        fit(
            series.withVelocities(velocities),
            rough(PLAIN).withTrend(2).withActivity(Map.of("s", index)));
    assertRecovered(fit, PLAIN);
    assertNear(fit.trend().get(0), 0.01);
    assertNear(fit.trend().get(1), -2e-5);
    assertNear(fit.activity().get("s"), 500);
    assertThat(Simulated.columns(fit)).hasSize(7);
  }

  @ParameterizedTest
  @EnumSource(names = {"PERIOD", "K", "ECC", "OMEGA", "PHASE"})
  void holdsAnyElement(Element held) {
    var guess =
        new PlanetGuess(
            "b",
            held == Element.PERIOD ? PLAIN.periodDays() : 23.5,
            held == Element.K ? 12 : 0,
            held == Element.ECC ? 0.3 : 0,
            held == Element.OMEGA ? 1 : 4,
            held == Element.PHASE ? Phase.transit(PLAIN.at(START - 3000).transitTimeDays()) : null,
            Set.of(held));
    FitResult fit = fit(series(6, 100, 2000, PLAIN), FitModel.of(List.of(guess)));
    assertRecovered(fit, PLAIN);
    assertThat(Simulated.columns(fit)).hasSize(4);
    FittedPlanet planet = fit.planets().getFirst();
    switch (held) {
      case PERIOD -> assertThat(planet.periodDays()).isEqualTo(new Estimate(23.4567, 0));
      case K -> assertThat(planet.kMetresPerSec()).isEqualTo(new Estimate(12, 0));
      case ECC -> assertThat(planet.ecc()).isEqualTo(new Estimate(0.3, 0));
      case OMEGA -> assertThat(planet.omegaRad()).isEqualTo(new Estimate(1, 0));
      default ->
          assertThat(planet.orbit().at(START - 3000).transitTimeDays())
              .isCloseTo(guess.phase().timeDays(), within(1e-7));
    }
  }

  @Test
  void holdsAPeriastronTimeAndAJitter() {
    var guess =
        new PlanetGuess(
            "b",
            23.5,
            0,
            0,
            4,
            Phase.periastron(PLAIN.periastronTimeDays()),
            Set.of(Element.PHASE));
    FitResult fit = fit(series(6, 100, 2000, PLAIN), Simulated.holding(Map.of("old", 2.5), guess));
    assertRecovered(fit, PLAIN);
    assertThat(fit.planets().getFirst().orbit().at(START).periastronTimeDays())
        .isCloseTo(PLAIN.periastronTimeDays(), within(1e-7));
    assertThat(fit.jitters().get("old")).isEqualTo(new Estimate(2.5, 0));
    assertThat(fit.residuals().withJitter(fit.noise().model()).errors()[0])
        .isCloseTo(Math.hypot(1, 2.5), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2, 3, 4, 5})
  void aFixedPeriastronTimeLeavesACircularOrbitFreeToTurn(double omega) {
    Keplerian truth = orbit(16.7541, 5.5, 0, omega, 1);
    Phase periastron = Phase.periastron(truth.periastronTimeDays());
    var guess = new PlanetGuess("b", 16.8, 0, 0, 1.5, periastron, Set.of(Element.PHASE));
    FitResult fit = fit(series(49, 53, 1500, truth), FitModel.of(List.of(guess)));
    assertNear(fit.planets().getFirst().kMetresPerSec(), 5.5);
  }

  @Test
  void saysWhenATransitingPlanetIsNotSeen() {
    Keplerian opposite = orbit(5.5, -3, 0, 0, 1);
    var guess =
        new PlanetGuess(
            "b",
            5.5,
            0,
            0,
            0,
            Phase.transit(opposite.transitTimeDays()),
            Set.of(Element.PERIOD, Element.PHASE, Element.ECC));
    FitResult fit = fit(series(7, 60, 500, opposite), FitModel.of(List.of(guess)));
    assertThat(fit.warnings()).anyMatch(text -> text.contains("do not show planet b"));
    assertThat(fit.planets().getFirst().kMetresPerSec().error()).isInfinite();
  }

  @Test
  void holdsAPeriodFarBeyondTheBaseline() {
    Keplerian[] truth = {PLAIN, orbit(20_000, 100, 0, 0, 1)};
    FitResult fit = fit(series(8, 80, 1000, truth), rough(truth));
    assertRecovered(fit, PLAIN);
    assertThat(fit.planets().getLast().periodDays())
        .isEqualTo(new Estimate(20_000, Double.POSITIVE_INFINITY));
    assertThat(fit.warnings())
        .anyMatch(text -> text.contains("do not constrain the period of planet c"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void doesNotFitAnOutlierWithASpike(int seed) {
    Keplerian truth = orbit(41.76, 6, 0, 0, seed);
    RvSeries series = series(seed, 120, 2000, truth);
    double[] velocities = series.velocities();
    velocities[90] += 60;
    FitResult fit = fit(series.withVelocities(velocities), rough(truth));
    assertThat(fit.planets().getFirst().ecc().value()).isLessThan(0.5);
    assertNear(fit.planets().getFirst().kMetresPerSec(), 6);
    assertThat(fit.outliers())
        .extracting(Outlier::timeDays)
        .containsExactly(series.timesDays()[90]);
  }

  @Test
  void instrumentsWithOneOrTwoPointsTakeTheCommonJitter() {
    List<Observation> all = new ArrayList<>(series(9, 80, 1000, PLAIN).observations());
    all.add(new Observation(START + 10, 500, 0.1, "one"));
    all.add(new Observation(START + 20, PLAIN.velocity(START + 20), 0.1, "two"));
    all.add(new Observation(START + 30, PLAIN.velocity(START + 30), 0.1, "two"));
    FitResult fit = fit(new RvSeries(all), rough(PLAIN));
    assertRecovered(fit, PLAIN);
    assertThat(fit.jitters().get("two").value()).isBetween(1.0, 2.0);
    assertThat(fit.warnings()).hasSize(2).allMatch(text -> text.startsWith("Instrument"));
  }

  @Test
  void followsAPeriodThatIsSomePercentOffAndSaysSo() {
    FitResult fit =
        fit(series(10, 80, 3000, PLAIN), FitModel.of(List.of(PlanetGuess.ofPeriod("b", 24))));
    assertRecovered(fit, PLAIN);
    assertThat(fit.warnings()).singleElement().asString().contains("given a period of 24 d");
  }

  @Test
  void keepsAPrecisePeriodAndNamesTheHigherPeak() {
    FitResult fit =
        fit(series(10, 80, 3000, PLAIN), FitModel.of(List.of(PlanetGuess.ofPeriod("b", 24.003))));
    // One peak's width is 24² / 3000 = 0.19 d.
    assertThat(fit.planets().getFirst().periodDays().value()).isBetween(23.8, 24.2);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("has a higher peak"));
  }

  @Test
  void searchAddsWhatIsLeftAndNoMore() {
    Keplerian[] truth = {PLAIN, orbit(211, 9, 0.5, 1, 1), orbit(4.321, 3, 0, 0, 0)};
    RvSeries series = series(11, 130, 1500, truth);
    FitResult fit =
        Fitter.fit(series, rough(PLAIN), START, CandidateSearch.over(series.baselineDays()));
    assertThat(fit.planets())
        .extracting(FittedPlanet::name)
        .containsExactly("b", "candidate 1", "candidate 2");
    assertThat(fit.planets())
        .extracting(FittedPlanet::candidate)
        .containsExactly(false, true, true);
    assertRecovered(fit, truth);
  }

  @Test
  void constantAndNoiselessVelocitiesGiveNoNaN() {
    RvSeries dates = series(12, 40, 500);
    FitResult flat = fit(dates.withVelocities(new double[40]), rough(PLAIN));
    assertThat(flat.warnings()).anyMatch(text -> text.contains("do not show planet b"));
    assertThat(flat.residuals().velocities()).doesNotContain(Double.NaN);

    double[] exact = Arrays.stream(dates.timesDays()).map(PLAIN::velocity).toArray();
    FitResult fit = fit(dates.withVelocities(exact), rough(PLAIN));
    assertThat(fit.planets().getFirst().ecc().value()).isCloseTo(0.3, within(1e-6));
    assertThat(fit.jitters().get("new").value()).isZero();
  }

  @Test
  void refusesWhatCannotBeFitted() {
    assertThatThrownBy(() -> fit(series(1, 11, 500, PLAIN), rough(PLAIN)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("7 parameters needs at least 12");
    assertThatThrownBy(
            () -> fit(series(1, 30, 500), rough().withActivity(Map.of("fwhm", new double[30]))))
        .hasMessageContaining("fwhm is missing or constant");
  }
}
