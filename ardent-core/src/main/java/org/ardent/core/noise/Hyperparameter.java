package org.ardent.core.noise;

import org.ardent.core.noise.CorrelatedNoise.Term;

/**
 * How a fit treats one parameter of a {@link Kernel}. The parameter is positive, and the fit varies
 * its logarithm between two bounds. It looks up to one step beyond them to measure the errors.
 *
 * @param logStep a change of that logarithm that changes the noise's spectrum moderately
 */
public record Hyperparameter(Term term, Start start, Bound low, Bound high, double logStep) {
  /** The value from which a fit starts, unless one is given. */
  public interface Start {
    /** From the values that are given, and from the scatter of the velocities in m/s. */
    double of(CorrelatedNoise given, double scatter);
  }

  /** One end of the range that a fit explores. */
  public interface Bound {
    /**
     * The bound for a fit that starts from some value.
     *
     * @param error the velocities' median error, in m/s
     * @param slowestDays the longest time scale that the velocities can show
     */
    double of(double start, double error, double slowestDays);
  }

  /** From a tenth of the median error to 10,000 times that error. */
  public static final Hyperparameter AMPLITUDE =
      new Hyperparameter(
          Term.AMPLITUDE_M_S,
          (_, scatter) -> Math.clamp(scatter, 1e-6, 1e6),
          (_, error, _) -> 0.1 * error,
          (_, error, _) -> 1e4 * error,
          0.5);

  /** Slow noise that is quicker than 2.5 d would only stand in for the jitter. */
  public static final Hyperparameter SLOW_DECAY =
      new Hyperparameter(
          Term.DECAY_DAYS,
          (_, _) -> 10,
          (start, _, _) -> Math.min(2.5, start / 4),
          (start, _, slowestDays) -> Math.max(slowestDays, 4 * start),
          1);

  /** It must be given. The likelihood peaks at each alias, so a fit stays near it. */
  public static final Hyperparameter ROTATION_PERIOD =
      withinFactor(Term.ROTATION_DAYS, (given, _) -> given.get(Term.ROTATION_DAYS), 1.5, 0.08);

  /** The lifetime of spots, which starts at two turns. */
  public static final Hyperparameter SPOT_DECAY =
      withinFactor(Term.DECAY_DAYS, (given, _) -> 2 * given.get(Term.ROTATION_DAYS), 10, 0.6);

  /** The lower it is, the stronger are the rotation's harmonics. */
  public static final Hyperparameter SMOOTHNESS = between(Term.SMOOTHNESS, 0.5, 0.1, 5, 0.5);

  /** One with a usual start and usual bounds. A value that is given beyond them widens them. */
  public static Hyperparameter between(
      Term term, double usual, double low, double high, double logStep) {
    return new Hyperparameter(
        term,
        (_, _) -> usual,
        (start, _, _) -> Math.min(low, start),
        (start, _, _) -> Math.max(high, start),
        logStep);
  }

  /** One that stays within a factor of its start. */
  public static Hyperparameter withinFactor(Term term, Start from, double factor, double logStep) {
    return new Hyperparameter(
        term, from, (start, _, _) -> start / factor, (start, _, _) -> start * factor, logStep);
  }
}
