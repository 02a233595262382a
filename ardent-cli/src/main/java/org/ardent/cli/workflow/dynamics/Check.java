package org.ardent.cli.workflow.dynamics;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ardent.cli.store.CsvTable;
import org.ardent.cli.store.ResultTable;
import org.ardent.core.Numbers;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Fate.Outcome;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Trajectory;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.StateVector;

/** One system of {@code ardent check}, and how its fate is reported. */
record Check(String label, Integration integration, double maxDrift) {

  static Check of(CheckedSystem system) {
    return new Check(
        system.label(), system.integration().withTrajectory(), system.test().settings().maxDrift());
  }

  String describe(Fate fate) {
    String sentence = label + ": " + fate.describe(integration.system());
    if (fate.outcome() == Outcome.SURVIVED) {
      sentence +=
          (integration.capped() ? " (cut short by --max-steps)" : "")
              + ", with a drift of "
              + Numbers.rounded(fate.drift(), 2)
              + (fate.drift() <= maxDrift ? "" : ", above the threshold");
    }
    return sentence + "; the energy error is " + Numbers.rounded(energyError(fate), 2) + ".";
  }

  static CsvTable outcomes(List<Check> checks, List<Fate> fates) {
    var table = ResultTable.CHECK.empty();
    for (int i = 0; i < checks.size(); i++) {
      Fate fate = fates.get(i);
      PlanetarySystem system = checks.get(i).integration().system();
      table.add(
          checks.get(i).label(),
          fate.outcome().name().toLowerCase(Locale.ROOT),
          fate.drift(),
          fate.survivedDays(),
          energyError(fate),
          fate.outcome() == Outcome.SURVIVED ? "" : Fate.name(system, fate.firstBody()),
          fate.outcome() == Outcome.ENCOUNTER ? Fate.name(system, fate.secondBody()) : "");
    }
    return table;
  }

  static CsvTable elements(List<Check> checks, List<Fate> fates) {
    var table = ResultTable.ELEMENTS.empty();
    for (int i = 0; i < checks.size(); i++) {
      checks.get(i).addElements(table, trajectory(fates.get(i)));
    }
    return table;
  }

  private void addElements(CsvTable table, Trajectory trajectory) {
    PlanetarySystem system = integration.system();
    for (int row = 0; row < trajectory.size(); row++) {
      List<StateVector> states = trajectory.states(row);
      List<StateVector> orbital = trajectory.orbitalStates(row);
      for (int k = 0; k < system.size(); k++) {
        Planet planet = system.planets().get(k);
        StateVector state = states.get(k);
        double gm = Kepler.gm(system.centre(k).massSun(), planet.massEarth());
        StateVector orbit = orbital.get(k);
        table.add(
            label,
            trajectory.timeDays(row),
            planet.name(),
            orbit.axisAu(gm),
            orbit.ecc(gm),
            orbit.incDeg(),
            orbit.omegaDeg(gm),
            state.x(),
            state.y(),
            state.z());
      }
    }
  }

  /**
   * The largest over the samples. The state at an encounter or escape is not corrected, nor used.
   */
  private static double energyError(Fate fate) {
    Trajectory trajectory = trajectory(fate);
    int samples = trajectory.size() - (fate.outcome() == Outcome.SURVIVED ? 0 : 1);
    return IntStream.range(1, samples)
        .mapToDouble(trajectory::energyError)
        .max()
        .orElse(Double.NaN);
  }

  private static Trajectory trajectory(Fate fate) {
    return Objects.requireNonNull(fate.trajectory());
  }
}
