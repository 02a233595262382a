package org.ardent.core.stability;

/** How a drift in the semi-major axes is judged. */
public enum DriftTest {
  /** A drift makes the test go on, and condemns only if the system breaks up or keeps diffusing. */
  CONFIRMED,
  /** The medians of the two halves of the span decide, as in the paper. */
  PAPER
}
