package org.ardent.cli.report.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A sheet as a vector SVG, whose text can be edited. */
public final class Svg {
  private Svg() {}

  /** Synchronized because Batik shares its number formats between all drawings. */
  public static synchronized byte[] of(Sheet sheet) {
    try {
      var context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      context.setPrecision(3);
      var g = new SVGGraphics2D(context, false);
      sheet.paint(g);

      Element root = g.getRoot();
      int width = (int) Sheet.WIDTH;
      int height = (int) sheet.height();
      root.setAttribute("width", width + "pt");
      root.setAttribute("height", height + "pt");
      root.setAttribute("viewBox", "0 0 " + width + " " + height);
      root.setAttribute("style", "background-color:white");
      NodeList texts = root.getElementsByTagName("text");
      for (int i = 0, count = texts.getLength(); i < count; i++) {
        ((Element) texts.item(i)).setAttribute("font-family", "'DejaVu Sans',Verdana,sans-serif");
      }
      var text = new StringWriter();
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(text));
      return text.toString().getBytes(UTF_8);
    } catch (ParserConfigurationException | TransformerException e) {
      throw new UncheckedIOException("cannot write SVG: " + e.getMessage(), new IOException(e));
    }
  }
}
