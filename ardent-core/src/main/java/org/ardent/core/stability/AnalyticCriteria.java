package org.ardent.core.stability;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.Units;

/** The rules that judge a system without integrating it. */
public final class AnalyticCriteria {
  private static final double COORBITAL_RATIO = 1.09;

  /** Tadpoles and horseshoes lie within about one mutual Hill radius. */
  private static final double COORBITAL_HILL_RADII = 1.5;

  /** Heavier pairs, as a share of the star, can share no orbit (Gascheau 1843). */
  private static final double MOST_COORBITAL_MASS = 0.04;

  /** The resonances that may protect crossing orbits (Dai et al. 2024). */
  private static final double[] FIRST_ORDER = {2 / 1.0, 3 / 2.0, 4 / 3.0, 5 / 4.0, 6 / 5.0};

  private static final double[] HIGHER_ORDER = {3 / 1.0, 5 / 3.0, 7 / 5.0, 4 / 1.0, 5 / 2.0};

  /** The constant r of Petit, Laskar &amp; Boué (2017). */
  private static final double R = 0.80199;

  private AnalyticCriteria() {}

  /** Two planets of a system, and the ratios that the rules are written in. */
  public record Pair(Star star, Planet inner, Planet outer) {
    static Pair of(Star star, Planet one, Planet other) {
      return one.periodDays() < other.periodDays()
          ? new Pair(star, one, other)
          : new Pair(star, other, one);
    }

    /** Between their semi-major axes, as a share of the mean one. */
    double gap() {
      return 2 * Math.abs(1 - alpha()) / (1 + alpha());
    }

    /** Their separation in mutual Hill radii. */
    double spacing() {
      return gap() / hillRadius();
    }

    /** Whether they are so close that they can only last by sharing an orbit. */
    boolean isCoorbital() {
      return gap() < coorbitalGap();
    }

    private double coorbitalGap() {
      return eps() < MOST_COORBITAL_MASS ? COORBITAL_HILL_RADII * hillRadius() : 0;
    }

    double alpha() {
      return inner.axisAu(star) / outer.axisAu(star);
    }

    double gamma() {
      return inner.massEarth() / outer.massEarth();
    }

    double eps() {
      return (inner.massEarth() + outer.massEarth())
          * Units.GM_EARTH
          / (star.massSun() * Units.GM_SUN);
    }

    /** From the inner apocentre to the outer pericentre, in mutual Hill radii. */
    double hillRadiiApart() {
      double room = 1 - outer.ecc() - alpha() * (1 + inner.ecc());
      return room / ((1 + alpha()) / 2 * hillRadius());
    }

    /** Their mutual Hill radius, as a share of their mean semi-major axis. */
    double hillRadius() {
      return StrictMath.cbrt(eps() / 3);
    }

    /** Whether first-order resonances can overlap before the orbits collide: alpha &gt; alpha_R. */
    boolean closelyPacked() {
      return alpha() >= 1 - 1.50 * Math.sqrt(Math.sqrt(eps())) - 0.316 * Math.sqrt(eps());
    }
  }

  /** Rule 0: whether a period lies within a ratio of 1.09 of a known planet's. */
  public static boolean coorbital(PlanetarySystem known, double periodDays) {
    return known.planets().stream()
        .mapToDouble(planet -> planet.periodDays() / periodDays)
        .anyMatch(ratio -> Math.max(ratio, 1 / ratio) < COORBITAL_RATIO);
  }

  /** Whether an orbit's pericentre lies inside the star. */
  static boolean entersStar(PlanetarySystem system) {
    return IntStream.range(0, system.size())
        .anyMatch(
            k -> system.axisAu(k) * (1 - system.planets().get(k).ecc()) < system.star().radiusAu());
  }

  /** Rule 1: a pair whose orbits cross and which is not near a resonance. */
  public static Optional<Pair> crossing(PlanetarySystem system) {
    for (int outer = 1; outer < system.size(); outer++) {
      for (int inner = 0; inner < outer; inner++) {
        Pair pair = pair(system, inner, outer);
        if (pair.alpha() * (1 + pair.inner().ecc()) >= 1 - pair.outer().ecc()
            && !nearResonance(pair.outer().periodDays() / pair.inner().periodDays())) {
          return Optional.of(pair);
        }
      }
    }
    return Optional.empty();
  }

  /** Rule 2: neighbours whose resonances overlap (Petit, Laskar &amp; Boué 2017). */
  public static Optional<Pair> overlap(PlanetarySystem system) {
    for (int k = 1; k < system.size(); k++) {
      Pair pair = pair(system, k - 1, k);
      if (pair.closelyPacked() && overlaps(pair)) {
        return Optional.of(pair);
      }
    }
    return Optional.empty();
  }

