package org.ardent.cli.report.chart;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Objects;
import org.jfree.chart.text.TextUtils;

/** The bundled DejaVu Sans. Figures use no other font, so they need none on the machine. */
public final class Typeface {
  private static final String RESOURCE = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf";

  /** The widest that a user's name for a planet or instrument is printed, in points. */
  private static final double NAME_WIDTH = 110;

  static final Font TEXT = load().deriveFont(8f);
  static final Font SMALL = TEXT.deriveFont(7f);
  static final Font TITLE = TEXT.deriveFont(10f);

  private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);

  private Typeface() {}

  /** A user's name, short enough for a label. */
  public static String name(String text) {
    return fit(text, TEXT, NAME_WIDTH);
  }

  static InputStream open() {
    return Objects.requireNonNull(Typeface.class.getResourceAsStream(RESOURCE), RESOURCE);
  }

  static double width(String text, Font font) {
    return font.getStringBounds(text, METRICS).getWidth();
  }

  /**
   * The text on one line, with its middle left out if it is too wide: names that differ tend to do
   * so at their ends.
   */
  static String fit(String text, Font font, double maxWidth) {
    int[] letters = text.codePoints().toArray();
    String fitted = printable(letters, 0, letters.length);
    for (int keep = Math.min(letters.length / 2, 100);
        keep >= 0 && width(fitted, font) > maxWidth;
        keep--) {
      fitted =
          printable(letters, 0, keep)
              + "…"
              + printable(letters, letters.length - keep, letters.length);
    }
    return fitted;
  }

  /** A letter that the font lacks is spelled as its code point, since blank boxes look alike. */
  private static String printable(int[] letters, int from, int to) {
    var text = new StringBuilder();
    for (int i = from; i < to; i++) {
      int letter = letters[i];
      if (Character.isISOControl(letter) || Character.getType(letter) == Character.FORMAT) {
        text.append(' ');
      } else if (TEXT.canDisplay(letter) && Character.isDefined(letter)) {
        text.appendCodePoint(letter);
      } else {
        text.append(String.format(Locale.ROOT, "[U+%04X]", letter));
      }
    }
    return text.toString();
  }

  private static Font load() {
    System.setProperty("java.awt.headless", "true");
    try (InputStream in = open()) {
      Path folder = Files.createTempDirectory("ardent-font");
      folder.toFile().deleteOnExit();
      Path file = folder.resolve("DejaVuSans.ttf");
      file.toFile().deleteOnExit();
      Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
      if (System.getProperty("os.name", "").equals("Linux")) {
        bypassFontconfig(file);
      }
      TextUtils.setUseFontMetricsGetStringBounds(true);
      TextUtils.setUseDrawRotatedStringWorkaround(false);
      return Font.createFont(Font.TRUETYPE_FONT, file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot unpack the figures' font into "
              + System.getProperty("java.io.tmpdir")
              + "; add -Djava.io.tmpdir=FOLDER to ARDENT_JAVA_OPTS",
          e);
    } catch (FontFormatException e) {
      throw new IllegalStateException("the bundled font is damaged", e);
    }
  }

  /** Java refuses all text on a machine without fontconfig, unless it is given a font table. */
  private static void bypassFontconfig(Path font) throws IOException {
    Path table = font.resolveSibling("fontconfig.properties");
    table.toFile().deleteOnExit();
    Files.writeString(
        table,
        """
        version=1
        sequence.allfonts=default
        allfonts.default=DejaVuSans
        filename.DejaVuSans=%s
        """
            .formatted(font));
    System.setProperty("sun.awt.fontconfig", table.toString());
  }
}
