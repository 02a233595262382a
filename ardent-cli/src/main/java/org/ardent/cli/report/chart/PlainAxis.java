package org.ardent.cli.report.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.ardent.core.Numbers;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** An axis with inward ticks at round values, labelled in plain decimals that never touch. */
final class PlainAxis extends NumberAxis {
  private static final long serialVersionUID = 1;
  private static final double SLACK = 1e-9;

  /** Only a label of more characters than this is written with an exponent. */
  private static final int MAX_PLAIN = 11;

  private final transient Scale scale;
  private final transient List<BigDecimal> major;
  private final transient List<BigDecimal> minor;

  /**
   * @param length in points, which decides how many labels fit
   */
  PlainAxis(Scale scale, double length, boolean horizontal) {
    this.scale = scale;
    Ticks ticks =
        candidates(scale).stream()
            .filter(candidate -> fits(candidate.major(), length, horizontal))
            .findFirst()
            .orElse(new Ticks(List.of(), List.of()));
    major = ticks.major();
    minor = ticks.minor();
    setRange(0, 1);
    setAxisLineVisible(false);
    setTickLabelFont(Typeface.TEXT);
    setTickLabelPaint(Color.BLACK);
    setTickLabelInsets(new RectangleInsets(2.5, 3, 2.5, 3));
    setTickMarkPaint(Color.BLACK);
    setTickMarkStroke(Pen.THIN.stroke());
    setTickMarkInsideLength(4);
    setTickMarkOutsideLength(0);
    setMinorTickMarksVisible(true);
    setMinorTickMarkInsideLength(2);
    setMinorTickMarkOutsideLength(0);
  }

  private record Ticks(List<BigDecimal> major, List<BigDecimal> minor) {}

  List<String> labels() {
    return major.stream().map(PlainAxis::text).toList();
  }

  double labelWidth() {
    return labels().stream().mapToDouble(s -> Typeface.width(s, Typeface.TEXT)).max().orElse(0);
  }

  void draw(Graphics2D g, Rectangle2D frame, RectangleEdge edge, boolean labelled) {
    setTickLabelsVisible(labelled);
    drawTickMarksAndLabels(g, RectangleEdge.coordinate(frame, edge), frame, frame, edge);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D g, AxisState state, Rectangle2D frame, RectangleEdge edge) {
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge)
            ? TextAnchor.TOP_CENTER
            : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    var ticks = new ArrayList<NumberTick>();
    for (BigDecimal value : minor) {
      ticks.add(new NumberTick(TickType.MINOR, place(value), "", anchor, anchor, 0));
    }
    for (BigDecimal value : major) {
      ticks.add(new NumberTick(TickType.MAJOR, place(value), text(value), anchor, anchor, 0));
    }
    return ticks;
  }

  private double place(BigDecimal value) {
    return scale.fraction(value.doubleValue());
  }

  private boolean fits(List<BigDecimal> values, double length, boolean horizontal) {
    for (int i = 1; i < values.size(); i++) {
      double widths =
          Typeface.width(text(values.get(i)), Typeface.TEXT)
              + Typeface.width(text(values.get(i - 1)), Typeface.TEXT);
      double needed = horizontal ? widths / 2 + (scale.isLog() ? 7 : 14) : 14;
      if ((place(values.get(i)) - place(values.get(i - 1))) * length < needed) {
        return false;
      }
    }
    return values.size() <= (scale.isLog() ? 12 : 9);
  }

  /** Sets of ticks, from dense to sparse. */
  private static List<Ticks> candidates(Scale scale) {
    var sets = new ArrayList<Ticks>();
    if (scale.kind() == Scale.Kind.DEGREES) {
      for (int step : new int[] {90, 180}) {
        sets.add(
            new Ticks(
                multiples(scale, BigDecimal.valueOf(step)),
                multiples(scale, BigDecimal.valueOf(30))));
      }
    } else if (scale.isLog() && scale.hi() > 4 * scale.lo()) {
      List<BigDecimal> fine = decades(scale, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9);
      if (scale.hi() < 12 * scale.lo()) {
        sets.add(new Ticks(decades(scale, 1, 1, 2, 3, 5, 7), fine));
      }
      sets.add(new Ticks(decades(scale, 1, 1, 2, 5), fine));
      sets.add(new Ticks(decades(scale, 1, 1, 3), fine));
      sets.add(new Ticks(decades(scale, 1, 1), fine));
      for (int stride = 2; stride < 200; stride *= 2) {
        sets.add(new Ticks(decades(scale, stride, 1), decades(scale, 1, 1)));
      }
    } else {
      int power = (int) Math.floor(Math.log10(scale.hi() - scale.lo())) - 1;
      for (int digit : new int[] {1, 2, 5, 10, 20, 50, 100}) {
        BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(power).stripTrailingZeros();
        BigDecimal part = step.multiply(new BigDecimal(digit % 9 == 2 ? "0.25" : "0.2"));
        sets.add(new Ticks(multiples(scale, step), multiples(scale, part)));
      }
    }
    return sets;
  }

  private static List<BigDecimal> multiples(Scale scale, BigDecimal step) {
    var values = new ArrayList<BigDecimal>();
    long last = (long) Math.floor(scale.hi() / step.doubleValue() + SLACK);
    for (long i = (long) Math.ceil(scale.lo() / step.doubleValue() - SLACK); i <= last; i++) {
      values.add(step.multiply(BigDecimal.valueOf(i)));
    }
    return values;
  }

  private static List<BigDecimal> decades(Scale scale, int stride, int... digits) {
    var values = new ArrayList<BigDecimal>();
    double lowest = -SLACK;
    if (scale.kind() == Scale.Kind.LOG_FROM_ZERO) {
      values.add(BigDecimal.ZERO);
      lowest = 0.07;
    }
    int first = Math.floorDiv((int) Math.floor(Math.log10(scale.lo())), stride) * stride;
    for (int power = first; power <= Math.log10(scale.hi()) + 1; power += stride) {
      for (int digit : digits) {
        BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
        double fraction = scale.fraction(value.doubleValue());
        if (fraction >= lowest && fraction <= 1 + SLACK) {
          values.add(value);
        }
      }
    }
    return values;
  }

  private static String text(BigDecimal value) {
    String plain = value.signum() == 0 ? "0" : value.toPlainString();
    return (plain.length() <= MAX_PLAIN ? plain : Numbers.exact(value.doubleValue()))
        .replace('-', '−');
  }
}
