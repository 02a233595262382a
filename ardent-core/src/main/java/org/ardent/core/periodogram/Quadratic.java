package org.ardent.core.periodogram;

/** A sum of squares a + 2 b x + c x², or a difference of two, in a signal's amplitude x. */
record Quadratic(double a, double b, double c) {
  double at(double x) {
    return a + x * (2 * b + x * c);
  }

  Quadratic times(double factor) {
    return new Quadratic(factor * a, factor * b, factor * c);
  }

  Quadratic minus(Quadratic other) {
    return new Quadratic(a - other.a, b - other.b, c - other.c);
  }

  /** The amplitude from which it stays positive, or infinity. */
  double staysPositive() {
    return c > 0 ? (Math.sqrt(Math.max(0, b * b - c * a)) - b) / c : Double.POSITIVE_INFINITY;
  }

  /** The square of the height at 0 of its root's tangent at x, or 0 if that is negative. */
  double tangentAtZero(double x) {
    return squareOver(a + b * x, at(x));
  }

  /** The square of that tangent's slope, or 0 if it falls. */
  double tangentSlope(double x) {
    return squareOver(b + c * x, at(x));
  }

  private static double squareOver(double root, double divisor) {
    return root > 0 ? root * root / divisor : 0;
  }
}
