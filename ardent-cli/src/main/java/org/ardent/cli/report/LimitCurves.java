package org.ardent.cli.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.report.LimitTables.Bin;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.report.LimitTables.Point;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.stability.DynamicalLimit;

/** The tabulated limits as functions of period, interpolated as the method interpolates them. */
public final class LimitCurves {
  /**
   * A stability verdict with no close neighbour is drawn this far to each side, as a period ratio.
   */
  private static final double REACH = 1.01;

  private static final int SAMPLES = 300;
  private static final double HAIR = 1e-9;
  private static final String UPPER = LimitColumns.msini(LimitColumns.UPPER),
      DETECTION = LimitColumns.msini("95");

  private final List<Bin> bins;
  private final List<Point> points;
  private final boolean isCurve;
  private final Kind quoted;
  private final Kind lowered;
  private final double[] centres;
  private final double[] tested;

  private LimitCurves(LimitTables tables) {
    bins = tables.bins();
    isCurve = tables.isCurve();
    quoted = tables.quoted();
    lowered = tables.lowered();
    points = tables.points();
    centres = bins.stream().mapToDouble(Bin::periodDays).toArray();
    tested = points.stream().mapToDouble(Point::periodDays).toArray();
  }

  public static Optional<LimitCurves> of(ResultFolder results) {
    return Optional.of(results.limits()).filter(t -> !t.isEmpty()).map(LimitCurves::new);
  }

  public boolean hasBins() {
    return !bins.isEmpty();
  }

  /** Whether the data-driven limits come from a table of the user's. */
  public boolean isGiven() {
    return quoted.isGiven();
  }

  /** The kind of {@link #data}. */
  public Kind quoted() {
    return quoted;
  }

  /** The kind of limit that stability lowered. */
  public Kind lowered() {
    return lowered;
  }

  /** Whether the bins are the cells of a limit curve, which have upper limits too. */
  public boolean isCurve() {
    return isCurve;
  }

  /** Whether the limit that is quoted at a period is an upper limit. */
  private boolean isUpper(double periodDays) {
    return hasBins() ? bins.get(binAt(periodDays)).quotesUpper() : quoted == Kind.GIVEN_UPPER;
  }

  public boolean hasStability() {
    return !points.isEmpty();
  }

  public boolean hasColumn(String column) {
    return hasBins() && bins.getFirst().values().containsKey(column);
  }

  /** The levels that the bins have besides 50 and 95, in percent. */
  public List<String> furtherLevels() {
    return bins.getFirst().values().keySet().stream()
        .filter(column -> column.matches("k(?!50_|95_)[0-9.]+_m_s"))
        .map(column -> column.substring(1, column.indexOf('_')))
        .toList();
  }

  /** Rising periods that trace every curve: each corner, and both sides of each step. */
  public double[] periods() {
    double lo = hasBins() ? bins.getFirst().loDays() : tested[0] / REACH;
    double hi = hasBins() ? bins.getLast().hiDays() : tested[tested.length - 1] * REACH;
    DoubleStream.Builder all = DoubleStream.builder();
    IntStream.rangeClosed(0, SAMPLES)
        .forEach(i -> all.add(lo * Math.pow(hi / lo, (double) i / SAMPLES)));
    DoubleStream.Builder steps = DoubleStream.builder();
    for (Bin bin : bins) {
      all.add(bin.periodDays());
      steps.add(bin.hiDays());
    }
    if (hasStability()) {
      Arrays.stream(tested).forEach(all);
      Arrays.stream(tested).forEach(steps);
      Arrays.stream(tested).forEach(period -> steps.add(period / REACH).add(period * REACH));
    }
    steps.build().forEach(step -> all.add(step * (1 - HAIR)).add(step * (1 + HAIR)));
    return all.build().map(p -> Math.clamp(p, lo, hi)).sorted().distinct().toArray();
  }

  public boolean isExtrapolated(double periodDays) {
    return hasBins() && bins.get(binAt(periodDays)).status().equals("extrapolated");
  }

  /**
   * A column of the data-driven limits: linear in the logarithms between the bins' centres, level
   * beyond the outermost and beside an infinite bin, and infinite throughout that bin.
   */
  public DoubleUnaryOperator column(String name) {
    return period -> between(period, name, bin -> Double.isFinite(bin.value(name)));
  }

