package org.ardent.cli.results.columns;

import static org.ardent.cli.results.columns.Names.AXIS;
import static org.ardent.cli.results.columns.Names.ECC;
import static org.ardent.cli.results.columns.Names.INC;
import static org.ardent.cli.results.columns.Names.OMEGA;
import static org.ardent.cli.results.columns.Names.PLANET;
import static org.ardent.cli.results.columns.Names.SYSTEM;
import static org.ardent.cli.results.columns.Names.TIME;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ardent.core.Words;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Fate.Outcome;
import org.ardent.core.nbody.Trajectory;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.StateVector;
import org.ardent.core.stability.Verdict;

/** The tables of {@code ardent check}. */
public final class CheckColumns {
  /** A system whose integration has ended. */
  public record Ended(String label, PlanetarySystem system, Fate fate, double energyError) {
    private String body(int index, boolean involved) {
      return involved ? Fate.name(system, index) : "";
    }
  }

  /** A system with the verdict of its stability test. */
  public record Judged(String label, Verdict verdict) {}

  /**
   * A planet at one time.
   *
   * @param orbit its state relative to what the elements are measured from, which has this GM
   */
  public record State(
      String label,
      double timeDays,
      Planet planet,
      StateVector heliocentric,
      StateVector orbit,
      double gm) {}

  public static final Columns<List<Ended>, Ended> OUTCOMES =
      Columns.<Ended>of("check.csv", "What `check` prints.")
          .add(SYSTEM, "The system file.", Ended::label)
          .add(
              "outcome",
              "`survived`, `encounter` or `escape`.",
              row -> Words.of(row.fate().outcome()))
          .add("drift", "`nan` unless it survived.", row -> row.fate().drift())
          .add("survived_days", "How long it lasted.", row -> row.fate().survivedDays())
          .add(
              "energy_error",
              "The energy's largest relative change over the outputs.",
              Ended::energyError)
          .add(
              "body_1",
              "The two that met, or the one that escaped.",
              row -> row.body(row.fate().firstBody(), row.fate().outcome() != Outcome.SURVIVED))
          .and(
              "body_2",
              row -> row.body(row.fate().secondBody(), row.fate().outcome() == Outcome.ENCOUNTER));

  public static final Columns<List<Judged>, Judged> VERDICTS =
      Columns.<Judged>of("verdicts.csv", "What `check --verdict` prints.")
          .add(SYSTEM, "The system file.", Judged::label)
          .add(
              "stable",
              "The verdict, and the [rule](stability.md) that gave it.",
              row -> row.verdict().stable())
          .and("criterion", row -> row.verdict().criterion().label())
          .add("drift", "The drift of the semi-major axes.", row -> row.verdict().drift());

  public static final Columns<List<Ended>, State> ELEMENTS =
      Columns.of(
              "elements.csv",
              "The orbits during `check`, up to the end time.",
              CheckColumns::states)
          .add(SYSTEM, "The sample.", State::label)
          .and(TIME, State::timeDays)
          .and(PLANET, row -> row.planet().name())
          .add(
              AXIS,
              "The elements of `--elements`, so Jacobi's by default.",
              row -> row.orbit().axisAu(row.gm()))
          .and(ECC, row -> row.orbit().ecc(row.gm()))
          .and(INC, row -> row.orbit().incDeg())
          .and(OMEGA, row -> row.orbit().omegaDeg(row.gm()))
          .add("x_au", "The heliocentric position.", row -> row.heliocentric().x())
          .and("y_au", row -> row.heliocentric().y())
          .and("z_au", row -> row.heliocentric().z());

  private CheckColumns() {}

  private static List<State> states(List<Ended> systems) {
    List<State> states = new ArrayList<>();
    for (Ended ended : systems) {
      Trajectory trajectory = Objects.requireNonNull(ended.fate().trajectory());
      for (int row = 0; row < trajectory.size(); row++) {
        List<StateVector> heliocentric = trajectory.states(row);
        List<StateVector> orbital = trajectory.orbitalStates(row);
        double days = trajectory.timeDays(row);
        for (int k = 0; k < ended.system().size(); k++) {
          Planet planet = ended.system().planets().get(k);
          double gm = Kepler.gm(ended.system().centre(k).massSun(), planet.massEarth());
          states.add(
              new State(ended.label(), days, planet, heliocentric.get(k), orbital.get(k), gm));
        }
      }
    }
    return states;
  }
}
