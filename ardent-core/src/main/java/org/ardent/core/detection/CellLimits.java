package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.core.Limits;
import org.ardent.core.Progress;
import org.ardent.core.Seeds;
import org.ardent.core.Statistics;
import org.ardent.core.Workers;
import org.ardent.core.detection.PeriodLimits.Size;
import org.ardent.core.detection.Thresholds.Probe;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.OrbitPrior.Shape;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.Units;
import org.ardent.core.periodogram.PeriodRange;

/**
 * The limit curve: the data-driven limits in cells so narrow that blind spots show.
 *
 * @param cells by rising period
 * @param limit the kind that is quoted
 */
public record CellLimits(List<PeriodLimits> cells, DetectionSettings.Limit limit) {
  /** A companion this heavy burns hydrogen, so a higher limit says nothing of planets. */
  public static final double STAR_EARTH = 80 * Units.JUPITER_MASS_EARTH;

  /** A cell is 3% wide, so 2 to 600 d takes 200. */
  private static final double CELLS_PER_E_FOLD = 35;

  /** A cell is probed so often for each width of a peak that it spans, within these bounds. */
  private static final int PROBES_PER_PEAK = 6, LEAST_PROBES = 12, MOST_PROBES = 32;

  /** Those numbers follow the samples that are asked for, within these factors. */
  private static final double LEAST_EFFORT = 0.25, MOST_EFFORT = 20;

  private static final int PHASES = 16, PHASES_OF_ONE_PERIOD = 100;

  /** Its multiples spread evenly, so that the probes of a cell have all different phases. */
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  /** Which of a cell's limits is quoted, and starts the mass search. */
  public enum Kind {
    DETECTION,

    UPPER,
    /** The limit is a star's mass, or infinite. */
    NONE
  }

  public CellLimits {
    cells = List.copyOf(cells);
  }

  /** The cells of a range. */
  public static List<PeriodRange> cellsOf(PeriodRange range) {
    double count =
        Math.clamp(
            Math.round(CELLS_PER_E_FOLD * StrictMath.log(range.maxDays() / range.minDays())),
            1,
            Limits.MAX_BINS);
    return IntStream.range(0, (int) count)
        .mapToObj(i -> new PeriodRange(range.at(i / count), range.at((i + 1) / count)))
        .toList();
  }

  /** The curve of a search. The host's elements say what mass a planet at each period orbits. */
  public static CellLimits of(Recovery recovery, PlanetarySystem host, Progress progress) {
    double baseline = recovery.data().series().baselineDays();
    List<PeriodRange> cells = cellsOf(recovery.settings().periods());
    double effort =
        Math.clamp(
            recovery.settings().samples() / (double) DetectionSettings.PAPER.samples(),
            LEAST_EFFORT,
            MOST_EFFORT);
    List<List<Probe>> probes = new ArrayList<>();
    for (PeriodRange cell : cells) {
      double peaks = baseline * (1 / cell.minDays() - 1 / cell.maxDays());
      int count =
          isRandom(recovery)
              ? MOST_PROBES
              : Math.clamp((long) (PROBES_PER_PEAK * peaks), LEAST_PROBES, MOST_PROBES);
      probes.add(probes(recovery, cell::at, (int) Math.ceil(effort * count), PHASES));
    }
    List<List<double[]>> thresholds =
        new Thresholds(recovery).byGroup(probes, progress.part(0, 4, 1));
    NavigableMap<Double, Double> upper = UpperLimits.of(recovery, progress.part(4, 1, 0));
    var limits = new PeriodLimits[cells.size()];
    try (var workers = new Workers(recovery.threads())) {
      workers.forEach(
          limits.length,
          i -> {
            double lo = cells.get(i).minDays();
            double hi = cells.get(i).maxDays();
            double highest = Collections.max(upper.subMap(lo, true, hi, true).values());
            limits[i] =
                limits(
                    lo, hi, cells.get(i).at(0.5), probes.get(i), thresholds.get(i), highest, host);
          });
    }
    progress.update(1, 0);
    return new CellLimits(List.of(limits), recovery.settings().limit());
  }

  /**
   * The limits at exactly the periods that a recovery was made for. A planet outside the searched
   * frequencies is never recovered.
   */
  public static List<PeriodLimits> at(Recovery recovery, PlanetarySystem host, Progress progress) {
    List<Double> periodsDays = recovery.exactPeriods();
    List<List<Probe>> probes =
        periodsDays.stream()
            .map(period ->
                isRandom(recovery)
                    ? probes(recovery, _ -> period, PHASES_OF_ONE_PERIOD, PHASES)
                    : probes(recovery, _ -> period, 1, PHASES_OF_ONE_PERIOD))
            .toList();
    List<List<double[]>> thresholds = new Thresholds(recovery).byGroup(probes, progress);
    NavigableMap<Double, Double> upper = UpperLimits.of(recovery, Progress.NONE);
    List<PeriodLimits> limits = new ArrayList<>();
    for (int i = 0; i < probes.size(); i++) {
      double period = periodsDays.get(i);
      double highest = Objects.requireNonNull(upper.get(period));
      limits.add(limits(period, period, period, probes.get(i), thresholds.get(i), highest, host));
    }
    return limits;
  }

