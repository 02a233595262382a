package org.ardent.core.backend.simd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ardent.core.nbody.RunningIntegration;
import org.jspecify.annotations.Nullable;

/**
 * One thread's batch of integrations, one to a lane. Lanes are kept packed at the front, so a batch
 * speeds up as it empties.
 */
final class LaneBatch {
  private static final int STEPS_PER_CLOCK_READ = 512;

  private final Lanes lanes;
  private final List<RunningIntegration> integrations = new ArrayList<>();

  /**
   * The steps that this batch has taken, and what that count was when each lane was last credited,
   * and will be at its next sample.
   */
  private long clock;

  private final long[] creditedAt;
  private final long[] dueAt;

  /** A batch of so many vectors of lanes. */
  LaneBatch(Lanes lanes, int groups) {
    this.lanes = lanes;
    creditedAt = new long[groups * lanes.perGroup()];
    dueAt = new long[creditedAt.length];
  }

  /** Integrates until there are no more integrations or the time is up. */
  void run(Supplier<@Nullable RunningIntegration> queue, long deadlineNanos) {
    boolean vetted = false;
    boolean inTime = true;
    long nextLook = STEPS_PER_CLOCK_READ;
    do {
      fill(queue);
      int used = integrations.size();
      if (used == 0) {
        return;
      }
      long stop = nextLook;
      for (int lane = 0; lane < used; lane++) {
        stop = Math.min(stop, dueAt[lane]);
      }
      clock += lanes.step(used, (int) (stop - clock), vetted);
      vetted = clock < stop;
      for (int lane = used - 1; lane >= 0; lane--) {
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
      lanes.park(last);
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
        for (int spare = lane;
            lane % lanes.perGroup() == 0 && spare < lane + lanes.perGroup();
            spare++) {
          lanes.park(spare);
        }
        integrations.add(running);
        load(lane);
      }
    }
  }

  private void load(int lane) {
    creditedAt[lane] = clock;
    dueAt[lane] = clock + integrations.get(lane).stepsToSample();
    lanes.park(lane);
    lanes.load(lane, integrations.get(lane));
  }

  /** Brings a lane's integration up to date. */
  private void save(int lane) {
    integrations.get(lane).addSteps(clock - creditedAt[lane]);
    creditedAt[lane] = clock;
    lanes.save(lane, integrations.get(lane));
  }
}
