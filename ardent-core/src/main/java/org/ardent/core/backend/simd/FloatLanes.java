package org.ardent.core.backend.simd;

import static org.ardent.core.backend.simd.FloatLayout.DT;
import static org.ardent.core.backend.simd.FloatLayout.DX;
import static org.ardent.core.backend.simd.FloatLayout.ENCOUNTER_D2;
import static org.ardent.core.backend.simd.FloatLayout.ESCAPE_D2;
import static org.ardent.core.backend.simd.FloatLayout.INV_INNER_MASS;
import static org.ardent.core.backend.simd.FloatLayout.LANES;
import static org.ardent.core.backend.simd.FloatLayout.MASS;
import static org.ardent.core.backend.simd.FloatLayout.MASS_OVER_MU;
import static org.ardent.core.backend.simd.FloatLayout.MISS;
import static org.ardent.core.backend.simd.FloatLayout.MU;
import static org.ardent.core.backend.simd.FloatLayout.PRECESSION;
import static org.ardent.core.backend.simd.FloatLayout.RECORD;
import static org.ardent.core.backend.simd.FloatLayout.STAR_D2;
import static org.ardent.core.backend.simd.FloatLayout.STAR_PULL;
import static org.ardent.core.backend.simd.FloatLayout.TANGENT;
import static org.ardent.core.backend.simd.FloatLayout.VZ;
import static org.ardent.core.backend.simd.FloatLayout.X;
import static org.ardent.core.backend.simd.FloatLayout.Z;
import static org.ardent.core.nbody.WisdomHolman.COORDINATES;
import static org.ardent.core.nbody.WisdomHolman.FIELDS;

import java.util.BitSet;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.KeplerDrift;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.WisdomHolman;

/**
 * Lanes in single precision, laid out as {@link FloatLayout} says. While all systems lie in the
 * plane of x and y, the kernels leave z out, which changes no result.
 */
final class FloatLanes implements Lanes {
  /** The share of a distance, or of the system's size, that covers the rounding of a position. */
  private static final double ALARM_MARGIN = 1e-5;

  /** A ghost further out would feel a subnormal pull, which is slow. */
  private static final float GHOST_SPACING_AU = 1e6f;

  private final float[] s;
  private final int start;
  private final int planets;
  private final int group;
  private final BitSet tilted = new BitSet();
  private final double[] orbit = new double[WisdomHolman.MOVING_FIELDS];

  /** Lanes for up to so many planets, kept in {@code s} from {@code start} on. */
  FloatLanes(float[] s, int start, int planets) {
    this.s = s;
    this.start = start;
    this.planets = planets;
    group = planets * RECORD;
  }

  @Override
  public int perGroup() {
    return LANES;
  }

  @Override
  public int step(int used, int steps, boolean vetted) {
    int end = start + Math.ceilDiv(used, LANES) * group;
    boolean hasZ = !tilted.isEmpty();
    for (int i = 0; i < steps; i++) {
      boolean farFromStar = FloatKick.starTerms(s, start, end, group, hasZ);
      boolean farApart = FloatKick.pairTerms(s, start, end, group, hasZ);
      if (!(farFromStar && farApart) && !(vetted && i == 0)) {
        return i;
      }
      FloatKick.kick(s, start, end, group, hasZ);
      long missed = FloatDrift.solveKepler(s, start, end, hasZ);
      for (; missed != 0; missed &= missed - 1) {
        solveMissedLanes(end - (Long.numberOfTrailingZeros(missed) + 1) * RECORD);
      }
      FloatDrift.moveAlongOrbit(s, start, end, hasZ);
    }
    return steps;
  }

  private void solveMissedLanes(int record) {
    for (int p = record; p < record + LANES; p++) {
      if (!(s[p + MISS] < 1)) {
        s[p + TANGENT] = FloatDrift.solveSlowly(s, p);
        if (Float.isNaN(s[p + TANGENT])) {
          driftInDouble(p);
        }
      }
    }
  }

  /** Drifts a planet with the general solver, and leaves it a move of nothing. */
  private void driftInDouble(int p) {
    for (int i = 0; i < COORDINATES; i++) {
      orbit[i] = (double) s[p + i * LANES] + s[p + DX + i * LANES];
    }
    KeplerDrift.drift(orbit, 0, 1, s[p + MU], s[p + DT]);
    for (int i = 0; i < COORDINATES; i++) {
      s[p + i * LANES] = (float) orbit[i];
      s[p + DX + i * LANES] = (float) (orbit[i] - s[p + i * LANES]);
    }
    s[p + TANGENT] = 0;
  }

  @Override
  public void load(int lane, RunningIntegration running) {
    Integration integration = running.integration();
    double[] state = running.state();
    double sizeAu = integration.system().axisAu(integration.planets() - 1);
    double starRadius = integration.system().star().radiusAu() + ALARM_MARGIN * sizeAu;
    double encounter = integration.encounterAu() + ALARM_MARGIN * sizeAu;
    double escape = integration.escapeAu() * (1 - ALARM_MARGIN);
    double innerMass = integration.starGm();
    for (int k = 0; k < integration.planets(); k++) {
      int p = index(lane, k);
      for (int i = 0; i < COORDINATES; i++) {
        s[p + i * LANES] = (float) state[k * FIELDS + i];
        s[p + DX + i * LANES] = (float) running.residues()[k * COORDINATES + i];
      }
      if (s[p + Z] != 0 || s[p + VZ] != 0) {
        tilted.set(lane);
      }
      double mass = integration.planetGm(k);
      double mu = innerMass + mass;
      s[p + DT] = (float) integration.stepDays();
      s[p + MASS] = (float) mass;
      s[p + MU] = (float) mu;
      s[p + MASS_OVER_MU] = (float) (mass / mu);
      s[p + INV_INNER_MASS] = (float) (1 / innerMass);
      s[p + STAR_PULL] = (float) -integration.starGm();
      s[p + PRECESSION] = (float) (-integration.precession() * mu * mu);
      s[p + STAR_D2] = (float) (starRadius * starRadius);
      s[p + ENCOUNTER_D2] = (float) (encounter * encounter);
      s[p + ESCAPE_D2] = (float) (escape * escape);
      innerMass = mu;
    }
  }

  @Override
  public void save(int lane, RunningIntegration running) {
    double[] state = running.state();
    double[] residues = running.residues();
    for (int k = 0; k < state.length / FIELDS; k++) {
      int p = index(lane, k);
      for (int i = 0; i < COORDINATES; i++) {
        state[k * FIELDS + i] = s[p + i * LANES];
        residues[k * COORDINATES + i] = s[p + DX + i * LANES];
      }
    }
  }

  @Override
  public void park(int lane) {
    tilted.clear(lane);
    for (int k = 0; k < planets; k++) {
      int p = index(lane, k);
      for (int field = 0; field < RECORD; field += LANES) {
        s[p + field] = 0;
      }
      s[p + X] = (k + 1) * GHOST_SPACING_AU;
      s[p + ESCAPE_D2] = Float.POSITIVE_INFINITY;
    }
  }

  private int index(int lane, int planet) {
    return start + lane / LANES * group + planet * RECORD + lane % LANES;
  }
}
