package org.ardent.cli.report.figures;

import java.util.Optional;

/** How figures are drawn. Loading this class loads no graphics. */
public record FigureStyle(Format format, X x, Y y, MassUnit massUnit, Optional<Inset> inset) {
  public static final FigureStyle DEFAULT =
      new FigureStyle(Format.PNG, X.PERIOD, Y.MASS, MassUnit.EARTH, Optional.empty());

  /** The kind of file. */
  public enum Format {
    PNG,
    PDF,
    SVG
  }

  /** What the horizontal axis shows. */
  public enum X {
    PERIOD,
    AXIS
  }

  /** What the vertical axis shows. */
  public enum Y {
    MASS,
    K
  }

  /** The unit of mass in figures and tables. */
  public enum MassUnit {
    EARTH,
    JUPITER
  }

  /** The part of the limits figure to enlarge, in the units of its axes. */
  public record Inset(double xMin, double xMax, double yMin, double yMax) {}
}
