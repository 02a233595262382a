package org.ardent.core.backend.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.ardent.core.backend.simd.Layout.ALPHA;
import static org.ardent.core.backend.simd.Layout.ANOMALY;
import static org.ardent.core.backend.simd.Layout.DRIFT_DT;
import static org.ardent.core.backend.simd.Layout.ETA;
import static org.ardent.core.backend.simd.Layout.G1;
import static org.ardent.core.backend.simd.Layout.G2;
import static org.ardent.core.backend.simd.Layout.INV_R;
import static org.ardent.core.backend.simd.Layout.INV_SLOPE;
import static org.ardent.core.backend.simd.Layout.LANES;
import static org.ardent.core.backend.simd.Layout.MISS;
import static org.ardent.core.backend.simd.Layout.MU;
import static org.ardent.core.backend.simd.Layout.NEWTON;
import static org.ardent.core.backend.simd.Layout.R0;
import static org.ardent.core.backend.simd.Layout.RECORD;
import static org.ardent.core.backend.simd.Layout.TWO_LANES;
import static org.ardent.core.backend.simd.Layout.VX;
import static org.ardent.core.backend.simd.Layout.VY;
import static org.ardent.core.backend.simd.Layout.VZ;
import static org.ardent.core.backend.simd.Layout.X;
import static org.ardent.core.backend.simd.Layout.Y;
import static org.ardent.core.backend.simd.Layout.Z;
import static org.ardent.core.backend.simd.Layout.ZETA;

import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.ardent.core.nbody.KeplerDrift;

/**
 * The vector twin of {@link KeplerDrift}: a series guess and one fourth-order correction solve
 * Kepler's equation to rounding, and the rare lane for which they do not takes the scalar solver.
 *
 * <p>Each stage is a short loop over independent records, which the processor overlaps. <b>A stage
 * must call the Vector API and nothing else</b>: in a method of this size C2 stops inlining our
 * helpers, and then boxes every vector. Each also exceeds 325 bytes of bytecode, so that it is
 * compiled on its own. Loops end on {@code !=}, which keeps C2 from counting them: its strip mining
 * and pre- and post-loops cost a fifth of the time in loops this short.
 */
final class VectorDrift {
  private static final VectorSpecies<Double> S = Layout.SPECIES;

  /** The fast path is exact to rounding while |z| / MAX_Z + |correction| / MAX_CORRECTION ≤ 1. */
  private static final double MAX_Z = 0.2;

  private static final double MAX_CORRECTION = 1e-3;

  private VectorDrift() {}

  /** Drifts the records from {@code start} up to {@code end}. */
  static void drift(double[] s, int start, int end) {
    guessAnomaly(s, start, end);
    boolean converged = evaluateKepler(s, start, end);
    correctAnomaly(s, start, end);
    if (!converged) {
      driftMissedLanes(s, start, end);
    }
    moveAlongOrbit(s, start, end);
  }

