package org.ardent.core.companions;

/**
 * The Thiele-Innes constants of a star's orbit of unit size. With the {@link
 * org.ardent.core.orbit.OrbitalPlane coordinates} X and Y, the star lies at
 *
 * <pre>
 * north = A X + F Y,   east = B X + G Y,   away = C X + H Y
 * </pre>
 */
public record Orientation(double a, double b, double c, double f, double g, double h) {
  /** ω is the star's, as in a fit of velocities. The node is where it recedes, east of north. */
  public static Orientation of(double omegaRad, double incRad, double nodeRad) {
    double cosOmega = StrictMath.cos(omegaRad);
    double sinOmega = StrictMath.sin(omegaRad);
    double cosInc = StrictMath.cos(incRad);
    double sinInc = StrictMath.sin(incRad);
    double cosNode = StrictMath.cos(nodeRad);
    double sinNode = StrictMath.sin(nodeRad);
    return new Orientation(
        cosOmega * cosNode - sinOmega * cosInc * sinNode,
        cosOmega * sinNode + sinOmega * cosInc * cosNode,
        sinOmega * sinInc,
        -sinOmega * cosNode - cosOmega * cosInc * sinNode,
        -sinOmega * sinNode + cosOmega * cosInc * cosNode,
        cosOmega * sinInc);
  }

  public double north(double x, double y) {
    return a * x + f * y;
  }

  public double east(double x, double y) {
    return b * x + g * y;
  }

  public double away(double x, double y) {
    return c * x + h * y;
  }
}
