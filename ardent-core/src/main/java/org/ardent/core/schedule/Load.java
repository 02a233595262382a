package org.ardent.core.schedule;

import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;

/**
 * The integrations that some work is likely to take.
 *
 * @param planets how many a typical system has
 */
public record Load(Steps inSingle, Steps inDouble, int planets) {
  public static final Load NONE = new Load(Steps.NONE, Steps.NONE, 1);

  /**
   * The steps in one precision.
   *
   * @param longest those of the longest integration
   * @param chain the most that a plain search would take one after another
   */
  public record Steps(double all, double longest, double chain) {
    public static final Steps NONE = new Steps(0, 0, 0);

    Steps beside(Steps other) {
      return new Steps(
          all + other.all, Math.max(longest, other.longest), Math.max(chain, other.chain));
    }

    Steps times(double factor) {
      return new Steps(factor * all, longest, chain);
    }
  }

  /** One integration, if it lasts as long as usual. */
  public static Load of(Integration integration) {
    return of(
        integration.precision(),
        integration.planets(),
        (double) integration.rule().usualSteps(integration),
        0);
  }

  /** One integration, after which so many like it may have to be run in a row. */
  static Load of(Precision precision, int planets, double steps, double following) {
    var own = new Steps(steps, steps, steps * (1 + following));
    return precision == Precision.SINGLE
        ? new Load(own, Steps.NONE, planets)
        : new Load(Steps.NONE, own, planets);
  }

  public Steps in(Precision precision) {
    return precision == Precision.SINGLE ? inSingle : inDouble;
  }

  public double steps() {
    return inSingle.all + inDouble.all;
  }

  /** This work and another, done side by side. */
  public Load beside(Load other) {
    return new Load(
        inSingle.beside(other.inSingle),
        inDouble.beside(other.inDouble),
        other.steps() > steps() ? other.planets : planets);
  }

  /** So many times this work, done side by side. */
  public Load times(double factor) {
    return new Load(inSingle.times(factor), inDouble.times(factor), planets);
  }
}
