package org.ardent.core.companions;

import java.util.function.DoubleUnaryOperator;
import org.ardent.core.backend.Backend;

/**
 * One kind of evidence on a companion. All of them judge the same orbits, since they depend on the
 * same inclination and phase. A further kind implements this, and is added to the {@link
 * CompanionRequest}. Several threads call it at once.
 */
public interface Constraint {
  /** The word in its columns' names: {@code gaia}. */
  String name();

  /** What it is, as a sentence names it: {@code 93 transits of Gaia}. */
  String title();

  /** What it allows on each of one period's orbits. */
  Judgement judge(TrialOrbits orbits, Backend backend);

  /** How well a companion on one orbit accounts for it. */
  Response respond(Orbit orbit);

  /** A constraint's verdict on the orbits of one period. */
  interface Judgement {
    /** By orbit, the largest {@link Reflex} in au that is allowed, which may be infinite. */
    double[] largestAu();
  }

  /**
   * The likelihood along one orbit.
   *
   * @param strength the χ² of a reflex of 1 au, or 0 if the star's motion is not what is measured
   * @param deviance -2 ln(likelihood), but for a constant, by the reflex in au
   */
  record Response(double strength, DoubleUnaryOperator deviance) {
    /** Of evidence that allows all up to some reflex alike, and nothing beyond. */
    public static Response upTo(double largestAu) {
      return new Response(0, au -> au < largestAu ? 0 : Double.POSITIVE_INFINITY);
    }
  }
}
