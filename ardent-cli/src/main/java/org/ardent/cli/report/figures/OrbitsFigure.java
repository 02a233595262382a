package org.ardent.cli.report.figures;

import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.ResultFolder.RecordedPlanet;
import org.ardent.cli.report.chart.Legend;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.report.chart.Typeface;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.HabitableZone;
import org.ardent.core.orbit.Star;

/** The orbital plane: rings coloured by the limit, the known orbits and the habitable zone. */
final class OrbitsFigure {
  /** The view widens by up to this factor to take in a known orbit. */
  private static final double MAX_WIDENING = 1.6;

  /** Orbits under this share of the view are too small to tell apart. */
  private static final double CROWDED = 0.2;

  private static final double GOLDEN_ANGLE = 2.4;
  private static final int SEGMENTS = 240;
  private static final Pen ORBIT = Pen.solid(Palette.VERMILION, 0.9);
  private static final Pen ZONE = Pen.solid(Color.BLACK, 0.7).dashed();
  private static final Pen CASING = Pen.solid(Color.WHITE, 1.5);
  private static final Pen STIPPLE = Pen.solid(Color.BLACK, 0.5).dotted();

  private final ResultFolder results;
  private final Track track;
  private final Scale colours;
  private final Optional<HabitableZone> zone;
  private final Sheet sheet;

  private OrbitsFigure(ResultFolder results, Track track, Scale colours) {
    this.results = results;
    this.track = track;
    this.colours = colours;
    zone = HabitableZone.of(results.star());
    sheet = new Sheet(results.starName(), 2, Sheet.SQUARE);
  }

  static List<Figure> of(ResultFolder results, FigureStyle options) {
    return LimitCurves.of(results).filter(LimitCurves::hasStability).stream()
        .map(curves -> draw(curves, Coordinates.of(results, options).withAu(true)))
        .toList();
  }

  private static Figure draw(LimitCurves curves, Coordinates coordinates) {
    var track = new Track(curves, coordinates);
    double[] data = track.sample(curves::data);
    double[] combined = track.sample(curves::combined);
    Scale colours =
        Scale.logAround(
            "Limit on " + coordinates.yLabel().replace("Semi-amplitude ", ""),
            0,
            data,
            track.dynamicalPoints());
    var figure = new OrbitsFigure(coordinates.results(), track, colours);
    List<Double> reaches = figure.reaches();
    for (int row = 0; row < reaches.size(); row++) {
      String suffix = row == 0 ? "" : ", inner region";
      double reach = reaches.get(row);
      double unmarked = row + 1 < reaches.size() ? CROWDED * reach : 0;
      String given = curves.hasBins() ? "Data-driven" : "Given limit";
      figure.addOrbits(
          figure.rings(given + suffix, reach, data, track::isExtrapolated), unmarked, row == 0);
      figure.addOrbits(
          figure.rings("Dynamical" + suffix, reach, combined, track::restsOnExtrapolation),
          unmarked,
          row == 0);
    }
    if (Scale.finite(0, data, combined).getCount() > 0) {
      figure.sheet.colourBar(colours);
    }
    figure.sheet.note(
        "Orbits are drawn face on, with each planet at an arbitrary phase. Plain white was not searched.");
    figure.sheet.note(figure.zoneNote());
    Assumptions.ofStability(coordinates.results()).forEach(figure.sheet::note);
    return new Figure(
        "orbits",
        "The orbital plane. Each ring has the colour of the limit on a planet at that distance.",
        figure.sheet);
  }

  /** The half-width of the whole view and, if planets crowd its centre, of a closer one. */
  private List<Double> reaches() {
    double searched = Scale.finite(0, track.xs()).getMax();
    double[] apoastra = results.planets().stream().mapToDouble(OrbitsFigure::apoastronAu).toArray();
    double whole =
        1.08
            * Arrays.stream(apoastra)
                .filter(r -> r < MAX_WIDENING * searched)
                .reduce(searched, Math::max);
    var crowd = Arrays.stream(apoastra).filter(r -> r < CROWDED * whole).summaryStatistics();
    return crowd.getCount() > 1 ? List.of(whole, 1.5 * crowd.getMax()) : List.of(whole);
  }

  private static double apoastronAu(RecordedPlanet planet) {
    return planet.axisAu() * (1 + planet.ecc());
  }

  private Panel rings(String title, double reach, double[] limits, IntPredicate extrapolated) {
    double[] radii = track.xs();
    var panel =
        new Panel(Scale.linear("x (au)", -reach, reach), Scale.linear("y (au)", -reach, reach));
    panel.title(title);
    Legend legend = sheet.legend();
    Color outer = Color.WHITE;
    for (int i = radii.length - 1; i > 0; i--) {
      Color colour = colour(Math.max(limits[i - 1], limits[i]), legend);
      if (!colour.equals(outer)) {
        panel.disc(radii[i], colour);
      }
      outer = colour;
    }
    panel.disc(radii[0], Color.WHITE);
    track.stretches(
        i -> Double.isInfinite(limits[i]),
        (from, to) -> {
          panel.hatchRing(from, to, Pen.HATCH);
          legend.hatch("Unconstrained", Pen.HATCH);
        });
    track.stretches(
        extrapolated,
        (from, to) -> {
          panel.hatchRing(from, to, STIPPLE);
          legend.hatch("Extrapolated", STIPPLE);
        });
    return panel;
  }

