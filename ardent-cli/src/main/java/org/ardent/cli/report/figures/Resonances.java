package org.ardent.cli.report.figures;

import java.util.Arrays;
import java.util.List;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Typeface;
import org.ardent.cli.results.Recorded.RecordedPlanet;

/** Labels the mean-motion resonances of the known planets. */
final class Resonances {
  /** Period ratios by falling strength, which is the order in which they claim room for a label. */
  private static final int[][] RATIOS = {
    {2, 1}, {3, 2}, {4, 3}, {5, 4}, {6, 5}, {7, 6}, {8, 7}, {3, 1}, {5, 3}, {7, 5}, {4, 1}, {5, 2}
  };

  private static final Pen LINE = Pen.solid(Palette.GREY, 0.4).dotted();

  private Resonances() {}

  /**
   * Labels those of the planets in view, or else of any planet, as P : P(known). Returns a sentence
   * that says so, or "".
   */
  static String label(Panel panel, Scale x, Coordinates coordinates) {
    List<RecordedPlanet> planets = coordinates.results().planets();
    List<RecordedPlanet> inView =
        planets.stream().filter(planet -> x.holds(coordinates.x(planet.periodDays()))).toList();
    List<RecordedPlanet> near =
        inView.isEmpty()
            ? planets.stream().filter(planet -> reaches(planet, x, coordinates)).toList()
            : inView;
    for (int[] ratio : RATIOS) {
      for (RecordedPlanet planet : near) {
        String suffix = near.size() > 1 ? " " + Typeface.name(planet.name()) : "";
        for (int side = 0; side < 2; side++) {
          int p = ratio[side];
          int q = ratio[1 - side];
          panel.rule(place(planet, p, q, coordinates), p + ":" + q + suffix, LINE);
        }
      }
    }
    if (near.isEmpty()) {
      return "";
    }
    return "Resonances are period ratios to "
        + (near.size() > 1 ? "the planet named" : Typeface.name(near.getFirst().name()))
        + ".";
  }

  private static boolean reaches(RecordedPlanet planet, Scale x, Coordinates coordinates) {
    return Arrays.stream(RATIOS)
        .anyMatch(r ->
            x.holds(place(planet, r[0], r[1], coordinates))
                || x.holds(place(planet, r[1], r[0], coordinates)));
  }

  private static double place(RecordedPlanet planet, int p, int q, Coordinates coordinates) {
    return coordinates.x(planet.periodDays() * p / q);
  }
}
