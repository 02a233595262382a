package org.ardent.cli.report.chart;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.Set;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleInsets;

/** A figure's key. It is set below the panels, so it never covers data. */
public final class Legend {
  private static final Rectangle2D SWATCH = new Rectangle2D.Double(-8, -3.5, 16, 7);

  private final LegendItemCollection items = new LegendItemCollection();
  private final Set<String> texts = new HashSet<>();

  public void line(String text, Pen pen) {
    add(
        new LegendItem(
            text, "", "", "", new Line2D.Double(-8, 0, 8, 0), pen.stroke(), pen.colour()));
  }

  public void area(String text, Color colour) {
    symbol(text, SWATCH, colour);
  }

  /** The key to what is left white. */
  public void blank(String text) {
    outlined(text, SWATCH, Color.WHITE, Pen.THIN);
  }

  public void hatch(String text, Pen pen) {
    Shape lines = Frame.hatching(SWATCH);
    outlined(text, lines, Color.WHITE, pen);
  }

  public void symbol(String text, Shape shape, Color colour) {
    add(new LegendItem(text, "", "", "", shape, colour));
  }

  /** The key to {@link Panel#mark}. */
  public void mark(String text, Color colour, boolean offScale) {
    outlined(text, offScale ? Panel.OFF_SCALE : Panel.PLANET, colour, Pen.THIN);
  }

  boolean isEmpty() {
    return items.getItemCount() == 0;
  }

  Title block() {
    var block = new LegendTitle(() -> items);
    block.setItemFont(Typeface.SMALL);
    block.setItemPaint(Color.BLACK);
    block.setItemLabelPadding(new RectangleInsets(1, 2, 1, 8));
    return block;
  }

  /** An entry that several panels ask for is shown once. */
  private void add(LegendItem item) {
    if (texts.add(item.getLabel())) {
      items.add(item);
    }
  }

  private void outlined(String text, Shape shape, Color fill, Pen pen) {
    add(new LegendItem(text, "", "", "", shape, fill, pen.stroke(), pen.colour()));
  }
}
