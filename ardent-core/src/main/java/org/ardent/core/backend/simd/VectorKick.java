package org.ardent.core.backend.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.ardent.core.backend.simd.Layout.AX;
import static org.ardent.core.backend.simd.Layout.AY;
import static org.ardent.core.backend.simd.Layout.AZ;
import static org.ardent.core.backend.simd.Layout.DRIFT_DT;
import static org.ardent.core.backend.simd.Layout.DT;
import static org.ardent.core.backend.simd.Layout.ENCOUNTER_D2;
import static org.ardent.core.backend.simd.Layout.ESCAPE_D2;
import static org.ardent.core.backend.simd.Layout.HX;
import static org.ardent.core.backend.simd.Layout.HY;
import static org.ardent.core.backend.simd.Layout.HZ;
import static org.ardent.core.backend.simd.Layout.INV_INNER_MASS;
import static org.ardent.core.backend.simd.Layout.INV_R;
import static org.ardent.core.backend.simd.Layout.KEPLER_PUSH;
import static org.ardent.core.backend.simd.Layout.MASS;
import static org.ardent.core.backend.simd.Layout.MASS_OVER_MU;
import static org.ardent.core.backend.simd.Layout.MU;
import static org.ardent.core.backend.simd.Layout.PRECESSION;
import static org.ardent.core.backend.simd.Layout.RECORD;
import static org.ardent.core.backend.simd.Layout.STAR_D2;
import static org.ardent.core.backend.simd.Layout.STAR_PULL;
import static org.ardent.core.backend.simd.Layout.TWO_LANES;
import static org.ardent.core.backend.simd.Layout.VX;
import static org.ardent.core.backend.simd.Layout.VY;
import static org.ardent.core.backend.simd.Layout.VZ;
import static org.ardent.core.backend.simd.Layout.X;
import static org.ardent.core.backend.simd.Layout.Y;
import static org.ardent.core.backend.simd.Layout.Z;

import jdk.incubator.vector.VectorSpecies;
import org.ardent.core.orbit.Units;

/**
 * The vector twin of {@link org.ardent.core.nbody.WisdomHolman#kick}, in stages that follow the
 * rules given in {@link VectorDrift}. {@code group} is the length of one group of records.
 */
final class VectorKick {
  private static final VectorSpecies<Double> S = Layout.SPECIES;
  private static final double INV_C2 = 1 / (Units.LIGHT_AU_PER_DAY * Units.LIGHT_AU_PER_DAY);

  private VectorKick() {}

  /**
   * Finds the heliocentric positions, and starts each acceleration with the star's pull. False if a
   * planet is too near the star, too far from it, or NaN.
   */
  static boolean starTerms(double[] s, int start, int end, int group) {
    boolean clear = true;
    for (int first = start; first != end; first += group) {
      var centreX = broadcast(S, 0.0);
      var centreY = centreX;
      var centreZ = centreX;
      for (int p = first; p != first + group; p += RECORD) {
        var x = fromArray(S, s, p + X);
        var y = fromArray(S, s, p + Y);
        var z = fromArray(S, s, p + Z);
        var hx = x.add(centreX);
        var hy = y.add(centreY);
        var hz = z.add(centreZ);
        var share = fromArray(S, s, p + MASS_OVER_MU);
        centreX = share.fma(x, centreX);
        centreY = share.fma(y, centreY);
        centreZ = share.fma(z, centreZ);
        var d2 = hx.fma(hx, hy.fma(hy, hz.mul(hz)));
        var pull = fromArray(S, s, p + STAR_PULL).div(d2.mul(d2.sqrt()));
        if (TWO_LANES) {
          double left = d2.lane(0);
          double right = d2.lane(1);
          clear &= s[p + STAR_D2] < left && left < s[p + ESCAPE_D2];
          clear &= s[p + STAR_D2 + 1] < right && right < s[p + ESCAPE_D2 + 1];
        } else {
          clear &=
              fromArray(S, s, p + STAR_D2)
                  .lt(d2)
                  .and(d2.lt(fromArray(S, s, p + ESCAPE_D2)))
                  .allTrue();
        }
        hx.intoArray(s, p + HX);
        hy.intoArray(s, p + HY);
        hz.intoArray(s, p + HZ);
        pull.mul(hx).intoArray(s, p + AX);
        pull.mul(hy).intoArray(s, p + AY);
        pull.mul(hz).intoArray(s, p + AZ);
      }
    }
    return clear;
  }