  /** The value in a period's bin, interpolated if that and the next bin pass a test. */
  private double between(double periodDays, String column, Predicate<Bin> joins) {
    int own = binAt(periodDays);
    int other = own + (periodDays < centres[own] ? -1 : 1);
    double value = bins.get(own).value(column);
    if (other < 0
        || other == bins.size()
        || !joins.test(bins.get(own))
        || !joins.test(bins.get(other))) {
      return value;
    }
    return geometric(
        value, bins.get(other).value(column), share(periodDays, centres[own], centres[other]));
  }

  /** A curve's upper limit in Earth masses, which is level throughout each cell. */
  public double upper(double periodDays) {
    Bin cell = bins.get(binAt(periodDays));
    return cell.limitsPlanets(UPPER) ? cell.value(UPPER) : Double.POSITIVE_INFINITY;
  }

  /** The detection limit in Earth masses, or the given limit if that has taken its place. */
  public double detection(double periodDays) {
    if (!isCurve) {
      return data(periodDays);
    }
    return bins.get(binAt(periodDays)).limitsPlanets(DETECTION)
        ? between(periodDays, DETECTION, cell -> cell.limitsPlanets(DETECTION))
        : Double.POSITIVE_INFINITY;
  }

  /** The data-driven limit that is quoted, in Earth masses. */
  public double data(double periodDays) {
    if (hasBins()) {
      String column = isCurve ? Names.DATA_LIMIT : DETECTION;
      return between(
          periodDays, column, bin -> !bin.quotesUpper() && Double.isFinite(bin.value(column)));
    }
    int i = below(tested, periodDays);
    if (periodDays <= tested[i] || i == tested.length - 1) {
      return points.get(i).dataLimitEarth();
    }
    if (isUpper(periodDays)) { // one of the two lies in this period's cell
      return Math.max(points.get(i).dataLimitEarth(), points.get(i + 1).dataLimitEarth());
    }
    return geometric(
        points.get(i).dataLimitEarth(),
        points.get(i + 1).dataLimitEarth(),
        share(periodDays, tested[i], tested[i + 1]));
  }

  /**
   * The limit with stability, in Earth masses. Where that was not tested, it is the data's. A gap
   * between tested periods is bridged only between two limits that are lowered, but not to 0.
   */
  public double combined(double periodDays) {
    double data = data(periodDays);
    if (!hasStability()) {
      return data;
    }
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
          point -> isUpper(periodDays) && !point.isLowered() ? data : point.limitEarth();
      double from = end.applyAsDouble(left);
      double to = end.applyAsDouble(right);
      return Double.isInfinite(from + to) ? data : Math.min(data, from + share * (to - from));
    }
    double up = Math.abs(Math.log(periodDays / left.periodDays()));
    double down = Math.abs(Math.log(periodDays / right.periodDays()));
    Point nearest = up <= down ? left : right;
    return nearest.isLowered() && Math.min(up, down) <= Math.log(REACH) + HAIR / 2
        ? Math.min(data, nearest.limitEarth())
        : data;
  }

  /** Whether a period lies between two that are ruled out, but too far from both. */
  public boolean isInGap(double periodDays) {
    int i = below(tested, periodDays);
    return i + 1 < tested.length
        && periodDays > tested[i]
        && points.get(i).limitEarth() == 0
        && points.get(i + 1).limitEarth() == 0
        && combined(periodDays) > 0;
  }

  private int binAt(double periodDays) {
    int i = below(centres, periodDays);
    return periodDays > bins.get(i).hiDays() && i + 1 < bins.size() ? i + 1 : i;
  }

  /** The last index whose value is not above the given one, or 0. */
  private static int below(double[] sorted, double value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  private static double share(double period, double from, double to) {
    return Math.log(period / from) / Math.log(to / from);
  }

  private static double geometric(double from, double to, double share) {
    return Double.isInfinite(from + to)
        ? Double.POSITIVE_INFINITY
        : Math.pow(from, 1 - share) * Math.pow(to, share);
  }
}
