package org.ardent.cli.report.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;

/** A whole figure: a title, a grid of panels, a colour bar and the legend, in points. */
public final class Sheet {
  /** 180 mm, the width of a journal's two columns. */
  static final double WIDTH = 510;

  /** A panel height that stands for "as high as wide". */
  public static final double SQUARE = 0;

  private static final double EDGE = 4;
  private static final double BAR_WIDTH = 9;

  /** Room for half of a tick label that ends an x axis. */
  private static final double OVERHANG = 16;

  private final String title;
  private final int columns;
  private final double panelHeight;
  private final List<Panel> panels = new ArrayList<>();
  private final Legend legend = new Legend();
  private final Set<String> notes = new LinkedHashSet<>();
  private @Nullable Scale colours;

  /**
   * @param title may be empty
   */
  public Sheet(String title, int columns, double panelHeight) {
    this.title = title;
    this.columns = columns;
    this.panelHeight = panelHeight;
  }

  /** Adds a panel. They fill the grid row by row. */
  public void add(Panel panel) {
    panels.add(panel);
  }

  public Legend legend() {
    return legend;
  }

  /** Adds a sentence to the caption, which is not drawn. */
  public void note(String sentence) {
    notes.add(sentence);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Shows what {@link Palette#viridis} stands for. */
  public void colourBar(Scale scale) {
    colours = scale;
  }

  String title() {
    return title;
  }

  double height() {
    Graphics2D scratch = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    prepare(scratch);
    double height = frames().getLast().getMaxY() + panels.getLast().marginBottom() + EDGE;
    return Math.ceil(height + (legend.isEmpty() ? 0 : arrange(scratch, legend.block())));
  }

  void paint(Graphics2D g) {
    prepare(g);
    if (!title.isEmpty()) {
      String text = Typeface.fit(title, Typeface.TITLE, WIDTH - 2 * EDGE);
      g.setFont(Typeface.TITLE);
      g.setColor(Color.BLACK);
      g.drawString(text, (float) (WIDTH - Typeface.width(text, Typeface.TITLE)) / 2, 13);
    }
    List<Rectangle2D> frames = frames();
    for (int i = 0; i < panels.size(); i++) {
      panels.get(i).paint(g, frames.get(i), marginLeft(i % columns));
    }
    if (colours != null) {
      paintColourBar(g, colours, frames.getFirst().createUnion(frames.getLast()));
    }
    double top = frames.getLast().getMaxY() + panels.getLast().marginBottom();
    if (!legend.isEmpty()) {
      Title block = legend.block();
      double height = arrange(g, block);
      block.draw(
          g, new Rectangle2D.Double((WIDTH - block.getWidth()) / 2, top, block.getWidth(), height));
    }
  }

  private List<Rectangle2D> frames() {
    double free = WIDTH - EDGE - columns * OVERHANG;
    if (colours != null) {
      free -= BAR_WIDTH + new PlainAxis(colours, 400, false).labelWidth() + 20;
    }
    for (int column = 0; column < columns; column++) {
      free -= marginLeft(column);
    }
    double width = free / columns;
    double height = panelHeight == SQUARE ? width : panelHeight;
    var frames = new ArrayList<Rectangle2D>();
    double top = title.isEmpty() ? EDGE : 18;
    for (int first = 0; first < panels.size(); first += columns) {
      List<Panel> row = panels.subList(first, Math.min(first + columns, panels.size()));
      top += row.stream().mapToDouble(Panel::marginTop).max().orElse(0);
      double left = EDGE;
      for (int column = 0; column < row.size(); column++) {
        left += marginLeft(column);
        frames.add(new Rectangle2D.Double(left, top, width, height));
        left += width + OVERHANG;
      }
      top += height + row.stream().mapToDouble(Panel::marginBottom).max().orElse(0);
    }
    return frames;
  }

  private double marginLeft(int column) {
    double margin = 0;
    for (int i = column; i < panels.size(); i += columns) {
      margin =
          Math.max(margin, panels.get(i).marginLeft(panelHeight == SQUARE ? 200 : panelHeight));
    }
    return margin;
  }

  private static void paintColourBar(Graphics2D g, Scale scale, Rectangle2D beside) {
    var bar =
        new Rectangle2D.Double(
            beside.getMaxX() + OVERHANG, beside.getY(), BAR_WIDTH, beside.getHeight());
    int steps = 128;
    for (int i = steps; i > 0; i--) {
      double height = bar.height * i / steps;
      g.setColor(Palette.viridis((i - 0.5) / steps));
      g.fill(new Rectangle2D.Double(bar.x, bar.getMaxY() - height, bar.width, height));
    }
    var axis = new PlainAxis(scale, bar.height, false);
    axis.draw(g, bar, RectangleEdge.RIGHT, true);
    Pen.THIN.draw(g, bar);
    Panel.write(
        g, scale.label(), bar.getMaxX() + axis.labelWidth() + 11, bar.getCenterY(), -Math.PI / 2);
  }

  /** Wraps a block to the sheet's width, and returns its height. */
  private static double arrange(Graphics2D g, Title block) {
    var size =
        block.arrange(
            g, new RectangleConstraint(new Range(0, WIDTH - 4 * EDGE), new Range(0, 10_000)));
    block.setWidth(size.getWidth());
    return size.getHeight();
  }

  private static void prepare(Graphics2D g) {
    g.setFont(Typeface.TEXT);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
  }
}
