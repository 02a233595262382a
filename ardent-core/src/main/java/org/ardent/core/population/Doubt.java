package org.ardent.core.population;

import org.ardent.core.analysis.Caveat;

/** A ground for doubting a star's map or its planets, in a rate for one box. */
public sealed interface Doubt {
  /** The residuals still hold a significant peak. */
  record Peak(double periodDays) implements Doubt {}

  /** Some of its stability tests were cut short. */
  record CappedTests(long capped, long tests) implements Doubt {}

  /** The analysis gave a warning that can make a map wrong. */
  record Warned(Caveat.Kind kind) implements Doubt {}

  /** The fit leaves an element of a planet near the box open. */
  record Unconstrained(String planet, Element element) implements Doubt {}

  /**
   * A planet's fitted semi-amplitude is far from the published one, both in m/s.
   *
   * @param fromMass whether the published one follows from a published mass
   */
  record OtherAmplitude(String planet, double fitted, double published, boolean fromMass)
      implements Doubt {}

  /** What a fit can leave open. */
  enum Element {
    MASS,
    PERIOD,
    ECCENTRICITY
  }
}
