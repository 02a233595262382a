package org.ardent.core.schedule;

import org.ardent.core.nbody.Integration;

/**
 * The integrations that some work is likely to take, in steps.
 *
 * @param all their sum
 * @param chain the most that must be taken one after another
 * @param planets how many a typical system has
 */
public record Load(Steps all, Steps chain, int planets) {
  public static final Load NONE = new Load(Steps.NONE, Steps.NONE, 1);

  /** Steps before and after the handover from a device to the CPU. */
  public record Steps(double early, double late) {
    static final Steps NONE = new Steps(0, 0);

    public double total() {
      return early + late;
    }

    Steps plus(Steps other) {
      return new Steps(early + other.early, late + other.late);
    }

    Steps times(double factor) {
      return new Steps(factor * early, factor * late);
    }

    Steps orLonger(Steps other) {
      return other.total() > total() ? other : this;
    }
  }

  /** One integration, if it lasts as long as usual. */
  public static Load of(Integration integration) {
    var steps = new Steps((double) integration.rule().usualSteps(integration), 0);
    return new Load(steps, steps, integration.planets());
  }

  /** This work and another, done side by side. */
  public Load beside(Load other) {
    return new Load(
        all.plus(other.all),
        chain.orLonger(other.chain),
        other.all.total() > all.total() ? other.planets : planets);
  }

  /** So many times this work, done side by side. */
  public Load times(double factor) {
    return new Load(all.times(factor), chain, planets);
  }
}
