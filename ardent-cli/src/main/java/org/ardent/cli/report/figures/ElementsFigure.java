package org.ardent.cli.report.figures;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.report.chart.Typeface;
import org.ardent.cli.results.ResultRows;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.orbit.Units;

/** The orbital elements against time: one figure for each system that was integrated. */
final class ElementsFigure {
  private static final int MAX_DOTS = 1100;

  private ElementsFigure() {}

  /** One planet's elements against time in years. */
  private static final class History {
    final Trace axis = new Trace(t -> t);
    final Trace change = new Trace(t -> t);
    final Trace ecc = new Trace(t -> t);
    final Trace inclination = new Trace(t -> t);
    final ThinnedRows omega = new ThinnedRows(MAX_DOTS);
    private final double firstAxis;

    History(double firstAxis) {
      this.firstAxis = firstAxis;
    }

    void add(ResultRows row) {
      double years = row.number(Names.TIME) / Units.YEAR_DAYS;
      double a = row.number(Names.AXIS);
      if (a > 0) { // an unbound orbit has none to show
        axis.add(years, a);
        change.add(years, 100 * (a / firstAxis - 1));
      }
      ecc.add(years, row.number(Names.ECC));
      inclination.add(years, row.number(Names.INC));
      omega.add(years, (row.number(Names.OMEGA) % 360 + 360) % 360);
    }
  }

  static List<Figure> of(ResultFolder results) {
    var systems = new LinkedHashMap<String, Map<String, History>>();
    results.scan(
        ResultTable.ELEMENTS,
        row ->
            systems
                .computeIfAbsent(row.text(Names.SYSTEM), _ -> new LinkedHashMap<>())
                .computeIfAbsent(row.text(Names.PLANET), _ -> new History(row.number(Names.AXIS)))
                .add(row));
    // Only several systems need their files' paths to tell them apart.
    boolean byStar = systems.size() == 1 && !results.starName().isBlank();
    var figures = new ArrayList<Figure>();
    systems.forEach((system, planets) ->
        figures.add(
            new Figure(
                figures.isEmpty() ? "elements" : "elements-" + (figures.size() + 1),
                "Orbital elements during the integration of " + system + ".",
                sheet(byStar ? results.starName() : system, planets))));
    return figures;
  }

  private static Sheet sheet(String system, Map<String, History> planets) {
    List<History> histories = List.copyOf(planets.values());
    histories.stream()
        .flatMap(h -> Stream.of(h.axis, h.change, h.ecc, h.inclination))
        .forEach(Trace::finish);
    double[][] times = values(histories, h -> h.ecc.xs());
    var span = Scale.finite(Double.NEGATIVE_INFINITY, times);
    Scale x =
        span.getMax() - span.getMin() > 1e-9 * Math.abs(span.getMax())
            ? Scale.linear("Time (years)", span.getMin(), span.getMax())
            : Scale.linearAround("Time (years)", times);

    var sheet = new Sheet(system, 1, 78);
    double[][] axes = values(histories, h -> h.axis.ys());
    Scale wide = Scale.logAround("a (au)", 0.1, axes);
    Scale axis = wide.hi() > 5 * wide.lo() ? wide : Scale.linearAround("a (au)", axes);
    sheet.add(lines(x, axis, histories, h -> h.axis));
    sheet.add(lines(x, "Change in a (%)", histories, h -> h.change));
    sheet.add(lines(x, "Eccentricity", histories, h -> h.ecc));
    sheet.add(lines(x, "Inclination (deg)", histories, h -> h.inclination));
    var omega = new Panel(x, new Scale("ω (deg)", -12, 372, Scale.Kind.DEGREES));
    int index = 0;
    for (var planet : planets.entrySet()) {
      int style = index++;
      ThinnedRows angles = planet.getValue().omega;
      omega.dots(
          angles.column(0), angles.column(1), Palette.symbol(0, 0.7), _ -> Palette.series(style));
      sheet.legend().line(Typeface.name(planet.getKey()), Palette.pen(style, 1.5));
    }
    sheet.add(omega);
    return sheet;
  }

  private static Panel lines(
      Scale x, String label, List<History> histories, Function<History, Trace> element) {
    return lines(
        x,
        Scale.linearAround(label, values(histories, element.andThen(Trace::ys))),
        histories,
        element);
  }

  private static Panel lines(
      Scale x, Scale y, List<History> histories, Function<History, Trace> element) {
    var panel = new Panel(x, y);
    panel.shareX();
    for (int i = 0; i < histories.size(); i++) {
      Trace trace = element.apply(histories.get(i));
      panel.line(trace.xs(), trace.ys(), Palette.pen(i, 0.6));
    }
    return panel;
  }

  private static double[][] values(List<History> histories, Function<History, double[]> part) {
    return histories.stream().map(part).toArray(double[][]::new);
  }
}
