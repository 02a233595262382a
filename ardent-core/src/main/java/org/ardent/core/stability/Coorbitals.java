package org.ardent.core.stability;

/** What becomes of a planet that is injected close to a known one's period. */
public enum Coorbitals {
  /** It is integrated like any other, and also as a Trojan, 60° ahead and behind. */
  INTEGRATE,
  /** Within a period ratio of 1.09 it is called unstable without a test, as in the paper. */
  EXCLUDE
}
