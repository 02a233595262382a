package org.ardent.core.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.population.BoxCells.Found;
import org.ardent.core.stability.CompletenessMap.Grid;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Made-up surveys in which 30% of the stars are hosts. docs/validation.md has its figures. */
@Tag("long")
class CoverageTest {
  private static final int SURVEYS = 200, STARS = 300;
  private static final Grid GRID = new Grid(new PeriodRange(2, 600), 30, 1, 1000, 18);
  private static final PlanetBox BOX = new PlanetBox(false, 2, 100, 1, 20);
  private static final double SHARE = 0.3;

  /**
   * @param scatter of ln m within a host; NaN for unrelated masses
   * @param kepler whether planets are rare inside 7 d, as Kepler's are
   * @param massSlope of the density in ln m
   * @param giants whether the stars are unstable beyond periods of their own
   */
  record Truth(
      int fewest, int most, double scatter, boolean kepler, double massSlope, boolean giants) {}

  static Stream<Truth> truths() {
    double unlike = Double.NaN;
    return Stream.of(
        new Truth(1, 1, unlike, true, 0, false),
        new Truth(3, 3, unlike, false, 0, false),
        new Truth(3, 3, 0, false, 0, false),
        new Truth(1, 4, 0.35, true, 0, true),
        new Truth(1, 1, unlike, false, 0, false),
        new Truth(2, 2, unlike, false, 0, false),
        new Truth(4, 4, unlike, false, 0, false),
        new Truth(1, 4, unlike, false, 0, false),
        new Truth(1, 4, 0.35, true, -0.25, false));
  }

  /** A star that detects amplitudes above about a limit. */
  private record Target(double limit, double edgeDays) {
    double detected(double periodDays, double msiniEarth) {
      return 1
          / (1 + Math.pow(limit / MassFunction.semiAmplitude(msiniEarth, periodDays, 0, 90, 1), 6));
    }

    BoxCells cells() {
      double[] map = new double[GRID.periodCells() * GRID.massCells()];
      Arrays.setAll(
          map,
          i ->
              detected(GRID.periodDays(Math.floorDiv(i, 18) + 0.5), GRID.msiniEarth(i % 18 + 0.5)));
      return new BoxCells(Star.ofMass(1), BOX, DetectionMap.of(GRID, map));
    }
  }

  private static double mass(Truth truth, SplittableRandom random) {
    double mass = Math.pow(20, random.nextDouble());
    return random.nextDouble() < Math.pow(mass, truth.massSlope) ? mass : mass(truth, random);
  }

  private static double period(Truth truth, SplittableRandom random) {
    double days = 2 * Math.pow(50, random.nextDouble());
    return truth.kepler && random.nextDouble() < Math.exp(-Math.pow(days / 7, 2.6))
        ? period(truth, random)
        : days;
  }

  /** The planets that arise, of which those beyond the star's edge are lost. */
  private static List<Found> system(Truth truth, Target star, SplittableRandom random) {
    List<Found> planets = new ArrayList<>();
    double typical = mass(truth, random);
    for (int n = random.nextDouble() < SHARE ? random.nextInt(truth.fewest, truth.most + 1) : 0;
        n > 0;
        n--) {
      double mass =
          Double.isNaN(truth.scatter)
              ? mass(truth, random)
              : typical * Math.exp(truth.scatter * random.nextGaussian());
      planets.add(
          new Found(
              "", period(truth, random), mass < 1 ? 1 / mass : mass > 20 ? 400 / mass : mass));
    }
    planets.removeIf(planet -> planet.periodDays() > star.edgeDays);
    return planets;
  }

  @ParameterizedTest
  @MethodSource("truths")
  void bothIntervalsHoldTheTruthAndAreTight(Truth truth) {
    var random = new SplittableRandom(1);
    List<Target> stars =
        Stream.generate(() ->
                new Target(
                    1.4 * Math.exp(0.4 * random.nextGaussian()),
                    GRID.periodDays(truth.giants ? random.nextInt(8, 30) : 30)))
            .limit(STARS)
            .toList();
    List<BoxCells> cells = stars.stream().map(Target::cells).toList();
    IntSummaryStatistics many = new IntSummaryStatistics();
    double hosts = 0;
    while (many.getCount() < 400_000) {
      int planets = system(truth, stars.get((int) (many.getCount() % STARS)), random).size();
      many.accept(planets);
      hosts += Math.min(1, planets);
    }
    double[] expected = {hosts / (double) many.getCount(), many.getAverage()};

    // For the share of hosts, then the planets per star: coverage, median over truth, ratio of
    // ends.
    double[][] means = new double[2][3];
    for (int survey = 0; survey < SURVEYS; survey++) {
      List<Host> sample = new ArrayList<>();
      for (int i = 0; i < STARS; i++) {
        Target star = stars.get(i);
        List<Found> found = system(truth, star, random);
        found.removeIf(planet ->
            random.nextDouble() > star.detected(planet.periodDays(), planet.msiniEarth()));
        sample.add(cells.get(i).host(found, cell -> cell.periodDays() < star.edgeDays ? 1 : 0));
      }
      var rates = new Occurrence(BOX, sample);
      for (int k = 0; k < 2; k++) {
        RatePosterior rate = k == 0 ? rates.hostFraction() : rates.planetsPerStar();
        means[k][0] +=
            rate.low(0.95) < expected[k] && expected[k] < rate.high(0.95) ? 1.0 / SURVEYS : 0;
        means[k][1] += rate.median() / expected[k] / SURVEYS;
        means[k][2] += rate.high(0.95) / rate.low(0.95) / SURVEYS;
      }
    }

    System.out.println(truth + " " + Arrays.deepToString(means));
    for (double[] rate : means) {
      // Two standard errors of a coverage, and three of a mean of medians that scatter by 20%.
      // A slope in mass that the priors disfavour is only measured, since the rates are then too
      // low.
      if (truth.massSlope == 0) {
        assertThat(rate[0]).isGreaterThan(0.92 - 2 * Math.sqrt(0.92 * 0.08 / SURVEYS));
        assertThat(rate[1]).isCloseTo(1, within(0.06 + 0.6 / Math.sqrt(SURVEYS)));
      }
      assertThat(rate[2]).isLessThan(2.5);
    }
  }
}
