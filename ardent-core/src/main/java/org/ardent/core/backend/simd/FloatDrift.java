package org.ardent.core.backend.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.ardent.core.backend.simd.FloatLayout.BETA;
import static org.ardent.core.backend.simd.FloatLayout.DT;
import static org.ardent.core.backend.simd.FloatLayout.DVX;
import static org.ardent.core.backend.simd.FloatLayout.DVY;
import static org.ardent.core.backend.simd.FloatLayout.DVZ;
import static org.ardent.core.backend.simd.FloatLayout.DX;
import static org.ardent.core.backend.simd.FloatLayout.DY;
import static org.ardent.core.backend.simd.FloatLayout.DZ;
import static org.ardent.core.backend.simd.FloatLayout.ETA;
import static org.ardent.core.backend.simd.FloatLayout.INV_R;
import static org.ardent.core.backend.simd.FloatLayout.MISS;
import static org.ardent.core.backend.simd.FloatLayout.MU;
import static org.ardent.core.backend.simd.FloatLayout.R0;
import static org.ardent.core.backend.simd.FloatLayout.RECORD;
import static org.ardent.core.backend.simd.FloatLayout.TANGENT;
import static org.ardent.core.backend.simd.FloatLayout.VX;
import static org.ardent.core.backend.simd.FloatLayout.VY;
import static org.ardent.core.backend.simd.FloatLayout.VZ;
import static org.ardent.core.backend.simd.FloatLayout.X;
import static org.ardent.core.backend.simd.FloatLayout.Y;
import static org.ardent.core.backend.simd.FloatLayout.Z;

import jdk.incubator.vector.VectorSpecies;

/**
 * The Kepler drift in single precision, in stages that follow the rules of {@link VectorDrift}.
 *
 * <p>Rounded coefficients in Stumpff's series would make an orbit shrink or grow steadily. So the
 * unknown is T = 2 tan(√β X / 2) / √β, in place of the universal anomaly X. With q = β T² / 4, G1 =
 * T / (1 + q) and G2 = T G1 / 2 then lie on the orbit for any T, and a series only sets the time.
 * With u = dt / r and T = u y, Kepler's equation is y + A y² + B y³ (1 − q/5 + 3q²/35) = 1, where A
 * = η u / 2r − β u² / 4 and B = μ u² / 6r.
 */
final class FloatDrift {
  private static final VectorSpecies<Float> S = FloatLayout.SPECIES;

  /** The time is right to 1e-5 of a step while the shares of these bounds add up to under 1. */
  private static final float MAX_CORRECTION = 8e-3f, MAX_Q = 0.2f, MAX_A = 0.5f;

  /** The slow solver's bounds, which keep the time as right. */
  private static final double LAST_CORRECTION = 1e-3, MAX_SLOW_Q = 0.3;

  private static final int MAX_ITERATIONS = 8;

  private FloatDrift() {}

  /**
   * Finds T from a series and one Newton step. It returns a bit for each record, the last one
   * lowest, which is set if a lane is out of range.
   */
  static long solveKepler(float[] s, int start, int end, boolean hasZ) {
    long missed = 0;
    for (int p = start; p != end; p += RECORD) {
      var vx = fromArray(S, s, p + VX).add(fromArray(S, s, p + DVX));
      var vy = fromArray(S, s, p + VY).add(fromArray(S, s, p + DVY));
      var eta = fromArray(S, s, p + X).fma(vx, fromArray(S, s, p + Y).mul(vy));
      var v2 = vx.fma(vx, vy.mul(vy));
      if (hasZ) {
        var vz = fromArray(S, s, p + VZ).add(fromArray(S, s, p + DVZ));
        eta = fromArray(S, s, p + Z).fma(vz, eta);
        v2 = vz.fma(vz, v2);
      }
      var one = broadcast(S, 1f);
      var invR = fromArray(S, s, p + INV_R);
      var well = fromArray(S, s, p + MU).mul(invR);
      var beta = well.add(well).sub(v2);
      var u = fromArray(S, s, p + DT).mul(invR);
      var halfU = u.mul(broadcast(S, 0.5f));
      var quarterU2 = halfU.mul(halfU);
      var q1 = beta.mul(quarterU2);
      var a = eta.mul(halfU.mul(invR)).sub(q1);
      var b = well.mul(quarterU2).mul(broadcast(S, 2f / 3));
      // y = 1 - B + A (5 B - 1 + A (2 - 5 A))
      var y =
          a.fma(broadcast(S, -5f), broadcast(S, 2f))
              .fma(a, b.fma(broadcast(S, 5f), broadcast(S, -1f)))
              .fma(a, one.sub(b));
      var y2 = y.mul(y);
      var q = q1.mul(y2);
      var by = b.mul(y);
      var series = q.fma(broadcast(S, 3f / 35), broadcast(S, -0.2f)).fma(q, one);
      var late = by.fma(series, a).fma(y2, y.sub(one));
      var correction = late.div(by.fma(broadcast(S, 3f), a.add(a)).fma(y, one));
      var miss =
          correction
              .abs()
              .fma(
                  broadcast(S, 1 / MAX_CORRECTION),
                  q.abs().fma(broadcast(S, 1 / MAX_Q), a.abs().mul(broadcast(S, 1 / MAX_A))));
      missed = 2 * missed + (miss.lt(one).allTrue() ? 0 : 1); // NaN misses
      y.sub(correction).mul(u).intoArray(s, p + TANGENT);
      eta.intoArray(s, p + ETA);
      beta.intoArray(s, p + BETA);
      miss.intoArray(s, p + MISS);
    }
    return missed;
  }

