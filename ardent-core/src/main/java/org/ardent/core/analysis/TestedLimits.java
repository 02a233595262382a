package org.ardent.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ardent.core.stability.DynamicalLimit;

/**
 * The limits at the periods whose stability was tested, and what they say of the periods between.
 */
public final class TestedLimits {
  /** A stability verdict with no close neighbour holds this far to each side, as a period ratio. */
  public static final double REACH = 1.01;

  /** A period at the very end of that reach is within it, however it was rounded. */
  private static final double ROUNDING = 5e-10;

  private final List<Point> points;
  private final double[] tested;

  /** The limits on m sin i at one period, without and with stability. */
  public record Point(double periodDays, double dataLimitEarth, double limitEarth) {
    public boolean isLowered() {
      return limitEarth < dataLimitEarth;
    }
  }

  /** The points go by rising period. */
  public TestedLimits(List<Point> points) {
    this.points = List.copyOf(points);
    tested = points.stream().mapToDouble(Point::periodDays).toArray();
  }

  public double[] periods() {
    return tested.clone();
  }

  /**
   * The data-driven limit that the tests started from, in Earth masses, for when its own table is
   * not at hand.
   */
  public double data(double periodDays, boolean isUpper) {
    int i = below(tested, periodDays);
    if (periodDays <= tested[i] || i == tested.length - 1) {
      return points.get(i).dataLimitEarth();
    }
    double left = points.get(i).dataLimitEarth();
    double right = points.get(i + 1).dataLimitEarth();
    // Of two upper limits, one lies in this period's cell.
    return isUpper
        ? Math.max(left, right)
        : geometric(left, right, share(periodDays, tested[i], tested[i + 1]));
  }

  /**
   * The limit with stability, in Earth masses. Where that was not tested, it is the data's. A gap
   * between tested periods is bridged only between two limits that are lowered, but not to 0.
   *
   * @param data the data-driven limit at that period
   * @param isUpper whether that is an upper limit, which is level throughout its cell
   */
  public double lowering(double data, boolean isUpper, double periodDays) {
    int i = below(tested, periodDays);
    Point left = points.get(i);
    Point right = points.get(Math.min(i + 1, tested.length - 1));
    boolean joined =
        DynamicalLimit.areClose(left.periodDays(), right.periodDays())
            ? left.isLowered() || right.isLowered()
            : Stream.of(left, right).allMatch(point -> point.isLowered() && point.limitEarth() > 0);
    if (joined && left.periodDays() < periodDays && periodDays < right.periodDays()) {
      double share = share(periodDays, left.periodDays(), right.periodDays());
      // A neighbouring cell's upper limit says nothing of this cell.
      ToDoubleFunction<Point> end =
          point -> isUpper && !point.isLowered() ? data : point.limitEarth();
      double from = end.applyAsDouble(left);
      double to = end.applyAsDouble(right);
      return Double.isInfinite(from + to) ? data : Math.min(data, from + share * (to - from));
    }
    double up = Math.abs(StrictMath.log(periodDays / left.periodDays()));
    double down = Math.abs(StrictMath.log(periodDays / right.periodDays()));
    Point nearest = up <= down ? left : right;
    return nearest.isLowered() && Math.min(up, down) <= StrictMath.log(REACH) + ROUNDING
        ? Math.min(data, nearest.limitEarth())
        : data;
  }

  /** Whether the tested periods on both sides of this one hold no planet. */
  public boolean isBetweenZeros(double periodDays) {
    int i = below(tested, periodDays);
    return i + 1 < tested.length
        && periodDays > tested[i]
        && points.get(i).limitEarth() == 0
        && points.get(i + 1).limitEarth() == 0;
  }

  /** The last index whose value is not above the given one, or 0. */
  public static int below(double[] sorted, double value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** Where a period lies between two others, in the logarithm: 0 at the first, 1 at the second. */
  public static double share(double period, double from, double to) {
    return StrictMath.log(period / from) / StrictMath.log(to / from);
  }

  /** The value at such a share between two others, in the logarithm. */
  public static double geometric(double from, double to, double share) {
    return Double.isInfinite(from + to)
        ? Double.POSITIVE_INFINITY
        : StrictMath.pow(from, 1 - share) * StrictMath.pow(to, share);
  }
}
