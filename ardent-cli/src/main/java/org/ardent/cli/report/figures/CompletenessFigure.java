package org.ardent.cli.report.figures;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.report.LimitCurves;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.ResultRows;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.Names;
import org.ardent.cli.results.columns.StabilityColumns;
import org.ardent.cli.results.columns.SurveyColumns;
import org.ardent.core.BadInputException;

/** Maps of probabilities on a grid of period and mass, for one star and for a survey. */
final class CompletenessFigure {
  private static final Color NO_VALUE = new Color(0xD0D0D0);
  private static final Pen LIMIT = Pen.solid(Palette.VERMILION, 1.4);
  private static final Pen UPPER = Pen.solid(Palette.series(3), 0.7);

  private final Coordinates coordinates;

  /** Period, mass, then a probability for each panel. */
  private final List<double[]> cells = new ArrayList<>();

  private final double[] periods;
  private final double[] masses;

  private CompletenessFigure(
      Coordinates coordinates, ResultTable file, Function<ResultRows, double[]> cell) {
    this.coordinates = coordinates;
    coordinates.results().scan(file, row -> cells.add(cell.apply(row)));
    periods = cells.stream().mapToDouble(c -> c[0]).sorted().distinct().toArray();
    masses = cells.stream().mapToDouble(c -> c[1]).sorted().distinct().toArray();
    if ((long) periods.length * masses.length != cells.size()) {
      throw new BadInputException(
          coordinates.results().file(file.fileName())
              + ": the cells are not a full grid of periods and masses; run the command that"
              + " writes it again");
    }
  }

  static List<Figure> ofStar(ResultFolder results, FigureStyle options) {
    Coordinates coordinates = Coordinates.of(results, options).withK(false);
    var map =
        new CompletenessFigure(
            coordinates,
            ResultTable.COMPLETENESS,
            row ->
                new double[] {
                  row.positive(Names.PERIOD),
                  row.positive(Names.MSINI),
                  row.fraction(Names.P_DETECTED),
                  row.text(StabilityColumns.TESTED).equals("true")
                      ? row.fraction(Names.P_STABLE)
                      : Double.NaN,
                  row.fraction(StabilityColumns.P_MISS)
                });
    if (map.cells.isEmpty()) {
      return List.of();
    }
    var sheet = new Sheet(results.title(), 1, 135);
    List<String> titles =
        List.of("P(detected)", "P(stable)", "P(miss) = (1 − P(detected)) × P(stable)");
    for (int i = 0; i < titles.size(); i++) {
      Panel panel = map.panel(i, titles.get(i), "Stability not tested", sheet);
      LimitCurves.of(results)
          .map(curves -> new Track(curves, coordinates))
          .ifPresent(track -> {
            track.upperCurve(panel, UPPER, sheet.legend());
            track.detectionCurve(panel, LIMIT, sheet.legend());
          });
      coordinates.markZones(panel, Pen.solid(Color.WHITE, 0.7).dashed(), sheet.legend());
      coordinates.markPlanets(panel, sheet.legend());
      if (i < titles.size() - 1) {
        panel.shareX();
      }
    }
    sheet.colourBar(Scale.linear("Probability", 0, 1));

    Assumptions.ofMap(results).forEach(sheet::note);
    return List.of(
        new Figure(
            "completeness",
            "The probabilities that a planet would have been detected, that it would be stable,"
                + " and that it could be there unseen, for planets "
                + results.detectionOrbits()
                + ". They follow the detection limit, whichever limit is quoted.",
            sheet));
  }

  /** The stars' masses differ, so a survey is always drawn against period. */
  static List<Figure> ofSurvey(ResultFolder results, FigureStyle options) {
    var map =
        new CompletenessFigure(
            Coordinates.of(results, options).withK(false).along(FigureStyle.X.PERIOD),
            ResultTable.SURVEY_COMPLETENESS,
            row ->
                new double[] {
                  row.positive(Names.PERIOD),
                  row.positive(Names.MSINI),
                  row.fraction(SurveyColumns.FROM_DATA),
                  row.fraction(SurveyColumns.WITH_STABILITY),
                  row.number(SurveyColumns.STAR_COUNT)
                });
    if (map.cells.isEmpty()) {
      return List.of();
    }
    var sheet = new Sheet("", 2, 180);
    map.panel(0, "From the data alone", "No star", sheet);
    map.panel(1, "With stability", "No star", sheet);
    sheet.colourBar(Scale.linear("Mean completeness", 0, 1));
    var stars = map.cells.stream().mapToLong(cell -> (long) cell[4]).summaryStatistics();
    sheet.note(
        "Stars in each cell: "
            + (stars.getMin() < stars.getMax() ? stars.getMin() + " to " : "")
            + stars.getMax()
            + ".");
    results.find(Facts.STABLE_SHARES).ifPresent(sheet::note);
    return List.of(
        new Figure(
            "survey-completeness",
            "The share of planets "
                + results.detectionOrbits()
                + " that would have been found, averaged over the stars. With stability, it includes those that cannot exist.",
            sheet));
  }

  /** Adds the map of one probability to the sheet. */
  private Panel panel(int index, String title, String noValue, Sheet sheet) {
    double[] xs = coordinates.x(edges(periods));
    double[] ys = Arrays.stream(edges(masses)).map(coordinates::mass).toArray();
    var panel =
        new Panel(
            Scale.logAround(coordinates.xLabel(), 0, xs),
            Scale.logAround(coordinates.yLabel(), 0, ys));
    panel.title(title);
    Color[][] colours = new Color[periods.length][masses.length];
    Arrays.stream(colours).forEach(column -> Arrays.fill(column, NO_VALUE));
    for (double[] cell : cells) {
      if (Double.isNaN(cell[2 + index])) {
        sheet.legend().area(noValue, NO_VALUE);
      } else {
        colours[Arrays.binarySearch(periods, cell[0])][Arrays.binarySearch(masses, cell[1])] =
            Palette.viridis(cell[2 + index]);
      }
    }
    for (int i = 0; i < periods.length; i++) {
      int start = 0;
      for (int j = 1; j <= masses.length; j++) { // a run of one colour is one rectangle
        if (j == masses.length || !colours[i][j].equals(colours[i][start])) {
          panel.cell(xs[i], xs[i + 1], ys[start], ys[j], colours[i][start]);
          start = j;
        }
      }
    }
    sheet.add(panel);
    return panel;
  }

  /** The edges of cells whose centres are even in the logarithm. */
  private static double[] edges(double[] centres) {
    int n = centres.length;
    double half = n > 1 ? Math.sqrt(centres[1] / centres[0]) : 1.5;
    double[] edges = new double[n + 1];
    Arrays.setAll(edges, i -> i < n ? centres[i] / half : centres[n - 1] * half);
    return edges;
  }
}
