package org.ardent.cli.report.chart;

import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;

/** Paints a sheet only to learn where the ink of each piece of text falls. */
public final class Lettering extends SVGGraphics2D {
  private final List<Text> texts = new ArrayList<>();

  /** A piece of text and its bounds on the page. */
  public record Text(String words, Rectangle2D ink) {}

  private Lettering() throws ParserConfigurationException {
    super(DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
  }

  public static List<Text> of(Sheet sheet) throws ParserConfigurationException {
    var g = new Lettering();
    sheet.paint(g);
    return g.texts;
  }

  public static Rectangle2D page(Sheet sheet) {
    return new Rectangle2D.Double(0, 0, Sheet.WIDTH, sheet.height());
  }

  @Override
  public void drawString(String words, float x, float y) {
    if (!words.isBlank()) {
      Shape ink = getFont().createGlyphVector(getFontRenderContext(), words).getOutline(x, y);
      texts.add(new Text(words, getTransform().createTransformedShape(ink).getBounds2D()));
    }
  }

  @Override
  public void draw(Shape shape) {}

  @Override
  public void fill(Shape shape) {}
}