  /** Guesses X in r0 X + eta G2 + zeta G3 = dt by reverting the series to fourth order in dt. */
  private static void guessAnomaly(double[] s, int start, int end) {
    for (int p = start; p != end; p += RECORD) {
      var x = fromArray(S, s, p + X);
      var y = fromArray(S, s, p + Y);
      var z = fromArray(S, s, p + Z);
      var vx = fromArray(S, s, p + VX);
      var vy = fromArray(S, s, p + VY);
      var vz = fromArray(S, s, p + VZ);
      var mu = fromArray(S, s, p + MU);
      var carried = fromArray(S, s, p + INV_R);
      var r2 = x.fma(x, y.fma(y, z.mul(z)));
      // One Newton step ties the carried 1/r to the position again, with no root or division.
      var halfSquare = carried.mul(carried).mul(broadcast(S, -0.5));
      var invR = r2.fma(halfSquare, broadcast(S, 0.5)).fma(carried, carried);
      var r0 = r2.mul(invR);
      var eta = x.fma(vx, y.fma(vy, z.mul(vz)));
      var potential = mu.mul(invR);
      var alpha = potential.fma(broadcast(S, -2.0), vx.fma(vx, vy.fma(vy, vz.mul(vz))));
      var u = fromArray(S, s, p + DRIFT_DT).mul(invR);
      var u2 = u.mul(u);
      // X / u = 1 + b + a (-1 - 5 b - alpha u² / 12 + a (2 - 5 a))
      var a = eta.mul(broadcast(S, 0.5)).mul(invR.mul(u));
      var b = potential.add(alpha).mul(u2.mul(broadcast(S, -1.0 / 6)));
      var leading = b.fma(broadcast(S, -5.0), broadcast(S, -1.0));
      var linear = alpha.mul(u2).fma(broadcast(S, -1.0 / 12), leading);
      var quadratic = a.fma(broadcast(S, -5.0), broadcast(S, 2.0));
      quadratic.fma(a, linear).fma(a, b).fma(u, u).intoArray(s, p + ANOMALY);
      invR.intoArray(s, p + INV_R);
      r0.intoArray(s, p + R0);
      eta.intoArray(s, p + ETA);
      alpha.intoArray(s, p + ALPHA);
      alpha.fma(r0, mu).intoArray(s, p + ZETA);
    }
  }

  /** Evaluates Stumpff's series and Newton's step at the guess. False if a lane is out of range. */
  private static boolean evaluateKepler(double[] s, int start, int end) {
    boolean converged = true;
    for (int p = start; p != end; p += RECORD) {
      var x = fromArray(S, s, p + ANOMALY);
      var alpha = fromArray(S, s, p + ALPHA);
      var r0 = fromArray(S, s, p + R0);
      var eta = fromArray(S, s, p + ETA);
      var zeta = fromArray(S, s, p + ZETA);
      var x2 = x.mul(x);
      var w = alpha.mul(x2); // -z
      var c2 =
          w.fma(broadcast(S, 1 / 479001600.0), broadcast(S, 1 / 3628800.0))
              .fma(w, broadcast(S, 1 / 40320.0))
              .fma(w, broadcast(S, 1 / 720.0))
              .fma(w, broadcast(S, 1 / 24.0))
              .fma(w, broadcast(S, 1 / 2.0));
      var c3 =
          w.fma(broadcast(S, 1 / 6227020800.0), broadcast(S, 1 / 39916800.0))
              .fma(w, broadcast(S, 1 / 362880.0))
              .fma(w, broadcast(S, 1 / 5040.0))
              .fma(w, broadcast(S, 1 / 120.0))
              .fma(w, broadcast(S, 1 / 6.0));
      var g2 = x2.mul(c2);
      var g3 = x2.mul(x).mul(c3);
      var g1 = alpha.fma(g3, x);
      var invSlope = broadcast(S, 1.0).div(eta.fma(g1, zeta.fma(g2, r0)));
      var elapsed = eta.fma(g2, zeta.fma(g3, r0.mul(x)));
      var newton = fromArray(S, s, p + DRIFT_DT).sub(elapsed).mul(invSlope);
      var slack = w.abs().fma(broadcast(S, 1 / MAX_Z), broadcast(S, -1.0)).mul(x.abs());
      var miss = newton.abs().fma(broadcast(S, 1 / MAX_CORRECTION), slack);
      converged &= // NaN misses
          TWO_LANES
              ? miss.lane(0) <= 0 && miss.lane(1) <= 0
              : miss.compare(VectorOperators.LE, broadcast(S, 0.0)).allTrue();
      g1.intoArray(s, p + G1);
      g2.intoArray(s, p + G2);
      invSlope.intoArray(s, p + INV_SLOPE);
      newton.intoArray(s, p + NEWTON);
      miss.intoArray(s, p + MISS);
    }
    return converged;
  }

