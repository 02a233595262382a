package org.ardent.cli.report.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/** A panel's place on the page while it is painted: it turns data into points. */
record Frame(Graphics2D g, Rectangle2D box, Scale x, Scale y, Labels labels) {
  /** Infinite values are drawn this many frame lengths away. */
  private static final double FAR = 30;

  double px(double value) {
    return box.getMinX() + Math.clamp(x.fraction(value), -FAR, FAR) * box.getWidth();
  }

  double py(double value) {
    return box.getMaxY() - Math.clamp(y.fraction(value), -FAR, FAR) * box.getHeight();
  }

  /** A polyline that breaks wherever a value is not finite. */
  Path2D path(double[] xs, double[] ys) {
    var path = new Path2D.Double();
    boolean drawing = false;
    for (int i = 0; i < xs.length; i++) {
      boolean finite = Double.isFinite(xs[i]) && Double.isFinite(ys[i]);
      if (finite && drawing) {
        path.lineTo(px(xs[i]), py(ys[i]));
      } else if (finite) {
        path.moveTo(px(xs[i]), py(ys[i]));
      }
      drawing = finite;
    }
    return path;
  }

  Rectangle2D rectangle(double x0, double x1, double y0, double y1) {
    var rectangle = new Rectangle2D.Double();
    rectangle.setFrameFromDiagonal(px(x0), py(y0), px(x1), py(y1));
    return rectangle;
  }

  Shape circle(double radius) {
    var circle = new Ellipse2D.Double();
    circle.setFrame(rectangle(-radius, radius, -radius, radius));
    return circle;
  }

  void fill(Shape shape, Color colour) {
    g.setColor(colour);
    g.fill(shape);
  }

  static Shape moved(Shape shape, double px, double py) {
    return AffineTransform.getTranslateInstance(px, py).createTransformedShape(shape);
  }

  /** Diagonal lines that fill a rectangle, and join up with those of its neighbours. */
  static Path2D hatching(Rectangle2D area) {
    double spacing = 5;
    var lines = new Path2D.Double();
    int first = (int) Math.ceil((area.getMinX() + area.getMinY()) / spacing);
    for (int i = first; i * spacing < area.getMaxX() + area.getMaxY(); i++) {
      double sum = i * spacing;
      double left = Math.max(area.getMinX(), sum - area.getMaxY());
      double right = Math.min(area.getMaxX(), sum - area.getMinY());
      lines.moveTo(left, sum - left);
      lines.lineTo(right, sum - right);
    }
    return lines;
  }
}
