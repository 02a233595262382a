package org.ardent.core.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.orbit.HabitableZone;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.stability.DynamicalLimit;

/**
 * The highest limit in the part of the habitable zone that was searched: it holds for all of that
 * part.
 *
 * @param zone the periods of the whole zone
 * @param searched the part of them that has limits, if any does
 * @param msiniEarth infinite if some period there has no limit, or none was searched
 */
public record HabitableLimit(PeriodRange zone, Optional<PeriodRange> searched, double msiniEarth) {
  /** That of the data-driven limits, unless the star is too hot or too cool to have a zone. */
  public static Optional<HabitableLimit> of(PlanetarySystem host, LimitCurve curve) {
    return periods(host.star())
        .map(zone -> {
          Optional<PeriodRange> searched = overlap(zone, curve.range());
          double highest =
              searched.stream()
                  .flatMapToDouble(range ->
                      DoubleStream.concat(
                          DoubleStream.of(range.minDays(), range.maxDays()),
                          curve.bins().stream()
                              .mapToDouble(LimitCurve.Bin::periodDays)
                              .filter(range::contains)))
                  .map(curve::at)
                  .max()
                  .orElse(Double.POSITIVE_INFINITY);
          return new HabitableLimit(zone, searched, highest);
        });
  }

  /** That of the dynamical limits, over the periods that were tested. */
  public static Optional<HabitableLimit> of(StabilityLimits limits) {
    return periods(limits.known().nominal().star())
        .map(zone -> {
          List<DynamicalLimit> inside =
              limits.limits().stream().filter(limit -> zone.contains(limit.periodDays())).toList();
          return inside.size() < 2
              ? new HabitableLimit(zone, Optional.empty(), Double.POSITIVE_INFINITY)
              : new HabitableLimit(
                  zone,
                  Optional.of(
                      new PeriodRange(
                          inside.getFirst().periodDays(), inside.getLast().periodDays())),
                  inside.stream().mapToDouble(DynamicalLimit::limitEarth).max().orElseThrow());
        });
  }

  /** The periods of a star's zone. */
  public static Optional<PeriodRange> periods(Star star) {
    DoubleUnaryOperator period = axisAu -> Kepler.periodDays(axisAu, star.massSun(), 0);
    return HabitableZone.of(star)
        .map(zone ->
            new PeriodRange(
                Math.clamp(period.applyAsDouble(zone.innerAu()), 1e-3, 1e6),
                Math.clamp(period.applyAsDouble(zone.outerAu()), 1e-2, 1e7)));
  }

  private static Optional<PeriodRange> overlap(PeriodRange a, PeriodRange b) {
    double from = Math.max(a.minDays(), b.minDays());
    double to = Math.min(a.maxDays(), b.maxDays());
    return from < to ? Optional.of(new PeriodRange(from, to)) : Optional.empty();
  }
}
