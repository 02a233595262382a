package org.ardent.core.backend.simd;

import static org.ardent.core.backend.simd.Layout.DRIFT_DT;
import static org.ardent.core.backend.simd.Layout.DT;
import static org.ardent.core.backend.simd.Layout.ENCOUNTER_D2;
import static org.ardent.core.backend.simd.Layout.ESCAPE_D2;
import static org.ardent.core.backend.simd.Layout.INV_INNER_MASS;
import static org.ardent.core.backend.simd.Layout.INV_R;
import static org.ardent.core.backend.simd.Layout.KEPLER_PUSH;
import static org.ardent.core.backend.simd.Layout.LANES;
import static org.ardent.core.backend.simd.Layout.MASS;
import static org.ardent.core.backend.simd.Layout.MASS_OVER_MU;
import static org.ardent.core.backend.simd.Layout.MU;
import static org.ardent.core.backend.simd.Layout.PRECESSION;
import static org.ardent.core.backend.simd.Layout.RECORD;
import static org.ardent.core.backend.simd.Layout.STAR_D2;
import static org.ardent.core.backend.simd.Layout.STAR_PULL;
import static org.ardent.core.backend.simd.Layout.X;

import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.WisdomHolman;

/** Lanes in double precision, laid out as {@link Layout} says. */
final class DoubleLanes implements Lanes {
  private static final double ALARM_MARGIN = 1 + 1e-9;
  private static final double GHOST_SPACING_AU = 1e20;

  private final double[] s;
  private final int start;
  private final int planets;
  private final int group;
  private final boolean relativity;

  /** Lanes for up to so many planets, kept in {@code s} from {@code start} on. */
  DoubleLanes(double[] s, int start, int planets, boolean relativity) {
    this.s = s;
    this.start = start;
    this.planets = planets;
    group = planets * RECORD;
    this.relativity = relativity;
  }

  @Override
  public int perGroup() {
    return LANES;
  }

  @Override
  public int step(int used, int steps, boolean vetted) {
    int end = start + Math.ceilDiv(used, LANES) * group;
    for (int i = 0; i < steps; i++) {
      boolean farFromStar = VectorKick.starTerms(s, start, end, group);
      boolean farApart = VectorKick.pairTerms(s, start, end, group);
      if (!(farFromStar && farApart) && !(vetted && i == 0)) {
        return i;
      }
      VectorKick.kick(s, start, end, group);
      if (relativity) {
        VectorKick.relativity(s, start, end);
      }
      VectorDrift.drift(s, start, end);
    }
    return steps;
  }

  @Override
  public void load(int lane, RunningIntegration running) {
    Integration integration = running.integration();
    double[] state = running.state();
    double starRadius = integration.system().star().radiusAu() * ALARM_MARGIN;
    double encounter = integration.encounterAu() * ALARM_MARGIN;
    double escape = integration.escapeAu() / ALARM_MARGIN;
    double innerMass = integration.starGm();
    for (int k = 0; k < integration.planets(); k++) {
      int p = index(lane, k);
      for (int field = 0; field < WisdomHolman.MOVING_FIELDS; field++) {
        s[p + field * LANES] = state[k * WisdomHolman.FIELDS + field];
      }
      double mass = integration.planetGm(k);
      s[p + DT] = integration.stepDays();
      s[p + DRIFT_DT] = integration.stepDays();
      s[p + MASS] = mass;
      s[p + MU] = innerMass + mass;
      s[p + MASS_OVER_MU] = mass / s[p + MU];
      s[p + INV_INNER_MASS] = 1 / innerMass;
      s[p + STAR_PULL] = k == 0 ? 0 : -integration.starGm();
      s[p + KEPLER_PUSH] = k == 0 ? 0 : s[p + MU];
      s[p + PRECESSION] = -integration.precession() * s[p + MU] * s[p + MU];
      s[p + STAR_D2] = starRadius * starRadius;
      s[p + ENCOUNTER_D2] = encounter * encounter;
      s[p + ESCAPE_D2] = escape * escape;
      innerMass += mass;
    }
  }

  @Override
  public void save(int lane, RunningIntegration running) {
    double[] state = running.state();
    for (int k = 0; k < state.length / WisdomHolman.FIELDS; k++) {
      for (int field = 0; field < WisdomHolman.MOVING_FIELDS; field++) {
        state[k * WisdomHolman.FIELDS + field] = s[index(lane, k) + field * LANES];
      }
    }
  }

  @Override
  public void park(int lane) {
    for (int k = 0; k < planets; k++) {
      int p = index(lane, k);
      for (int field = 0; field < RECORD; field += LANES) {
        s[p + field] = 0;
      }
      s[p + X] = (k + 1) * GHOST_SPACING_AU;
      s[p + INV_R] = 1 / s[p + X];
      s[p + ESCAPE_D2] = Double.POSITIVE_INFINITY;
    }
  }

  private int index(int lane, int planet) {
    return start + lane / LANES * group + planet * RECORD + lane % LANES;
  }
}
