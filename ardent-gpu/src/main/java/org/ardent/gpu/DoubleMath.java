package org.ardent.gpu;

/**
 * The arithmetic of the specialised kernels in double precision, none of which branches. Kepler's
 * equation is solved as by the SIMD backend, with a series guess and one fourth-order correction in
 * universal variables (Danby 1992, ch. 6). {@code alpha} is v² - 2 μ / r, and {@code eta} is r · v.
 *
 * <p>TornadoVM fuses a product only with an addition, so differences are written as sums.
 */
final class DoubleMath {
  /** The start of a sum. Adding minus zero changes no number, so compilers leave it out. */
  static final double NOTHING = -0.0;

  /** The solver is exact to rounding while |z| / MAX_Z + |correction / X| / MAX_CORRECTION < 1. */
  private static final double MAX_Z = 0.2, MAX_CORRECTION = 1e-3;

  private static final double NEGLIGIBLE = 1e-200;

  private DoubleMath() {}

  static double square(double x) {
    return x * x;
  }

  static double square(double x, double y, double z) {
    return scalarProduct(x, y, z, x, y, z);
  }

  static double scalarProduct(double ax, double ay, double az, double bx, double by, double bz) {
    return ax * bx + ay * by + az * bz;
  }

  /** 1 / d, from a float's, whose error of 1e-7 is cubed. */
  static double reciprocal(double d) {
    double y = 1f / (float) d;
    double error = -d * y + 1;
    return y * (error * error + error) + y;
  }

  /** 1 / d³ from d², in the same way. */
  static double inverseCube(double d2, FloatUnit unit) {
    double y = 1f / unit.sqrt((float) d2);
    double error = -d2 * (y * y) + 1;
    double cube = y * y * y;
    return cube * error * (1.5 + 1.875 * error) + cube;
  }

  /** One Newton step towards 1 / r, which ties a carried value to the position again. */
  static double refine(double invR, double r2) {
    return (r2 * (-0.5 * invR * invR) + 0.5) * invR + invR;
  }

  /** The anomaly X, from the series of Kepler's equation reverted to fourth order in the time. */
  static double guess(double days, double invR, double eta, double well, double alpha) {
    double u = days * invR;
    double a = eta * (0.5 * invR * u);
    double b = (well + alpha) * (u * u * (-1.0 / 6));
    double linear = alpha * (u * u * (-1.0 / 12)) + (-5 * b + -1);
    return (((-5 * a + 2) * a + linear) * a + b) * u + u;
  }

  /** X² times Stumpff's c2. */
  static double g2(double x, double alpha) {
    double w = alpha * (x * x);
    double tail = (w * (1 / 479001600.0) + 1 / 3628800.0) * w + 1 / 40320.0;
    return x * x * (((tail * w + 1 / 720.0) * w + 1 / 24.0) * w + 1 / 2.0);
  }

  /** X³ times Stumpff's c3. */
  static double g3(double x, double alpha) {
    double w = alpha * (x * x);
    double tail = (w * (1 / 6227020800.0) + 1 / 39916800.0) * w + 1 / 362880.0;
    return x * x * x * (((tail * w + 1 / 5040.0) * w + 1 / 120.0) * w + 1 / 6.0);
  }

  /**
   * Keeps {@code hit} at 1 if the series and one correction suffice, and never if no time passes.
   * It also asks for a finite result, so that no compiler puts the work for that behind a branch.
   */
  static int stillHit(int hit, double x, double alpha, double newton, double result) {
    double slack = (Math.abs(alpha * (x * x)) * (1 / MAX_Z) + -1) * Math.abs(x);
    double miss = Math.abs(result) * NEGLIGIBLE + (Math.abs(newton) * (1 / MAX_CORRECTION) + slack);
    // A chain of conditionals would be compiled to >=, and so take NaN for a hit.
    return Math.min(hit, miss < 0 ? 1 : 0);
  }

  static double ifHit(int hit, double value) {
    return hit > 0 ? value : 0;
  }

  /** Newton's step raised to fourth order. {@code bend} is the equation's second derivative. */
  static double correction(double newton, double invSlope, double bend, double mu, double alpha) {
    double a = bend * -0.5 * invSlope;
    double b = (mu * invSlope + alpha) * (-1.0 / 6);
    return ((2 * a * a + b) * newton + a) * (newton * newton) + newton;
  }

  /** G1 or G2 at X + d, from its value and its two derivatives at X. */
  static double shift(double value, double slope, double bend, double d, double alpha) {
    double second = d * d * 0.5;
    return slope * (alpha * (1.0 / 3) * d * second + d) + (bend * second + value);
  }

  static int ifBelow(double value, double limit, int then, int otherwise) {
    return value < limit ? then : otherwise;
  }
}
