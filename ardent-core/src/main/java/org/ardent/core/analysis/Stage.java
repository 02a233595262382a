package org.ardent.core.analysis;

/** The stages of an analysis, in their order. */
public enum Stage {
  FIT,
  DETECT,
  STABILITY,
  MAP
}
