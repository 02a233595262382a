package org.ardent.core;

/** A setting that a fault can point to, so that a program can name its own option for it. */
public enum Setting {
  PERIODS("the range of periods"),
  AMPLITUDES("the range of amplitudes"),
  PERIOD_TOLERANCE("the tolerance on the period"),
  K_TOLERANCE("the tolerance on K"),
  FAP_METHOD("the method for false alarms"),
  INJECTED_ECC("the injected eccentricity"),
  INJECTED_INC("the injected inclination"),
  INJECTED_PLANE("the injected plane"),
  STABILITY_PHASES("the number of phases of a stability test"),
  FINE_BINS("the number of periods around a known planet"),
  MASS_PRECISION("the precision in mass"),
  MAX_DRIFT("the drift threshold"),
  MAX_STEPS("the cap on the steps"),
  MIN_DISTANCE("the distance of an encounter"),
  MAX_DISTANCE("the distance of an escape"),
  MAP_MASSES("the map's range of masses"),
  DRAWN_MASSES("the range of drawn masses");

  private final String words;

  Setting(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }

  /** Checks {@code min <= value <= max}. */
  public void requireBetween(double value, double min, double max) {
    check(() -> Require.between(words, value, min, max));
  }

  /** Checks that the ends of a range lie within bounds. */
  public void requireEnds(double from, double to, double min, double max) {
    check(() -> Require.between("the start of " + words, from, min, max));
    check(() -> Require.between("the end of " + words, to, min, max));
  }

  /** Checks that a range lies within bounds, and that its end is above its start. */
  public void requireRising(double from, double to, double min, double max) {
    check(() -> Require.between("the start of " + words, from, min, max));
    check(() -> Require.between("the end of " + words, to, Math.nextUp(from), max));
  }

  /** Runs a check, whose fault then points to this setting. */
  public void check(Runnable check) {
    try {
      check.run();
    } catch (BadInputException e) {
      throw e.of(this);
    }
  }
}
