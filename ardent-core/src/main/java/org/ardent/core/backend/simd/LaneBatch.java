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

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.WisdomHolman;
import org.jspecify.annotations.Nullable;

/**
 * One thread's batch of integrations, one to a lane. Lanes are kept packed at the front, so a batch
 * speeds up as it empties. Idle lanes, and the outer places of a system with fewer planets than the
 * rest, hold distant massless ghosts at rest, which change no bit of any result.
 */
final class LaneBatch {
  private static final int STEPS_PER_CLOCK_READ = 512;

  /**
   * The kernels raise their alarm a little early, and the scalar test decides. So no integration's
   * end depends on which others share its batch.
   */
  private static final double ALARM_MARGIN = 1 + 1e-9;

  private static final double GHOST_SPACING_AU = 1e20;

  private final double[] s;
  private final int start;
  private final int planets;
  private final int group;
  private final boolean relativity;
  private final List<RunningIntegration> integrations = new ArrayList<>();

  /**
   * The steps that this batch has taken, and what that count was when each lane was last credited,
   * and will be at its next sample.
   */
  private long clock;

  private final long[] creditedAt;
  private final long[] dueAt;

  /**
   * A batch for {@code width} integrations of up to so many planets, kept in {@code s} from {@code
   * start} on.
   */
  LaneBatch(double[] s, int start, int planets, boolean relativity, int width) {
    creditedAt = new long[width];
    dueAt = new long[width];
    this.s = s;
    this.start = start;
    this.planets = planets;
    group = planets * RECORD;
    this.relativity = relativity;
  }

  /** Integrates until there are no more integrations or the time is up. */
  void run(Supplier<@Nullable RunningIntegration> queue, long deadlineNanos) {
    boolean vetted = false;
    boolean inTime = true;
    long nextLook = STEPS_PER_CLOCK_READ;
    do {
      fill(queue);
      if (integrations.isEmpty()) {
        return;
      }
      long planned = nextLook - clock;
      for (int lane = 0; lane < integrations.size(); lane++) {
        planned = Math.min(planned, dueAt[lane] - clock);
      }
      int taken = step((int) planned, vetted);
      clock += taken;
      vetted = taken < planned;
      for (int lane = integrations.size() - 1; lane >= 0; lane--) {
        if (vetted || dueAt[lane] == clock) {
          account(lane, vetted);
        }
      }
      if (clock == nextLook) {
        nextLook += STEPS_PER_CLOCK_READ;
        inTime = System.nanoTime() - deadlineNanos < 0;
      }
    } while (vetted || inTime);
    for (int lane = 0; lane < integrations.size(); lane++) {
      save(lane);
    }
  }

  /** Takes steps until an alarm, which is passed over in the first if all lanes were vetted. */
  private int step(int steps, boolean vetted) {
    int end = start + Math.ceilDiv(integrations.size(), LANES) * group;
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

  /** Vets a lane after an alarm or samples it, and retires it if it is done. */
  private void account(int lane, boolean alarm) {
    RunningIntegration running = integrations.get(lane);

    save(lane);
    if (alarm) {
      running.endsNow();
    } else {
      running.sample();
      dueAt[lane] = clock + running.stepsToSample();
    }
    if (running.finished()) {
      int last = integrations.size() - 1;
      save(last);
      RunningIntegration moved = integrations.remove(last);
      park(last);
      if (lane < last) {
        integrations.set(lane, moved);
        load(lane);
      }
    }
  }

  private void fill(Supplier<@Nullable RunningIntegration> queue) {
    while (integrations.size() < dueAt.length) {
      RunningIntegration running = queue.get();
      if (running == null) {
        return;
      }
      if (!running.endsNow()) {
        int lane = integrations.size();
        for (int spare = lane; lane % LANES == 0 && spare < lane + LANES; spare++) {
          park(spare);
        }
        integrations.add(running);
        load(lane);
      }
    }
  }

  private void load(int lane) {
    Integration integration = integrations.get(lane).integration();
    double[] state = integrations.get(lane).state();
    double starRadius = integration.system().star().radiusAu() * ALARM_MARGIN;
    double encounter = integration.encounterAu() * ALARM_MARGIN;
    double escape = integration.escapeAu() / ALARM_MARGIN;
    double innerMass = integration.starGm();
    creditedAt[lane] = clock;
    dueAt[lane] = clock + integrations.get(lane).stepsToSample();
    park(lane);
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

  /** Brings a lane's integration up to date. */
  private void save(int lane) {
    integrations.get(lane).addSteps(clock - creditedAt[lane]);
    creditedAt[lane] = clock;
    double[] state = integrations.get(lane).state();
    for (int k = 0; k < state.length / WisdomHolman.FIELDS; k++) {
      for (int field = 0; field < WisdomHolman.MOVING_FIELDS; field++) {
        state[k * WisdomHolman.FIELDS + field] = s[index(lane, k) + field * LANES];
      }
    }
  }

  /** Fills a lane with ghosts. */
  private void park(int lane) {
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
