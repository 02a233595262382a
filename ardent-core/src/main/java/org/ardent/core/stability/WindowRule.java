package org.ardent.core.stability;

import java.util.List;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.StoppingRule;

/**
 * Tells bounded oscillation from diffusion. The flight is cut into windows, and in each the mean
 * and the spread of every semi-major axis are taken under a smooth weight. On a regular orbit these
 * settle faster than the windows lengthen (Das et al. 2016, EPL 114, 40005); under diffusion they
 * wander. The spread counts because a resonance holds the mean while its libration grows.
 *
 * <p>All changes are relative to the initial axis.
 *
 * @param ends the samples at which the windows end, rising; at least two
 * @param calm the flight ends as settled once its last three windows, or first two, agree to this
 * @param diffusing it ends as diffusing once three or more windows differ by more than this
 */
record WindowRule(List<Integer> ends, double calm, double diffusing) implements StoppingRule {
  /** What a flight that survived has shown. */
  enum Finding {
    SETTLED,
    DIFFUSING,
    /** It reached its last window without settling, and without diffusing. */
    BOUNDED,
    /** Its integration had fewer samples than the windows. */
    CUT_SHORT
  }

  Finding finding(Integration integration, Fate fate) {
    long samples = fate.steps() / integration.sampleStep(1);
    int windows = ends.indexOf((int) samples) + 1;
    if (windows > 2 && !(fate.drift() <= diffusing)) {
      return Finding.DIFFUSING;
    }
    if (windows > 1 && fate.drift() <= calm) {
      return Finding.SETTLED;
    }
    return windows == ends.size() ? Finding.BOUNDED : Finding.CUT_SHORT;
  }

  @Override
  public boolean needsRealState() {
    return false;
  }

  @Override
  public long usualSteps(Integration integration) {
    return integration.sampleStep(Math.min(ends.get(1), integration.samples()));
  }

  @Override
  public Watch watch(Integration integration, double[] initialAxesAu) {
    return new Windows(this, initialAxesAu.clone());
  }
}
