package org.ardent.cli.report.figures;

import java.util.Optional;
import org.ardent.core.BadInputException;
import org.ardent.core.orbit.Star;

/** How figures are drawn. Loading this class loads no graphics. */
public record FigureStyle(
    Format format, X x, Y y, MassUnit massUnit, Optional<Inset> inset, Axes axes) {

  public static final FigureStyle DEFAULT =
      new FigureStyle(
          Format.PNG,
          X.PERIOD,
          Y.MASS,
          MassUnit.EARTH,
          Optional.empty(),
          new Axes(Optional.empty(), Optional.empty(), Optional.empty()));

  /** The kind of file. */
  public enum Format {
    PNG,
    PDF,
    SVG
  }

  /** What the horizontal axis shows. */
  public enum X {
    PERIOD,
    AXIS,
    /** The semi-major axis as an angle on the sky. */
    ARCSEC;

    /** Refuses a star for which it cannot be drawn. */
    public void requireOf(Star star) {
      if (this == ARCSEC && star.parallaxMas() == null) {
        throw new BadInputException(
            "--x arcsec needs the star's parallax; give parallax_mas under [star], and run the system file again");
      }
    }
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

  /** What was asked of the limits figure's axes, in their units. The rest suits the limits. */
  public record Axes(Optional<Boolean> logY, Optional<Range> x, Optional<Range> y) {}

  /** The ends of an axis. */
  public record Range(double lo, double hi) {}
}
