package org.ardent.gpu;

/**
 * The arithmetic of the specialised kernels in single precision, none of which branches. Kepler's
 * equation is y + A y² + B y³ (1 − q/5 + 3q²/35) = 1, as in the SIMD backend's {@code FloatDrift}.
 *
 * <p>A device may round a float's quotient and root with a bias. Where that would make an orbit
 * shrink or grow steadily, a Newton step takes it out.
 */
final class FloatMath {
  /** The start of a sum. Adding minus zero changes no number, so compilers leave it out. */
  static final float NOTHING = -0f;

  /** The time is right to 1e-5 of a step while the shares of these bounds add up to under 1. */
  private static final float MAX_CORRECTION = 8e-3f, MAX_Q = 0.2f, MAX_A = 0.5f;

  private FloatMath() {}

  static float square(float x) {
    return x * x;
  }

  static float cube(float x) {
    return x * x * x;
  }

  static float square(float x, float y, float z) {
    return scalarProduct(x, y, z, x, y, z);
  }

  static float scalarProduct(float ax, float ay, float az, float bx, float by, float bz) {
    return ax * bx + ay * by + az * bz;
  }

  /** a x + b y + c, with neither product rounded. */
  static float addProducts(FloatUnit unit, float a, float x, float b, float y, float c) {
    return unit.fma(a, x, unit.fma(b, y, c));
  }

  /** 1 / d from d². */
  static float inverseRoot(float d2, FloatUnit unit) {
    float y = 1 / unit.sqrt(d2);
    return unit.fma(0.5f * y, unit.fma(-d2 * y, y, 1), y);
  }

  /** 1 / d³ from d², for the planets' pull on each other, which a bias does not harm. */
  static float inverseCube(float d2, FloatUnit unit) {
    return cube(1 / unit.sqrt(d2));
  }

  /** T, from a series and one Newton step, or -1 if those do not suffice. */
  static float tangent(float days, float invR, float eta, float beta, float mu) {
    float u = days * invR;
    float quarterU2 = square(0.5f * u);
    float a = eta * (0.5f * u * invR) - beta * quarterU2;
    float b = mu * invR * quarterU2 * (2f / 3);
    float y = ((-5 * a + 2) * a + (5 * b + -1)) * a + (1 - b);
    float q = beta * quarterU2 * (y * y);
    float series = (q * (3f / 35) + -0.2f) * q + 1;
    float correction = ((b * y * series + a) * (y * y) + (y - 1)) / ((b * y * 3 + 2 * a) * y + 1);
    float miss =
        Math.abs(correction) * (1 / MAX_CORRECTION)
            + (Math.abs(q) * (1 / MAX_Q) + Math.abs(a) * (1 / MAX_A));
    float tangent = (y - correction) * u;
    return miss < 1 ? tangent : -1;
  }

  /** T / (1 + q). On a circular orbit, 1 / (1 + q) would be rounded the same way at every step. */
  static float g1(FloatUnit unit, float t, float beta) {
    return unit.fma(minusQ(t, beta) / (1 - minusQ(t, beta)), t, t);
  }

  /** One over the new distance times 1 + q. */
  static float inverseScaledDistance(
      FloatUnit unit, float t, float beta, float r0, float eta, float mu) {
    float scaled = addProducts(unit, mu * (0.5f * t) + eta, t, minusQ(t, beta), r0, r0);
    float y = 1 / scaled;
    return unit.fma(y, unit.fma(-scaled, y, 1), y);
  }

  private static float minusQ(float t, float beta) {
    return -beta * square(0.5f * t);
  }

  /** What rounding leaves out of a sum (Kahan 1965). */
  static float residue(float large, float small) {
    return small - ((large + small) - large);
  }

  static float load(double[] s, int start, int stride, int row) {
    return (float) s[start + row * stride];
  }

  static float ifHit(int hit, float value) {
    return hit > 0 ? value : 0;
  }

  static int ifBelow(float value, float limit, int then, int otherwise) {
    return value < limit ? then : otherwise;
  }
}
