package org.ardent.cli.report.figures;

import java.awt.Color;
import java.util.ArrayList;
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
import org.ardent.cli.store.ResultTable;
import org.ardent.core.Numbers;

/** The velocities folded on each fitted planet's period, with its model. */
final class FitFigure {
  private static final Pen MODEL = Pen.solid(Color.BLACK, 1);

  private FitFigure() {}

  static List<Figure> of(ResultFolder results) {
    var instruments = new ArrayList<String>();
    var folded = new LinkedHashMap<String, Velocities>();
    results.scan(
        ResultTable.FIT_PHASES,
        row ->
            folded
                .computeIfAbsent(row.text("planet"), _ -> new Velocities(instruments))
                .add(row.fraction("phase"), row));
    if (folded.isEmpty()) {
      return List.of();
    }
    var models = new HashMap<String, Trace>();
    results.scan(
        ResultTable.FIT_CURVES,
        row ->
            models
                .computeIfAbsent(row.text("planet"), _ -> new Trace(phase -> phase))
                .add(row.number("phase"), row.number("rv_m_s")));
    Map<String, String> elements = elements(results);

    var sheet =
        new Sheet(results.starName(), Math.min(2, folded.size()), folded.size() > 1 ? 135 : 220);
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
            "The velocities folded on each planet's period, after removing the other planets, the"
                + " offsets and any trend.",
            sheet));
  }

  private static Map<String, String> elements(ResultFolder results) {
    var elements = new HashMap<String, String>();
    results.scan(
        ResultTable.FIT,
        row ->
            elements.put(
                row.text("planet"),
                ": P = "
                    + Numbers.rounded(row.number("period_days"), 5)
                    + " d, K = "
                    + Numbers.rounded(row.number("k_m_s"), 3)
                    + " m/s, e = "
                    + Numbers.exact(Math.rint(1000 * row.number("ecc")) / 1000)));
    return elements;
  }
}
