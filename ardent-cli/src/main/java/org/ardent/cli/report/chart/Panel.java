package org.ardent.cli.report.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.chart.util.ShapeUtils;

/** One pair of axes and what is drawn between them, in the order in which it was added. */
public final class Panel {

  static final Shape PLANET = Palette.symbol(0, 3);
  static final Shape OFF_SCALE = ShapeUtils.createUpTriangle(3.5f);

  /** The share of the width, from the left, and of the height, from the top, under an inset. */
  public static final double INSET_REACH = 0.55;

  private final Scale x;
  private final Scale y;
  private final List<Consumer<Frame>> clipped = new ArrayList<>();
  private final List<Consumer<Frame>> overlays = new ArrayList<>();
  private final List<Consumer<Frame>> rules = new ArrayList<>();
  private String title = "";
  private boolean labelledAbove;
  private boolean sharesX;

  public Panel(Scale x, Scale y) {
    this.x = x;
    this.y = y;
  }

  public Scale x() {
    return x;
  }

  public Scale y() {
    return y;
  }

  public void title(String text) {
    title = text;
  }

  /** Leaves the x axis's labels to the panel below. */
  public void shareX() {
    sharesX = true;
  }

  /** A line, broken wherever a value is not finite. */
  public void line(double[] xs, double[] ys, Pen pen) {
    clipped.add(frame -> pen.draw(frame.g(), frame.path(xs, ys)));
  }

