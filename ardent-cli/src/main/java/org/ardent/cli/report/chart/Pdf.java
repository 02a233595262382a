package org.ardent.cli.report.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.AttributedCharacterIterator;
import java.text.Bidi;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** A sheet as a vector PDF, with searchable text in an embedded font. */
public final class Pdf {
  /** In a trimmed runtime it reports that it cannot unmap files, of which we map none. */
  private static final Logger UNMAPPING = Logger.getLogger("org.apache.pdfbox.io.IOUtils");

  static {
    UNMAPPING.setLevel(Level.OFF);
  }

  private Pdf() {}

  public static byte[] of(Sheet sheet) {
    var size = new PDRectangle((float) Sheet.WIDTH, (float) sheet.height());
    var bytes = new ByteArrayOutputStream();
    try (var document = new PDDocument();
        InputStream font = Typeface.open();
        var text = new EmbeddedText(PDType0Font.load(document, font))) {
      var g = new PdfBoxGraphics2D(document, size);
      g.setFontTextDrawer(text);
      sheet.paint(g);
      g.dispose();
      var page = new PDPage(size);
      document.addPage(page);
      try (var content = new PDPageContentStream(document, page)) {
        content.drawForm(g.getXFormObject());
      }
      document.getDocumentInformation().setTitle(sheet.title());
      document.getDocumentInformation().setCreator("ARDENT");
      document.save(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static final class EmbeddedText extends PdfBoxGraphics2DFontTextDrawer {
    private final PDFont embedded;

    EmbeddedText(PDFont embedded) {
      this.embedded = embedded;
    }

    @Override
    protected boolean hasDynamicFontMapping() {
      return true;
    }

    @Override
    protected PDFont mapFont(Font font, IFontTextDrawerEnv env) {
      return embedded;
    }

    /** PDFBox does not lay out right-to-left scripts, so those are drawn as outlines. */
    @Override
    public boolean canDrawText(AttributedCharacterIterator text, IFontTextDrawerEnv env)
        throws IOException, FontFormatException {
      boolean leftToRight = new Bidi(text).isLeftToRight();
      text.first();
      return leftToRight && super.canDrawText(text, env);
    }
  }
}
