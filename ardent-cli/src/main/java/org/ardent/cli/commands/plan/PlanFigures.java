package org.ardent.cli.commands.plan;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.report.figures.Figure;
import org.ardent.core.Words;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.planning.Outlook;

/** The limits before and after, and the limit against the number of nights. */
final class PlanFigures {
  static final List<String> NAMES = List.of("plan", "plan-nights");

  private static final String MASS = "Upper limit on m sin i (Earth masses)";
  private static final Pen TARGET = Pen.solid(Palette.GREY, 0.7).dashed();
  private static final Color BAND = Palette.tint(Palette.BLUE, 0.3),
      UNSTABLE = Palette.tint(Palette.GREY, 0.25);

  private PlanFigures() {}

  static Figure limits(Plan plan) {
    Outlook last = plan.last();
    List<PeriodLimits> cells = last.cells();
    double[] periods =
        cells.stream()
            .flatMapToDouble(cell -> DoubleStream.of(cell.loDays(), cell.hiDays()))
            .toArray();
    double[][] curves =
        plan.outlooks().stream()
            .map(outlook -> whereOpen(outlook, outlook::limitEarth))
            .toArray(double[][]::new);
    var sheet = new Sheet(title(plan), 1, 230);
    var panel =
        new Panel(
            new Scale(
                "Period (days)",
                cells.getFirst().loDays(),
                cells.getLast().hiDays(),
                Scale.Kind.LOG),
            masses(plan, curves));
    if (last.nights() > 0) {
      panel.area(periods, bound(last, Outlook.LOW), bound(last, Outlook.HIGH), BAND);
      sheet.legend().area("68% band after " + Words.count(last.nights(), "night"), BAND);
    }
    IntStream.range(0, cells.size())
        .filter(cell -> !last.canExist(cell))
        .forEach(cell -> {
          panel.cell(
              cells.get(cell).loDays(),
              cells.get(cell).hiDays(),
              panel.y().lo(),
              panel.y().hi(),
              UNSTABLE);
          sheet.legend().area("No planet is stable", UNSTABLE);
        });
    for (int i = 0; i < curves.length; i++) {
      Pen pen = i == 0 ? Pen.solid(Color.BLACK, 0.8) : Palette.pen(curves.length - 1 - i, 0.8);
      if (Arrays.stream(curves[i]).anyMatch(Double::isFinite)) {
        panel.line(periods, curves[i], pen);
        sheet
            .legend()
            .line(
                i == 0 ? "Today" : "After " + Words.count(plan.outlooks().get(i).nights(), "night"),
                pen);
      }
    }
    markTarget(plan, panel, sheet);
    sheet.add(panel);
    return new Figure(NAMES.getFirst(), "The limits today, and their forecast.", sheet);
  }

  static Figure nights(Plan plan, List<Outlook> all) {
    List<Outlook> curve =
        all.stream()
            .filter(outlook -> Double.isFinite(outlook.typicalEarth(Outlook.HIGH)))
            .toList();
    Function<ToDoubleFunction<Outlook>, double[]> column =
        value -> curve.stream().mapToDouble(value).toArray();
    double[] nights = column.apply(Outlook::nights);
    double[] median = column.apply(outlook -> outlook.typicalEarth(0.5));
    double[] worst = column.apply(outlook -> outlook.limitEarth(outlook.worstCell()));
    var sheet = new Sheet(title(plan), 1, 200);
    var panel =
        new Panel(
            Scale.linear("Further nights", 0, 1.03 * Math.max(1, plan.last().nights())),
            masses(plan, median, worst));
    if (!curve.isEmpty()) {
      panel.area(
          nights,
          column.apply(outlook -> outlook.typicalEarth(Outlook.LOW)),
          column.apply(outlook -> outlook.typicalEarth(Outlook.HIGH)),
          BAND);
    }
    List<String> names = List.of("Median over the periods", "Worst period");
    for (int i = 0; i < names.size(); i++) {
      Color colour = Palette.series(i);
      panel.line(nights, i == 0 ? median : worst, Palette.pen(i, 1));
      panel.dots(nights, i == 0 ? median : worst, Palette.symbol(i, 2), _ -> colour);
      sheet.legend().symbol(names.get(i), Palette.symbol(i, 2), colour);
    }
    sheet.legend().area("68% band", BAND);
    markTarget(plan, panel, sheet);
    sheet.add(panel);
    return new Figure(
        NAMES.getLast(), "The limit that is forecast, against the number of nights.", sheet);
  }

  private static String title(Plan plan) {
    return plan.star().isBlank() ? "Forecast" : plan.star() + " (forecast)";
  }

  private static Scale masses(Plan plan, double[]... curves) {
    double[] target = plan.target().stream().mapToDouble(Plan.Target::msiniEarth).toArray();
    return Scale.logAround(
        MASS, 0.08, Stream.concat(Stream.of(curves), Stream.of(target)).toArray(double[][]::new));
  }

  /** Each cell twice, so that a curve is drawn in steps. */
  private static IntStream atEdges(Outlook outlook) {
    return IntStream.range(0, 2 * outlook.cells().size()).map(edge -> edge / 2);
  }

  private static double[] whereOpen(Outlook outlook, IntToDoubleFunction limit) {
    return atEdges(outlook)
        .mapToDouble(cell -> outlook.canExist(cell) ? limit.applyAsDouble(cell) : Double.NaN)
        .toArray();
  }

  private static double[] bound(Outlook outlook, double share) {
    return atEdges(outlook)
        .mapToDouble(cell ->
            Math.min(
                outlook.upperEarth(cell, share),
                outlook.canExist(cell)
                    ? outlook.unstableFromEarth().get(cell)
                    : Double.POSITIVE_INFINITY))
        .toArray();
  }

  private static void markTarget(Plan plan, Panel panel, Sheet sheet) {
    plan.target()
        .ifPresent(target -> {
          panel.line(
              new double[] {panel.x().lo(), panel.x().hi()},
              new double[] {target.msiniEarth(), target.msiniEarth()},
              TARGET);
          sheet.legend().line("Target", TARGET);
        });
  }
}
