package org.ardent.core.population;

import java.util.Arrays;
import org.ardent.core.Statistics;

/**
 * One star of a sample, with or without planets. The box is cut into equal parts in log period and
 * log mass, which are listed by mass and then by period.
 */
public final class Host {
  /** The parts along each side. */
  static final int SIDE = 8;

  /** The chances that a planet would be detected, that it would survive, and both. */
  final double[] detected;

  final double[] stable;
  final double[] both;

  /** The part in which each of its planets was found. */
  final int[] planets;

  Host(double[] detected, double[] stable, double[] both, int[] planets) {
    this.detected = detected;
    this.stable = stable;
    this.both = both;
    this.planets = planets;
  }

  /** As if a planet could survive anywhere. */
  public Host withoutStability() {
    double[] everywhere = new double[stable.length];
    Arrays.fill(everywhere, 1);
    return new Host(detected, everywhere, detected, planets);
  }

  /** Its planets in the box. */
  public int detections() {
    return planets.length;
  }

  /** The mean chance that a planet would be detected. */
  public double detected() {
    return Statistics.mean(detected);
  }

  /** The mean chance that it would survive. */
  public double stable() {
    return Math.min(1, Statistics.mean(stable));
  }

  /** The mean chance that it would survive and be detected. */
  public double both() {
    return Statistics.mean(both);
  }
}