  /**
   * For each range of periods, the m sin i from which each of some planets is recovered, at each of
   * its phases. One that is never recovered has infinity.
   */
  public static List<double[]> thresholdsEarth(
      List<PeriodRange> ranges,
      int planetsEach,
      Recovery recovery,
      PlanetarySystem host,
      Progress progress) {
    List<List<Probe>> probes =
        ranges.stream().map(range -> probes(recovery, range::at, planetsEach, PHASES)).toList();
    List<List<double[]>> thresholds = new Thresholds(recovery).byGroup(probes, progress);
    return IntStream.range(0, ranges.size())
        .mapToObj(i -> masses(probes.get(i), thresholds.get(i), host::centreAt))
        .toList();
  }

  /** The m sin i of each threshold, about the mass that a planet of its period orbits. */
  private static double[] masses(
      List<Probe> probes, List<double[]> thresholds, DoubleFunction<Star> centres) {
    DoubleStream.Builder masses = DoubleStream.builder();
    for (int i = 0; i < probes.size(); i++) {
      Probe probe = probes.get(i);
      Star centre = centres.apply(probe.periodDays());
      for (double k : thresholds.get(i)) {
        masses.add(
            Injection.ofAmplitude(centre, probe.periodDays(), k, probe.shape()).msiniEarth());
      }
    }
    return masses.build().toArray();
  }

  /** Whether two probes of one period differ by more than their phases, so that many are needed. */
  private static boolean isRandom(Recovery recovery) {
    return recovery.data().isSchedule()
        || recovery.settings().prior().draw(Seeds.stream(0, Seeds.Use.CURVE)).ecc() > 0;
  }

  private static List<Probe> probes(
      Recovery recovery, DoubleUnaryOperator periodAt, int count, int phases) {
    RandomGenerator random =
        Seeds.stream(
            recovery.settings().seed(),
            Seeds.Use.CURVE,
            Double.doubleToLongBits(periodAt.applyAsDouble(0)));
    List<Probe> probes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double period = periodAt.applyAsDouble((i + random.nextDouble()) / count);
      Shape shape = recovery.settings().prior().draw(random);
      // An eccentric orbit costs one family for every two phases.
      probes.add(
          new Probe(
              period, shape, shape.ecc() == 0 ? phases : phases / 2, i * GOLDEN_RATIO % 1, i));
    }
    return probes;
  }

  private static PeriodLimits limits(
      double loDays,
      double hiDays,
      double periodDays,
      List<Probe> probes,
      List<double[]> thresholds,
      double upperK,
      PlanetarySystem host) {
    Star centre = host.centreAt(periodDays);
    double[] k = thresholds.stream().flatMapToDouble(Arrays::stream).toArray();
    double[] m = masses(probes, thresholds, _ -> centre);
    return new PeriodLimits(
        loDays,
        hiDays,
        periodDays,
        new Size(Statistics.quantile(k, 0.5), Statistics.quantile(m, 0.5)),
        new Size(Statistics.quantile(k, 0.95), Statistics.quantile(m, 0.95)),
        new Size(upperK, MassFunction.massEarth(upperK, periodDays, 0, 90, centre.massSun())));
  }

  public Kind kind(PeriodLimits cell) {
    return Double.isInfinite(limitEarth(cell)) ? Kind.NONE : Kind.valueOf(limit.name());
  }

  /** The size that is quoted for a cell. */
  public Size quoted(PeriodLimits cell) {
    return limit == DetectionSettings.Limit.UPPER ? cell.upper() : cell.p95();
  }

  /** Its m sin i, or infinity where that says nothing of planets. */
  public double limitEarth(PeriodLimits cell) {
    double mass = quoted(cell).msiniEarth();
    return mass <= STAR_EARTH ? mass : Double.POSITIVE_INFINITY;
  }

  /** Those limits, for the dynamical stage. */
  public LimitCurve curve() {
    return new LimitCurve(
        new PeriodRange(cells.getFirst().loDays(), cells.getLast().hiDays()),
        cells.stream()
            .map(cell ->
                new LimitCurve.Bin(
                    cell.periodDays(), cell.hiDays(), limitEarth(cell), kind(cell) == Kind.UPPER))
            .toList());
  }
}
