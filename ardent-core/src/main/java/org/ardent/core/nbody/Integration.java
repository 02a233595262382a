package org.ardent.core.nbody;

import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Units;

/**
 * All that decides one integration's result on a given backend. {@link IntegrationSettings#plan}
 * makes one.
 *
 * @param samples how often the semi-major axes are sampled: at least 2, and at most {@code steps}
 * @param encounterAu two planets closer than this end it
 * @param escapeAu a planet further from the star than this ends it
 * @param capped whether it was cut short of the span asked for, so that its drift means little
 * @param traced whether the fate carries the {@link Trajectory}
 * @param rule what measures the drift, and may end the integration early
 * @param innerPull what planets that were folded into the star add to {@link #precession}
 */
public record Integration(
    PlanetarySystem system,
    double spanDays,
    long steps,
    int samples,
    double encounterAu,
    double escapeAu,
    Gravity gravity,
    boolean capped,
    boolean traced,
    StoppingRule rule,
    double innerPull) {
  static final double INV_C2 = 1 / (Units.LIGHT_AU_PER_DAY * Units.LIGHT_AU_PER_DAY);

  public Integration {
    if (system.size() == 0 || samples < 2 || samples > steps) {
      throw new IllegalArgumentException("an integration needs a planet and 2 to `steps` samples");
    }
  }

  /** This integration, keeping its trajectory. */
  public Integration withTrajectory() {
    return new Integration(
        system,
        spanDays,
        steps,
        samples,
        encounterAu,
        escapeAu,
        gravity,
        capped,
        true,
        rule,
        innerPull);
  }

  /** This integration under another rule. */
  public Integration withRule(StoppingRule other) {
    return new Integration(
        system,
        spanDays,
        steps,
        samples,
        encounterAu,
        escapeAu,
        gravity,
        capped,
        traced,
        other,
        innerPull);
  }

  /** This system at the same step, for so many samples that lie so many steps apart. */
  public Integration sampled(int count, long stepsApart) {
    long total = count * stepsApart;
    return new Integration(
        system,
        total * stepDays(),
        total,
        count,
        encounterAu,
        escapeAu,
        gravity,
        capped,
        traced,
        rule,
        innerPull);
  }

  public int planets() {
    return system.size();
  }

  public double stepDays() {
    return spanDays / steps;
  }

  /** G times the star's mass, in AU³/day². */
  public double starGm() {
    return system.star().massSun() * Units.GM_SUN;
  }

  /** G times the mass of the planet at this index. */
  public double planetGm(int index) {
    return system.planets().get(index).massEarth() * Units.GM_EARTH;
  }

  /** Whether the whole post-Newtonian term applies. */
  public boolean relativity() {
    return gravity == Gravity.POST_NEWTONIAN;
  }

  /** One over the squared speed of light, or 0 without the post-Newtonian term. */
  public double invC2() {
    return relativity() ? INV_C2 : 0;
  }

  /** The A of a further pull A (G M)² / r³ towards the centre, which makes orbits precess. */
  public double precession() {
    return innerPull + (gravity == Gravity.PRECESSING ? 6 * INV_C2 : 0);
  }

  /** Whether samples are taken from the real state, which costs some seven steps each. */
  public boolean correctsSamples() {
    return traced || rule.needsRealState();
  }

  /** Single precision serves where only the rule reads the samples, and cannot see the rounding. */
  public Precision precision() {
    return !correctsSamples() && !relativity() && rule.toleratesSingle(this)
        ? Precision.SINGLE
        : Precision.DOUBLE;
  }

  /** The steps taken when a sample is due. Sample 0 is the start, and the last is the end. */
  public long sampleStep(int sample) {
    return sample * (steps / samples) + sample * (steps % samples) / samples;
  }
}
