package org.ardent.cli.report.figures;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Legend;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.columns.CalibrationColumns;
import org.ardent.core.Numbers;

/** The short stability test's two error rates, against the drift threshold and each other. */
final class CalibrationFigure {
  private static final double PAPER_THRESHOLD = 0.00025;
  private static final Pen NEGATIVES = Pen.solid(Palette.VERMILION, 1.2);
  private static final Pen POSITIVES = Pen.solid(Palette.BLUE, 1.2).dashed();

  private final List<Rate> rates;
  private final Panel byThreshold;
  private final Panel tradeOff;
  private final Sheet sheet;

  /** The rates are percentages, and NaN where no system was of the kind that they count. */
  private record Rate(double threshold, double negatives, double positives) {}

  private CalibrationFigure(ResultFolder results, List<Rate> rates) {
    this.rates = rates;
    double recommended = results.find(RunKeys.RECOMMENDED_MAX_DRIFT).orElse(PAPER_THRESHOLD);
    Scale thresholds =
        Scale.logAround(
            "Drift threshold (fraction of a)",
            0,
            column(Rate::threshold),
            new double[] {PAPER_THRESHOLD, recommended});
    byThreshold = new Panel(thresholds, percent("Rate (%)"));
    tradeOff = new Panel(percent("False negative rate (%)"), percent("False positive rate (%)"));
    sheet = new Sheet(results.starName(), 2, Sheet.SQUARE);
  }

  static List<Figure> of(ResultFolder results) {
    var rates = new ArrayList<Rate>();
    results.scan(
        ResultTable.CALIBRATION,
        row ->
            rates.add(
                new Rate(
                    row.number(CalibrationColumns.MAX_DRIFT),
                    100 * row.fraction(CalibrationColumns.NEGATIVE_RATE),
                    100 * row.fraction(CalibrationColumns.POSITIVE_RATE))));
    rates.removeIf(rate -> !(rate.threshold() > 0) || Double.isInfinite(rate.threshold()));
    rates.sort(Comparator.comparingDouble(Rate::threshold));
    return rates.isEmpty()
        ? List.of()
        : List.of(new CalibrationFigure(results, rates).draw(results));
  }

  private Figure draw(ResultFolder results) {
    double[] thresholds = column(Rate::threshold);
    double[] negatives = column(Rate::negatives);
    double[] positives = column(Rate::positives);
    Legend legend = sheet.legend();
    byThreshold.curve(thresholds, negatives, NEGATIVES);
    byThreshold.curve(thresholds, positives, POSITIVES);
    legend.line("False negatives: survivors called unstable", NEGATIVES);
    legend.line("False positives: the others called stable", POSITIVES);
    tradeOff.line(negatives, positives, Pen.solid(Palette.GREY, 0.5));
    tradeOff.dots(
        negatives,
        positives,
        Palette.symbol(0, 2.2),
        i -> Palette.viridis(byThreshold.x().fraction(thresholds[i])));
    mark("Default", PAPER_THRESHOLD, Color.WHITE, Pen.solid(Color.BLACK, 0.6).dotted());
    results
        .find(RunKeys.RECOMMENDED_MAX_DRIFT)
        .ifPresent(
            drift -> mark("Recommended", drift, Palette.ORANGE, Pen.solid(Color.BLACK, 0.6)));
    if (rates.stream().anyMatch(rate -> Double.isNaN(rate.negatives() + rate.positives()))) {
      sheet.note("A rate is missing where the sample had no system of the kind that it counts.");
    }
    sheet.add(byThreshold);
    sheet.add(tradeOff);
    sheet.colourBar(byThreshold.x());
    return new Figure(
        "calibration",
        "How often the short stability test disagrees with the long reference run, for each drift"
            + " threshold.",
        sheet);
  }

  /** Marks a threshold in both panels, interpolating between the tabulated ones. */
  private void mark(String name, double threshold, Color colour, Pen pen) {
    Scale y = byThreshold.y();
    byThreshold.line(new double[] {threshold, threshold}, new double[] {y.lo(), y.hi()}, pen);
    sheet.legend().line(name + " threshold, " + Numbers.rounded(threshold, 3), pen);
    for (int i = 0; i < rates.size(); i++) {
      Rate from = rates.get(Math.max(0, i - 1));
      Rate to = rates.get(i);
      if (from.threshold() <= threshold && threshold <= to.threshold()) {
        double share =
            threshold == to.threshold()
                ? 1
                : Math.log(threshold / from.threshold())
                    / Math.log(to.threshold() / from.threshold());
        double negatives = from.negatives() + share * (to.negatives() - from.negatives());
        double positives = from.positives() + share * (to.positives() - from.positives());
        if (!Double.isNaN(negatives + positives)) {
          tradeOff.mark(negatives, positives, name, colour);
        }
        return;
      }
    }
  }

  private double[] column(ToDoubleFunction<Rate> part) {
    return rates.stream().mapToDouble(part).toArray();
  }

  private static Scale percent(String label) {
    return Scale.linear(label, -4, 104);
  }
}
