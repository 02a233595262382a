package org.ardent.core.periodogram;

import java.util.Arrays;
import java.util.List;

/**
 * A known orbit that has been fitted and subtracted, and so may have taken in part of a hidden
 * planet.
 *
 * @param columns the derivatives of its velocity by its free elements, on any scale
 * @param fittedEcc its eccentricity if that was free, and else 0
 * @param isPlanet false for a signal, which is no body
 */
public record Refitted(
    List<double[]> columns,
    double periodDays,
    double kMetresPerSec,
    double fittedEcc,
    boolean isPlanet) {
  /** This orbit at the first so many dates alone. */
  public Refitted first(int dates) {
    return new Refitted(
        columns.stream().map(column -> Arrays.copyOf(column, dates)).toList(),
        periodDays,
        kMetresPerSec,
        fittedEcc,
        isPlanet);
  }

  /**
   * How far its curve may be from the true one, as the standard deviation of a semi-amplitude. Free
   * columns would absorb any planet near its period. With this bound the upper limit there is 2.45
   * times as much: a planet may be all of a signal and its error, and a known planet may also
   * cancel part of it, unless their phases are tuned to within some 20°.
   */
  double doubtMetresPerSec() {
    return (isPlanet ? 1 : 0.6) * kMetresPerSec;
  }
}
