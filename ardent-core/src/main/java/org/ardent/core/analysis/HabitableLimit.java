package org.ardent.core.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.orbit.HabitableZone;
import org.ardent.core.orbit.HabitableZone.Bounds;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;

/**
 * The limits in a habitable zone, as studies for direct imaging quote them. Shares and medians are
 * in the logarithm of the period.
 *
 * @param zone the periods of the whole zone
 * @param searched the part of them that has limits, if any does
 * @param stable the parts of that in which nothing shows an Earth on a circular orbit to be
 *     unstable
 * @param msiniEarth the highest limit; infinite if some period has no limit, or none was searched
 * @param medianEarth of the limits in the stable parts; NaN if there are none, or if some of the
 *     zone was not searched
 */
public record HabitableLimit(
    PeriodRange zone,
    Optional<PeriodRange> searched,
    List<PeriodRange> stable,
    double msiniEarth,
    double medianEarth) {
  /** The periods are sampled this finely in their logarithm, a tenth as far apart as the tests. */
  private static final double STEP = 0.002;

  /** That of the data-driven limits, unless the star is too hot or too cool to have a zone. */
  public static Optional<HabitableLimit> of(Star star, Bounds bounds, LimitCurve curve) {
    return periods(star, bounds).map(zone -> of(zone, curve.range(), curve::at, _ -> true));
  }

  /** That of the dynamical limits. */
  public static Optional<HabitableLimit> of(StabilityLimits limits, Bounds bounds) {
    return periods(limits.known().nominal().star(), bounds)
        .map(zone -> of(zone, limits.curve().range(), limits::at, limits::holdsEarth));
  }

  private static HabitableLimit of(
      PeriodRange zone, PeriodRange range, DoubleUnaryOperator limit, DoublePredicate isStable) {
    double from = Math.max(zone.minDays(), range.minDays());
    double to = Math.min(zone.maxDays(), range.maxDays());
    if (from >= to) {
      return new HabitableLimit(
          zone, Optional.empty(), List.of(), Double.POSITIVE_INFINITY, Double.NaN);
    }
    var searched = new PeriodRange(from, to);
    List<PeriodRange> stable =
        PeriodInterval.of(
                steps(searched).toList(),
                step -> isStable.test(step.at(0.5)),
                (_, _) -> true,
                PeriodRange::minDays,
                PeriodRange::maxDays)
            .stream()
            .map(part -> new PeriodRange(part.loDays(), part.hiDays()))
            .toList();
    return new HabitableLimit(
        zone,
        Optional.of(searched),
        stable,
        quantile(List.of(searched), limit, 1),
        searched.equals(zone) ? quantile(stable, limit, 0.5) : Double.NaN);
  }

  /** The share of the zone in which an Earth is stable; NaN unless all of it was searched. */
  public double stableShare() {
    return isWhole()
        ? stable.stream().mapToDouble(HabitableLimit::width).sum() / width(zone)
        : Double.NaN;
  }

  public double searchedShare() {
    return searched.map(part -> width(part) / width(zone)).orElse(0.0);
  }

  public boolean isWhole() {
    return searched.equals(Optional.of(zone));
  }

  /** The value that a limit stays under in a share of some periods; NaN if there are none. */
  public static double quantile(List<PeriodRange> parts, DoubleUnaryOperator limit, double share) {
    double[] sorted =
        parts.stream()
            .flatMap(HabitableLimit::steps)
            .mapToDouble(step -> limit.applyAsDouble(step.at(0.5)))
            .sorted()
            .toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(share * (sorted.length - 1))];
  }

  /** The periods of a star's zone. */
  public static Optional<PeriodRange> periods(Star star, Bounds bounds) {
    DoubleUnaryOperator period = axisAu -> Kepler.periodDays(axisAu, star.massSun(), 0);
    return HabitableZone.of(star, bounds)
        .map(zone ->
            new PeriodRange(
                Math.clamp(period.applyAsDouble(zone.innerAu()), 1e-3, 1e6),
                Math.clamp(period.applyAsDouble(zone.outerAu()), 1e-2, 1e7)));
  }

  private static Stream<PeriodRange> steps(PeriodRange range) {
    double count = Math.max(1, Math.rint(width(range) / STEP));
    return IntStream.range(0, (int) count)
        .mapToObj(i -> new PeriodRange(range.at(i / count), range.at((i + 1) / count)));
  }

  private static double width(PeriodRange range) {
    return StrictMath.log(range.maxDays() / range.minDays());
  }
}
