package org.ardent.cli.input.rv;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ardent.cli.input.table.Table;
import org.ardent.core.rv.Observation;

/**
 * An observation with its activity indices, its row and the {@code file:line} of that row, which go
 * with it through every step.
 *
 * @param writtenAs its instrument as the file names it, which may have several zero points
 */
record Exposure(
    Observation observation, List<Double> activity, Table.Row row, String place, String writtenAs) {
  static List<Observation> observations(List<Exposure> samples) {
    return samples.stream().map(Exposure::observation).toList();
  }

  static List<String> instruments(List<Exposure> samples) {
    return samples.stream().map(Exposure::instrument).distinct().toList();
  }

  static DoubleSummaryStatistics times(List<Exposure> samples) {
    return samples.stream().mapToDouble(Exposure::timeDays).summaryStatistics();
  }

  double timeDays() {
    return observation.timeDays();
  }

  String instrument() {
    return observation.instrument();
  }

  /** This exposure under another zero point. */
  Exposure renamed(String instrument) {
    return with(timeDays(), instrument, writtenAs);
  }

  /** This exposure in m/s, if its velocity and error are still as written in these units. */
  Exposure convertedFrom(StatedUnits units) {
    double velocity = units.velocity().toMetresPerSec(observation.rvMetresPerSec());
    double error = units.error().toMetresPerSec(observation.errorMetresPerSec());
    var converted = new Observation(timeDays(), velocity, error, instrument());
    return new Exposure(converted, activity, row, place, writtenAs);
  }

  Exposure with(double timeDays, String instrument, String written) {
    var moved =
        new Observation(
            timeDays, observation.rvMetresPerSec(), observation.errorMetresPerSec(), instrument);
    return new Exposure(moved, activity, row, place, written);
  }
}
