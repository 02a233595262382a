package org.ardent.cli.report.figures;

import java.awt.Color;
import java.awt.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.report.chart.Typeface;
import org.ardent.cli.results.ResultRows;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.Numbers;

/** Velocities with error bars, in a colour and symbol per instrument. */
final class Velocities {
  static final Pen PROCESS = Pen.solid(Palette.VERMILION, 0.7);

  private static final int MAX_DOTS = 10_000;

  /** Further instruments share one grey symbol. */
  private static final int MAX_NAMED = 20;

  private final ThinnedRows sample = new ThinnedRows(MAX_DOTS);
  private final List<String> instruments;

  /**
   * @param instruments those met so far, which the panels of one figure share
   */
  Velocities(List<String> instruments) {
    this.instruments = instruments;
  }

  Velocities() {
    this(new ArrayList<>());
  }

  void add(double x, ResultRows row) {
    String instrument = row.text(Names.INSTRUMENT);
    if (!instruments.contains(instrument)) {
      instruments.add(instrument);
    }
    int style = Math.min(instruments.indexOf(instrument), MAX_NAMED);
    sample.add(x, row.number(Names.RV), row.number(Names.ERROR), style);
  }

  boolean isEmpty() {
    return sample.isEmpty();
  }

  double[] xs() {
    return sample.column(0);
  }

  /** A schedule has times and errors but no velocities. */
  boolean isSchedule() {
    return Arrays.stream(sample.column(1)).allMatch(Double::isNaN);
  }

  /**
   * @param origin subtracted from every x
   * @param model further velocities that the y axis must hold
   */
  Panel panel(Scale x, double origin, double[] model, Sheet sheet) {
    boolean schedule = isSchedule();
    double[] xs = Arrays.stream(xs()).map(value -> value - origin).toArray();
    double[] ys = sample.column(schedule ? 2 : 1);
    double[] errors = schedule ? new double[xs.length] : sample.column(2);
    double[] styles = sample.column(3);
    double[] low = IntStream.range(0, xs.length).mapToDouble(i -> ys[i] - errors[i]).toArray();
    double[] high = IntStream.range(0, xs.length).mapToDouble(i -> ys[i] + errors[i]).toArray();
    var panel =
        new Panel(
            x,
            schedule
                ? Scale.linear(
                    "Velocity error (m/s)", 0, Math.max(1e-6, 1.1 * Scale.finite(0, ys).getMax()))
                : Scale.linearAround("Radial velocity (m/s)", low, high, model));
    var dots = new ArrayList<Runnable>(); // added last, so that no error bar covers one
    for (int i = 0; i < Math.min(instruments.size(), MAX_NAMED + 1); i++) {
      int style = i;
      double[] own =
          IntStream.range(0, xs.length)
              .mapToDouble(j -> styles[j] == style ? xs[j] : Double.NaN)
              .toArray();
      Color colour = style < MAX_NAMED ? Palette.series(style) : Palette.GREY;
      Shape symbol = Palette.symbol(style, xs.length > 1000 ? 0.9 : 1.5);
      panel.bars(own, low, high, Pen.solid(Palette.tint(colour, 0.55), 0.4));
      dots.add(() -> panel.dots(own, ys, symbol, _ -> colour));
      if (instruments.size() > 1) {
        sheet.legend().symbol(name(style), Palette.symbol(style, 2.5), colour);
      }
    }
    dots.forEach(Runnable::run);
    sample.note("velocities").ifPresent(sheet::note);
    return panel;
  }

  /** The velocities over some times, counted from a round date, with a model's line. */
  Panel againstTime(Scale times, double[] modelDays, double[] model, Sheet sheet) {
    double span = times.hi() - times.lo();
    double unit = Math.pow(10, Math.max(0, Math.floor(Math.log10(span)) + 1));
    double first = Scale.finite(times.lo(), xs()).getMin();
    double origin = first > 10_000 && Double.isFinite(first) ? Math.floor(first / unit) * unit : 0;
    String label = origin == 0 ? "Time (days)" : "Time − " + Numbers.exact(origin) + " (days)";
    Panel panel =
        panel(Scale.linear(label, times.lo() - origin, times.hi() - origin), origin, model, sheet);
    if (model.length > 0) {
      panel.line(Arrays.stream(modelDays).map(days -> days - origin).toArray(), model, PROCESS);
    }
    return panel;
  }

  private String name(int style) {
    if (style == MAX_NAMED && instruments.size() > MAX_NAMED + 1) {
      return (instruments.size() - MAX_NAMED) + " other instruments";
    }
    return instruments.get(style).isBlank() ? "(unnamed)" : Typeface.name(instruments.get(style));
  }
}
