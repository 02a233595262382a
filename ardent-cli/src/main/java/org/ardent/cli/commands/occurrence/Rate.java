package org.ardent.cli.commands.occurrence;

import java.util.List;
import java.util.Locale;
import org.ardent.cli.report.PrintedTable;
import org.ardent.core.population.Occurrence;
import org.ardent.core.population.RatePosterior;

/**
 * One occurrence rate, as a row of its table.
 *
 * @param sample {@code all}, or a side of a split
 * @param detections the planets found, or for a share of hosts the stars at which some were
 */
record Rate(
    String sample,
    Quantity quantity,
    boolean stability,
    int stars,
    int detections,
    RatePosterior posterior) {
  /** The chances within one and two standard deviations, as the columns name them. */
  static final double NARROW = 0.68, WIDE = 0.95;

  /** What is counted. */
  enum Quantity {
    PLANETS_PER_STAR("Planets per star"),
    HOST_FRACTION("Share of stars that host one"),
    PLANETS_PER_HOST("Planets per host");

    private final String words;

    Quantity(String words) {
      this.words = words;
    }

    String words() {
      return words;
    }

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** {@code stability} says whether the stars' stability was tested. */
  static Rate of(String sample, Quantity quantity, boolean stability, Occurrence stars) {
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
  String words() {
    double median = posterior.median();
    return number(median)
        + " +"
        + number(posterior.high(NARROW) - median)
        + " -"
        + number(median - posterior.low(NARROW));
  }

  /** To the second digit of the smaller error. */
  String number(double value) {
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

  /** Some rates as a table for a paper. */
  static PrintedTable table(String subject, List<Rate> rates) {
    return new PrintedTable(
        "Occurrence rates. " + subject + " The errors span the 68% interval.",
        PrintedTable.headings(
            "Sample", "Quantity", "Stability", "Stars", "Detections", "Median", "95% interval"),
        rates.stream().map(Rate::cells).toList());
  }

  private List<String> cells() {
    return List.of(
        sample,
        quantity.words(),
        stability ? "yes" : "no",
        Integer.toString(stars),
        Integer.toString(detections),
        words(),
        number(posterior.low(WIDE)) + "–" + number(posterior.high(WIDE)));
  }
}