  /**
   * Rule 3: whether every pair of neighbours is Hill stable, even with the whole system's AMD
   * (Petit, Laskar &amp; Boué 2018). This is a proof for two planets; for more it errs towards
   * stable.
   */
  public static boolean hillStable(PlanetarySystem system) {
    return hillStable(system, 1);
  }

  /** Whether a system would be Hill stable if its AMD were so many times what it is. */
  static boolean hillStable(PlanetarySystem system, double margin) {
    double amd = margin * amd(system.star(), system.planets());
    for (int k = 1; k < system.size(); k++) {
      Pair pair = pair(system, k - 1, k);
      if (pair.closelyPacked() || !(amd / lambda(pair.star(), pair.outer()) < hillCritical(pair))) {
        return false;
      }
    }
    return true;
  }

  /** Within this ratio of its period, a light planet counts as a co-orbital of this one. */
  public static double coorbitalRatio(Star star, Planet host) {
    Planet particle = Planet.circular("", host.periodDays(), Double.MIN_NORMAL, 0);
    double gap = new Pair(star, host, particle).coorbitalGap();
    return StrictMath.pow((2 + gap) / (2 - gap), 1.5);
  }

  /** The neighbours that have the least room between them. */
  static Optional<Pair> closest(PlanetarySystem system) {
    return neighbours(system).min(Comparator.comparingDouble(Pair::hillRadiiApart));
  }

  static Stream<Pair> neighbours(PlanetarySystem system) {
    return IntStream.range(1, system.size()).mapToObj(k -> pair(system, k - 1, k));
  }

  private static Pair pair(PlanetarySystem system, int inner, int outer) {
    return new Pair(system.star(), system.planets().get(inner), system.planets().get(outer));
  }

  private static boolean nearResonance(double periodRatio) {
    return near(periodRatio, FIRST_ORDER, 0.03) || near(periodRatio, HIGHER_ORDER, 0.015);
  }

  private static boolean near(double periodRatio, double[] resonances, double widest) {
    for (double resonance : resonances) {
      double delta = periodRatio / resonance - 1;
      if (delta > -0.015 && delta < widest) {
        return true;
      }
    }
    return false;
  }

  /** Uses the pair's own AMD: a distant giant must not condemn it without an integration. */
  private static boolean overlaps(Pair pair) {
    double gap = 1 - pair.alpha();
    double g =
        81 * StrictMath.pow(gap, 5) / (512 * R * pair.eps())
            - 32 * R * pair.eps() / (9 * gap * gap);
    double weight = pair.gamma() * Math.sqrt(pair.alpha());
    double critical = g * g / 2 * weight / (1 + weight);
    double amd = amd(pair.star(), List.of(pair.inner(), pair.outer()));
    return g <= 0 || amd / lambda(pair.star(), pair.outer()) > critical;
  }

  private static double hillCritical(Pair pair) {
    double alpha = pair.alpha();
    double gamma = pair.gamma();
    double tide =
        StrictMath.cbrt(81 * pair.eps() * pair.eps()) * gamma / ((1 + gamma) * (1 + gamma));
    return gamma * Math.sqrt(alpha)
        + 1
        - (1 + gamma) * Math.sqrt((1 + gamma) * alpha / (gamma + alpha) * (1 + tide));
  }

  /**
   * The angular momentum deficit. With inclinations from the invariable plane, the sum of Λ √(1 -
   * e²) cos i is the length of the total angular momentum.
   */
  static double amd(Star star, List<Planet> planets) {
    double circular = 0;
    double x = 0;
    double y = 0;
    double z = 0;
    for (Planet planet : planets) {
      double lambda = lambda(star, planet);
      double momentum = lambda * Math.sqrt(1 - planet.ecc() * planet.ecc());
      double inc = Math.toRadians(planet.incDeg());
      double node = Math.toRadians(planet.nodeDeg());
      circular += lambda;
      x += momentum * StrictMath.sin(inc) * StrictMath.sin(node);
      y -= momentum * StrictMath.sin(inc) * StrictMath.cos(node);
      z += momentum * StrictMath.cos(inc);
    }
    return Math.max(0, circular - Math.sqrt(x * x + y * y + z * z));
  }

  /** Λ = m √(G M a), less the factor √(G M), which cancels in every rule. */
  private static double lambda(Star star, Planet planet) {
    return planet.massEarth() * Math.sqrt(planet.axisAu(star));
  }
}
