package org.ardent.cli.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;

/** How a line is drawn. Lengths are in points. */
public record Pen(Color colour, BasicStroke stroke) {
  /** Axes, frames and outlines. */
  public static final Pen THIN = solid(Color.BLACK, 0.5);

  public static final Pen HATCH = solid(new Color(0x999999), 0.4);

  public static Pen solid(Color colour, double width) {
    return new Pen(
        colour, new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
  }

  public Pen dashed() {
    return broken(4, 2.5f);
  }

  public Pen dotted() {
    return broken(1.2f, 1.8f);
  }

  void draw(Graphics2D g, Shape shape) {
    g.setColor(colour);
    g.setStroke(stroke);
    g.draw(shape);
  }

  private Pen broken(float on, float off) {
    return new Pen(
        colour,
        new BasicStroke(
            stroke.getLineWidth(),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            new float[] {on, off},
            0));
  }
}
