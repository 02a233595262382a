package org.ardent.cli.report.figures;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ardent.cli.report.LimitCurves;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Legend;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.cli.results.columns.Names;

/** The injected planets in K and in mass, coloured by how often they were recovered. */
final class InjectionsFigure {
  private static final int MAX_DOTS = 5000;
  private static final Pen LIMIT = Pen.solid(Palette.VERMILION, 1.4);
  private static final List<Color> FURTHER =
      List.of(Palette.BLUE, Palette.ORANGE, Palette.GREEN, Palette.GREY);

  private InjectionsFigure() {}

  static List<Figure> of(ResultFolder results, FigureStyle options) {
    return of(results, options, List.of(true, false));
  }

  /**
   * @param panelsInK for each panel, whether it is in K. A single one also has the known planets
   */
  static List<Figure> of(ResultFolder results, FigureStyle options, List<Boolean> panelsInK) {
    var sample = new ThinnedRows(MAX_DOTS);
    results.scan(
        ResultTable.INJECTIONS,
        row ->
            sample.add(
                row.positive(Names.PERIOD),
                row.number(Names.K),
                row.number(Names.MSINI),
                row.fraction(LimitColumns.RECOVERED)));
    if (sample.isEmpty()) {
      return List.of();
    }
    var sheet = new Sheet(results.title(), panelsInK.size(), panelsInK.size() == 1 ? 270 : 190);
    for (boolean inK : panelsInK) {
      Coordinates coordinates = Coordinates.of(results, options).withK(inK);
      Panel panel = panel(sample, coordinates, sheet.legend());
      if (panelsInK.size() == 1) {
        coordinates.markPlanets(panel, sheet.legend());
      }
      sheet.add(panel);
    }
    sheet.colourBar(Scale.linear("Recovery rate (%)", 0, 100));

    sample.note("injections").ifPresent(sheet::note);
    return List.of(
        new Figure(
            "injections",
            "The injected planets, "
                + results.detectionOrbits()
                + ", coloured by the share of phases at which they were recovered, with the detection limits.",
            sheet));
  }

  private static Panel panel(ThinnedRows sample, Coordinates coordinates, Legend legend) {
    double[] xs = coordinates.x(sample.column(0));
    double[] ys =
        coordinates.inK()
            ? sample.column(1)
            : Arrays.stream(sample.column(2)).map(coordinates::mass).toArray();
    double[] rates = sample.column(3);
    Optional<Track> track =
        LimitCurves.of(coordinates.results())
            .filter(LimitCurves::hasBins)
            .map(curves -> new Track(curves, coordinates));
    double[] half = track.map(t -> t.fitted("50")).orElse(ys);
    double[] most = track.map(t -> t.fitted("95")).orElse(ys);

    Scale y = Scale.logAround(coordinates.yLabel(), 0.04, ys, half, most);
    if (coordinates.inK() && y.hi() < 50 * y.lo()) {
      y = Scale.linear(y.label(), 0, y.hi());
    }
    var panel =
        new Panel(Scale.logAround(coordinates.xLabel(), 0, xs, track.map(Track::xs).orElse(xs)), y);
    boolean isGiven = coordinates.results().limits().quoted().isGiven();
    track.ifPresent(t -> {
      t.curve(panel, most, LIMIT, isGiven ? t.detectionName() : "95% detection limit", legend);
      t.curve(panel, half, Pen.solid(Color.BLACK, 1), "50% detection limit", legend);
      List<String> levels = t.furtherLevels();
      for (int i = 0; i < levels.size(); i++) {
        Pen pen = Pen.solid(FURTHER.get(i % FURTHER.size()), 1).dashed();
        t.curve(panel, t.fitted(levels.get(i)), pen, levels.get(i) + "% detection limit", legend);
      }
      t.hatchUndetected(panel, legend);
    });
    double radius = xs.length > 2500 ? 1 : 1.3;
    panel.dots(xs, ys, Palette.symbol(0, radius), i -> Palette.viridis(rates[i]));
    return panel;
  }
}
