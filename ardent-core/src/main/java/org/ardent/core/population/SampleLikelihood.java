package org.ardent.core.population;

import java.util.Arrays;
import java.util.List;
import org.ardent.core.Rows;
import org.ardent.core.Statistics;
import org.hipparchus.util.FastMath;

/**
 * The likelihood of a sample's planets in one {@link PlanetPopulation}, over the share of its stars
 * that are hosts. A star's odds to be one go with the share of the planets that would survive
 * there.
 */
final class SampleLikelihood {
  private static final int SIDE = Host.SIDE;

  /** The share of hosts is integrated in so many steps, over five standard deviations each way. */
  private static final int STEPS = 30;

  /** A planet that is there was stable enough, whatever the tests of its cell say. */
  private static final double LEAST_STABLE = 1e-6;

  private final List<Host> hosts;

  /** Each star's share of surviving planets, over the sample's mean. */
  private final double[] room;

  /** The chance that it shows any planet, if it is a host. */
  private final double[] shows;

  private double logOfPlanets;

  /** The shares of hosts between which the steps lie. */
  final double[] shares = new double[STEPS + 1];

  /** The logarithm of each step's likelihood, times its prior. */
  final double[] logWeights = new double[STEPS];

  SampleLikelihood(List<Host> hosts, PlanetPopulation population) {
    this.hosts = hosts;
    room = new double[hosts.size()];
    shows = new double[hosts.size()];
    for (int j = 0; j < room.length; j++) {
      weigh(j, population);
    }
    Rows.scale(room, 1 / Statistics.mean(room));

    // Jeffreys's prior is even in the root of the share, in which a count scatters by one half.
    double found = Math.sqrt(0.5 + (double) hosts.stream().filter(h -> h.detections() > 0).count());
    double low = rootShowing(Math.max(0, Math.min(found, Math.sqrt(expected(1, true))) - 2.5));
    double step = (rootShowing(found + 2.5) - low) / STEPS;
    Arrays.setAll(shares, i -> expected(low + i * step, false) / room.length);
    Arrays.setAll(
        logWeights,
        i -> logOfPlanets + logOfHosts(low + (i + 0.5) * step) + FastMath.log(step + 1e-300));
  }

  /** Sums over the typical mass that a star's planets may have. */
  private void weigh(int j, PlanetPopulation population) {
    Host host = hosts.get(j);
    double[] stable = byMass(host.stable, population);
    double[] both = byMass(host.both, population);
    double showsNone = 0;
    double showsThese = 0;
    for (double[] masses : population.masses) {
      double surviving = Rows.dot(masses, stable);
      surviving += host.detections() > 0 ? LEAST_STABLE * Arrays.stream(masses).sum() : 0;
      if (surviving > 0) {
        double missed = Math.max(0, 1 - Rows.dot(masses, both) / surviving);
        room[j] += surviving;
        showsNone += surviving * population.missingAllBut(0, missed);
        if (host.detections() > 0) {
          double these = surviving * population.missingAllBut(host.detections(), missed);
          for (int part : host.planets) {
            these *= masses[part / SIDE] * population.periods[part % SIDE] / surviving;
          }
          showsThese += these;
        }
      }
    }
    shows[j] = room[j] > 0 ? Math.clamp(1 - showsNone / room[j], 0, 1) : 0;
    logOfPlanets += host.detections() > 0 ? FastMath.log(showsThese / room[j] + 1e-300) : 0;
  }

  private static double[] byMass(double[] parts, PlanetPopulation population) {
    double[] means = new double[SIDE];
    for (int part = 0; part < parts.length; part++) {
      means[part / SIDE] += parts[part] * population.periods[part % SIDE];
    }
    return means;
  }

  /** A star's chance to be a host, if that of a star with the mean room is the square of a root. */
  private double chance(int j, double root) {
    double odds = root * root * room[j];
    return odds > 0 ? odds / (1 - root * root + odds) : 0;
  }

  /** The expected number of hosts, or of those that show a planet. */
  private double expected(double root, boolean showing) {
    double sum = 0;
    for (int j = 0; j < room.length; j++) {
      sum += chance(j, root) * (showing ? shows[j] : 1);
    }
    return sum;
  }

  /** The root at which the square of this many stars show planets, or the nearest one. */
  private double rootShowing(double rootOfCount) {
    double count = rootOfCount * rootOfCount;
    if (count == 0 || expected(1, true) <= count) {
      return count == 0 ? 0 : 1;
    }
    double root = 0.5;
    for (double step = 0.25; step > 1e-4; step /= 2) {
      root += expected(root, true) > count ? -step : step;
    }
    return root;
  }

  private double logOfHosts(double root) {
    double log = 0;
    double unlogged = 1; // a logarithm for each star would take most of the time
    for (int j = 0; j < room.length; j++) {
      double chance = chance(j, Math.min(1, root));
      unlogged *= 1e-30 + (hosts.get(j).detections() > 0 ? chance : 1 - chance * shows[j]);
      if (unlogged < 1e-200) {
        log += FastMath.log(unlogged);
        unlogged = 1;
      }
    }
    return log + FastMath.log(unlogged);
  }

  /** The logarithm of the likelihood, with the share of hosts integrated out. */
  double logMarginal() {
    double most = Arrays.stream(logWeights).max().orElseThrow();
    return most
        + FastMath.log(Arrays.stream(logWeights).map(log -> FastMath.exp(log - most)).sum());
  }
}
