package org.ardent.gpu;

/**
 * A square root in single precision, which a GPU has in hardware. Java has none, and {@link
 * Math#sqrt} would become a subroutine with branches there.
 */
public interface FloatRoot {
  float of(float square);

  /** a b + c, rounded once. Rounded twice, a step has a bias. */
  float fma(float a, float b, float c);
}
