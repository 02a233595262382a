package org.ardent.cli.report.figures;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Legend;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Typeface;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.Recorded.RecordedPlanet;
import org.ardent.core.Numbers;
import org.ardent.core.analysis.HabitableLimit;
import org.ardent.core.orbit.HabitableZone.Bounds;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.Units;

/** Turns periods and minimum masses into the quantities that the user chose for the axes. */
record Coordinates(ResultFolder results, FigureStyle.X along, boolean inK, boolean inJupiters) {
  static final String PERIOD = "Period (days)";
  static final Color PLANET = Palette.ORANGE;

  static Coordinates of(ResultFolder results, FigureStyle options) {
    return new Coordinates(
        results,
        options.x(),
        options.y() == FigureStyle.Y.K,
        options.massUnit() == FigureStyle.MassUnit.JUPITER);
  }

  Coordinates withK(boolean k) {
    return new Coordinates(results, along, k, inJupiters);
  }

  Coordinates along(FigureStyle.X other) {
    return new Coordinates(results, other, inK, inJupiters);
  }

  String xLabel() {
    return along == FigureStyle.X.PERIOD ? PERIOD : "Semi-major axis (" + xUnit() + ")";
  }

  private String xUnit() {
    return switch (along) {
      case PERIOD -> "d";
      case AXIS -> "au";
      case ARCSEC -> "arcsec";
    };
  }

  String yLabel() {
    return inK
        ? "Semi-amplitude K (m/s)"
        : inJupiters ? "m sin i (Jupiter masses)" : "m sin i (Earth masses)";
  }

  double x(double periodDays) {
    if (along == FigureStyle.X.PERIOD) {
      return periodDays;
    }
    along.requireOf(results.star());
    double axisAu = Kepler.axisAu(periodDays, results.centralMassSun(periodDays), 0);
    return along == FigureStyle.X.AXIS
        ? axisAu
        : axisAu * Objects.requireNonNull(results.star().parallaxMas()) / 1000;
  }

  double[] x(double[] periodsDays) {
    return Arrays.stream(periodsDays).map(this::x).toArray();
  }

  double mass(double massEarth) {
    return inJupiters ? massEarth / Units.JUPITER_MASS_EARTH : massEarth;
  }

  /** A minimum mass on the y axis. K is that of a circular orbit. */
  double y(double periodDays, double msiniEarth) {
    return inK && Double.isFinite(msiniEarth)
        ? MassFunction.semiAmplitude(
            msiniEarth, periodDays, 0, 90, results.centralMassSun(periodDays))
        : mass(msiniEarth);
  }

  double y(RecordedPlanet planet) {
    return inK ? planet.kMetresPerSec() : mass(planet.msiniEarth());
  }

  /**
   * A bar along the bottom for each habitable zone, and the conservative one's edges up the panel.
   */
  void markZones(Panel panel, Pen edges, Legend legend) {
    Scale y = panel.y();
    for (Bounds bounds : List.of(Bounds.OPTIMISTIC, Bounds.CONSERVATIVE)) {
      boolean optimistic = bounds == Bounds.OPTIMISTIC;
      HabitableLimit.periods(results.star(), bounds)
          .map(zone -> x(new double[] {zone.minDays(), zone.maxDays()}))
          .filter(ends -> ends[0] < panel.x().hi() && ends[1] > panel.x().lo())
          .ifPresent(ends -> {
            Color colour = Palette.tint(Palette.GREEN, optimistic ? 0.35 : 0.9);
            panel.cell(ends[0], ends[1], y.lo(), y.value(0.03), colour);
            legend.area(
                optimistic ? "Optimistic habitable zone" : "Conservative habitable zone", colour);
            Arrays.stream(ends)
                .filter(_ -> !optimistic)
                .forEach(edge ->
                    panel.line(new double[] {edge, edge}, new double[] {y.lo(), y.hi()}, edges));
          });
    }
  }

  /** Each at the mass that it would have as a planet on a circular orbit. */
  void markSignals(Panel panel, Legend legend) {
    for (Facts.Signal signal : results.get(Facts.SIGNALS)) {
      double period = signal.periodDays();
      double atY =
          y(
              period,
              MassFunction.massEarth(
                  Math.abs(signal.kMetresPerSec()), period, 0, 90, results.centralMassSun(period)));
      if (panel.x().holds(x(period)) && panel.y().holds(atY)) {
        panel.mark(x(period), atY, "", Color.WHITE);
        legend.mark("Signal, not taken for a planet", Color.WHITE, false);
      }
    }
  }

  void markPlanets(Panel panel, Legend legend) {
    results.planets().forEach(planet -> mark(planet, panel, legend));
  }

  /** A planet that is off scale gets the missing coordinate in its label. */
  void mark(RecordedPlanet planet, Panel panel, Legend legend) {
    double atX = x(planet.periodDays());
    double atY = y(planet);
    String where =
        (panel.x().holds(atX) ? "" : ", " + Numbers.rounded(atX, 3) + " " + xUnit())
            + (panel.y().holds(atY) ? "" : ", " + Numbers.rounded(atY, 3) + yUnit());
    panel.mark(atX, atY, Typeface.name(planet.name()) + where, PLANET);
    explainMark(legend, !where.isEmpty());
  }

  static void explainMark(Legend legend, boolean offScale) {
    legend.mark(offScale ? "Known planet, off scale" : "Known planet", PLANET, offScale);
  }

  private String yUnit() {
    return inK ? " m/s" : inJupiters ? " Jupiter masses" : " Earth masses";
  }
}
