package org.ardent.core.backend.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.ardent.core.backend.simd.FloatLayout.AX;
import static org.ardent.core.backend.simd.FloatLayout.AY;
import static org.ardent.core.backend.simd.FloatLayout.AZ;
import static org.ardent.core.backend.simd.FloatLayout.DT;
import static org.ardent.core.backend.simd.FloatLayout.DVX;
import static org.ardent.core.backend.simd.FloatLayout.DVY;
import static org.ardent.core.backend.simd.FloatLayout.DVZ;
import static org.ardent.core.backend.simd.FloatLayout.ENCOUNTER_D2;
import static org.ardent.core.backend.simd.FloatLayout.ESCAPE_D2;
import static org.ardent.core.backend.simd.FloatLayout.HX;
import static org.ardent.core.backend.simd.FloatLayout.HY;
import static org.ardent.core.backend.simd.FloatLayout.HZ;
import static org.ardent.core.backend.simd.FloatLayout.INV_INNER_MASS;
import static org.ardent.core.backend.simd.FloatLayout.INV_R;
import static org.ardent.core.backend.simd.FloatLayout.MASS;
import static org.ardent.core.backend.simd.FloatLayout.MASS_OVER_MU;
import static org.ardent.core.backend.simd.FloatLayout.MU;
import static org.ardent.core.backend.simd.FloatLayout.PRECESSION;
import static org.ardent.core.backend.simd.FloatLayout.PULL;
import static org.ardent.core.backend.simd.FloatLayout.R0;
import static org.ardent.core.backend.simd.FloatLayout.RECORD;
import static org.ardent.core.backend.simd.FloatLayout.STAR_D2;
import static org.ardent.core.backend.simd.FloatLayout.STAR_PULL;
import static org.ardent.core.backend.simd.FloatLayout.X;
import static org.ardent.core.backend.simd.FloatLayout.Y;
import static org.ardent.core.backend.simd.FloatLayout.Z;

import jdk.incubator.vector.VectorSpecies;

/**
 * {@link VectorKick} in single precision. It leaves z out unless {@code hasZ}.
 *
 * <p>A tiny, steady term that is added to a rounded number is rounded the same way at every step.
 * So the planets' pulls are summed first, and the star's joins them in a fused product. That on the
 * innermost planet is the Kepler term, yet both are computed, since their rounding dithers its
 * kick.
 */
final class FloatKick {
  private static final VectorSpecies<Float> S = FloatLayout.SPECIES;

  private FloatKick() {}

  /**
   * Finds the distances, the heliocentric positions and the star's pull. False if a planet is too
   * near the star, too far from it, or NaN.
   */
  static boolean starTerms(float[] s, int start, int end, int group, boolean hasZ) {
    boolean clear = true;
    for (int first = start; first != end; first += group) {
      var zero = broadcast(S, 0f);
      var centreX = zero;
      var centreY = zero;
      var centreZ = zero;
      for (int p = first; p != first + group; p += RECORD) {
        var share = fromArray(S, s, p + MASS_OVER_MU);
        var x = fromArray(S, s, p + X);
        var y = fromArray(S, s, p + Y);
        var hx = x.add(centreX);
        var hy = y.add(centreY);
        var hz = centreZ;
        centreX = share.fma(x, centreX);
        centreY = share.fma(y, centreY);
        var r2 = x.fma(x, y.mul(y));
        var d2 = hx.fma(hx, hy.mul(hy));
        if (hasZ) {
          var z = fromArray(S, s, p + Z);
          hz = z.add(centreZ);
          centreZ = share.fma(z, centreZ);
          r2 = z.fma(z, r2);
          d2 = hz.fma(hz, d2);
        }
        var r = r2.sqrt();
        var pull = fromArray(S, s, p + STAR_PULL).div(d2.mul(d2.sqrt()));
        clear &=
            fromArray(S, s, p + STAR_D2)
                .lt(d2)
                .and(d2.lt(fromArray(S, s, p + ESCAPE_D2)))
                .allTrue();
        r.intoArray(s, p + R0);
        broadcast(S, 1f).div(r).intoArray(s, p + INV_R);
        hx.intoArray(s, p + HX);
        hy.intoArray(s, p + HY);
        pull.intoArray(s, p + PULL);
        zero.intoArray(s, p + AX);
        zero.intoArray(s, p + AY);
        if (hasZ) {
          hz.intoArray(s, p + HZ);
          zero.intoArray(s, p + AZ);
        }
      }
    }
    return clear;
  }

