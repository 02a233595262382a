package org.ardent.core.analysis;

import java.util.function.DoubleSupplier;
import org.ardent.core.Progress;
import org.ardent.core.fit.SystemFit;

/** Hears of an analysis as it goes, on the thread that runs it. Every method is optional. */
public interface AnalysisListener {
  /** Listens to nothing. */
  AnalysisListener NONE = new AnalysisListener() {};

  /** A stage begins. It ends with its result, below. */
  default void began(Stage stage) {}

  /** Follows a piece of the present stage's work, which starts now. */
  default Progress progress() {
    return Progress.NONE;
  }

  /**
   * Integrations are about to start.
   *
   * @param seconds gives the expected wall time, at the cost of a short trial of the backend
   */
  default void integrating(double expectedSteps, DoubleSupplier seconds) {}

  /** The known system has failed, and changes that might mend it are about to be tried. */
  default void diagnosing() {}

  /** Something qualifies the results. It is among the result's caveats too. */
  default void caveat(Caveat caveat) {}

  default void fitted(SystemFit fit) {}

  default void detected(DataLimits limits) {}

  default void limited(StabilityLimits limits) {}

  default void mapped(Completeness map) {}
}
