package org.ardent.core.companions;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ardent.core.Shard;
import org.ardent.core.analysis.Analysis;
import org.ardent.core.analysis.AnalysisListener;
import org.ardent.core.analysis.AnalysisRequest;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.Planet;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.stability.DynamicalLimit;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.system.AllowedSystems;
import org.ardent.core.system.SystemParameters;

/**
 * The mass search of {@code run}, in the cells near the known planets. Where its calmest orbits
 * fail, all do.
 */
final class CompanionStability {
  /** It reaches this factor in period beyond the known planets. */
  private static final double REACH = 10;

  private CompanionStability() {}

  /**
   * The cells, with what is unstable ruled out. The system must state its epoch if it needs one.
   */
  static List<CompanionCell> of(
      List<CompanionCell> cells,
      SystemParameters system,
      StabilitySettings settings,
      IntegrationRunner runner,
      AnalysisListener listener) {
    List<Planet> planets = system.system(null, false).planets();
    List<CompanionCell> near =
        cells.stream()
            .filter(cell ->
                !planets.isEmpty()
                    && REACH * cell.hiDays() > planets.getFirst().periodDays()
                    && cell.loDays() < REACH * planets.getLast().periodDays())
            .toList();
    if (near.isEmpty()) {
      return cells;
    }
    // The search takes m sin i in a known planet's plane. No mass that it tries is then above ours.
    double sine =
        Stream.of(system.system(null, false), new AllowedSystems(system, null).lenient())
            .flatMap(known -> known.planets().stream())
            .mapToDouble(planet -> MassFunction.sinDeg(planet.incDeg()))
            .min()
            .orElseThrow();
    AnalysisRequest request =
        AnalysisRequest.builder(system)
            .givenLimits(curve(near, sine))
            .stability(settings.toBuilder().fineBins(0).build())
            .build();
    List<DynamicalLimit> limits =
        Analysis.prepare(request, listener)
            .run(runner, Shard.WHOLE)
            .stabilityLimits()
            .orElseThrow()
            .limits();
    return cells.stream()
        .map(cell ->
            !near.contains(cell)
                ? cell
                : cell.unstableFrom(
                    limits.stream()
                        .filter(limit ->
                            limit.periodDays() >= cell.loDays()
                                && limit.periodDays() <= cell.hiDays())
                        .mapToDouble(limit ->
                            limit.loweredBy().isPresent()
                                ? limit.limitEarth() / sine
                                : Double.POSITIVE_INFINITY)
                        .max()
                        .orElseThrow()))
        .toList();
  }

  /** The data's limits at each cell's edges and centre. */
  private static LimitCurve curve(List<CompanionCell> cells, double sine) {
    NavigableMap<Double, Double> limits = new TreeMap<>();
    for (CompanionCell cell : cells) {
      DoubleStream.of(cell.loDays(), cell.periodDays(), cell.hiDays())
          .forEach(period -> limits.merge(period, sine * cell.all().limitEarth(), Math::max));
    }
    return new LimitCurve(
        new PeriodRange(limits.firstKey(), limits.lastKey()),
        limits.entrySet().stream()
            .map(limit ->
                new LimitCurve.Bin(
                    limit.getKey(),
                    Math.sqrt(
                        limit.getKey()
                            * Objects.requireNonNullElse(
                                limits.higherKey(limit.getKey()), limit.getKey())),
                    limit.getValue(),
                    true))
            .toList());
  }
}
