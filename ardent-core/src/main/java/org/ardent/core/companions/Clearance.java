package org.ardent.core.companions;

import java.util.HashMap;
import java.util.Map;
import org.ardent.core.backend.Backend;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;

/**
 * Stability as each orbit is judged by it: the orbit must keep a mutual Hill radius clear of every
 * known planet's range of distances. Hardly any that come closer survive, though many that keep
 * clear do not.
 *
 * @param known with the least masses and eccentricities that the errors allow
 */
record Clearance(PlanetarySystem known) implements Constraint {
  @Override
  public String name() {
    return "stability";
  }

  @Override
  public String title() {
    return name();
  }

  @Override
  public Judgement judge(TrialOrbits orbits, Backend backend) {
    Map<Double, Double> byEcc = new HashMap<>();
    double[] largest =
        orbits.each(
            i -> byEcc.computeIfAbsent(orbits.ecc(i), ecc -> largestAu(orbits.reflex(), ecc)));
    return () -> largest;
  }

  @Override
  public Response respond(Orbit orbit) {
    return Response.upTo(largestAu(orbit.reflex(), orbit.ecc()));
  }

  /** The mutual Hill radius is the mean of the axes, times ((m₁ + m₂) / 3M)^(1/3). */
  private double largestAu(Reflex reflex, double ecc) {
    double own = reflex.axisAu(0);
    double heaviest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < known.size(); k++) {
      Planet planet = known.planets().get(k);
      double axis = known.axisAu(k);
      double gap =
          Math.max(
                  own * (1 - ecc) - axis * (1 + planet.ecc()),
                  axis * (1 - planet.ecc()) - own * (1 + ecc))
              / ((own + axis) / 2);
      heaviest =
          Math.min(heaviest, 3 * reflex.centreEarth() * gap * gap * gap - planet.massEarth());
    }
    return reflex.au(Math.max(0, heaviest));
  }
}
