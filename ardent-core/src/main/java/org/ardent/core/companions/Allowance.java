package org.ardent.core.companions;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.orbit.Units;

/**
 * What some evidence allows in one cell of period.
 *
 * @param limitEarth the upper limit on the true mass, which may be infinite
 * @param shares of the orbits, at each of the masses of {@link #massEarth}
 */
public record Allowance(double limitEarth, List<Double> shares) {
  /** The masses run from 0.001 to 1,000 Jupiters, with ten to a decade. */
  public static final int MASSES = 61;

  /**
   * No limit lies above half the star's mass, where a companion's light begins to hide its pull.
   */
  static double heaviestEarth(Reflex reflex) {
    return reflex.centreEarth() / 2;
  }

  public static double massEarth(int index) {
    return Units.JUPITER_MASS_EARTH * StrictMath.pow(10, (index - 30) / 10.0);
  }

  /** The index of the nearest of those masses, which may lie beyond them. */
  static int indexOf(double massEarth) {
    return (int) Math.round(10 * StrictMath.log10(massEarth / massEarth(0)));
  }

  /** From each orbit's largest reflex, and the limit that they amount to, in au. */
  static Allowance of(Reflex reflex, double[] largestAu, double limitAu) {
    double[] reflexes =
        IntStream.range(0, MASSES).mapToDouble(k -> reflex.au(massEarth(k))).toArray();
    double[] allowed = new double[MASSES + 1];
    for (double largest : largestAu) {
      allowed[Math.abs(Arrays.binarySearch(reflexes, largest) + 1)]++;
    }
    for (int k = MASSES - 1; k > 0; k--) {
      allowed[k] += allowed[k + 1];
    }
    double limit = reflex.massEarth(limitAu);
    return new Allowance(
        limit < heaviestEarth(reflex) ? limit : Double.POSITIVE_INFINITY,
        Arrays.stream(allowed).skip(1).mapToObj(count -> count / largestAu.length).toList());
  }

  /** What this or another period allows. */
  Allowance or(Allowance other) {
    return new Allowance(
        Math.max(limitEarth, other.limitEarth),
        IntStream.range(0, MASSES)
            .mapToObj(k -> Math.max(shares.get(k), other.shares.get(k)))
            .toList());
  }

  /** With nothing allowed from some mass on. */
  Allowance below(double massEarth) {
    return new Allowance(
        Math.min(limitEarth, massEarth),
        IntStream.range(0, MASSES)
            .mapToObj(k -> massEarth(k) < massEarth ? shares.get(k) : 0.0)
            .toList());
  }
}