  /** T of one lane near a pericentre, by more terms and more steps. NaN if even those fail. */
  static float solveSlowly(float[] s, int p) {
    double u = s[p + DT] * s[p + INV_R];
    double q1 = s[p + BETA] * u * u / 4;
    double a = s[p + ETA] * s[p + INV_R] * u / 2 - q1;
    double b = s[p + MU] * s[p + INV_R] * u * u / 6;
    double y = 1;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double q = q1 * y * y;
      double series =
          1 - q * (1 / 5.0 - q * (3 / 35.0 - q * (1 / 21.0 - q * (1 / 33.0 - q * (3 / 143.0)))));
      double correction =
          (y - 1 + y * y * (a + b * y * series)) / (1 + y * (2 * a + b * y * (3 - q)));
      y -= correction;
      if (Math.abs(correction) < LAST_CORRECTION * y) {
        return Math.abs(q) < MAX_SLOW_Q ? (float) (u * y) : Float.NaN;
      }
    }
    return Float.NaN;
  }

  /** Gauss's f and g functions, with f and gDot less 1, added by Kahan's compensated summation. */
  static void moveAlongOrbit(float[] s, int start, int end, boolean hasZ) {
    for (int p = start; p != end; p += RECORD) {
      var t = fromArray(S, s, p + TANGENT);
      var r0 = fromArray(S, s, p + R0);
      var eta = fromArray(S, s, p + ETA);
      var mu = fromArray(S, s, p + MU);
      var halfT = t.mul(broadcast(S, 0.5f));
      var minusQ = fromArray(S, s, p + BETA).mul(halfT.mul(halfT)).neg();
      // On a circular orbit, 1 / (1 + q) would be rounded the same way at every step.
      var g1 = minusQ.div(broadcast(S, 1f).sub(minusQ)).fma(t, t);
      // The new distance times 1 + q.
      var scaled = mu.fma(halfT, eta).fma(t, minusQ.fma(r0, r0));
      var minusMuT = mu.mul(t).neg().div(scaled);
      var invR = fromArray(S, s, p + INV_R);
      var f = mu.mul(invR).neg().mul(halfT).mul(g1);
      var g = eta.fma(halfT, r0).mul(g1);
      var fDot = minusMuT.mul(invR);
      var gDot = minusMuT.mul(halfT);
      var x = fromArray(S, s, p + X);
      var vx = fromArray(S, s, p + VX);
      var kickX = fromArray(S, s, p + DVX);
      var kickedX = vx.add(kickX);
      var dx = g.fma(kickedX, f.fma(x, fromArray(S, s, p + DX)));
      var dvx = fDot.fma(x, gDot.fma(kickedX, kickX));
      var nextX = x.add(dx);
      var nextVx = vx.add(dvx);
      nextX.intoArray(s, p + X);
      nextVx.intoArray(s, p + VX);
      dx.sub(nextX.sub(x)).intoArray(s, p + DX);
      dvx.sub(nextVx.sub(vx)).intoArray(s, p + DVX);
      var y = fromArray(S, s, p + Y);
      var vy = fromArray(S, s, p + VY);
      var kickY = fromArray(S, s, p + DVY);
      var kickedY = vy.add(kickY);
      var dy = g.fma(kickedY, f.fma(y, fromArray(S, s, p + DY)));
      var dvy = fDot.fma(y, gDot.fma(kickedY, kickY));
      var nextY = y.add(dy);
      var nextVy = vy.add(dvy);
      nextY.intoArray(s, p + Y);
      nextVy.intoArray(s, p + VY);
      dy.sub(nextY.sub(y)).intoArray(s, p + DY);
      dvy.sub(nextVy.sub(vy)).intoArray(s, p + DVY);
      if (hasZ) {
        var z = fromArray(S, s, p + Z);
        var vz = fromArray(S, s, p + VZ);
        var kickZ = fromArray(S, s, p + DVZ);
        var kickedZ = vz.add(kickZ);
        var dz = g.fma(kickedZ, f.fma(z, fromArray(S, s, p + DZ)));
        var dvz = fDot.fma(z, gDot.fma(kickedZ, kickZ));
        var nextZ = z.add(dz);
        var nextVz = vz.add(dvz);
        nextZ.intoArray(s, p + Z);
        nextVz.intoArray(s, p + VZ);
        dz.sub(nextZ.sub(z)).intoArray(s, p + DZ);
        dvz.sub(nextVz.sub(vz)).intoArray(s, p + DVZ);
      }
    }
  }
}
