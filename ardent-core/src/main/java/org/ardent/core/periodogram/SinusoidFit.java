package org.ardent.core.periodogram;

import org.ardent.core.Rows;

/**
 * A sinusoid of one frequency, fitted to a reduced series (see {@link Gls}). The reduced cosine is
 * {@code cosOnU} u, and the sine {@code sinOnU} u + {@code sinOnV} v, for an orthonormal pair u, v.
 *
 * @param alongU the series' projection on u
 * @param alongV and on v
 */
public record SinusoidFit(
    double alongU, double alongV, double cosOnU, double sinOnU, double sinOnV) {
  /**
   * From the sums of the products of the reduced cosine, sine and series.
   *
   * @param ridge is added to the two squares, so that both phases have a finite error
   */
  static SinusoidFit ofNormalEquations(
      double cc, double cs, double ss, double yc, double ys, double ridge) {
    double cosOnU = Math.sqrt(Math.max(0, cc) + ridge);
    double sinOnU = cs / cosOnU;
    double sinOnV = Math.sqrt(Math.max(0, ss - sinOnU * sinOnU) + ridge);
    return new SinusoidFit(0, 0, cosOnU, sinOnU, sinOnV).ofProjections(yc, ys);
  }

  /** The fit to another series, from its products with the reduced cosine and sine. */
  SinusoidFit ofProjections(double yc, double ys) {
    double u = yc / cosOnU;
    return new SinusoidFit(u, (ys - sinOnU * u) / sinOnV, cosOnU, sinOnU, sinOnV);
  }

  /** From an orthonormal pair, and the triangle that {@link Gls#gramSchmidt} gave for it. */
  static SinusoidFit of(double[] u, double[] v, double[] triangle, double[] reduced) {
    return new SinusoidFit(
        Rows.dot(u, reduced), Rows.dot(v, reduced), triangle[0], triangle[1], triangle[2]);
  }

  /** The sum of squares that it removes. */
  public double explained() {
    return alongU * alongU + alongV * alongV;
  }

  /** The sine's coefficient in m/s, or 0 if the dates cannot see it. */
  public double sin() {
    return sinOnV == 0 ? 0 : alongV / sinOnV;
  }

  /** The cosine's amplitude. */
  public double cos() {
    return cosOnU == 0 ? 0 : (alongU - sinOnU * sin()) / cosOnU;
  }

  /** The fit once a sinusoid of these amplitudes is added to the series. */
  public SinusoidFit plus(double cos, double sin) {
    return new SinusoidFit(
        alongU + cos * cosOnU + sin * sinOnU, alongV + sin * sinOnV, cosOnU, sinOnU, sinOnV);
  }

  /** The mean sum of squares of sinusoids whose amplitudes have these mean products. */
  public double squares(double cosCos, double cosSin, double sinSin) {
    return cosOnU * (cosCos * cosOnU + 2 * cosSin * sinOnU)
        + sinSin * (sinOnU * sinOnU + sinOnV * sinOnV);
  }

  /**
   * The amplitude from which an added sinusoid of some phase makes the fit explain a sum of
   * squares. If the fit always explains more, it is the amplitude at which it explains least.
   */
  public double amplitudeFor(double sumOfSquares, double phaseRad) {
    double u = StrictMath.cos(phaseRad) * cosOnU + StrictMath.sin(phaseRad) * sinOnU;
    double v = StrictMath.sin(phaseRad) * sinOnV;
    double square = u * u + v * v;
    double along = (u * alongU + v * alongV) / square;
    return Math.sqrt(Math.max(0, along * along + (sumOfSquares - explained()) / square)) - along;
  }
}
