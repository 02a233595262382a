package org.ardent.cli.report.figures;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Recorded.RecordedPlanet;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.CompanionColumns;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.orbit.Kepler;

/** The limits on an outer companion's true mass, and what each constraint adds to them. */
final class CompanionsFigure {
  private static final Color BY_DATA = Palette.tint(Palette.GREY, 0.2),
      BY_STABILITY = Palette.tint(Palette.GREY, 0.5);
  private static final Color[] CAUSE = {
    Palette.tint(Palette.ORANGE, 0.9), Palette.tint(Palette.ORANGE, 0.4)
  };
  private static final double[] CAUSE_SHARES = {0.68, 0.95};

  /** Half of the step between the masses of companions.csv. */
  private static final double HALF_STEP = Math.pow(10, 0.05);

  private record Point(double axisAu, double mass, double chance) {}

  private CompanionsFigure() {}

  static List<Figure> of(ResultFolder results) {
    return results.table(ResultTable.COMPANION_LIMITS).map(table -> draw(results, table)).stream()
        .toList();
  }

  private static Figure draw(ResultFolder results, CsvTable table) {
    DoubleUnaryOperator axis = period -> Kepler.axisAu(period, results.star().massSun(), 0);
    double[] edges =
        IntStream.range(0, 2 * table.size())
            .mapToDouble(k -> table.number(k / 2, k % 2 == 0 ? Names.PERIOD_LO : Names.PERIOD_HI))
            .map(axis)
            .toArray();
    Function<String, double[]> steps =
        column ->
            IntStream.range(0, edges.length)
                .mapToDouble(k -> table.number(k / 2, column))
                .toArray();
    double[] data = steps.apply(CompanionColumns.DATA_LIMIT);
    double[] all = steps.apply(CompanionColumns.LIMIT);
    double lightest = Math.min(1, Scale.finite(0, data).getMin() / 3);
    var panel =
        new Panel(
            new Scale("Semi-major axis (au)", edges[0], edges[edges.length - 1], Scale.Kind.LOG),
            new Scale("True mass (Jupiter masses)", lightest, 1000, Scale.Kind.LOG));
    var sheet = new Sheet(results.starName(), 1, 260);
    panel.area(
        edges, data, DoubleStream.of(data).map(_ -> Double.POSITIVE_INFINITY).toArray(), BY_DATA);
    sheet.legend().area("Ruled out by the data", BY_DATA);
    if (!Arrays.equals(all, data)) {
      panel.area(edges, all, data, BY_STABILITY);
      sheet.legend().area("And by stability", BY_STABILITY);
    }
    if (DoubleStream.of(data).allMatch(Double::isInfinite)) {
      sheet.note("No limit lies under half the star's mass.");
    }
    drawCause(results, Math.sqrt(edges[1] / edges[0]), panel, sheet);
    List<String> alone =
        table.columns().stream()
            .filter(name ->
                name.endsWith(CompanionColumns.ALONE) && !name.equals(CompanionColumns.DATA_LIMIT))
            .toList();
    for (String name : alone) {
      Pen pen = Palette.pen(alone.indexOf(name), 1);
      panel.line(edges, steps.apply(name), pen);
      sheet.legend().line(CompanionColumns.label(name.replace(CompanionColumns.ALONE, "")), pen);
    }
    if (alone.size() > 1) {
      Pen pen = Pen.solid(Color.BLACK, 0.7);
      panel.line(edges, data, pen);
      sheet.legend().line("All the data", pen);
    }
    for (RecordedPlanet planet : results.planets()) {
      double axisAu = axis.applyAsDouble(planet.periodDays());
      if (panel.x().holds(axisAu)) {
        panel.mark(
            axisAu, CompanionColumns.jupiters(planet.massEarth()), planet.name(), Color.WHITE);
        sheet.legend().mark("Known planet", Color.WHITE, false);
      }
    }
    sheet.add(panel);
    return new Figure(
        "companions",
        "The 95% upper limits on the true mass of a further, dark companion, from each kind of data and from all together.",
        sheet);
  }

  private static void drawCause(ResultFolder results, double halfWidth, Panel panel, Sheet sheet) {
    List<Point> points = new ArrayList<>();
    results.scan(
        ResultTable.COMPANIONS,
        row ->
            points.add(
                new Point(
                    row.positive(Names.AXIS),
                    row.positive(CompanionColumns.MASS),
                    row.fraction(CompanionColumns.CAUSE))));
    points.removeIf(point -> point.chance == 0);
    points.sort(Comparator.comparingDouble(point -> -point.chance));
    double sum = 0;
    for (Point point : points) {
      int level = sum < CAUSE_SHARES[0] ? 0 : 1;
      if (sum < CAUSE_SHARES[1]) {
        panel.cell(
            point.axisAu / halfWidth,
            point.axisAu * halfWidth,
            point.mass / HALF_STEP,
            point.mass * HALF_STEP,
            CAUSE[level]);
        sheet
            .legend()
            .area(
                "Could cause what is seen (" + Math.round(100 * CAUSE_SHARES[level]) + "%)",
                CAUSE[level]);
      }
      sum += point.chance;
    }
  }
}
