package org.ardent.core.companions;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.core.Seeds;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.OrbitBatch;
import org.ardent.core.orbit.Anomalies;
import org.ardent.core.orbit.OrbitPrior;
import org.hipparchus.util.KthSelector;

/**
 * The orbits that stand for all those of one period. They cover the prior evenly, as a Kronecker
 * sequence does. Several orientations share each shape, which is an eccentricity and a phase, since
 * only a shape needs Kepler's equation.
 */
public final class TrialOrbits {
  /**
   * A limit leaves this share of the orbits allowed, and a joint limit this. Both are under 5%,
   * since the joint limit is bound to the best single one and so fails when either does.
   */
  static final double DOUBT = 0.03, JOINT_DOUBT = 0.02;

  private static final double EPOCH_DAYS = 2_457_389;
  private static final int INCLINATIONS = 1 << 16;

  private final Sample sample;
  private final Reflex reflex;

  /** The orbits, but for their period. */
  static final class Sample {
    private final double[] ecc, atEpoch, levels, noises;
    private final Orientation[] orientations;

    Sample(OrbitPrior prior, int shapes, int orbits, long seed) {
      RandomGenerator random = Seeds.stream(seed, Seeds.Use.COMPANION, 0);
      ecc =
          IntStream.range(0, shapes)
              .mapToDouble(s -> prior.ecc().quantile((s + 0.5) / shapes))
              .toArray();
      atEpoch = sequence(shapes, (1 + Math.sqrt(5)) / 2, random);
      double[] inclinations =
          DoubleStream.generate(() -> prior.incDeg().draw(random))
              .limit(INCLINATIONS)
              .sorted()
              .toArray();
      double[] inc = sequence(orbits, Math.sqrt(2), random);
      double[] omega = sequence(orbits, Math.sqrt(3), random);
      double[] node = sequence(orbits, Math.sqrt(7), random);
      levels = sequence(orbits, Math.sqrt(11), random);
      noises = sequence(orbits, Math.sqrt(13), random);
      orientations = new Orientation[orbits];
      Arrays.setAll(
          orientations,
          i ->
              Orientation.of(
                  Math.TAU * omega[i],
                  Math.toRadians(inclinations[(int) (inc[i] * INCLINATIONS)]),
                  Math.TAU * node[i]));
    }

    private static double[] sequence(int count, double step, RandomGenerator random) {
      double start = random.nextDouble();
      return IntStream.range(0, count).mapToDouble(i -> (start + i * step) % 1).toArray();
    }
  }

  TrialOrbits(Sample sample, Reflex reflex) {
    this.sample = sample;
    this.reflex = reflex;
  }

  public int size() {
    return sample.orientations.length;
  }

  public Reflex reflex() {
    return reflex;
  }

  public double periodDays() {
    return reflex.periodDays();
  }

  public double ecc(int orbit) {
    return sample.ecc[orbit % sample.ecc.length];
  }

  public Orientation orientation(int orbit) {
    return sample.orientations[orbit];
  }

  /** The chance, spread evenly over the orbits, under which this one counts as ruled out. */
  double level(int orbit) {
    return sample.levels[orbit];
  }

  /**
   * A share, spread evenly too, by which this orbit takes one of the plausible models of the noise.
   */
  double noise(int orbit) {
    return sample.noises[orbit];
  }

  /** By orbit, the sums of an {@link OrbitBatch} at these Julian dates. */
  public IntFunction<double[]> sums(
      Backend backend, double[] timesDays, double[][] weights, boolean rates) {
    double[][] sums =
        backend.sums(
            new OrbitBatch(
                Anomalies.turns(timesDays, EPOCH_DAYS, periodDays()),
                weights,
                rates,
                sample.ecc,
                sample.atEpoch));
    return orbit -> sums[orbit % sums.length];
  }

  /** A value for each orbit. */
  public double[] each(IntToDoubleFunction value) {
    double[] values = new double[size()];
    Arrays.setAll(values, value);
    return values;
  }

  /** The limit that some orbits' own limits amount to. */
  static double limit(double[] largest) {
    return limit(largest, DOUBT);
  }

  static double limit(double[] largest, double doubt) {
    return new KthSelector().select(largest.clone(), null, (int) ((1 - doubt) * largest.length));
  }
}
