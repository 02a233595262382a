package org.ardent.cli.report.figures;

import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.report.LimitCurves;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Legend;
import org.ardent.cli.report.chart.Palette;
import org.ardent.cli.report.chart.Panel;
import org.ardent.cli.report.chart.Pen;
import org.ardent.cli.report.chart.Scale;
import org.ardent.cli.report.chart.Sheet;
import org.ardent.cli.results.Recorded.RecordedPlanet;
import org.ardent.cli.results.columns.LimitColumns;

/** What the data rule out, what stability adds, and where a planet may still hide. */
final class LimitsFigure {
  /** Limits that span more than this factor get a log axis. */
  private static final double LINEAR_SPAN = 30;

  private static final Pen QUOTED = Pen.solid(Palette.BLUE, 0.9);
  private static final Pen OTHER = Pen.solid(Color.BLACK, 0.5);
  private static final Pen COMBINED = Pen.solid(Palette.VERMILION, 0.9);
  private static final Pen ZONE_EDGE = Pen.solid(Palette.GREEN, 0.6).dashed();

  /** These two differ in lightness too, for a page that is printed in grey. */
  private static final Color BY_DATA = Palette.tint(Palette.BLUE, 0.17),
      BY_STABILITY = Palette.tint(Palette.VERMILION, 0.5);

  private static final Color INTERVAL = Palette.tint(Palette.BLUE, 0.4);
  private static final Color UNTESTED = Palette.tint(Palette.VERMILION, 0.1);

  private final LimitCurves curves;
  private final Coordinates coordinates;
  private final Track track;
  private final double[] xs;
  private final double[] data;
  private final double[] combined;
  private final double[] upper;
  private final double[] detection;
  private final FigureStyle.Axes axes;

  /** The dynamical limits are masses, so beside them the data's K comes from its mass too. */
  private final boolean converted;

  private LimitsFigure(LimitCurves curves, Coordinates coordinates, FigureStyle.Axes axes) {
    this.axes = axes;
    this.curves = curves;
    this.coordinates = coordinates;
    track = new Track(curves, coordinates);
    xs = track.xs();
    upper = curves.isCurve() ? track.sample(curves::upper) : new double[0];
    converted = curves.hasStability() || curves.isCurve() || curves.isGiven();
    data = converted ? track.sample(curves::data) : track.fitted("95");
    detection = curves.isCurve() ? track.sample(curves::detection) : data;
    combined = curves.hasStability() ? track.sample(curves::combined) : data;
  }

  static List<Figure> of(ResultFolder results, FigureStyle options) {
    return LimitCurves.of(results).stream()
        .map(curves -> new LimitsFigure(curves, Coordinates.of(results, options), options.axes()))
        .map(figure -> figure.draw(options.inset()))
        .toList();
  }

  private Figure draw(Optional<FigureStyle.Inset> inset) {
    Scale x =
        axes.x()
            .map(range -> new Scale(coordinates.xLabel(), range.lo(), range.hi(), Scale.Kind.LOG))
            .orElseGet(track::xScale);
    Optional<Scale> roomy = inset.flatMap(box -> withEmptyCorner(x, yScale(x), box));
    Scale y = roomy.orElseGet(() -> yScale(x));
    boolean beneath = inset.isPresent() && roomy.isEmpty();
    var sheet = new Sheet(coordinates.results().title(), 1, beneath ? 185 : 270);
    Panel main = panel(x, y, sheet.legend());
    coordinates.markZones(main, ZONE_EDGE, sheet.legend());
    PeriodogramFigure.markRotation(coordinates.results(), main, coordinates::x, sheet.legend());
    coordinates.markPlanets(main, sheet.legend());
    coordinates.markSignals(main, sheet.legend());
    sheet.add(main);
    if (inset.isPresent()) {
      zoom(inset.get(), main, sheet, beneath);
    }
    if (converted && coordinates.inK()) {
      sheet.note("K is that of a circular orbit at the mass limit.");
    }
    if (Arrays.stream(combined).noneMatch(Double::isFinite)) {
      sheet.note("There is no " + curves.quoted().words() + " at any period.");
    }
    Assumptions.undetected(coordinates.results()).forEach(sheet::note);
    if (y.kind() == Scale.Kind.LOG_FROM_ZERO) {
      sheet.note("The lower edge of the logarithmic axis stands for zero.");
    }
    (curves.hasStability()
            ? Assumptions.ofStability(coordinates.results())
            : Assumptions.ofData(coordinates.results()))
        .forEach(sheet::note);
    ResultFolder results = coordinates.results();
    String name = results.title();
    return new Figure(
        "limits",
        "Limits on one further planet"
            + (name.isBlank() ? "" : " of " + name)
            + ". "
            + (curves.isCurve()
                ? Assumptions.meaning(results, Kind.UPPER)
                    + " "
                    + Assumptions.meaning(results, Kind.DETECTION)
                    + " "
                : "")
            + (!curves.isCurve() || curves.quoted() == Kind.SPLICED
                ? Assumptions.meaning(results, curves.quoted()) + " "
                : "")
            + "The blue region lies above the "
            + curves.quoted().words()
            + ". "
            + (isLowered() ? "In the orange region a planet would make the system unstable. " : "")
            + "In the white region a planet may still hide.",
        sheet);
  }

