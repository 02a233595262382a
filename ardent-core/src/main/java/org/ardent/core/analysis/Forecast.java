package org.ardent.core.analysis;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * What an analysis is likely to cost on this machine.
 *
 * @param stages in their order
 */
public record Forecast(Map<Stage, Cost> stages) {
  /** Wall time, and the steps of integration that it goes to, if any. */
  public record Cost(double seconds, double steps) {}

  public Forecast {
    stages = Collections.unmodifiableMap(new EnumMap<>(stages));
  }

  public double seconds() {
    return stages.values().stream().mapToDouble(Cost::seconds).sum();
  }
}
