package org.ardent.cli.report.chart;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.util.ShapeUtils;

/** Colours that colour-blind readers tell apart: Okabe and Ito's set, and the viridis map. */
public final class Palette {
  public static final Color BLUE = new Color(0x0072B2);
  public static final Color VERMILION = new Color(0xD55E00);
  public static final Color GREEN = new Color(0x009E73);
  public static final Color ORANGE = new Color(0xE69F00);
  public static final Color GREY = new Color(0x707070);

  private static final Color[] SERIES = {
    BLUE, VERMILION, GREEN, new Color(0xCC79A7), ORANGE, new Color(0x56B4E9), Color.BLACK
  };

  /** Viridis (van der Walt and Smith, CC0) at every tenth. */
  private static final int[] VIRIDIS = {
    0x440154, 0x482576, 0x414487, 0x35608D, 0x2A788E, 0x21908C, 0x22A884, 0x43BF71, 0x7AD151,
    0xBBDF27, 0xFDE725
  };

  private Palette() {}

  /** The perceptually uniform colour of a fraction, which is cut to [0, 1]. */
  public static Color viridis(double fraction) {
    double place = Math.clamp(fraction, 0, 1) * (VIRIDIS.length - 1);
    int below = Math.min((int) place, VIRIDIS.length - 2);
    return mix(new Color(VIRIDIS[below]), new Color(VIRIDIS[below + 1]), place - below);
  }

  /** A lighter, opaque colour: journals' conversions to PostScript drop transparency. */
  public static Color tint(Color colour, double strength) {
    return mix(Color.WHITE, colour, strength);
  }

  /** The colour of the n-th instrument or planet. With {@link #symbol}, 35 look different. */
  public static Color series(int index) {
    return SERIES[index % SERIES.length];
  }

  /** The line of the n-th planet, which is broken once the colours repeat. */
  public static Pen pen(int index, double width) {
    Pen pen = Pen.solid(series(index), width);
    return index < SERIES.length ? pen : index < 2 * SERIES.length ? pen.dashed() : pen.dotted();
  }

  /** The symbol of the n-th instrument or planet, centred on the origin. */
  public static Shape symbol(int index, double radius) {
    float reach = (float) (1.25 * radius);
    return switch (index % 5) {
      case 0 -> new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
      case 1 -> new Rectangle2D.Double(-0.9 * radius, -0.9 * radius, 1.8 * radius, 1.8 * radius);
      case 2 -> ShapeUtils.createDiamond(reach);
      case 3 -> ShapeUtils.createUpTriangle(reach);
      default -> ShapeUtils.createDownTriangle(reach);
    };
  }

  private static Color mix(Color from, Color to, double share) {
    return new Color(
        (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
        (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
        (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
  }
}