  /** Adds the planets' pulls on each other. False if two are too near. */
  static boolean pairTerms(float[] s, int start, int end, int group, boolean hasZ) {
    boolean clear = true;
    for (int inner = 0; inner != group; inner += RECORD) {
      for (int outer = inner + RECORD; outer != group; outer += RECORD) {
        for (int first = start; first != end; first += group) {
          int p = first + inner;
          int q = first + outer;
          var dx = fromArray(S, s, q + HX).sub(fromArray(S, s, p + HX));
          var dy = fromArray(S, s, q + HY).sub(fromArray(S, s, p + HY));
          var dz = dx;
          var d2 = dx.fma(dx, dy.mul(dy));
          if (hasZ) {
            dz = fromArray(S, s, q + HZ).sub(fromArray(S, s, p + HZ));
            d2 = dz.fma(dz, d2);
          }
          clear &= fromArray(S, s, p + ENCOUNTER_D2).lt(d2).allTrue();
          var invD3 = broadcast(S, 1f).div(d2.mul(d2.sqrt()));
          var onInner = invD3.mul(fromArray(S, s, q + MASS));
          var onOuter = invD3.mul(fromArray(S, s, p + MASS).neg());
          onInner.fma(dx, fromArray(S, s, p + AX)).intoArray(s, p + AX);
          onInner.fma(dy, fromArray(S, s, p + AY)).intoArray(s, p + AY);
          onOuter.fma(dx, fromArray(S, s, q + AX)).intoArray(s, q + AX);
          onOuter.fma(dy, fromArray(S, s, q + AY)).intoArray(s, q + AY);
          if (hasZ) {
            onInner.fma(dz, fromArray(S, s, p + AZ)).intoArray(s, p + AZ);
            onOuter.fma(dz, fromArray(S, s, q + AZ)).intoArray(s, q + AZ);
          }
        }
      }
    }
    return clear;
  }

  /** Adds the kick to what the Jacobi velocities are owed. */
  static void kick(float[] s, int start, int end, int group, boolean hasZ) {
    for (int first = start; first != end; first += group) {
      var forceX = broadcast(S, 0f);
      var forceY = forceX;
      var forceZ = forceX;
      for (int p = first + group - RECORD; p != first - RECORD; p -= RECORD) {
        var mass = fromArray(S, s, p + MASS);
        var invInner = fromArray(S, s, p + INV_INNER_MASS);
        var invR = fromArray(S, s, p + INV_R);
        var dt = fromArray(S, s, p + DT);
        var central = fromArray(S, s, p + PRECESSION).fma(invR, fromArray(S, s, p + MU));
        var push = central.mul(invR).mul(invR.mul(invR));
        var pull = fromArray(S, s, p + PULL);
        var ax = pull.fma(fromArray(S, s, p + HX), fromArray(S, s, p + AX));
        var ay = pull.fma(fromArray(S, s, p + HY), fromArray(S, s, p + AY));
        forceX = mass.fma(ax, forceX);
        forceY = mass.fma(ay, forceY);
        var jacobiX = invInner.fma(forceX, push.fma(fromArray(S, s, p + X), ax));
        var jacobiY = invInner.fma(forceY, push.fma(fromArray(S, s, p + Y), ay));
        jacobiX.fma(dt, fromArray(S, s, p + DVX)).intoArray(s, p + DVX);
        jacobiY.fma(dt, fromArray(S, s, p + DVY)).intoArray(s, p + DVY);
        if (hasZ) {
          var az = pull.fma(fromArray(S, s, p + HZ), fromArray(S, s, p + AZ));
          forceZ = mass.fma(az, forceZ);
          var jacobiZ = invInner.fma(forceZ, push.fma(fromArray(S, s, p + Z), az));
          jacobiZ.fma(dt, fromArray(S, s, p + DVZ)).intoArray(s, p + DVZ);
        }
      }
    }
  }
}
