package org.ardent.cli.results;

/**
 * The versions of the rules by which results are made. Raise one whenever the same inputs and
 * options would give other tables. A folder of other rules is then refused, and {@code --overwrite}
 * finishes it under today's with all its stored integrations. Those depend only on {@link
 * org.ardent.core.Numerics#version}.
 */
public enum Rules {
  /** Of the fit, the periodogram and the data-driven limits. */
  DETECTION("detection", 3),
  /** Of which integrations are run, and of how they are judged. */
  STABILITY("stability", 3);

  private final String stage;
  private final int version;

  Rules(String stage, int version) {
    this.stage = stage;
    this.version = version;
  }

  /** Its stored name among a fingerprint's options. */
  String key() {
    return "the rules of the " + stage + " stage";
  }

  /** Its name in {@code run.json}. */
  public String stage() {
    return stage;
  }

  public int version() {
    return version;
  }
}
