package org.ardent.core.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ardent.core.BadInputException;
import org.ardent.core.Progress;
import org.ardent.core.Shard;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Scheduler;
import org.ardent.core.stability.CompletenessMap.Cell;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Short integrations of a compact system, whose limits are of every kind. */
class DynamicalSearchTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final PlanetarySystem KNOWN = withOuterEcc(0.15);
  private static final LimitCurve CURVE =
      new LimitCurve(
          new PeriodRange(4, 150),
          List.of(
              new LimitCurve.Bin(5, 6, 40),
              new LimitCurve.Bin(7.3, 9, NONE),
              new LimitCurve.Bin(15, 30, 90),
              new LimitCurve.Bin(50, 70, 150),
              new LimitCurve.Bin(140, 150, NONE)));

  private static final List<Cell> CELLS =
      List.of(
          new Cell(4, 1, 0, 1, false),
          new Cell(36, 50, 0.5, 1, false),
          new Cell(36, 500, 1, 1, false));

  @AutoClose private final Backend backend = Backends.fastestCpu(1);

  private static PlanetarySystem withOuterEcc(double ecc) {
    return PlanetarySystem.of(
        Star.ofMass(1),
        Planet.circular("b", 10, 20, 40),
        new Planet("c", 43, 400, ecc, 30, 88, 0, 200));
  }

  private static StabilitySettings.Builder quick() {
    return StabilitySettings.PAPER.toBuilder()
        .integration(IntegrationSettings.PAPER.withSpan(Time.orbits(40)).withOutputs(200))
        .maxDrift(1e-3)
        .fineBins(8);
  }

  /** A backend that asks for batches of another width, and hands them back as soon as it can. */
  private record Reshaped(Backend inner, int width) implements Backend {
    @Override
    public int batchWidth(Precision precision) {
      return width;
    }

    @Override
    public String name() {
      return inner.name();
    }

    @Override
    public int threads() {
      return inner.threads();
    }

    @Override
    public Peaks highestPeaks(PeakSearch search) {
      return inner.highestPeaks(search);
    }

    @Override
    public void advance(List<RunningIntegration> queue, Duration slice) {
      inner.advance(queue, Duration.ofMillis(1));
    }

    @Override
    public void close() {
      inner.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"STABLE_ONLY,false", "PAPER,false", "OFF,false", "STABLE_ONLY,true"})
  void equalsThePlainAlgorithm(Analytic analytic, boolean randomOrbits) {
    OrbitPrior prior =
        randomOrbits
            ? new OrbitPrior(OrbitPrior.betaEcc(), OrbitPrior.nearEdgeOnIncDeg())
            : OrbitPrior.CIRCULAR_EDGE_ON;
    StabilitySettings settings = quick().analytic(analytic).prior(prior).seed(3).build();

    List<DynamicalLimit> limits = search(KNOWN, CURVE, settings, backend);

    assertThat(byPeriod(limits))
        .containsExactlyEntriesOf(
            new PlainSearch(List.of(KNOWN), CURVE, settings, backend).limits());
    assertThat(limits)
        .allMatch(l -> l.loweredBy().isPresent() == (l.limitEarth() < l.dataLimitEarth()));
    // The comparison has teeth: edges were refined, and both kinds of bisection ran.
    assertThat(limits)
        .hasSizeGreaterThan(DynamicalSearch.periods(KNOWN, CURVE, settings.fineBins()).size())
        .anyMatch(l -> l.limitEarth() == 0)
        .anyMatch(l ->
            l.limitEarth() > 0 && l.limitEarth() < l.dataLimitEarth() && l.dataLimitEarth() < NONE)
        .anyMatch(l -> l.limitEarth() > 0 && l.limitEarth() < NONE && l.dataLimitEarth() == NONE)
        .anyMatch(l -> l.loweredBy().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"1,1", "5,2", "64,1", "1024,2"})
  void neitherTheLimitsNorTheirTestsDependOnBatchWidthOrThreads(int width, int threads) {
    StabilitySettings settings = quick().build();

    try (Backend reshaped = new Reshaped(Backends.fastestCpu(threads), width)) {
      assertThat(search(KNOWN, CURVE, settings, reshaped))
          .isEqualTo(search(KNOWN, CURVE, settings, backend));
    }
  }

  @Test
  void theDefaultTestDependsOnNeitherAndLeavesNoGapInAnEmptyZone() {
    StabilitySettings settings =
        StabilitySettings.DEFAULT.toBuilder()
            .integration(quick().build().integration())
            .fineBins(8)
            .build();
    PlanetarySystem known = KNOWN.readAs(Elements.JACOBI);

    List<DynamicalLimit> limits = search(known, CURVE, settings, backend);

    try (Backend reshaped = new Reshaped(Backends.fastestCpu(2), 200)) {
      assertThat(search(known, CURVE, settings, reshaped)).isEqualTo(limits);
    }
    assertThat(
            IntStream.range(1, limits.size())
                .filter(i -> limits.get(i - 1).limitEarth() * limits.get(i).limitEarth() == 0)
                .mapToDouble(i -> limits.get(i).periodDays() / limits.get(i - 1).periodDays()))
        .hasSizeGreaterThan(10)
        .allMatch(ratio -> ratio <= 1.03);
  }

  @Test
  void searchesThatShareASchedulerGiveWhatEachGivesAlone() {
    StabilitySettings settings = quick().build();
    var runner = new IntegrationRunner(backend);
    KnownSystem known = KnownSystem.of(KNOWN, settings);
    KnownSystem other = KnownSystem.of(withOuterEcc(0.02), settings);
    var first = new DynamicalSearch(known, CURVE, settings, runner, Shard.WHOLE);
    var second = new DynamicalSearch(other, CURVE, settings, runner, Shard.WHOLE);
    var map = new MapSearch(CELLS, known, settings, runner, Shard.WHOLE);

    new Scheduler(runner, first, second, map).run(Progress.NONE);

    assertThat(first.limits()).isEqualTo(search(KNOWN, CURVE, settings, backend));
    assertThat(second.limits()).isEqualTo(search(other.nominal(), CURVE, settings, backend));
    assertThat(map.cells()).isEqualTo(mapAlone(known, settings, runner));
    assertThat(map.cells()).extracting(Cell::stable).containsExactly(1.0, 0.0, 1.0);
    assertThat(map.cells()).extracting(Cell::tested).containsExactly(true, true, false);
  }

  @Test
  void aMapRefusesAKnownSystemThatIsUnstableByItself() {
    StabilitySettings settings = quick().build();
    KnownSystem known = KnownSystem.of(withOuterEcc(0.7), settings);

    assertThatThrownBy(() -> mapAlone(known, settings, new IntegrationRunner(backend)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("unstable by itself");
  }

  @Test
  void posteriorRulesOutOnlyWhatEveryStableDrawDoes() {
    StabilitySettings settings = quick().build();
    List<PlanetarySystem> stable = List.of(KNOWN, withOuterEcc(0.02));
    var runner = new IntegrationRunner(backend);

    KnownSystem known =
        KnownSystem.ofDraws(
            KNOWN,
            List.of(KNOWN, withOuterEcc(0.7), stable.getLast()),
            settings,
            runner,
            Progress.NONE);
    List<DynamicalLimit> limits =
        new DynamicalSearch(known, CURVE, settings, runner, Shard.WHOLE).run(Progress.NONE);

    assertThat(known.draws()).isEqualTo(stable);
    assertThat(byPeriod(limits))
        .containsExactlyEntriesOf(new PlainSearch(stable, CURVE, settings, backend).limits())
        .isNotEqualTo(byPeriod(search(KNOWN, CURVE, settings, backend)));
  }

  @ParameterizedTest
  @EnumSource
  void starWithNoKnownPlanetKeepsItsLimits(Analytic analytic) {
    List<DynamicalLimit> limits =
        search(
            PlanetarySystem.of(Star.ofMass(1)), CURVE, quick().analytic(analytic).build(), backend);

    assertThat(limits)
        .extracting(DynamicalLimit::limitEarth)
        .containsExactly(40.0, NONE, 90.0, 150.0, NONE);
  }

  @Test
  void rulesThatWouldCondemnASurvivingKnownSystemAreDropped() {
    // Aligned orbits that never come close, though the inner apocentre is beyond the outer
    // pericentre.
    PlanetarySystem aligned =
        PlanetarySystem.of(
            Star.ofMass(1),
            new Planet("b", 10, 1, 0.3, 0, 90, 0, 0),
            new Planet("c", 22, 1, 0.3, 0, 90, 0, 90));
    StabilitySettings paper = quick().analytic(Analytic.PAPER).fineBins(0).build();

    assertThat(KnownSystem.of(aligned, paper).warnings())
        .singleElement()
        .asString()
        .contains("b and c");
    assertThat(search(aligned, CURVE, paper, backend))
        .isEqualTo(search(aligned, CURVE, quick().fineBins(0).build(), backend));
  }

  private static Map<Double, Double> byPeriod(List<DynamicalLimit> limits) {
    Map<Double, Double> map = new LinkedHashMap<>();
    limits.forEach(limit -> map.put(limit.periodDays(), limit.limitEarth()));
    return map;
  }

  private static List<DynamicalLimit> search(
      PlanetarySystem known, LimitCurve curve, StabilitySettings settings, Backend backend) {
    return new DynamicalSearch(
            KnownSystem.of(known, settings),
            curve,
            settings,
            new IntegrationRunner(backend),
            Shard.WHOLE)
        .run(Progress.NONE);
  }

  private static List<Cell> mapAlone(
      KnownSystem known, StabilitySettings settings, IntegrationRunner runner) {
    var search = new MapSearch(CELLS, known, settings, runner, Shard.WHOLE);
    new Scheduler(runner, search).run(Progress.NONE);
    return search.cells();
  }
}
