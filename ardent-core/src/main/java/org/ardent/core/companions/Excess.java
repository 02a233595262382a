package org.ardent.core.companions;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ardent.core.detection.Cls;

/**
 * The verdict of data that measure the star's motion, by the statistic of the upper limits. T is
 * the χ² that sinusoids of the period remove: two in velocities, and four on the sky. A companion
 * makes it non-central χ², where λ is what they would remove from that companion's own signal. An
 * orbit is allowed until its {@link Cls} falls to the orbit's level, so the share that is allowed
 * is the mean CLs.
 *
 * @param seen by orbit, T under that orbit's model of the noise
 * @param perSquare by orbit, the λ of a reflex of 1 au
 * @param shown how strongly the data show a companion of this period, as a χ²
 * @param threshold from which that is significant
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Excess(
    TrialOrbits orbits,
    int freedom,
    double[] seen,
    double[] perSquare,
    double shown,
    double threshold)
    implements Constraint.Judgement {
  /** √λ is tabulated in steps of √T up to here. Beyond, it grows as √T does. */
  private static final double MOST_ROOT = 14, STEP = 0.1;

  private static final int LEVELS = 256;
  private static final Map<Integer, double[][]> ROOTS = new ConcurrentHashMap<>();

  @Override
  public double[] largestAu() {
    double[][] roots = ROOTS.computeIfAbsent(freedom, Excess::roots);
    return orbits.each(
        i -> root(roots, seen[i], orbits.level(i)) / Math.sqrt(Math.max(0, perSquare[i])));
  }

  /** The verdict that these data would typically give if there were no companion. */
  Excess withoutCompanion() {
    return new Excess(orbits, freedom, orbits.each(_ -> freedom), perSquare, 0, threshold);
  }

  /** The verdict of both data, whose χ² add. Multiplying their chances would rule out too much. */
  Excess plus(Excess other) {
    return new Excess(
        orbits,
        freedom + other.freedom,
        orbits.each(i -> seen[i] + other.seen[i]),
        orbits.each(i -> perSquare[i] + other.perSquare[i]),
        shown + other.shown,
        threshold + other.threshold);
  }

  private static double root(double[][] roots, double seen, double level) {
    double place = Math.sqrt(seen) / STEP;
    int below = (int) Math.min(place, roots.length - 2);
    int column = (int) (level * LEVELS);
    double rise = place - below > 1 ? STEP : roots[below + 1][column] - roots[below][column];
    return roots[below][column] + (place - below) * rise;
  }

  /** By √T and level, the √λ at which the CLs falls to that level. */
  private static double[][] roots(int freedom) {
    double[][] roots = new double[(int) (MOST_ROOT / STEP)][LEVELS];
    for (int row = 0; row < roots.length; row++) {
      var cls = new Cls(row * STEP * row * STEP, freedom);
      double root = 0;
      double chance = 1;
      for (int level = LEVELS - 1; level >= 0; root += STEP) {
        double next = cls.at((root + STEP) * (root + STEP));
        for (; level >= 0 && next < (level + 0.5) / LEVELS; level--) {
          roots[row][level] = root + STEP * (chance - (level + 0.5) / LEVELS) / (chance - next);
        }
        chance = next;
      }
    }
    return roots;
  }
}
