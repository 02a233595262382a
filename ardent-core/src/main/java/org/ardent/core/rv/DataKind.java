package org.ardent.core.rv;

/** What a star's velocities are. */
public enum DataKind {
  /** The known planets have been removed. */
  RESIDUALS,
  /** The known planets are still in them. */
  RAW,
  /** Times and errors only. */
  SCHEDULE;
}
