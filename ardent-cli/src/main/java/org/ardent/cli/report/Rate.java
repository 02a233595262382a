package org.ardent.cli.report;

import java.util.Locale;
import org.ardent.core.population.Occurrence;
import org.ardent.core.population.RatePosterior;

/**
 * One occurrence rate, as a row of its table.
 *
 * @param sample {@code all}, or a side of a split
 * @param detections the planets found, or for a share of hosts the stars at which some were
 */
public record Rate(
    String sample,
    Quantity quantity,
    boolean stability,
    int stars,
    int detections,
    RatePosterior posterior) {
  /** The chances within one and two standard deviations, as the columns name them. */
  public static final double NARROW = 0.68, WIDE = 0.95;

  /** What is counted. */
  public enum Quantity {
    PLANETS_PER_STAR("Planets per star"),
    HOST_FRACTION("Share of stars that host one"),
    PLANETS_PER_HOST("Planets per host");

    private final String words;

    Quantity(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** {@code stability} says whether the stars' stability was tested. */
  public static Rate of(String sample, Quantity quantity, boolean stability, Occurrence stars) {
    return new Rate(
        sample,
        quantity,
        stability,
        stars.hosts().size(),
        quantity == Quantity.HOST_FRACTION ? stars.detectedHosts() : stars.detections(),
        switch (quantity) {
          case PLANETS_PER_STAR -> stars.planetsPerStar();
          case HOST_FRACTION -> stars.hostFraction();
          case PLANETS_PER_HOST -> stars.planetsPerHost();
        });
  }

  /** The median and its distances to the ends of the 68% interval, as {@code 0.42 +0.17 -0.13}. */
  public String words() {
    return number(posterior.median()) + " +" + above() + " -" + below();
  }

  String above() {
    return number(posterior.high(NARROW) - posterior.median());
  }

  String below() {
    return number(posterior.median() - posterior.low(NARROW));
  }

  /** To the second digit of the smaller error. */
  public String number(double value) {
    double error =
        Math.min(
            posterior.median() - posterior.low(NARROW),
            posterior.high(NARROW) - posterior.median());
    int decimals =
        Math.clamp(
            1 - (long) Math.floor(Math.log10(Math.max(1e-9, error))),
            0,
            quantity == Quantity.PLANETS_PER_HOST ? 2 : 8);
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
