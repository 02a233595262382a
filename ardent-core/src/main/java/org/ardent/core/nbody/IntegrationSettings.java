package org.ardent.core.nbody;

import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Numbers;
import org.ardent.core.Require;
import org.ardent.core.Setting;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Units;

/**
 * How systems are integrated.
 *
 * @param span how long
 * @param step the step, as a share of the innermost orbit or in days
 * @param outputs how often the semi-major axes are sampled
 * @param minDistance the encounter distance, in Hill radii of the innermost planet
 * @param maxDistance the escape distance, in semi-major axes of the outermost planet
 * @param relativity whether the star's first post-Newtonian term applies
 * @param maxSteps an integration that needs more steps is cut short
 * @param precession without that term, whether relativity's precession applies where it matters
 */
public record IntegrationSettings(
    Time span,
    Time step,
    int outputs,
    double minDistance,
    double maxDistance,
    boolean relativity,
    long maxSteps,
    boolean precession) {
  /** A turn of the innermost orbit within the span, in radians, from which relativity matters. */
  private static final double NOTICEABLE_PRECESSION = Math.toRadians(1);

  /**
   * A heavier companion has a planet's encounter distance. Three Hill radii of a star would reach
   * the stable orbits around the pair.
   */
  private static final double MOST_MASS_RATIO = 0.0125;

  public static final long UNCAPPED = Long.MAX_VALUE;

  /** The paper's short test: 10,000 outer orbits at 50 steps per inner orbit. */
  public static final IntegrationSettings PAPER =
      new IntegrationSettings(
          Time.orbits(1e4), Time.orbits(1 / 50.0), 2000, 3, 5, false, UNCAPPED, false);

  /** The paper's settings, with relativity where it matters. */
  public static final IntegrationSettings THOROUGH = PAPER.toBuilder().precession(true).build();

  /** Those of the default stability test, whose verdicts need fewer steps on round orbits. */
  public static final IntegrationSettings DEFAULT = THOROUGH.withStepsPerOrbit(30);

  /** A length of time, in days or in orbits of a planet. */
  public record Time(double amount, boolean inOrbits) {
    public Time {
      Require.positive("a span or step", amount);
    }

    public static Time orbits(double orbits) {
      return new Time(orbits, true);
    }

    public static Time days(double days) {
      return new Time(days, false);
    }

    double toDays(double periodDays) {
      return inOrbits ? amount * periodDays : amount;
    }
  }

  public IntegrationSettings {
    Require.between("outputs", outputs, 2, Limits.MAX_OUTPUTS);
    Setting.MIN_DISTANCE.requireBetween(minDistance, 0, 1e3);
    Setting.MAX_DISTANCE.requireBetween(maxDistance, 2, 1e9);
    Setting.MAX_STEPS.check(() -> Require.positive(Setting.MAX_STEPS.words(), (double) maxSteps));
  }

  /** A builder that starts from {@link #DEFAULT}. */
  public static Builder builder() {
    return DEFAULT.toBuilder();
  }

  /** A builder that starts from these settings. */
  public Builder toBuilder() {
    return new Builder(this);
  }

  public IntegrationSettings withSpan(Time span) {
    return toBuilder().span(span).build();
  }

  public IntegrationSettings withStepsPerOrbit(double steps) {
    return toBuilder().step(Time.orbits(1 / steps)).build();
  }

  public IntegrationSettings withOutputs(int outputs) {
    return toBuilder().outputs(outputs).build();
  }

  public IntegrationSettings withRelativity(boolean relativity) {
    return toBuilder().relativity(relativity).build();
  }

  public IntegrationSettings withMaxSteps(long maxSteps) {
    return toBuilder().maxSteps(maxSteps).build();
  }

  /** The integration of a system that has at least one planet. */
  public Integration plan(PlanetarySystem system) {
    Planet inner = system.planets().getFirst();
    double spanDays = span.toDays(system.planets().getLast().periodDays());
    double stepDays = step.toDays(shortestPassageDays(system));
    double needed = Math.max(2, Math.ceil(spanDays / stepDays));
    long cap = Math.max(2, maxSteps);
    boolean capped = needed > (double) cap;
    long steps = capped ? cap : (long) needed;
    if (steps > Limits.MAX_STEPS) {
      throw new BadInputException(
              "one integration would take "
                  + Numbers.rounded(needed, 2)
                  + " steps but the limit is "
                  + Numbers.exact((double) Limits.MAX_STEPS)
                  + "; shorten it, or cap the steps")
          .of(Setting.MAX_STEPS);
    }
    double massRatio =
        inner.massEarth() * Units.GM_EARTH / (system.star().massSun() * Units.GM_SUN);
    return new Integration(
        system,
        capped ? steps * stepDays : spanDays,
        steps,
        (int) Math.min(outputs, steps),
        minDistance * system.axisAu(0) * StrictMath.cbrt(Math.min(massRatio, MOST_MASS_RATIO) / 3),
        maxDistance * system.axisAu(system.size() - 1),
        gravity(system, spanDays),
        capped,
        false,
        StoppingRule.wholeSpan(),
        0);
  }

  private Gravity gravity(PlanetarySystem system, double spanDays) {
    if (relativity) {
      return Gravity.POST_NEWTONIAN;
    }
    Planet inner = system.planets().getFirst();
    double latusAu = system.axisAu(0) * (1 - inner.ecc() * inner.ecc());
    double perOrbit =
        3 * Math.TAU * system.star().massSun() * Units.GM_SUN * Integration.INV_C2 / latusAu;
    return precession && perOrbit * spanDays / inner.periodDays() >= NOTICEABLE_PRECESSION
        ? Gravity.PRECESSING
        : Gravity.NEWTONIAN;
  }

  /** The shortest period, less where a pericentre passage is quicker still (after Wisdom 2015). */
  private double shortestPassageDays(PlanetarySystem system) {
    // Fewer steps than the paper's still resolve a passage as finely, as far as they can.
    double passages = Math.clamp(2.5 * (PAPER.step.amount() / step.amount()), 1, 2.5);
    double shortest = Double.POSITIVE_INFINITY;
    for (Planet planet : system.planets()) {
      double e = planet.ecc();
      double share = Math.min(1, passages * (1 - e) * Math.sqrt((1 - e) / (1 + e)));
      shortest = Math.min(shortest, share * planet.periodDays());
    }
    return shortest;
  }

  /** Sets the components of {@link IntegrationSettings} by name. */
  public static final class Builder {
    private Time span;
    private Time step;
    private int outputs;
    private double minDistance;
    private double maxDistance;
    private boolean relativity;
    private long maxSteps;
    private boolean precession;

    private Builder(IntegrationSettings from) {
      span = from.span;
      step = from.step;
      outputs = from.outputs;
      minDistance = from.minDistance;
      maxDistance = from.maxDistance;
      relativity = from.relativity;
      maxSteps = from.maxSteps;
      precession = from.precession;
    }

    public Builder span(Time span) {
      this.span = span;
      return this;
    }

    public Builder step(Time step) {
      this.step = step;
      return this;
    }

    public Builder outputs(int outputs) {
      this.outputs = outputs;
      return this;
    }

    public Builder minDistance(double minDistance) {
      this.minDistance = minDistance;
      return this;
    }

    public Builder maxDistance(double maxDistance) {
      this.maxDistance = maxDistance;
      return this;
    }

    public Builder relativity(boolean relativity) {
      this.relativity = relativity;
      return this;
    }

    public Builder maxSteps(long maxSteps) {
      this.maxSteps = maxSteps;
      return this;
    }

    public Builder precession(boolean precession) {
      this.precession = precession;
      return this;
    }

    public IntegrationSettings build() {
      return new IntegrationSettings(
          span, step, outputs, minDistance, maxDistance, relativity, maxSteps, precession);
    }
  }
}
