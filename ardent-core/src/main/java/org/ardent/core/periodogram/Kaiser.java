package org.ardent.core.periodogram;

/**
 * The Kaiser-Bessel window, whose Fourier transform has next to nothing beyond a cutoff. See
 * Jackson et al. (1991, IEEE Trans. Med. Imaging 10, 473).
 */
final class Kaiser {
  private final int width;
  private final double beta;
  private final double peak;

  /** The width is in samples, and the cutoff in cycles per sample. */
  Kaiser(int width, double cutoff) {
    this.width = width;
    beta = Math.PI * width * cutoff;
    peak = besselI0(beta * beta);
  }

  /** Its height so many samples from its middle, where it is 1. */
  double at(double samples) {
    double share = 2 * samples / width;
    return besselI0(beta * beta * Math.max(0, 1 - share * share)) / peak;
  }

  /** Its Fourier transform, below the cutoff. */
  double transform(double cyclesPerSample) {
    double angle = Math.PI * width * cyclesPerSample;
    double root = Math.sqrt(beta * beta - angle * angle);
    return width * StrictMath.sinh(root) / (root * peak);
  }

  /** I₀(x), from the square of x. */
  private static double besselI0(double square) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= square / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
