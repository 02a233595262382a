package org.ardent.core.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.population.BoxCells.Found;
import org.ardent.core.stability.CompletenessMap.Grid;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.junit.jupiter.api.Test;

class OccurrenceTest {
  private static final Star SUN = Star.ofMass(1);
  private static final Grid GRID = new Grid(new PeriodRange(2, 600), 30, 1, 1000, 18);
  private static final PlanetBox BOX = new PlanetBox(false, 3, 200, 2, 30);

  /** A star that detects amplitudes above about a limit. */
  private record Simulated(double limit) {
    double detected(double periodDays, double msiniEarth) {
      double amplitude = MassFunction.semiAmplitude(msiniEarth, periodDays, 0, 90, 1);
      return 1 / (1 + Math.pow(limit / amplitude, 6));
    }

    BoxCells cells() {
      double[] map = new double[GRID.periodCells() * GRID.massCells()];
      for (int i = 0; i < map.length; i++) {
        int column = i / GRID.massCells();
        map[i] =
            detected(GRID.periodDays(column + 0.5), GRID.msiniEarth(i % GRID.massCells() + 0.5));
      }
      return new BoxCells(SUN, BOX, DetectionMap.of(GRID, map));
    }
  }

  private static final Found PLANET = new Found("b", 20, 10);

  /** A star at which every planet is found, with this chance to be stable. */
  private static Host sure(double stable, Found... planets) {
    double[] map = new double[GRID.periodCells() * GRID.massCells()];
    Arrays.fill(map, 1);
    return new BoxCells(SUN, BOX, DetectionMap.of(GRID, map)).host(List.of(planets), _ -> stable);
  }

  private static double logUniform(SplittableRandom random, double from, double to) {
    return from * Math.pow(to / from, random.nextDouble());
  }

  @Test
  void aPerfectSurveyGivesTheBetaDistribution() {
    for (int found : new int[] {0, 3, 40}) {
      List<Host> hosts = new ArrayList<>(Collections.nCopies(40 - found, sure(0.5)));
      hosts.addAll(Collections.nCopies(found, sure(0.5, PLANET)));
      RatePosterior share = new Occurrence(BOX, hosts).hostFraction();

      // The prior is one over the root of the share, which is integrated in 30 steps.
      for (double chance : new double[] {0.025, 0.16, 0.5, 0.975}) {
        assertThat(share.quantile(chance))
            .isCloseTo(
                new BetaDistribution(found + 0.5, 41 - found).inverseCumulativeProbability(chance),
                within(0.004));
      }
      assertThat(share.chanceAbove(share)).isCloseTo(0.5, within(1e-6));
    }
  }

  @Test
  void aPerfectSurveyCountsThePlanetsOfAHost() {
    List<Host> hosts = new ArrayList<>(Collections.nCopies(300, sure(1)));
    hosts.addAll(
        Collections.nCopies(100, sure(1, PLANET, new Found("c", 5, 3), new Found("d", 100, 25))));
    var sample = new Occurrence(BOX, hosts);

    assertThat(sample.planetsPerHost().median()).isCloseTo(3, within(0.05));
    assertThat(sample.planetsPerStar().median()).isCloseTo(0.75, within(0.015));
  }

  @Test
  void hostsOfSeveralPlanetsAreNotOverstated() {
    double[] half = new double[GRID.periodCells() * GRID.massCells()];
    Arrays.fill(half, 0.5);
    var cells = new BoxCells(SUN, BOX, DetectionMap.of(GRID, half));
    var random = new SplittableRandom(1);
    List<Host> hosts = new ArrayList<>();
    // 96 of 320 stars have three planets, so 12 show none, 36 one, 36 two and 12 all three.
    for (int star = 0; star < 320; star++) {
      List<Found> found =
          Stream.generate(
                  () -> new Found("", logUniform(random, 3, 200), logUniform(random, 2, 30)))
              .limit(star < 96 ? Integer.bitCount(star % 8) : 0)
              .toList();
      hosts.add(cells.host(found, _ -> 1));
    }

    // Taking each host for one planet would give 84 / 320 / 0.5, or 0.52.
    assertThat(new Occurrence(BOX, hosts).hostFraction().median()).isCloseTo(0.3, within(0.02));
  }

  @Test
  void aStarWithoutRoomHostsNothingAndABlindSampleHasNoRate() {
    assertThat(new Occurrence(BOX, List.of(sure(1, PLANET), sure(0))).hostFraction().median())
        .isCloseTo(new BetaDistribution(1.5, 1).inverseCumulativeProbability(0.5) / 2, within(0.1));
    assertThat(new Occurrence(BOX, List.of(sure(0, PLANET), sure(1))).hostFraction().median())
        .as("with a planet where the tests found no room")
        .isBetween(0.0, 1.0);
    assertThatThrownBy(new Occurrence(BOX, List.of(sure(0)))::planetsPerStar)
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aBoxBeyondItsMapIsBlindThere() {
    double[] sure = new double[GRID.periodCells() * GRID.massCells()];
    Arrays.fill(sure, 1);
    var cells = new BoxCells(SUN, new PlanetBox(false, 1, 16, 2, 30), DetectionMap.of(GRID, sure));
    assertThat(cells.covered()).isCloseTo(0.75, within(1e-12));
    assertThat(cells.host(List.of(), _ -> 0.5).both()).isCloseTo(0.375, within(1e-12));
    assertThat(new PlanetBox(true, 0.25, 1, 2, 30).around(Star.ofMass(4)).outer())
        .isCloseTo(365.257 / 2, within(1e-3));
  }

  @Test
  void blocksOfMassesDoNotMoveWithTheBox() {
    var grid = new Grid(new PeriodRange(2, 8), 2, 1, 1000, 18);
    DetectionMap map = DetectionMap.of(grid, new double[36]);
    Function<PlanetBox, List<List<Integer>>> rows =
        box ->
            new BoxCells(SUN, box, map)
                .blocks().stream()
                    .map(block -> block.stream().map(BoxCells.Cell::row).toList())
                    .toList();
    List<Integer> lowest = List.of(0, 1, 2, 3, 4, 5, 6, 7);
    assertThat(rows.apply(new PlanetBox(false, 2, 4, 1, 20))).containsExactly(lowest);
    assertThat(rows.apply(new PlanetBox(false, 2, 8, 3, 5))).containsExactly(lowest, lowest);
    assertThat(rows.apply(new PlanetBox(false, 2, 4, 3000, 9000)))
        .containsExactly(List.of(16, 17, 18, 19, 20, 21), List.of(22), List.of(23));
  }

  @Test
  void scatteredInjectionsGiveTheMeanOfTheirMap() {
    var star = new Simulated(3);
    var random = new SplittableRandom(3);
    List<ScatteredInjections.Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      double period = logUniform(random, 2, 1e4);
      double amplitude = logUniform(random, 0.1, 100);
      boolean found = random.nextDouble() < 1 / (1 + Math.pow(star.limit / (0.8 * amplitude), 6));
      outcomes.add(new ScatteredInjections.Outcome(period, amplitude, 0.6, found));
    }
    var cells = new BoxCells(SUN, BOX, new ScatteredInjections(SUN, outcomes));
    // Some 1,500 injections lie near the limit within the box, and the weight blurs it a little.
    assertThat(cells.host(List.of(), _ -> 1).detected())
        .isCloseTo(star.cells().host(List.of(), _ -> 1).detected(), within(0.015));
  }
}
