package org.ardent.core.backend.simd;

import org.ardent.core.nbody.RunningIntegration;

/**
 * The numbers of one thread's systems in one precision, and the kernels that move them. Idle lanes,
 * and the outer places of a system with fewer planets than the rest, hold distant massless ghosts
 * at rest, which change no bit of any result.
 */
interface Lanes {
  /** How many lanes a vector has. */
  int perGroup();

  /** Fills a lane with ghosts. */
  void park(int lane);

  /** Puts a system into a parked lane. */
  void load(int lane, RunningIntegration running);

  /** Copies a lane's state back to its integration. */
  void save(int lane, RunningIntegration running);

  /**
   * Takes up to so many steps in the first lanes, and returns how many it took before an alarm. An
   * alarm comes a little before an encounter or escape, and the scalar test decides. So no
   * integration's end depends on which others share its batch.
   *
   * @param vetted whether all lanes have passed that test, so that the first step raises no alarm
   */
  int step(int used, int steps, boolean vetted);
}
