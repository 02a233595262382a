package org.ardent.core.stability;

import java.util.Arrays;
import java.util.List;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.StoppingRule;

/**
 * Tells bounded oscillation from diffusion. The integration is cut into windows, and in each the
 * mean and the spread of every semi-major axis are taken under a smooth weight. On a regular orbit
 * these settle faster than the windows lengthen (Das et al. 2016, EPL 114, 40005); under diffusion
 * they wander. The spread counts because a resonance holds the mean while its libration grows.
 *
 * <p>All changes are relative to the initial axis.
 *
 * @param windows in their order; at least two
 * @param planets so many of the innermost are watched, the others being too slow for the windows
 * @param firstLong the first window that is long enough to show diffusion
 * @param diffusing the integration ends as diffusing once three or more long windows differ by more
 *     than this
 * @param wholeSpan an integration that settles before this sample has stopped early
 */
public record WindowRule(
    List<Window> windows, int planets, int firstLong, double diffusing, int wholeSpan)
    implements StoppingRule {
  /** The drift that condemns must be so many times that of rounding. */
  private static final double CONDEMNING_WALKS = 10;

  /**
   * A run of samples, which is compared with those before it.
   *
   * @param end the sample at which it ends
   * @param calm the integration ends there if this window and the two before it, if any, agree to
   *     this
   */
  public record Window(int end, double calm) {}

  /** What an integration that survived has shown. */
  enum Finding {
    /** It settled early. */
    REGULAR,
    DIFFUSING,
    /** It settled later, or reached its last window without diffusing. */
    BOUNDED,
    /** Its integration had fewer samples than the windows. */
    CUT_SHORT
  }

  Finding finding(Integration integration, Fate fate) {
    int samples = (int) (fate.steps() / integration.sampleStep(1));
    int closed = closedBy(samples);
    if (closed < 2 || windows.get(closed - 1).end() != samples) {
      return Finding.CUT_SHORT;
    }
    if (isDiffusing(closed, fate.drift())) {
      return Finding.DIFFUSING;
    }
    if (fate.drift() < windows.get(closed - 1).calm()) {
      return samples < wholeSpan ? Finding.REGULAR : Finding.BOUNDED;
    }
    return closed == windows.size() ? Finding.BOUNDED : Finding.CUT_SHORT;
  }

  /** How many windows so many samples fill. */
  int closedBy(int samples) {
    return (int) windows.stream().filter(window -> window.end() <= samples).count();
  }

  boolean isDiffusing(int closed, double drift) {
    return closed - firstLong > 2 && !(drift <= diffusing);
  }

  @Override
  public boolean needsRealState() {
    return false;
  }

  /** Rounding must neither keep a regular orbit from settling, nor come near to condemning it. */
  @Override
  public boolean toleratesSingle(Integration integration) {
    return diffusing >= CONDEMNING_WALKS * Precision.singleWalk(integration.steps())
        && windows.stream()
            .allMatch(window ->
                window.calm() == 0
                    || window.calm() >= Precision.singleWalk(integration.sampleStep(window.end())));
  }

  @Override
  public long usualSteps(Integration integration) {
    int first =
        windows.stream()
            .skip(1)
            .filter(window -> window.calm() > 0)
            .findFirst()
            .orElse(windows.getLast())
            .end();
    return integration.sampleStep(Math.min(first, integration.samples()));
  }

  @Override
  public Watch watch(Integration integration, double[] initialAxesAu) {
    return new Windows(this, Arrays.copyOf(initialAxesAu, planets));
  }
}
