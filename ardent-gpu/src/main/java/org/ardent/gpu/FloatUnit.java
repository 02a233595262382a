package org.ardent.gpu;

/** What a GPU does with floats in hardware, and the kernels cannot say in Java. */
public interface FloatUnit {
  /** {@link Math#sqrt} would become a subroutine with branches there. */
  float sqrt(float square);

  /** a b + c, rounded once. Rounded twice, a step has a bias. */
  float fma(float a, float b, float c);
}