  private boolean isLowered() {
    return IntStream.range(0, xs.length).anyMatch(i -> combined[i] < data[i]);
  }

  private Panel panel(Scale x, Scale y, Legend legend) {
    var panel = new Panel(x, y);
    if (Arrays.stream(data).anyMatch(Double::isFinite)) {
      panel.area(xs, data, Arrays.stream(xs).map(_ -> Double.POSITIVE_INFINITY).toArray(), BY_DATA);
      legend.area(
          switch (curves.quoted()) {
            case UPPER -> "Ruled out by the velocities";
            case DETECTION -> "Would have been found";
            case SPLICED, GIVEN, GIVEN_UPPER -> "Above the " + curves.quoted().words();
          },
          BY_DATA);
    }
    if (isLowered()) {
      panel.area(xs, combined, data, BY_STABILITY);
      legend.area("Ruled out by stability", BY_STABILITY);
    }
    legend.blank("A planet may still hide");
    track.stretches(
        track::isInGap,
        (from, to) -> {
          double[] gap =
              IntStream.range(0, xs.length)
                  .mapToDouble(i -> xs[i] >= from && xs[i] <= to ? data[i] : 0)
                  .toArray();
          panel.area(xs, new double[xs.length], gap, UNTESTED);
          legend.area("Not tested, between limits of 0", UNTESTED);
        });
    boolean quotesUpper = curves.quoted() == Kind.UPPER;
    track.upperCurve(panel, quotesUpper ? QUOTED : OTHER, legend);
    track.curve(panel, detection, quotesUpper ? OTHER : QUOTED, track.detectionName(), legend);
    track.curve(panel, lowered(), _ -> false, COMBINED, "Dynamical limit", legend);
    if (curves.hasColumn(LimitColumns.msini("95_lo"))
        && Arrays.stream(data).anyMatch(Double::isFinite)) {
      panel.area(xs, bound("95_lo"), bound("95_hi"), INTERVAL);
      legend.area("68% interval", INTERVAL);
    }
    track.hatchUnconstrained(panel, legend);
    return panel;
  }

  /** The limit with stability where that is the lower one, and at the next sample to each side. */
  private double[] lowered() {
    return IntStream.range(0, xs.length)
        .mapToDouble(i ->
            IntStream.rangeClosed(Math.max(0, i - 1), Math.min(i + 1, xs.length - 1))
                    .anyMatch(j -> combined[j] < data[j])
                ? combined[i]
                : Double.NaN)
        .toArray();
  }

  /** One side of the interval, which closes up where there is no limit. */
  private double[] bound(String level) {
    double[] bound =
        converted ? track.sample(curves.column(LimitColumns.msini(level))) : track.fitted(level);
    Arrays.setAll(bound, i -> Double.isFinite(data[i]) ? bound[i] : data[i]);
    return bound;
  }

  private void zoom(FigureStyle.Inset inset, Panel main, Sheet sheet, boolean beneath) {
    var x =
        new Scale(beneath ? coordinates.xLabel() : "", inset.xMin(), inset.xMax(), Scale.Kind.LOG);
    var y = Scale.linear(beneath ? coordinates.yLabel() : "", inset.yMin(), inset.yMax());
    Panel zoom = panel(x, y, sheet.legend());
    for (RecordedPlanet planet : coordinates.results().planets()) {
      if (x.holds(coordinates.x(planet.periodDays()))) {
        coordinates.mark(planet, zoom, sheet.legend());
      }
    }
    main.line(
        new double[] {x.lo(), x.hi(), x.hi(), x.lo(), x.lo()},
        new double[] {y.lo(), y.lo(), y.hi(), y.hi(), y.lo()},
        Pen.solid(Palette.GREY, 0.5));
    sheet.note(("The box is enlarged. " + Resonances.label(zoom, x, coordinates)).strip());
    if (beneath) {
      sheet.add(zoom);
    } else {
      main.inset(zoom);
    }
  }

