package org.ardent.gpu;

import org.ardent.core.nbody.WisdomHolman;

/** What the loops of the specialised kernels share in both precisions. */
final class Passes {
  /** A drift is halved at most so often, and so is counted in {@link #WHOLE} parts. */
  static final int HALVINGS = 10;

  static final int WHOLE = 1 << HALVINGS;

  private Passes() {}

  /** Writes six coordinates back, from {@code s[p]} on. */
  static void store(
      double[] s,
      int p,
      int stride,
      double x,
      double y,
      double z,
      double vx,
      double vy,
      double vz) {
    s[p + WisdomHolman.X * stride] = x;
    s[p + WisdomHolman.Y * stride] = y;
    s[p + WisdomHolman.Z * stride] = z;
    s[p + WisdomHolman.VX * stride] = vx;
    s[p + WisdomHolman.VY * stride] = vy;
    s[p + WisdomHolman.VZ * stride] = vz;
  }
}