  /**
   * @param unmarkedAu planets within this distance are left for the closer view to name
   */
  private void addOrbits(Panel panel, double unmarkedAu, boolean markOffScale) {
    if (zone.isPresent() && zone.get().innerAu() < Math.sqrt(2) * panel.x().hi()) {
      ellipse(panel, zone.get().innerAu(), 0, 0, ZONE);
      ellipse(panel, zone.get().outerAu(), 0, 0, ZONE);
      sheet.legend().line("Edges of the habitable zone", ZONE);
    }
    for (RecordedPlanet planet : results.planets()) {
      ellipse(panel, planet.axisAu(), planet.ecc(), periastronRad(planet), ORBIT);
      sheet.legend().line("Known orbit", ORBIT);
    }
    for (RecordedPlanet planet : results.planets()) {
      double far = apoastronAu(planet);
      if (far >= unmarkedAu && (markOffScale || far < panel.x().hi())) {
        mark(panel, planet);
      }
    }
    sheet.add(panel);
  }

  private static double periastronRad(RecordedPlanet planet) {
    return Math.toRadians(planet.omegaDeg() + planet.nodeDeg());
  }

  private Color colour(double limit, Legend legend) {
    if (limit == 0) {
      legend.area(LimitsFigure.NO_ORBIT, LimitsFigure.UNSTABLE);
      return LimitsFigure.UNSTABLE;
    }
    return Double.isInfinite(limit) ? Color.WHITE : Palette.viridis(colours.fraction(limit));
  }

  private void mark(Panel panel, RecordedPlanet planet) {
    // Successive planets are set far apart along their orbits, so that their marks do not touch.
    double anomaly =
        Math.PI + GOLDEN_ANGLE * results.planets().indexOf(planet) - periastronRad(planet);
    Point2D at = position(planet.axisAu(), planet.ecc(), periastronRad(planet), anomaly);
    if (!panel.x().holds(at.getX()) || !panel.y().holds(at.getY())) {
      at = position(planet.axisAu(), planet.ecc(), periastronRad(planet), 0);
    }
    double x = at.getX();
    double y = at.getY();
    boolean offScale = !panel.x().holds(x) || !panel.y().holds(y);
    // Drawn in along its own direction, an off-scale planet meets the frame at its true angle.
    double shrink = offScale ? 1.001 * panel.x().hi() / Math.max(Math.abs(x), Math.abs(y)) : 1;
    String where = offScale ? ", a = " + Numbers.rounded(planet.axisAu(), 3) + " au" : "";
    panel.mark(shrink * x, shrink * y, Typeface.name(planet.name()) + where, Coordinates.PLANET);
    Coordinates.explainMark(sheet.legend(), offScale);
  }

  private static void ellipse(Panel panel, double axis, double ecc, double periastronRad, Pen pen) {
    double[] xs = new double[SEGMENTS + 1];
    double[] ys = new double[SEGMENTS + 1];
    for (int i = 0; i <= SEGMENTS; i++) {
      Point2D at = position(axis, ecc, periastronRad, Math.TAU * i / SEGMENTS);
      xs[i] = at.getX();
      ys[i] = at.getY();
    }
    if (axis > 0.25 * panel.x().hi()) { // around a small orbit it would hide the rings
      panel.line(xs, ys, CASING);
    }
    panel.curve(xs, ys, pen);
  }

  /** The point of an orbit at an eccentric anomaly. */
  private static Point2D position(
      double axis, double ecc, double periastronRad, double anomalyRad) {
    var inPlane =
        new Point2D.Double(
            axis * (Math.cos(anomalyRad) - ecc),
            axis * Math.sqrt(1 - ecc * ecc) * Math.sin(anomalyRad));
    return AffineTransform.getRotateInstance(periastronRad).transform(inPlane, null);
  }

  private String zoneNote() {
    if (zone.isEmpty()) {
      return "No habitable zone is drawn: its fits hold only for stars of 2600 to 7200 K.";
    }
    Star star = results.star();
    boolean fromRadius = star.teffK() != null && star.radiusSun() != null;
    String luminositySource =
        star.luminositySun() != null
            ? ""
            : fromRadius ? " (from radius and temperature)" : " (estimated from the mass)";
    return "Habitable zone (Kopparapu et al. 2013, runaway to maximum greenhouse): "
        + Numbers.rounded(zone.get().innerAu(), 3)
        + " to "
        + Numbers.rounded(zone.get().outerAu(), 3)
        + " au, for L = "
        + Numbers.rounded(zone.get().luminositySun(), 3)
        + " L☉"
        + luminositySource
        + " and Teff = "
        + Numbers.rounded(zone.get().teffK(), star.teffK() != null ? 4 : 2)
        + (star.teffK() != null
            ? " K."
            : star.radiusSun() != null
                ? " K (from L and the radius)."
                : " K (estimated from the mass).");
  }
}
