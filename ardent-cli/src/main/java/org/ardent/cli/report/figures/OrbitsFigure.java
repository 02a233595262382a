package org.ardent.cli.report.figures;

import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.report.LimitCurves;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Legend;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.report.chart.Typeface;
import org.ardent.cli.results.Recorded.RecordedPlanet;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.HabitableZone;
import org.ardent.core.orbit.Star;

/** The orbital plane: rings coloured by the limit, the known orbits and the habitable zone. */
final class OrbitsFigure {
  /** The view widens by up to this factor to take in a known orbit. */
  private static final double MAX_WIDENING = 1.6;

  /** Orbits under this share of the view are too small to tell apart. */
  private static final double CROWDED = 0.2;

  private static final double MARGIN = 1.08;
  private static final String FACE_ON =
      "Orbits are drawn face on, with each planet at an arbitrary phase.";
  private static final double GOLDEN_ANGLE = 2.4;
  private static final int SEGMENTS = 240;
  private static final Color UNSTABLE = new Color(0xE2E2E2);
  private static final Pen ORBIT = Pen.solid(Palette.VERMILION, 0.9);
  private static final Pen ZONE = Pen.solid(Color.BLACK, 0.7).dashed();
  private static final Pen CASING = Pen.solid(Color.WHITE, 1.5);
  private static final Pen STIPPLE = Pen.solid(Color.BLACK, 0.5).dotted();

  private final ResultFolder results;
  private final Optional<HabitableZone> zone;
  private final Sheet sheet;

  private OrbitsFigure(ResultFolder results, int columns) {
    this.results = results;
    zone = HabitableZone.of(results.star(), HabitableZone.Bounds.CONSERVATIVE);
    sheet = new Sheet(results.title(), columns, Sheet.SQUARE);
  }

  static List<Figure> of(ResultFolder results, FigureStyle options) {
    return results.limits().points().isEmpty()
        ? List.of()
        : ofAny(results, options, Optional.empty());
  }

  /**
   * The figure with whatever limits there are, or none.
   *
   * @param reachAu the half-width of its only view; else it chooses one or two
   */
  static List<Figure> ofAny(ResultFolder results, FigureStyle options, Optional<Double> reachAu) {
    Optional<LimitCurves> curves = LimitCurves.of(results);
    if (curves.isEmpty() && results.planets().isEmpty()) {
      return List.of();
    }
    var figure =
        new OrbitsFigure(results, curves.filter(LimitCurves::hasStability).isPresent() ? 2 : 1);
    curves.ifPresentOrElse(
        limits ->
            figure.addLimits(
                limits, Coordinates.of(results, options).along(FigureStyle.X.AXIS), reachAu),
        () -> figure.addPlanetsAlone(reachAu));
    return List.of(
        new Figure(
            "orbits",
            "The orbital plane. Each ring has the colour of the limit on a planet at that distance.",
            figure.sheet));
  }

  private void addPlanetsAlone(Optional<Double> reachAu) {
    double reach =
        reachAu.orElseGet(() ->
            MARGIN
                * results.planets().stream()
                    .mapToDouble(OrbitsFigure::apoastronAu)
                    .max()
                    .orElseThrow());
    addOrbits(plane(reach), 0, true);
    sheet.note(FACE_ON);
    sheet.note(zoneNote());
  }

  private void addLimits(LimitCurves curves, Coordinates coordinates, Optional<Double> reachAu) {
    var track = new Track(curves, coordinates);
    double[] data = track.sample(curves::data);
    double[] combined = track.sample(curves::combined);
    Scale colours =
        Scale.logAround(
            "Limit on " + coordinates.yLabel().replace("Semi-amplitude ", ""),
            0,
            data,
            track.dynamicalPoints());
    List<Double> reaches = reachAu.map(List::of).orElseGet(() -> reaches(track));
    for (int row = 0; row < reaches.size(); row++) {
      String suffix = row == 0 ? "" : ", inner region";
      double reach = reaches.get(row);
      double unmarked = row + 1 < reaches.size() ? CROWDED * reach : 0;
      Panel left = rings(track, colours, reach, data, track::isExtrapolated);
      left.title(curves.quoted().title() + suffix);
      addOrbits(left, unmarked, row == 0);
      if (curves.hasStability()) {
        Panel right = rings(track, colours, reach, combined, track::restsOnExtrapolation);
        right.title("Dynamical" + suffix);
        addOrbits(right, unmarked, row == 0);
      }
    }
    if (Scale.finite(0, data, combined).getCount() > 0) {
      sheet.colourBar(colours);
    }
    sheet.note(Assumptions.meaning(results, curves.quoted()));
    sheet.note(FACE_ON + " Plain white was not searched.");
    sheet.note(zoneNote());
    (curves.hasStability() ? Assumptions.ofStability(results) : Assumptions.ofData(results))
        .forEach(sheet::note);
  }

  /** The half-width of the whole view and, if planets crowd its centre, of a closer one. */
  private List<Double> reaches(Track track) {
    double searched = Scale.finite(0, track.xs()).getMax();
    double[] apoastra = results.planets().stream().mapToDouble(OrbitsFigure::apoastronAu).toArray();
    double whole =
        MARGIN
            * Arrays.stream(apoastra)
                .filter(r -> r < MAX_WIDENING * searched)
                .reduce(searched, Math::max);
    var crowd = Arrays.stream(apoastra).filter(r -> r < CROWDED * whole).summaryStatistics();
    return crowd.getCount() > 1 ? List.of(whole, 1.5 * crowd.getMax()) : List.of(whole);
  }

  private static double apoastronAu(RecordedPlanet planet) {
    return planet.axisAu() * (1 + planet.ecc());
  }

  private static Panel plane(double reach) {
    return new Panel(Scale.linear("x (au)", -reach, reach), Scale.linear("y (au)", -reach, reach));
  }

  private Panel rings(
      Track track, Scale colours, double reach, double[] limits, IntPredicate extrapolated) {
    double[] radii = track.xs();
    Panel panel = plane(reach);
    Legend legend = sheet.legend();
    Color outer = Color.WHITE;
    for (int i = radii.length - 1; i > 0; i--) {
      Color colour = colour(Math.max(limits[i - 1], limits[i]), colours, legend);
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
          legend.hatch("No limit", Pen.HATCH);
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

  private Color colour(double limit, Scale colours, Legend legend) {
    if (limit == 0) {
      legend.area(Assumptions.noOrbit(results), UNSTABLE);
      return UNSTABLE;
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
    return "The conservative habitable zone (Kopparapu et al. 2013) runs from "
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
