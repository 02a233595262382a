package org.ardent.core.fit;

import java.util.Map;

/** What in a finished fit deserves a second look. */
public record FitWarning(Kind kind, String text, Map<String, Double> figures) {
  FitWarning(Kind kind, String text) {
    this(kind, text, Map.of());
  }

  /** One of no particular kind. */
  static FitWarning of(String text) {
    return new FitWarning(Kind.OTHER, text);
  }

  /** What it is about. */
  public enum Kind {
    /** A higher peak lies near a planet's period. */
    POSSIBLE_ALIAS,
    CORRELATED_NIGHTS,
    /** A significant peak could not be fitted. */
    PEAK_LEFT,
    OTHER
  }
}
