package org.ardent.cli.report.figures;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.report.chart.Typeface;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.FitColumns;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.Numbers;

/** The velocities folded on each fitted planet's period, with its model. */
final class FitFigure {
  private static final Pen MODEL = Pen.solid(Color.BLACK, 1);

  /** The closer view of the noise spans so many of its steps: some five rotations. */
  private static final int CLOSE_STEPS = 250;

  private FitFigure() {}

  static List<Figure> of(ResultFolder results) {
    var instruments = new ArrayList<String>();
    var folded = new LinkedHashMap<String, Velocities>();
    results.scan(
        ResultTable.FIT_PHASES,
        row ->
            folded
                .computeIfAbsent(row.text(Names.PLANET), _ -> new Velocities(instruments))
                .add(row.fraction(FitColumns.PHASE), row));
    boolean correlated = results.has(ResultTable.FIT_NOISE);
    int panels = folded.size() + (correlated ? 2 : 0);
    if (panels == 0) {
      return List.of();
    }
    var models = new HashMap<String, Trace>();
    results.scan(
        ResultTable.FIT_CURVES,
        row ->
            models
                .computeIfAbsent(row.text(Names.PLANET), _ -> new Trace(phase -> phase))
                .add(row.number(FitColumns.PHASE), row.number(Names.RV)));
    Map<String, String> elements = elements(results);

    var sheet = new Sheet(results.starName(), Math.min(2, panels), panels > 1 ? 135 : 220);
    if (correlated) {
      addProcess(results, new Velocities(instruments), sheet);
    }
    folded.forEach((planet, velocities) -> {
      Trace model = models.getOrDefault(planet, new Trace(phase -> phase));
      Panel panel = velocities.panel(Scale.linear("Phase (orbits)", 0, 1), 0, model.ys(), sheet);
      panel.line(model.xs(), model.ys(), MODEL);
      panel.title(Typeface.name(planet) + elements.getOrDefault(planet, ""));
      sheet.add(panel);
    });
    if (!models.isEmpty()) {
      sheet.legend().line("Keplerian model", MODEL);
    }
    return List.of(
        new Figure(
            "fit",
            "The velocities folded on each fitted period, after removing the other orbits, the"
                + " offsets and any trend."
                + (correlated
                    ? " The first two panels show the correlated noise, which is removed from the others."
                    : ""),
            sheet));
  }

  /**
   * The residuals with the process: over the whole series, and where the observations are densest.
   */
  private static void addProcess(ResultFolder results, Velocities residuals, Sheet sheet) {
    results.scan(ResultTable.RESIDUALS, row -> residuals.add(row.number(Names.TIME), row));
    CsvTable process = results.table(ResultTable.FIT_NOISE).orElse(null);
    if (process == null || process.size() < 2 || residuals.isEmpty()) {
      return;
    }
    double[] times = process.numbers(Names.TIME);
    double[] mean = process.numbers(Names.RV);
    double width = CLOSE_STEPS * (times[1] - times[0]);
    double[] observed = residuals.xs();
    double densest =
        Arrays.stream(observed)
            .boxed()
            .max(
                Comparator.comparingLong(start ->
                    Arrays.stream(observed).filter(t -> t >= start && t <= start + width).count()))
            .orElseThrow();
    Panel whole = residuals.againstTime(Scale.linearAround("", observed), times, mean, sheet);
    whole.title("Residuals and correlated noise");
    sheet.add(whole);
    Panel close =
        residuals.againstTime(
            Scale.linearAround(
                "",
                Arrays.stream(observed)
                    .filter(t -> t >= densest && t <= densest + width)
                    .toArray()),
            times,
            mean,
            sheet);
    close.title("The same, where the observations are densest");
    sheet.add(close);
    sheet.legend().line("Likeliest course of the correlated noise", Velocities.PROCESS);
  }

  private static Map<String, String> elements(ResultFolder results) {
    var elements = new HashMap<String, String>();
    results.scan(
        ResultTable.FIT,
        row ->
            elements.put(
                row.text(Names.PLANET),
                ": P = "
                    + Numbers.rounded(row.number(Names.PERIOD), 5)
                    + " d, K = "
                    + Numbers.rounded(row.number(Names.K), 3)
                    + " m/s, e = "
                    + Numbers.exact(Math.rint(1000 * row.number(Names.ECC)) / 1000)));
    return elements;
  }
}
