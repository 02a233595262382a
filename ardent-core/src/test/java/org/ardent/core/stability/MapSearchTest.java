package org.ardent.core.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Samples;
import org.ardent.core.Shard;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.Recovery;
import org.ardent.core.detection.SearchData;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Scheduler;
import org.ardent.core.stability.CompletenessMap.Cell;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MapSearchTest {
  private static final StabilitySettings QUICK =
      StabilitySettings.DEFAULT.toBuilder()
          .integration(IntegrationSettings.DEFAULT.withSpan(Time.orbits(100)))
          .analytic(Analytic.OFF)
          .build();
  private static final PlanetarySystem KNOWN =
      PlanetarySystem.of(Star.ofMass(1), Planet.circular("b", 10, 3, 40));

  @AutoClose private final Backend backend = Backends.fastestCpu(1);

  private record Outcome(List<Cell> cells, long integrations) {}

  /** Masses from 1 to 1,024 Earths, at each period. */
  private static List<Cell> cells(double... periodsDays) {
    return DoubleStream.of(periodsDays)
        .boxed()
        .flatMap(days ->
            IntStream.rangeClosed(0, 10).mapToObj(row -> new Cell(days, 1 << row, 0, 1, false)))
        .toList();
  }

  private Outcome run(Function<IntegrationRunner, MapSearch> setUp) {
    var runner = new IntegrationRunner(backend);
    MapSearch search = setUp.apply(runner);
    new Scheduler(runner, search).run(Progress.NONE);
    return new Outcome(search.cells(), runner.integrations());
  }

  private Outcome map(List<Cell> cells, StabilitySettings settings) {
    KnownSystem known = KnownSystem.of(KNOWN, settings).proven();
    return run(runner -> new MapSearch(cells, known, settings, runner, Shard.WHOLE));
  }

  @Test
  void aStableColumnTakesOnlyItsEndsUnlessTheTestsAreThorough() {
    Outcome quick = map(cells(40), QUICK);
    assertThat(quick.integrations()).isEqualTo(2L * QUICK.phases());
    assertThat(quick.cells()).allMatch(cell -> cell.tested() && cell.stable() == 1);
    assertThat(map(cells(40), QUICK.toBuilder().thorough(true).build()).integrations())
        .isEqualTo(11L * QUICK.phases());
  }

  @Test
  void theEdgeOfAZoneIsFoundAndNoCellIsLessStableThanItsOwnTestsSay() {
    List<Cell> cells = cells(10.3, 11.2, 12, 13);
    KnownSystem known = KnownSystem.of(KNOWN, QUICK).proven();
    Outcome all = run(runner -> new MapSearch(cells, known, QUICK, runner, Shard.WHOLE, _ -> true));
    Outcome quick = map(cells, QUICK);

    assertThat(quick.integrations()).isLessThan(all.integrations());
    for (int i = 0; i < cells.size(); i++) {
      assertThat(quick.cells().get(i).stable()).isGreaterThanOrEqualTo(all.cells().get(i).stable());
    }
    List<Cell> crossingTheEdge = quick.cells().subList(22, 33);
    assertThat(crossingTheEdge).isEqualTo(all.cells().subList(22, 33));
    assertThat(crossingTheEdge.getFirst().stable()).isEqualTo(1);
    assertThat(crossingTheEdge.getLast().stable()).isEqualTo(0);
  }

  /** The plain map takes a periodogram for every mass, and shares no code with the thresholds. */
  @Test
  void thresholdsGiveTheSameChanceOfDetectionAsInjectionsAtEveryMass() {
    var periods = new PeriodRange(10, 200);
    var recovery =
        new Recovery(
            SearchData.residuals(Samples.noise(90, 700, 4)),
            DetectionSettings.DEFAULT.toBuilder().periods(periods).build(),
            backend);

    var grid = new CompletenessMap.Grid(periods, 20, 1, 100, 16);
    List<Cell> plain = CompletenessMap.detect(grid, recovery, KNOWN, Progress.NONE);
    List<Cell> fast = CompletenessMap.detectByThresholds(grid, recovery, KNOWN, Progress.NONE);

    assertThat(fast).filteredOn(cell -> cell.detected() % 1 > 0).hasSizeGreaterThan(40);
    double mean = 0;
    for (int i = 0; i < plain.size(); i++) {
      assertThat(fast.get(i).periodDays()).isEqualTo(plain.get(i).periodDays());
      assertThat(fast.get(i).msiniEarth()).isEqualTo(plain.get(i).msiniEarth());
      // The two draw other periods. Twelve of them give a cell to about 0.05.
      assertThat(fast.get(i).detected()).isCloseTo(plain.get(i).detected(), within(0.25));
      mean += (fast.get(i).detected() - plain.get(i).detected()) / plain.size();
    }
    assertThat(mean).isCloseTo(0, within(0.005));
  }
}
