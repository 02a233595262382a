package org.ardent.core.companions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.ardent.core.Rows;
import org.ardent.core.Workers;

/**
 * Draws from a posterior whose prior is uniform in a unit cube, by sequential Monte Carlo (Del
 * Moral, Doucet &amp; Jasra 2006, JRSS B 68, 411). The likelihood is raised to a power that grows
 * to 1, and after each step the particles move by differential evolution (ter Braak 2006, Stat.
 * Comput. 16, 239). The cube's opposite faces are joined, which suits angles and does no harm
 * elsewhere.
 */
final class Tempering {
  private static final int PARTICLES = 512;

  /**
   * So many times as many are drawn from the prior, and so many generations are kept in the end.
   */
  private static final int FIRST_DRAWS = 16, KEPT = 6;

  private static final int MOST_STEPS = 200;

  private final int dimensions, moves;
  private final ToDoubleFunction<double[]> deviance;
  private final RandomGenerator random;
  private final Workers workers;
  private List<Particle> particles = List.of();
  private double power;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Particle(double[] place, double deviance) {}

  private Tempering(
      int dimensions,
      int moves,
      ToDoubleFunction<double[]> deviance,
      RandomGenerator random,
      Workers workers) {
    this.dimensions = dimensions;
    this.moves = moves;
    this.deviance = deviance;
    this.random = random;
    this.workers = workers;
  }

  /**
   * The draws, which do not depend on the threads. There are none if nothing has a likelihood.
   *
   * @param moves how many each particle tries after each step
   * @param deviance -2 ln(likelihood), which may be infinite
   */
  static List<double[]> draws(
      int dimensions,
      int moves,
      ToDoubleFunction<double[]> deviance,
      RandomGenerator random,
      Workers workers) {
    return new Tempering(dimensions, moves, deviance, random, workers).run();
  }

  private List<double[]> run() {
    particles =
        each(FIRST_DRAWS * PARTICLES, (_, own) -> at(own.doubles(dimensions).toArray())).stream()
            .filter(particle -> Double.isFinite(particle.deviance))
            .toList();
    if (particles.isEmpty()) {
      return List.of();
    }
    for (int step = 1; power < 1; step++) {
      double rise = step < MOST_STEPS ? rise() : 1 - power;
      resample(weights(rise));
      power = rise < 1 - power ? power + rise : 1;
      move();
    }
    List<double[]> kept = new ArrayList<>();
    for (int generation = 0; generation < KEPT; generation++) {
      move();
      particles.forEach(particle -> kept.add(particle.place));
    }
    return kept;
  }

  private Particle at(double[] place) {
    return new Particle(place, deviance.applyAsDouble(place));
  }

  private List<Particle> each(int count, BiFunction<Integer, RandomGenerator, Particle> job) {
    long[] seeds = random.longs(count).toArray();
    return workers.map(count, i -> job.apply(i, new SplittableRandom(seeds[i])));
  }

  private double[] weights(double rise) {
    double least = particles.stream().mapToDouble(Particle::deviance).min().orElseThrow();
    return particles.stream()
        .mapToDouble(particle -> StrictMath.exp(rise * (least - particle.deviance) / 2))
        .toArray();
  }

  /** The largest rise of the power that leaves the weights worth half of the particles. */
  private double rise() {
    double rise = 1 - power;
    for (double[] weights = weights(rise); ; weights = weights(rise)) {
      double sum = Arrays.stream(weights).sum();
      if (sum * sum >= Rows.dot(weights, weights) * Math.min(PARTICLES, weights.length) / 2) {
        return rise;
      }
      rise *= 0.8;
    }
  }

  private void resample(double[] weights) {
    double spacing = Arrays.stream(weights).sum() / PARTICLES;
    double ahead = spacing * random.nextDouble();
    List<Particle> chosen = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      for (ahead -= weights[i]; ahead < 0; ahead += spacing) {
        chosen.add(particles.get(i));
      }
    }
    particles = chosen;
  }

  private void move() {
    particles =
        each(
            particles.size(),
            (i, own) -> {
              Particle now = particles.get(i);
              for (int move = 0; move < moves; move++) {
                Particle next = at(proposal(now.place, own));
                now =
                    power * (next.deviance - now.deviance) / 2 < -StrictMath.log(own.nextDouble())
                        ? next
                        : now;
              }
              return now;
            });
  }

  /**
   * A step along the difference of two particles, of any length, in all coordinates or in a few.
   */
  private double[] proposal(double[] from, RandomGenerator own) {
    double[] one = particles.get(own.nextInt(particles.size())).place;
    double[] other = particles.get(own.nextInt(particles.size())).place;
    double share = own.nextBoolean() ? 1 : 2.0 / dimensions;
    double spread = own.nextDouble();
    double length =
        spread < 0.1
            ? 1
            : 2.4 / Math.sqrt(2 * share * dimensions) * StrictMath.pow(0.02, spread * spread);
    int surely = own.nextInt(dimensions);
    double[] to = from.clone();
    for (int k = 0; k < dimensions; k++) {
      if (k == surely || own.nextDouble() < share) {
        double apart = one[k] - other[k];
        to[k] += length * (apart - Math.rint(apart)) + 1e-8 * (own.nextDouble() - 0.5);
        to[k] -= Math.floor(to[k]);
      }
    }
    return to;
  }
}
