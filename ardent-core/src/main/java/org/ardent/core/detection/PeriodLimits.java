package org.ardent.core.detection;

/**
 * The limits at one period, or throughout a narrow cell of periods.
 *
 * @param p50 the size from which 50% of planets would have been found
 * @param p95 and 95%: the detection limit
 * @param upper the largest planet that the velocities allow, at 95% confidence. Its K is that of a
 *     circular orbit of that mass
 */
public record PeriodLimits(
    double loDays, double hiDays, double periodDays, Size p50, Size p95, Size upper) {
  /** A planet's signal and minimum mass. Both are infinite where there is no limit. */
  public record Size(double kMetresPerSec, double msiniEarth) {
    Size times(double factor) {
      return new Size(factor * kMetresPerSec, factor * msiniEarth);
    }
  }
}
