package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.List;

/**
 * A point in the model's parameter space.
 *
 * @param coefficients the offsets, then those of the trend and the activity indices
 * @param jitter in m/s, by instrument
 * @param deviance -2 ln(likelihood)
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Solution(
    List<PlanetGuess> planets,
    List<Keplerian> orbits,
    double[] coefficients,
    double[] jitter,
    double[] residuals,
    double deviance,
    boolean converged) {

  /** A start for another fit, with one planet replaced, or added if the index is the next one. */
  Solution with(int index, PlanetGuess planet, Keplerian orbit) {
    return start(put(planets, index, planet), put(orbits, index, orbit));
  }

  /** A start for another fit, without one planet. */
  Solution without(int index) {
    List<PlanetGuess> fewerPlanets = new ArrayList<>(planets);
    List<Keplerian> fewerOrbits = new ArrayList<>(orbits);
    fewerPlanets.remove(index);
    fewerOrbits.remove(index);
    return start(fewerPlanets, fewerOrbits);
  }

  private Solution start(List<PlanetGuess> others, List<Keplerian> theirOrbits) {
    return new Solution(others, theirOrbits, coefficients, jitter, residuals, Double.NaN, false);
  }

  int size() {
    return planets.size();
  }

  private static <T> List<T> put(List<T> list, int index, T item) {
    List<T> changed = new ArrayList<>(list);
    if (index == list.size()) {
      changed.add(item);
    } else {
      changed.set(index, item);
    }
    return changed;
  }

  Solution renamed(int index, PlanetGuess planet) {
    return new Solution(
        put(planets, index, planet), orbits, coefficients, jitter, residuals, deviance, converged);
  }

  /** A start for another fit, under other noise or weights. */
  Solution unfinished() {
    return start(planets, orbits);
  }
}
