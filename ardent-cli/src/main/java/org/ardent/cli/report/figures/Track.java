package org.ardent.cli.report.figures;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ardent.cli.report.LimitCurves;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.report.chart.Legend;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.core.analysis.PeriodInterval;

/** Draws limits along the x axis, so that measured, extrapolated and absent ones look different. */
final class Track {
  private final LimitCurves curves;
  private final Coordinates coordinates;
  private final double[] periods;
  private final double[] xs;

  Track(LimitCurves curves, Coordinates coordinates) {
    this.curves = curves;
    this.coordinates = coordinates;
    periods = curves.periods();
    xs = coordinates.x(periods);
  }

  double[] xs() {
    return xs.clone();
  }

  Scale xScale() {
    return Scale.logAround(coordinates.xLabel(), 0, xs);
  }

  /** A limit in Earth masses, on the y axis. */
  double[] sample(DoubleUnaryOperator limitEarth) {
    return Arrays.stream(periods).map(p -> coordinates.y(p, limitEarth.applyAsDouble(p))).toArray();
  }

  /** The data-driven limit of a level such as "95" or "95_lo", from the fit in mass or in K. */
  double[] fitted(String level) {
    return coordinates.inK()
        ? Arrays.stream(periods).map(curves.column(LimitColumns.k(level))).toArray()
        : sample(curves.column(LimitColumns.msini(level)));
  }

  List<String> furtherLevels() {
    return curves.furtherLevels();
  }

  /** The dynamical limits as tabulated, on the y axis. */
  double[] dynamicalPoints() {
    return coordinates.results().limits().points().stream()
        .mapToDouble(point -> coordinates.y(point.periodDays(), point.limitEarth()))
        .toArray();
  }

  boolean isInGap(int sample) {
    return curves.isInGap(periods[sample]);
  }

  boolean isExtrapolated(int sample) {
    return curves.isExtrapolated(periods[sample]);
  }

  /** A limit that stability lowered owes nothing to an extrapolation. */
  boolean restsOnExtrapolation(int sample) {
    return isExtrapolated(sample)
        && curves.combined(periods[sample]) >= curves.data(periods[sample]);
  }

  /** The name of {@link LimitCurves#detection}. */
  String detectionName() {
    return curves.isGiven() ? curves.quoted().title() : "Detection limit (95% found)";
  }

  /** Draws the upper limit, if there is one. */
  void upperCurve(Panel panel, Pen pen, Legend legend) {
    if (curves.isCurve()) {
      curve(panel, sample(curves::upper), pen, "Upper limit (95% confidence)", legend);
    }
  }

  void detectionCurve(Panel panel, Pen pen, Legend legend) {
    curve(panel, sample(curves::detection), pen, detectionName(), legend);
  }

  /** A data-driven curve: dotted where it is extrapolated, and absent where it is infinite. */
  void curve(Panel panel, double[] ys, Pen pen, String name, Legend legend) {
    curve(panel, ys, this::isExtrapolated, pen, name, legend);
  }

  void curve(
      Panel panel, double[] ys, IntPredicate extrapolated, Pen pen, String name, Legend legend) {
    IntPredicate touches =
        i ->
            IntStream.rangeClosed(Math.max(0, i - 1), Math.min(i + 1, ys.length - 1))
                .anyMatch(extrapolated);
    panel.curve(xs, only(ys, extrapolated.negate()), pen);
    panel.curve(xs, only(ys, touches), pen.dotted());
    if (Arrays.stream(ys).anyMatch(Double::isFinite)) {
      legend.line(name, pen);
    }
    if (Arrays.stream(only(ys, extrapolated)).anyMatch(Double::isFinite)) {
      legend.line("Extrapolated", Pen.solid(Palette.GREY, 1.2).dotted());
    }
  }

  /** Hatches the periods at which no limit is quoted. */
  void hatchUnconstrained(Panel panel, Legend legend) {
    hatch(panel, curves::data, curves.quoted() == Kind.DETECTION, legend);
  }

  /** Hatches those that have no detection limit. */
  void hatchUndetected(Panel panel, Legend legend) {
    hatch(panel, curves::detection, true, legend);
  }

  /** Where a curve has no detection limit, its upper limit may still constrain planets. */
  private void hatch(Panel panel, DoubleUnaryOperator limit, boolean isDetection, Legend legend) {
    stretches(
        i -> Double.isInfinite(limit.applyAsDouble(periods[i])),
        (from, to) -> {
          panel.hatch(from, to, panel.y().lo(), panel.y().hi());
          legend.hatch(
              isDetection && curves.isCurve() ? "No detection limit" : "Unconstrained by the data",
              Pen.HATCH);
        });
  }

  /** Hands over the x range of each longest run of samples that pass a test. */
  void stretches(IntPredicate test, BiConsumer<Double, Double> action) {
    List<Integer> samples = IntStream.range(0, xs.length).boxed().toList();
    PeriodInterval.of(samples, test::test, (_, _) -> true, i -> periods[i], i -> periods[i])
        .forEach(run -> action.accept(coordinates.x(run.loDays()), coordinates.x(run.hiDays())));
  }

  private static double[] only(double[] ys, IntPredicate keep) {
    return IntStream.range(0, ys.length)
        .mapToDouble(i -> keep.test(i) ? ys[i] : Double.NaN)
        .toArray();
  }
}
