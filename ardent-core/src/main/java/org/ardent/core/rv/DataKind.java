package org.ardent.core.rv;

import java.util.Locale;

/** What a star's velocities are. */
public enum DataKind {
  /** The known planets have been removed. */
  RESIDUALS,
  /** The known planets are still in them. */
  RAW,
  /** Times and errors only. */
  SCHEDULE;

  /** Its name in files. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
