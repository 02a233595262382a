package org.ardent.cli.report.figures;

import java.awt.Color;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Legend;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.report.chart.Typeface;
import org.ardent.cli.results.Recorded.FapLevel;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.Numbers;

/** The velocities against time, beside their periodogram. */
final class PeriodogramFigure {
  private static final Pen POWER = Pen.solid(new Color(0x303030), 0.4);
  private static final Pen LEVEL = Pen.solid(Palette.VERMILION, 0.9).dashed();

  private static final Pen ROTATION = Pen.solid(Palette.GREEN, 0.7).dotted();
  private static final int HARMONICS = 3;

  private PeriodogramFigure() {}

  static List<Figure> of(ResultFolder results, Optional<String> timeLabel) {
    var velocities = new Velocities();
    results.scan(ResultTable.VELOCITIES, row -> velocities.add(row.number(Names.TIME), row));
    var power = new Trace(Math::log);
    results.scan(
        ResultTable.PERIODOGRAM,
        row -> power.add(row.positive(Names.PERIOD), row.number(Names.POWER)));
    power.finish();
    boolean hasPower = power.xs().length > 0;
    if (velocities.isEmpty() && !hasPower) {
      return List.of();
    }
    var sheet = new Sheet(results.title(), hasPower && !velocities.isEmpty() ? 2 : 1, 160);
    if (!velocities.isEmpty()) {
      Scale times = Scale.linearAround(timeLabel.map(Typeface::name).orElse(""), velocities.xs());
      sheet.add(
          timeLabel.isPresent()
              ? velocities.panel(times, 0, new double[0], sheet)
              : velocities.againstTime(times, new double[0], new double[0], sheet));
    }
    if (hasPower) {
      Panel panel = powerPanel(power, results.find(RunKeys.FAP_LEVEL), sheet.legend());
      markRotation(results, panel, days -> days, sheet.legend());
      sheet.add(panel);
      if (results.hasCorrelatedNoise()) {
        sheet.note(
            "The correlated noise is still in the velocities; the periodogram allows for it.");
      }
    }
    return List.of(
        new Figure(
            "periodogram",
            hasPower
                ? "The velocities that were searched, with each instrument's offset removed, and"
                    + " their generalised Lomb-Scargle periodogram."
                : "The times and errors of the observations.",
            sheet));
  }

  private static Panel powerPanel(Trace trace, Optional<FapLevel> level, Legend legend) {
    double[] periods = trace.xs();
    double[] powers = trace.ys();
    int peak = 0;
    for (int i = 1; i < powers.length; i++) {
      peak = powers[i] > powers[peak] ? i : peak;
    }
    double top = Math.max(Math.max(powers[peak], 1e-6), level.map(FapLevel::power).orElse(0.0));
    Scale x = Scale.logAround(Coordinates.PERIOD, 0, periods);
    var panel = new Panel(x, Scale.linear("Normalised GLS power", 0, 1.18 * top));
    panel.line(periods, powers, POWER);
    level.ifPresent(l -> {
      panel.curve(new double[] {x.lo(), x.hi()}, new double[] {l.power(), l.power()}, LEVEL);
      legend.line(Numbers.rounded(100 * l.fap(), 3) + "% false-alarm probability", LEVEL);
    });
    panel.mark(periods[peak], powers[peak], Numbers.rounded(periods[peak], 4) + " d", Color.WHITE);
    legend.mark("Highest peak", Color.WHITE, false);
    return panel;
  }

  /** The rotation period and its harmonics, on an axis that is this function of the period. */
  static void markRotation(
      ResultFolder results, Panel panel, DoubleUnaryOperator axis, Legend legend) {
    results
        .rotationDays()
        .ifPresent(days -> {
          IntStream.rangeClosed(1, HARMONICS)
              .forEach(
                  n -> panel.rule(axis.applyAsDouble(days / n), n == 1 ? "P" : "P/" + n, ROTATION));
          legend.line(
              "Rotation period P = " + Numbers.rounded(days, 3) + " d, and its harmonics",
              ROTATION);
        });
  }
}
