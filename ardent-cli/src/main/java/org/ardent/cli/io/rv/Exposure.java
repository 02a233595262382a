package org.ardent.cli.io.rv;

import java.util.List;
import org.ardent.core.rv.Observation;

/**
 * An observation with the activity indices and the {@code file:line} of its row, which go with it
 * through every step.
 */
record Exposure(Observation observation, List<Double> activity, String place) {

  double timeDays() {
    return observation.timeDays();
  }

  String instrument() {
    return observation.instrument();
  }

  Exposure with(double timeDays, String instrument) {
    return new Exposure(
        new Observation(
            timeDays, observation.rvMetresPerSec(), observation.errorMetresPerSec(), instrument),
        activity,
        place);
  }
}
