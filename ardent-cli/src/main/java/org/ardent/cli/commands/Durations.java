package org.ardent.cli.commands;

import org.ardent.core.Numbers;

/** Lengths of time for people to read. */
public final class Durations {
  private Durations() {}

  /** {@code 40 s}, {@code 2.5 min}, {@code 13 h} or {@code 4 days}. */
  public static String words(double seconds) {
    if (seconds < 100) {
      return Math.max(1, Math.round(seconds)) + " s";
    }
    if (seconds < 100 * 60) {
      return Numbers.rounded(seconds / 60, 2) + " min";
    }
    return seconds < 48 * 3600
        ? Numbers.rounded(seconds / 3600, 2) + " h"
        : Numbers.rounded(seconds / 86_400, 2) + " days";
  }
}