  /** Applies one fourth-order correction to X, and shifts G1 and G2 by their addition theorems. */
  private static void correctAnomaly(double[] s, int start, int end) {
    for (int p = start; p != end; p += RECORD) {
      var g1 = fromArray(S, s, p + G1);
      var g2 = fromArray(S, s, p + G2);
      var alpha = fromArray(S, s, p + ALPHA);
      var h = fromArray(S, s, p + NEWTON);
      var invSlope = fromArray(S, s, p + INV_SLOPE);
      var g0 = alpha.fma(g2, broadcast(S, 1.0));
      // a = -F"/2F' and b = -F"'/6F', for Kepler's equation F(X) = 0
      var bend = fromArray(S, s, p + ETA).fma(g0, fromArray(S, s, p + ZETA).mul(g1));
      var a = bend.mul(broadcast(S, -0.5)).mul(invSlope);
      var b = fromArray(S, s, p + MU).fma(invSlope, alpha).mul(broadcast(S, -1.0 / 6));
      var d = a.add(a).fma(a, b).fma(h, a).fma(h.mul(h), h);
      var d2 = d.mul(d).mul(broadcast(S, 0.5));
      var d1 = alpha.mul(broadcast(S, 1.0 / 3)).mul(d).fma(d2, d);
      g0.fma(d1, alpha.mul(g1).fma(d2, g1)).intoArray(s, p + G1);
      g1.fma(d1, g0.fma(d2, g2)).intoArray(s, p + G2);
    }
  }

  /** Drifts the missed lanes with the scalar solver, and leaves them a move of nothing. */
  private static void driftMissedLanes(double[] s, int start, int end) {
    for (int record = start; record < end; record += RECORD) {
      for (int p = record; p < record + LANES; p++) {
        if (!(s[p + MISS] <= 0)) {
          KeplerDrift.drift(s, p, LANES, s[p + MU], s[p + DRIFT_DT]);
          s[p + G1] = 0;
          s[p + G2] = 0;
          s[p + R0] = 1 / s[p + INV_R];
        }
      }
    }
  }

  /** Gauss's f and g functions; f and gDot are less 1, to limit rounding error. */
  private static void moveAlongOrbit(double[] s, int start, int end) {
    for (int p = start; p != end; p += RECORD) {
      var g1 = fromArray(S, s, p + G1);
      var g2 = fromArray(S, s, p + G2);
      var r0 = fromArray(S, s, p + R0);
      var eta = fromArray(S, s, p + ETA);
      var invR = broadcast(S, 1.0).div(eta.fma(g1, fromArray(S, s, p + ZETA).fma(g2, r0)));
      var minusMu = fromArray(S, s, p + MU).neg();
      var potential = minusMu.mul(fromArray(S, s, p + INV_R));
      var f = potential.mul(g2);
      var g = r0.fma(g1, eta.mul(g2));
      var fDot = potential.mul(g1).mul(invR);
      var gDot = minusMu.mul(g2).mul(invR);
      var x = fromArray(S, s, p + X);
      var y = fromArray(S, s, p + Y);
      var z = fromArray(S, s, p + Z);
      var vx = fromArray(S, s, p + VX);
      var vy = fromArray(S, s, p + VY);
      var vz = fromArray(S, s, p + VZ);
      f.fma(x, g.fma(vx, x)).intoArray(s, p + X);
      f.fma(y, g.fma(vy, y)).intoArray(s, p + Y);
      f.fma(z, g.fma(vz, z)).intoArray(s, p + Z);
      gDot.fma(vx, fDot.fma(x, vx)).intoArray(s, p + VX);
      gDot.fma(vy, fDot.fma(y, vy)).intoArray(s, p + VY);
      gDot.fma(vz, fDot.fma(z, vz)).intoArray(s, p + VZ);
      invR.intoArray(s, p + INV_R);
    }
  }
}
