package org.ardent.cli.report.figures;

import java.awt.Color;
import java.util.Arrays;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.ResultFolder.RecordedPlanet;
import org.ardent.cli.report.chart.Legend;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Typeface;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.Units;

/** Turns periods and minimum masses into the quantities that the user chose for the axes. */
record Coordinates(ResultFolder results, boolean inAu, boolean inK, boolean inJupiters) {
  static final String PERIOD = "Period (days)";
  static final Color PLANET = Palette.ORANGE;

  static Coordinates of(ResultFolder results, FigureStyle options) {
    return new Coordinates(
        results,
        options.x() == FigureStyle.X.AXIS,
        options.y() == FigureStyle.Y.K,
        options.massUnit() == FigureStyle.MassUnit.JUPITER);
  }

  Coordinates withK(boolean k) {
    return new Coordinates(results, inAu, k, inJupiters);
  }

  Coordinates withAu(boolean au) {
    return new Coordinates(results, au, inK, inJupiters);
  }

  String xLabel() {
    return inAu ? "Semi-major axis (au)" : PERIOD;
  }

  String yLabel() {
    return inK
        ? "Semi-amplitude K (m/s)"
        : inJupiters ? "m sin i (Jupiter masses)" : "m sin i (Earth masses)";
  }

  double x(double periodDays) {
    return inAu ? Kepler.axisAu(periodDays, results.centralMassSun(periodDays), 0) : periodDays;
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

  void markPlanets(Panel panel, Legend legend) {
    results.planets().forEach(planet -> mark(planet, panel, legend));
  }

  /** A planet that is off scale gets the missing coordinate in its label. */
  void mark(RecordedPlanet planet, Panel panel, Legend legend) {
    double atX = x(planet.periodDays());
    double atY = y(planet);
    String where =
        (panel.x().holds(atX) ? "" : ", " + Numbers.rounded(atX, 3) + (inAu ? " au" : " d"))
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
