package org.ardent.cli.commands.check;

import java.util.Objects;
import java.util.stream.IntStream;
import org.ardent.cli.results.columns.CheckColumns.Ended;
import org.ardent.core.Numbers;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Fate.Outcome;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Trajectory;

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

  Ended ended(Fate fate) {
    return new Ended(label, integration.system(), fate, energyError(fate));
  }

  /**
   * The largest over the samples. The state at an encounter or escape is not corrected, nor used.
   */
  private static double energyError(Fate fate) {
    Trajectory trajectory = Objects.requireNonNull(fate.trajectory());
    int samples = trajectory.size() - (fate.outcome() == Outcome.SURVIVED ? 0 : 1);
    return IntStream.range(1, samples)
        .mapToDouble(trajectory::energyError)
        .max()
        .orElse(Double.NaN);
  }
}
