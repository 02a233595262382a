package org.ardent.cli.workflow.dynamics;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ardent.cli.store.CsvTable;
import org.ardent.cli.store.ResultTable;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Fate.Outcome;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.Trajectory;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.StateVector;

/** One system of {@code ardent check}, and how its fate is reported. */
record Check(String label, Integration integration, double maxDrift) {

  static Check of(
      String label,
      PlanetarySystem known,
      List<Planet> added,
      IntegrationSettings settings,
      double maxDrift) {
    PlanetarySystem system = known;
    for (Planet planet : added) {
      boolean taken =
          system.planets().stream().anyMatch(other -> other.name().equals(planet.name()));
      system =
          system.with(taken ? planet.named(planet.name() + " " + (system.size() + 1)) : planet);
    }
    if (system.size() == 0) {
      throw new BadInputException(label + ": there is no planet to integrate; add one with --add");
    }
    return new Check(label, settings.plan(system).withTrajectory(), maxDrift);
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
      for (int k = 0; k < system.size(); k++) {
        Planet planet = system.planets().get(k);
        StateVector state = states.get(k);
        double gm = Kepler.gm(system.star().massSun(), planet.massEarth());
        table.add(
            label,
            trajectory.timeDays(row),
            planet.name(),
            state.axisAu(gm),
            state.ecc(gm),
            state.incDeg(),
            state.omegaDeg(gm),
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
