package org.ardent.core.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.Shard;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.schedule.IntegrationCache;
import org.ardent.core.schedule.IntegrationQueue;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Scheduler;
import org.ardent.core.stability.CompletenessMap.Cell;
import org.ardent.core.stability.CompletenessMap.Grid;
import org.ardent.core.stability.DynamicalLimit;
import org.ardent.core.stability.DynamicalSearch;
import org.ardent.core.stability.KnownSystem;
import org.ardent.core.stability.MapSearch;
import org.ardent.core.stability.StabilitySettings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntegrationQueueTest {
  private static final StabilitySettings SETTINGS = StabilitySettings.DEFAULT;
  private static final PeriodRange RANGE = new PeriodRange(2, 600);

  private static final Grid GRID = new Grid(RANGE, 30, 1, 1000, 18);

  private final IntegrationQueue queue = new IntegrationQueue();

  /** A warm planet and a cold giant, and what its searches found. */
  private final class Host implements Runnable {
    final PlanetarySystem system;
    final Backend backend;
    final IntegrationCache store;
    List<DynamicalLimit> limits = List.of();
    List<Cell> cells = List.of();

    Host(int seed, Backend backend, IntegrationCache store) {
      var random = new SplittableRandom(seed);
      system =
          PlanetarySystem.of(
              Star.ofMass(1),
              Planet.circular("b", random.nextDouble(5, 40), random.nextDouble(5, 30), 0),
              new Planet(
                  "c",
                  random.nextDouble(400, 1500),
                  random.nextDouble(100, 1500),
                  random.nextDouble(0.3),
                  0,
                  90,
                  0,
                  0));
      this.backend = backend;
      this.store = store;
    }

    private static double limitEarth(double periodDays) {
      return 10 * Math.cbrt(periodDays);
    }

    @Override
    public void run() {
      var curve =
          new LimitCurve(
              RANGE,
              CellLimits.cellsOf(RANGE).stream()
                  .map(cell ->
                      new LimitCurve.Bin(cell.at(0.5), cell.maxDays(), limitEarth(cell.at(0.5))))
                  .toList());
      List<Cell> detected = new ArrayList<>();
      for (int i = 0; i < GRID.periodCells() * GRID.massCells(); i++) {
        int column = i / GRID.massCells();
        double period = GRID.periodDays(column + 0.5);
        double mass = GRID.msiniEarth(i % GRID.massCells() + 0.5);
        detected.add(new Cell(period, mass, mass > limitEarth(period) ? 1 : 0, 1, false));
      }
      var runner = new IntegrationRunner(backend, store, queue);
      KnownSystem known = KnownSystem.of(system, SETTINGS);
      var search = new DynamicalSearch(known, curve, SETTINGS, runner, Shard.WHOLE);
      var map = new MapSearch(detected, known.proven(), SETTINGS, runner, Shard.WHOLE);
      var mapping = new Scheduler(runner, map);
      new Scheduler(runner, search).run(Progress.NONE, List.of(mapping));
      limits = search.limits();
      mapping.run(Progress.NONE);
      cells = map.cells();
    }
  }

  private List<Host> hosts(int count, Backend backend) {
    return IntStream.range(0, count)
        .mapToObj(seed -> new Host(seed, backend, IntegrationCache.NONE))
        .toList();
  }

  @Test
  @Tag("long")
  void aSurveyIsModelledToTakeAnH100UnderHalfTheTimeOfSixteenCores() {
    Map<String, Pretender> machines =
        new TreeMap<>(
            Map.of(
                "16 cores",
                Pretender.workstation(),
                "RTX 4090",
                Pretender.rtx4090(),
                "H100",
                Pretender.h100()));
    machines.forEach((name, machine) -> {
      for (int stars : new int[] {1, 100}) {
        double before = machine.seconds();
        queue.runAll(
            hosts(stars, machine),
            IntegrationQueue.MOST_JOBS,
            IntegrationQueue.MOST_JOBS,
            Progress.NONE);
        System.out.printf("%s, %d stars: %.1f s%n", name, stars, machine.seconds() - before);
      }
    });
    assertThat(machines.get("H100").seconds()).isLessThan(machines.get("16 cores").seconds() / 2);
  }

  @Test
  void resultsDoNotDependOnTheCompany() {
    List<Host> together = hosts(4, Pretender.h100());
    List<Host> alone = hosts(4, Pretender.workstation());
    queue.runAll(together, 3, 4, Progress.NONE);
    alone.forEach(Host::run);
    for (int i = 0; i < alone.size(); i++) {
      assertThat(together.get(i).limits).isNotEmpty().isEqualTo(alone.get(i).limits);
      assertThat(together.get(i).cells)
          .anyMatch(cell -> cell.stable() == 0)
          .isEqualTo(alone.get(i).cells);
    }
  }

  @Test
  void aWideDeviceTakesAMassSearchAsWidthAndNotAsAChain() {
    Pretender device = Pretender.h100();
    Host host = hosts(1, device).getFirst();
    host.run();

    double longest =
        host.limits.stream()
            .flatMap(limit -> limit.tests().stream())
            .map(test -> test.verdict().evidence())
            .filter(Objects::nonNull)
            .mapToDouble(evidence -> evidence.fate().steps())
            .max()
            .orElseThrow();
    assertThat(device.seconds()).isLessThan(2 * longest * device.stepSeconds());
  }

  @ParameterizedTest
  @CsvSource({"3,8", "8,3"})
  void jobsWorkInParallelUpToTheThreadsAndTheMostJobs(int threads, int mostJobs) {
    var together = new CyclicBarrier(3);
    var atWork = new AtomicInteger();
    var most = new AtomicInteger();
    Callable<Integer> meet =
        () -> {
          most.accumulateAndGet(atWork.incrementAndGet(), Math::max);
          together.await(1, TimeUnit.MINUTES);
          return atWork.decrementAndGet();
        };
    List<FutureTask<Integer>> jobs =
        Stream.generate(() -> new FutureTask<>(meet)).limit(9).toList();

    queue.runAll(jobs, threads, mostJobs, Progress.NONE);

    assertThat(jobs).allMatch(job -> job.state() == Future.State.SUCCESS);
    assertThat(most).hasValue(3);
  }

  @Test
  void aFaultIsItsOwnJobsAndStopsFurtherOnesFromStarting() {
    Backend backend = Pretender.workstation();
    var full =
        new IntegrationCache() {
          @Override
          public void finished(RunningIntegration running) {
            throw new IllegalStateException("the disk is full");
          }
        };
    List<Host> hosts =
        List.of(
            new Host(0, backend, IntegrationCache.NONE),
            new Host(1, backend, full),
            new Host(2, backend, IntegrationCache.NONE));
    assertThatThrownBy(() -> queue.runAll(hosts, 2, 2, Progress.NONE))
        .hasMessage("the disk is full");
    assertThat(hosts.stream().map(host -> host.cells.isEmpty())).containsExactly(false, true, true);
  }
}
