package org.ardent.cli.report.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Places short labels inside a frame, clear of each other, and of the curves where they can be. */
final class Labels {
  private static final double HEIGHT = 8;

  private static final int[][] SIDES = {
    {1, 0}, {-1, 0}, {0, -1}, {1, -1}, {-1, -1}, {0, 1}, {1, 1}, {-1, 1}
  };

  private final Rectangle2D frame;
  private final List<Rectangle2D> taken = new ArrayList<>();
  private final List<Shape> curves = new ArrayList<>();
  private final List<Request> queued = new ArrayList<>();

  private record Request(String text, double x, double y) {}

  Labels(Rectangle2D frame) {
    this.frame =
        new Rectangle2D.Double(
            frame.getX() + 3, frame.getY() + 1, frame.getWidth() - 6, frame.getHeight() - 4);
  }

  void reserve(Rectangle2D box) {
    taken.add(box);
  }

  void avoid(Shape outline) {
    curves.add(outline);
  }

  /** Asks for a label beside a point, to be placed once all that it must avoid is known. */
  void queue(String text, double x, double y) {
    if (!text.isEmpty()) {
      queued.add(new Request(text, x, y));
    }
  }

  void writeQueued(Graphics2D g) {
    queued.forEach(request -> beside(g, request.text(), request.x(), request.y()));
  }

  /** Writes the text beside a point. It is left out if there is no room. */
  private void beside(Graphics2D g, String text, double x, double y) {
    double width = Typeface.width(text, Typeface.SMALL) + 1;
    var places = new ArrayList<Rectangle2D>();
    for (double gap : new double[] {5, 9, 14}) {
      for (int[] side : SIDES) {
        places.add(
            new Rectangle2D.Double(
                x - width / 2 + side[0] * (width / 2 + gap),
                y - HEIGHT / 2 + side[1] * (HEIGHT / 2 + gap),
                width,
                HEIGHT));
      }
    }
    places.removeIf(box -> !frame.contains(box) || taken.stream().anyMatch(box::intersects));
    places.stream()
        .filter(box -> curves.stream().noneMatch(curve -> curve.intersects(box)))
        .findFirst()
        .or(() -> places.stream().findFirst())
        .ifPresent(box -> {
          var edge =
              new Point2D.Double(
                  Math.clamp(x, box.getMinX(), box.getMaxX()),
                  Math.clamp(y, box.getMinY(), box.getMaxY()));
          double gap = edge.distance(x, y);
          if (gap > 8) { // a leader, from the rim of the mark
            double rim = 3.5 / gap;
            Pen.THIN.draw(
                g,
                new Line2D.Double(x + rim * (edge.x - x), y + rim * (edge.y - y), edge.x, edge.y));
          }
          g.setColor(Color.WHITE);
          g.fill(box);
          write(g, text, box);
        });
  }

  /** Writes the text above the frame, in the first of two rows with room, if there is one. */
  boolean above(Graphics2D g, String text, double x) {
    double width = Typeface.width(text, Typeface.SMALL) + 1;
    for (int row = 0; row < 2; row++) {
      var box =
          new Rectangle2D.Double(
              x - width / 2, frame.getY() - 2 - (row + 1) * HEIGHT, width, HEIGHT);
      var padded = new Rectangle2D.Double(box.x - 2, box.y + 1, width + 4, HEIGHT - 2);
      if (box.getMinX() > frame.getMinX() - 6
          && box.getMaxX() < frame.getMaxX() + 10
          && taken.stream().noneMatch(padded::intersects)) {
        write(g, text, box);
        return true;
      }
    }
    return false;
  }

  private void write(Graphics2D g, String text, Rectangle2D box) {
    g.setFont(Typeface.SMALL);
    g.setColor(Color.BLACK);
    g.drawString(text, (float) box.getX() + 0.5f, (float) box.getMaxY() - 1.5f);
    taken.add(box);
  }
}
