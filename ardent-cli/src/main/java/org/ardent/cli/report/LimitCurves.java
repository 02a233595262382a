package org.ardent.cli.report;

import static org.ardent.core.analysis.TestedLimits.REACH;
import static org.ardent.core.analysis.TestedLimits.below;
import static org.ardent.core.analysis.TestedLimits.geometric;
import static org.ardent.core.analysis.TestedLimits.share;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.cli.report.LimitTables.Bin;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.analysis.TestedLimits;

/** The tabulated limits as functions of period, interpolated as the method interpolates them. */
public final class LimitCurves {

  private static final int SAMPLES = 300;
  private static final double HAIR = 1e-9;
  private static final String UPPER = LimitColumns.msini(LimitColumns.UPPER),
      DETECTION = LimitColumns.msini("95");

  private final List<Bin> bins;

  private final boolean isCurve;
  private final Kind quoted;
  private final Kind lowered;
  private final double[] centres;
  private final TestedLimits tested;
  private final double[] points;

  private LimitCurves(LimitTables tables) {
    bins = tables.bins();
    isCurve = tables.isCurve();
    quoted = tables.quoted();
    lowered = tables.lowered();

    centres = bins.stream().mapToDouble(Bin::periodDays).toArray();
    tested = new TestedLimits(tables.points());
    points = tested.periods();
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
    return points.length > 0;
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
    double lo = hasBins() ? bins.getFirst().loDays() : points[0] / REACH;
    double hi = hasBins() ? bins.getLast().hiDays() : points[points.length - 1] * REACH;
    DoubleStream.Builder all = DoubleStream.builder();
    IntStream.rangeClosed(0, SAMPLES)
        .forEach(i -> all.add(lo * Math.pow(hi / lo, (double) i / SAMPLES)));
    DoubleStream.Builder steps = DoubleStream.builder();
    for (Bin bin : bins) {
      all.add(bin.periodDays());
      steps.add(bin.hiDays());
    }
    if (hasStability()) {
      Arrays.stream(points).forEach(all);
      Arrays.stream(points).forEach(steps);
      Arrays.stream(points).forEach(period -> steps.add(period / REACH).add(period * REACH));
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
    return tested.data(periodDays, isUpper(periodDays));
  }

  /** The limit with stability, in Earth masses. */
  public double combined(double periodDays) {
    return hasStability()
        ? tested.lowering(data(periodDays), isUpper(periodDays), periodDays)
        : data(periodDays);
  }

  /** Whether a period lies between two that are ruled out, but too far from both. */
  public boolean isInGap(double periodDays) {
    return tested.isBetweenZeros(periodDays) && combined(periodDays) > 0;
  }

  private int binAt(double periodDays) {
    int i = below(centres, periodDays);
    return periodDays > bins.get(i).hiDays() && i + 1 < bins.size() ? i + 1 : i;
  }
}