  /** A line that labels keep off, and that stays whole where it runs along the lower axis. */
  public void curve(double[] xs, double[] ys, Pen pen) {
    overlays.add(frame -> {
      Rectangle2D box = frame.box();
      Path2D path = frame.path(xs, ys);
      var g = (Graphics2D) frame.g().create();
      double spill = y.value(0) == 0 || y.kind() == Scale.Kind.LOG_FROM_ZERO ? 1 : 0;
      g.clip(
          new Rectangle2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight() + spill));
      pen.draw(g, path);
      g.dispose();
      frame.labels().avoid(Pen.THIN.stroke().createStrokedShape(path));
    });
  }

  /** Fills the space between two curves, which may be infinite. */
  public void area(double[] xs, double[] lower, double[] upper, Color colour) {
    clipped.add(frame -> {
      var outline = new Path2D.Double();
      outline.moveTo(frame.px(xs[0]), frame.py(lower[0]));
      for (int i = 0; i < xs.length; i++) {
        outline.lineTo(frame.px(xs[i]), frame.py(upper[i]));
      }
      for (int i = xs.length - 1; i > 0; i--) {
        outline.lineTo(frame.px(xs[i]), frame.py(lower[i]));
      }
      outline.closePath();
      frame.fill(outline, colour);
    });
  }

  /** A filled rectangle, a hair too large so that no seam shows between neighbours. */
  public void cell(double x0, double x1, double y0, double y1, Color colour) {
    clipped.add(frame -> {
      Rectangle2D r = frame.rectangle(x0, x1, y0, y1);
      r.setRect(r.getX() - 0.2, r.getY() - 0.2, r.getWidth() + 0.4, r.getHeight() + 0.4);
      frame.fill(r, colour);
    });
  }

  public void hatch(double x0, double x1, double y0, double y1) {
    clipped.add(frame ->
        Pen.HATCH.draw(
            frame.g(),
            Frame.hatching(frame.rectangle(x0, x1, y0, y1).createIntersection(frame.box()))));
  }

  /** A filled circle about the origin. */
  public void disc(double radius, Color colour) {
    clipped.add(frame -> frame.fill(frame.circle(radius), colour));
  }

  public void hatchRing(double inner, double outer, Pen pen) {
    clipped.add(frame -> {
      var ring = new Area(frame.circle(outer));
      ring.subtract(new Area(frame.circle(inner)));
      var g = (Graphics2D) frame.g().create();
      g.clip(ring);
      pen.draw(g, Frame.hatching(frame.box()));
      g.dispose();
    });
  }

  /** Vertical error bars. */
  public void bars(double[] xs, double[] lower, double[] upper, Pen pen) {
    clipped.add(frame -> {
      var bars = new Path2D.Double();
      for (int i = 0; i < xs.length; i++) {
        bars.append(
            frame.path(new double[] {xs[i], xs[i]}, new double[] {lower[i], upper[i]}), false);
      }
      pen.draw(frame.g(), bars);
    });
  }

  public void dots(double[] xs, double[] ys, Shape symbol, IntFunction<Color> colour) {
    clipped.add(frame -> {
      for (int i = 0; i < xs.length; i++) {
        if (Double.isFinite(xs[i]) && Double.isFinite(ys[i])) {
          frame.fill(Frame.moved(symbol, frame.px(xs[i]), frame.py(ys[i])), colour.apply(i));
        }
      }
    });
  }

  /** A labelled point. If it is off scale, a triangle at the edge points towards it. */
  public void mark(double atX, double atY, String label, Color colour) {
    int right = side(x.fraction(atX));
    int up = side(y.fraction(atY));
    Shape symbol =
        right == 0 && up == 0
            ? PLANET
            : AffineTransform.getRotateInstance(Math.atan2(right, up))
                .createTransformedShape(OFF_SCALE);
    overlays.add(frame -> {
      Rectangle2D box = frame.box();
      double px = Math.clamp(frame.px(atX), box.getMinX(), box.getMaxX()) - 5 * right;
      double py = Math.clamp(frame.py(atY), box.getMinY(), box.getMaxY()) + 5 * up;
      Shape shape = Frame.moved(symbol, px, py);
      frame.fill(shape, colour);
      Pen.THIN.draw(frame.g(), shape);
      frame.labels().reserve(shape.getBounds2D());
      frame.labels().queue(label, px, py);
    });
  }

  /** A vertical line with a label above the frame. Both are left out if the label has no room. */
  public void rule(double atX, String label, Pen pen) {
    if (side(x.fraction(atX)) != 0) {
      return;
    }
    labelledAbove = true;
    rules.add(frame -> {
      double px = frame.px(atX);
      if (frame.labels().above(frame.g(), label, px)) {
        pen.draw(
            frame.g(), new Line2D.Double(px, frame.box().getMinY(), px, frame.box().getMaxY()));
      }
    });
  }

  /** Draws another panel in the upper left corner, which the caller has found to be empty. */
  public void inset(Panel zoom) {
    overlays.add(frame -> {
      Rectangle2D box = frame.box();
      double width = INSET_REACH * box.getWidth();
      double height = INSET_REACH * box.getHeight();
      double left = zoom.marginLeft(height) + 8;
      double top = zoom.marginTop() + 6;
      // Bands that fill the main panel's height would show through the zoom and its labels.
      frame.fill(
          new Rectangle2D.Double(box.getX() + 5, box.getY() + 5, width - 5, height - 7),
          Color.WHITE);
      zoom.paint(
          frame.g(),
          new Rectangle2D.Double(
              box.getX() + left, box.getY() + top, width - left - 10, height - top - 18));
      frame.labels().reserve(new Rectangle2D.Double(box.getX(), box.getY(), width, height));
    });
  }

  double marginLeft(double height) {
    return new PlainAxis(y, height, false).labelWidth() + (y.label().isEmpty() ? 4 : 17);
  }

  double marginTop() {
    return 5 + (title.isEmpty() ? 0 : 11) + (labelledAbove ? 14 : 0);
  }

  double marginBottom() {
    return sharesX ? 5 : 28;
  }

  void paint(Graphics2D g, Rectangle2D box) {
    paint(g, box, marginLeft(box.getHeight()));
  }

  /**
   * @param margin the space on the left, which stacked panels share so that their labels line up
   */
  void paint(Graphics2D g, Rectangle2D box, double margin) {
    var labels = new Labels(box);
    var inside = (Graphics2D) g.create();
    inside.clip(box);
    clipped.forEach(layer -> layer.accept(new Frame(inside, box, x, y, labels)));
    inside.dispose();

    var across = new PlainAxis(x, box.getWidth(), true);
    var upward = new PlainAxis(y, box.getHeight(), false);
    across.draw(g, box, RectangleEdge.BOTTOM, !sharesX);
    across.draw(g, box, RectangleEdge.TOP, false);
    upward.draw(g, box, RectangleEdge.LEFT, true);
    upward.draw(g, box, RectangleEdge.RIGHT, false);
    Pen.THIN.draw(g, box);
    if (!sharesX) {
      write(g, x.label(), box.getCenterX(), box.getMaxY() + 19.5, 0);
    }
    write(g, y.label(), box.getMinX() - margin + 6, box.getCenterY(), -Math.PI / 2);
    String heading = Typeface.fit(title, Typeface.TEXT, box.getWidth());
    write(g, heading, box.getCenterX(), box.getMinY() - marginTop() + 8, 0);

    var frame = new Frame(g, box, x, y, labels);
    rules.forEach(layer -> layer.accept(frame));
    overlays.forEach(layer -> layer.accept(frame));
    labels.writeQueued(g);
  }

  /** Writes text centred on a point. */
  static void write(Graphics2D g, String text, double px, double py, double angle) {
    g.setFont(Typeface.TEXT);
    g.setColor(Color.BLACK);
    TextUtils.drawRotatedString(
        text, g, (float) px, (float) py, TextAnchor.CENTER, angle, TextAnchor.CENTER);
  }

  private static int side(double fraction) {
    return fraction > 1 ? 1 : fraction < 0 ? -1 : 0;
  }
}
