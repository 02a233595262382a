package org.ardent.cli.commands.occurrence;

import java.util.List;
import java.util.stream.IntStream;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.report.figures.Figure;

/**
 * The posteriors of the occurrence rates: a panel for each of the two, and a colour for each
 * sample.
 */
final class OccurrenceFigure {
  private static final int POINTS = 200;

  private OccurrenceFigure() {}

  static Figure of(String name, String subject, List<Rate> rates) {
    var sheet = new Sheet("", 2, Sheet.SQUARE);
    List<String> samples = rates.stream().map(Rate::sample).distinct().toList();
    for (Rate.Quantity quantity :
        List.of(Rate.Quantity.PLANETS_PER_STAR, Rate.Quantity.HOST_FRACTION)) {
      List<Rate> own = rates.stream().filter(rate -> rate.quantity() == quantity).toList();
      double end =
          own.stream().mapToDouble(rate -> rate.posterior().quantile(0.999)).max().orElseThrow();
      double[] xs = IntStream.range(0, POINTS).mapToDouble(i -> end * (i + 0.5) / POINTS).toArray();
      List<double[]> densities = own.stream().map(rate -> density(rate, end)).toList();
      // With no detection the density has no peak but at 0, which must not flatten the rest.
      double top =
          densities.stream()
              .mapToDouble(
                  ys -> IntStream.range(2, POINTS).mapToDouble(i -> ys[i]).max().orElseThrow())
              .max()
              .orElseThrow();
      var panel =
          new Panel(
              Scale.linear(quantity.words(), 0, end),
              Scale.linear("Posterior density", 0, 1.08 * top));
      for (int i = 0; i < own.size(); i++) {
        Rate rate = own.get(i);
        Pen solid = Pen.solid(Palette.series(samples.indexOf(rate.sample())), 1.2);
        Pen pen = rate.stability() ? solid : solid.dashed();
        panel.line(xs, densities.get(i), pen);
        if (quantity == Rate.Quantity.PLANETS_PER_STAR) {
          sheet
              .legend()
              .line(
                  rate.sample()
                      + " ("
                      + rate.stars()
                      + " stars), "
                      + (rate.stability() ? "with" : "without")
                      + " stability",
                  pen);
        }
      }
      sheet.add(panel);
    }

    return new Figure(name, subject, sheet);
  }

  private static double[] density(Rate rate, double end) {
    double width = end / POINTS;
    return IntStream.range(0, POINTS)
        .mapToDouble(i ->
            (rate.posterior().chanceBelow(width * (i + 1))
                    - rate.posterior().chanceBelow(width * i))
                / width)
        .toArray();
  }
}
