package org.ardent.core.nbody;

import static org.ardent.core.nbody.WisdomHolman.COORDINATES;
import static org.ardent.core.nbody.WisdomHolman.FIELDS;
import static org.ardent.core.nbody.WisdomHolman.MASS;
import static org.ardent.core.nbody.WisdomHolman.VX;

import java.util.ArrayList;
import java.util.List;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.StateVector;

/**
 * Between heliocentric states and the Jacobi coordinates of {@link WisdomHolman}, in which each
 * planet is measured from the centre of mass of all the bodies inside it.
 */
final class Jacobi {
  private Jacobi() {}

  /**
   * The system at the start, with a stride of 1.
   *
   * @param mayTurn whether planets that share a plane may be turned into that of x and y
   */
  static double[] start(Integration integration, boolean mayTurn) {
    PlanetarySystem system = integration.system();
    Planet first = system.planets().getFirst();
    boolean turns =
        mayTurn
            && system.planets().stream()
                .allMatch(planet ->
                    planet.incDeg() == first.incDeg() && planet.nodeDeg() == first.nodeDeg());
    double[] state = new double[system.size() * FIELDS];
    double[] centre = new double[COORDINATES];
    double mu = integration.starGm();
    for (int k = 0; k < system.size(); k++) {
      Planet planet = system.planets().get(k);
      double[] given =
          coordinates(StateVector.of(system.centre(k), turns ? planet.faceOn() : planet));
      int p = k * FIELDS;
      state[p + MASS] = integration.planetGm(k);
      mu += state[p + MASS];
      for (int i = 0; i < COORDINATES; i++) {
        state[p + i] = system.elements() == Elements.JACOBI ? given[i] : given[i] - centre[i];
        centre[i] += state[p + MASS] / mu * state[p + i];
      }
      double slowing = velocityOverMomentum(vector(state, p), mu, integration.invC2());
      for (int i = VX; i < COORDINATES; i++) {
        state[p + i] /= slowing;
      }
    }
    return state;
  }

  /**
   * Heliocentric states from {@link WisdomHolman#COORDINATES} values per planet, starting at {@code
   * from}.
   */
  static List<StateVector> toHeliocentric(Integration integration, double[] packed, int from) {
    List<StateVector> states = new ArrayList<>();
    double[] centre = new double[COORDINATES];
    double[] heliocentric = new double[COORDINATES];
    double mu = integration.starGm();
    for (StateVector own : states(integration, packed, from)) {
      double mass = integration.planetGm(states.size());
      mu += mass;
      double[] jacobi = coordinates(own);
      for (int i = 0; i < COORDINATES; i++) {
        heliocentric[i] = jacobi[i] + centre[i];
        centre[i] += mass / mu * jacobi[i];
      }
      states.add(vector(heliocentric, 0));
    }
    return states;
  }

  /** Each planet's state relative to the centre of mass of the bodies inside it. */
  static List<StateVector> states(Integration integration, double[] packed, int from) {
    List<StateVector> states = new ArrayList<>();
    double mu = integration.starGm();
    for (int k = 0; k < integration.planets(); k++) {
      mu += integration.planetGm(k);
      StateVector s = vector(packed, from + k * COORDINATES);
      double slowing = velocityOverMomentum(s, mu, integration.invC2());
      states.add(
          new StateVector(
              s.x(), s.y(), s.z(), s.vx() * slowing, s.vy() * slowing, s.vz() * slowing));
    }
    return states;
  }

  /** The energy in the frame of the centre of mass, times G, with the relativistic term if any. */
  static double energy(Integration integration, double[] packed, int from) {
    List<StateVector> heliocentric = toHeliocentric(integration, packed, from);
    double energy = 0;
    double mu = integration.starGm();
    for (int k = 0; k < integration.planets(); k++) {
      StateVector jacobi = vector(packed, from + k * COORDINATES);
      double mass = integration.planetGm(k);
      double reduced = mass * mu / (mu + mass);
      mu += mass;
      double p2 = jacobi.speedSquared();
      double well = mu / jacobi.distanceAu();
      double relativistic = (well * well / 2 - p2 * p2 / 8 - 1.5 * well * p2) * integration.invC2();
      energy += reduced * (p2 / 2 + relativistic - integration.precession() * well * well / 2);
      energy -= integration.starGm() * mass / heliocentric.get(k).distanceAu();
      for (int j = 0; j < k; j++) {
        energy -=
            integration.planetGm(j) * mass / heliocentric.get(k).distanceAu(heliocentric.get(j));
      }
    }
    return energy;
  }

  /** With relativity the map carries momenta per unit mass, a little above the velocities. */
  private static double velocityOverMomentum(StateVector jacobi, double mu, double invC2) {
    return 1 - invC2 * (jacobi.speedSquared() / 2 + 3 * mu / jacobi.distanceAu());
  }

  private static StateVector vector(double[] s, int p) {
    return new StateVector(s[p], s[p + 1], s[p + 2], s[p + 3], s[p + 4], s[p + 5]);
  }

  private static double[] coordinates(StateVector v) {
    return new double[] {v.x(), v.y(), v.z(), v.vx(), v.vy(), v.vz()};
  }
}
