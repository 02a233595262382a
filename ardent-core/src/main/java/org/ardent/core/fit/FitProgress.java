package org.ardent.core.fit;

import org.ardent.core.Progress;

/** Counts a fit's climbs against those that it is likely to need, for its progress. */
final class FitProgress {
  /** Placing a planet and trying it again elsewhere takes about so many. */
  private static final int PER_PLANET = 20;

  /** A fit that has used up its plan is taken to go on for this share again. */
  private static final double OVERRUN = 0.1;

  private static final double TICK = 0.2, NOISE_EVALUATIONS = 800;

  private final Progress progress;
  private double done;
  private double planned;

  FitProgress(Progress progress) {
    this.progress = progress;
  }

  /** Notes that the search for so many planets begins. */
  void plan(int planets) {
    planned = Math.max(planned, done + PER_PLANET * planets);
  }

  /** Notes that correlated noise is to be fitted too. */
  void planNoise() {
    planned = done + TICK * NOISE_EVALUATIONS;
  }

  /** Counts one evaluation of correlated noise, which is a small part of a climb. */
  void tick() {
    add(TICK);
  }

  void count() {
    add(1);
  }

  private void add(double climbs) {
    done += climbs;
    progress.update(done, Math.max(planned - done, OVERRUN * done));
  }
}