  /** Adds the planets' pulls on each other. False if two are too near. */
  static boolean pairTerms(double[] s, int start, int end, int group) {
    boolean clear = true;
    for (int inner = 0; inner != group; inner += RECORD) {
      for (int outer = inner + RECORD; outer != group; outer += RECORD) {
        for (int first = start; first != end; first += group) {
          int p = first + inner;
          int q = first + outer;
          var dx = fromArray(S, s, q + HX).sub(fromArray(S, s, p + HX));
          var dy = fromArray(S, s, q + HY).sub(fromArray(S, s, p + HY));
          var dz = fromArray(S, s, q + HZ).sub(fromArray(S, s, p + HZ));
          var d2 = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
          clear &=
              TWO_LANES
                  ? s[p + ENCOUNTER_D2] < d2.lane(0) && s[p + ENCOUNTER_D2 + 1] < d2.lane(1)
                  : fromArray(S, s, p + ENCOUNTER_D2).lt(d2).allTrue();
          var invD3 = broadcast(S, 1.0).div(d2.mul(d2.sqrt()));
          var onInner = invD3.mul(fromArray(S, s, q + MASS));
          var onOuter = invD3.mul(fromArray(S, s, p + MASS).neg());
          onInner.fma(dx, fromArray(S, s, p + AX)).intoArray(s, p + AX);
          onInner.fma(dy, fromArray(S, s, p + AY)).intoArray(s, p + AY);
          onInner.fma(dz, fromArray(S, s, p + AZ)).intoArray(s, p + AZ);
          onOuter.fma(dx, fromArray(S, s, q + AX)).intoArray(s, q + AX);
          onOuter.fma(dy, fromArray(S, s, q + AY)).intoArray(s, q + AY);
          onOuter.fma(dz, fromArray(S, s, q + AZ)).intoArray(s, q + AZ);
        }
      }
    }
    return clear;
  }

  /**
   * Kicks the Jacobi velocities, less the Kepler term that the drift covers. The force on the
   * bodies inside a planet is minus that on it and those outside it.
   */
  static void kick(double[] s, int start, int end, int group) {
    for (int first = start; first != end; first += group) {
      var forceX = broadcast(S, 0.0);
      var forceY = forceX;
      var forceZ = forceX;
      for (int p = first + group - RECORD; p != first - RECORD; p -= RECORD) {
        var ax = fromArray(S, s, p + AX);
        var ay = fromArray(S, s, p + AY);
        var az = fromArray(S, s, p + AZ);
        var mass = fromArray(S, s, p + MASS);
        var invInner = fromArray(S, s, p + INV_INNER_MASS);
        var invR = fromArray(S, s, p + INV_R);
        var dt = fromArray(S, s, p + DT);
        var central = fromArray(S, s, p + PRECESSION).fma(invR, fromArray(S, s, p + KEPLER_PUSH));
        var push = central.mul(invR).mul(invR.mul(invR));
        forceX = mass.fma(ax, forceX);
        forceY = mass.fma(ay, forceY);
        forceZ = mass.fma(az, forceZ);
        var jacobiX = push.fma(fromArray(S, s, p + X), invInner.fma(forceX, ax));
        var jacobiY = push.fma(fromArray(S, s, p + Y), invInner.fma(forceY, ay));
        var jacobiZ = push.fma(fromArray(S, s, p + Z), invInner.fma(forceZ, az));
        jacobiX.fma(dt, fromArray(S, s, p + VX)).intoArray(s, p + VX);
        jacobiY.fma(dt, fromArray(S, s, p + VY)).intoArray(s, p + VY);
        jacobiZ.fma(dt, fromArray(S, s, p + VZ)).intoArray(s, p + VZ);
      }
    }
  }

  /** The post-Newtonian kick and shift, and the pace of the drift that follows. */
  static void relativity(double[] s, int start, int end) {
    for (int p = start; p != end; p += RECORD) {
      var mu = fromArray(S, s, p + MU);
      var dt = fromArray(S, s, p + DT);
      var oldInvR = fromArray(S, s, p + INV_R);
      var scale = dt.mul(broadcast(S, -2 * INV_C2));
      var field = mu.mul(oldInvR).mul(oldInvR);
      var pull = field.mul(field).mul(scale);
      var vx = pull.fma(fromArray(S, s, p + X), fromArray(S, s, p + VX));
      var vy = pull.fma(fromArray(S, s, p + Y), fromArray(S, s, p + VY));
      var vz = pull.fma(fromArray(S, s, p + Z), fromArray(S, s, p + VZ));
      var v2 = vx.fma(vx, vy.fma(vy, vz.mul(vz)));
      var lag = v2.mul(scale);
      var x = lag.fma(vx, fromArray(S, s, p + X));
      var y = lag.fma(vy, fromArray(S, s, p + Y));
      var z = lag.fma(vz, fromArray(S, s, p + Z));
      var invR = broadcast(S, 1.0).div(x.fma(x, y.fma(y, z.mul(z))).sqrt());
      var energy = v2.mul(broadcast(S, 0.5)).sub(mu.mul(invR));
      energy.mul(broadcast(S, 3 * INV_C2)).fma(dt, dt).intoArray(s, p + DRIFT_DT);
      x.intoArray(s, p + X);
      y.intoArray(s, p + Y);
      z.intoArray(s, p + Z);
      vx.intoArray(s, p + VX);
      vy.intoArray(s, p + VY);
      vz.intoArray(s, p + VZ);
      invR.intoArray(s, p + INV_R);
    }
  }
}
