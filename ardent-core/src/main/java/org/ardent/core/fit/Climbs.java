package org.ardent.core.fit;

import org.ardent.core.Progress;

/** Counts a fit's climbs against those that it is likely to need, for its progress. */
final class Climbs {
  /** Placing a planet and trying it again elsewhere takes about so many. */
  private static final int PER_PLANET = 20;

  /** A fit that has used up its plan is taken to go on for this share again. */
  private static final double OVERRUN = 0.1;

  private final Progress progress;
  private int done;
  private int planned;

  Climbs(Progress progress) {
    this.progress = progress;
  }

  /** Notes that the search for so many planets begins. */
  void plan(int planets) {
    planned = done + PER_PLANET * planets;
  }

  void count() {
    done++;
    progress.update(done, Math.max(planned - done, OVERRUN * done));
  }
}
