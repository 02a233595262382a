package org.ardent.cli.input.rv;

/** The signal of a known planet that is still in the velocities. */
public record Wobble(double periodDays, double semiAmplitudeMetresPerSec) {
  /** Roughly the least scatter that it gives, which is less for a part of an orbit. */
  double scatterOver(double days) {
    return semiAmplitudeMetresPerSec * Math.pow(Math.min(1, days / periodDays), 2);
  }
}
