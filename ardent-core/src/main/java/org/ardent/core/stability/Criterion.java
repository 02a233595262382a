package org.ardent.core.stability;

import java.util.Locale;

/** What decided a stability test. */
public enum Criterion {
  COORBITAL,
  CROSSING,
  OVERLAP,
  HILL,
  ENCOUNTER,
  ESCAPE,
  DRIFT,
  SURVIVED,
  /** It moved so regularly that the test stopped before the end of its span. */
  REGULAR;

  public boolean stable() {
    return this == HILL || this == SURVIVED || this == REGULAR;
  }

  /** The name in result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