  /** The y axis, lengthened by as little as clears a corner for the inset, if a little does. */
  private Optional<Scale> withEmptyCorner(Scale x, Scale y, FigureStyle.Inset box) {
    return DoubleStream.of(1, 1.2, 1.4, 1.6)
        .filter(length -> length == 1 || axes.y().isEmpty())
        .mapToObj(length -> new Scale(y.label(), y.lo(), y.value(length), y.kind()))
        .filter(longer -> cornerIsEmpty(x, longer, box))
        .findFirst();
  }

  /** Whether an inset would cover no limit, no planet, and none of the box that it enlarges. */
  private boolean cornerIsEmpty(Scale x, Scale y, FigureStyle.Inset box) {
    double right = x.value(Panel.INSET_REACH + 0.02);
    double floor = y.value(1 - Panel.INSET_REACH - 0.01);
    double[] highest = curves.hasColumn(LimitColumns.msini("95_hi")) ? bound("95_hi") : data;
    return (box.xMin() >= right || box.yMax() <= floor)
        && IntStream.range(0, xs.length).noneMatch(i -> xs[i] < right && highest[i] > floor)
        && Stream.of(upper, detection)
            .allMatch(ys ->
                IntStream.range(0, ys.length)
                    .noneMatch(i -> xs[i] < right && Double.isFinite(ys[i]) && ys[i] > floor))
        && coordinates.results().planets().stream()
            .noneMatch(p -> coordinates.x(p.periodDays()) < right && coordinates.y(p) > floor);
  }

  /**
   * Unless its range is given, it holds the quoted limits in view, and the known planets that are
   * not far above them.
   */
  private Scale yScale(Scale x) {
    double[] planets =
        coordinates.results().planets().stream().mapToDouble(coordinates::y).toArray();
    double[] shown =
        Stream.of(data, upper, detection)
            .flatMapToDouble(ys -> Arrays.stream(inView(ys, x)))
            .toArray();
    DoubleSummaryStatistics limits = Scale.finite(0, shown, inView(combined, x));
    boolean log =
        axes.logY()
            .orElse(
                limits.getCount() > 0
                    && limits.getMax() > LINEAR_SPAN * Scale.finite(0, shown).getMin()
                    && axes.y().stream().allMatch(range -> range.lo() > 0));
    double lowest = Scale.finite(0, shown, track.dynamicalPoints()).getMin();
    // The edge can stand for zero only if no limit above zero falls on it.
    Scale.Kind kind =
        !log
            ? Scale.Kind.LINEAR
            : curves.hasStability() && axes.y().stream().allMatch(range -> range.lo() < lowest)
                ? Scale.Kind.LOG_FROM_ZERO
                : Scale.Kind.LOG;
    if (axes.y().isPresent()) {
      return new Scale(coordinates.yLabel(), axes.y().get().lo(), axes.y().get().hi(), kind);
    }
    if (limits.getCount() == 0) {
      double top = Scale.finite(0, planets).getMax();
      return Scale.linear(coordinates.yLabel(), 0, top > 0 ? 1.2 * top : 1);
    }
    // The limit that is not quoted can soar where the quoted one does not.
    double quoted = Scale.finite(0, inView(data, x), inView(combined, x)).getMax();
    double highest = quoted > 0 ? Math.min(limits.getMax(), 4 * quoted) : limits.getMax();
    double top = Arrays.stream(planets).filter(y -> y < 2 * highest).reduce(highest, Math::max);
    double least = Math.min(lowest, Scale.finite(0, planets).getMin());
    return new Scale(coordinates.yLabel(), log ? least / 3 : 0, (log ? 2 : 1.18) * top, kind);
  }

  private double[] inView(double[] ys, Scale x) {
    return IntStream.range(0, ys.length)
        .filter(i -> x.holds(xs[i]))
        .mapToDouble(i -> ys[i])
        .toArray();
  }
}
