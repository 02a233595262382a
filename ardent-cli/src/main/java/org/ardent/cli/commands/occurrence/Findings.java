package org.ardent.cli.commands.occurrence;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ardent.cli.commands.occurrence.Rate.Quantity;
import org.ardent.core.population.Occurrence;
import org.ardent.core.population.PlanetBox;

/** The rates of some counted stars. */
final class Findings {
  static final String ALL = "all", WITH_SIGNALS = "all with signals", GOOD = "not doubtful";

  private final List<CountedStar> stars;
  private final boolean stability;
  private final List<Rate> rates = new ArrayList<>();

  /**
   * @param halves those of a split, by their names
   * @param stability whether the stars' cells have been tested
   */
  Findings(
      List<CountedStar> stars,
      PlanetBox box,
      Map<String, Predicate<SampleStar>> halves,
      boolean stability) {
    this.stars = stars;
    this.stability = stability;
    Function<Predicate<CountedStar>, Occurrence> some =
        test -> new Occurrence(box, stars.stream().filter(test).map(CountedStar::host).toList());
    add(ALL, some.apply(_ -> true));
    halves.forEach((name, test) -> add(name, some.apply(star -> test.test(star.star()))));
    if (stars.stream().anyMatch(star -> !star.quality().signalsInBox().isEmpty())) {
      add(WITH_SIGNALS, new Occurrence(box, stars.stream().map(CountedStar::withSignals).toList()));
    }
    Occurrence good = some.apply(star -> star.quality().isGood());
    if (good.hosts().size() < stars.size() && good.isSensitive()) {
      add(GOOD, good);
    }
  }

  private void add(String name, Occurrence sample) {
    Occurrence without = sample.withoutStability();
    for (Quantity quantity : Quantity.values()) {
      rates.add(Rate.of(name, quantity, false, without));
      if (stability) {
        rates.add(Rate.of(name, quantity, true, sample));
      }
    }
  }

  List<CountedStar> stars() {
    return stars;
  }

  boolean hasStability() {
    return stability;
  }

  /**
   * Those of the tables and the figure. With no host, the planets per host would be the prior's.
   */
  List<Rate> rates() {
    return rates.stream()
        .filter(rate -> !rate.sample().equals(GOOD))
        .filter(rate -> rate.quantity() != Quantity.PLANETS_PER_HOST || rate.detections() > 0)
        .toList();
  }

  boolean has(String sample) {
    return rates.stream().anyMatch(rate -> rate.sample().equals(sample));
  }

  Rate rate(String sample, Quantity quantity, boolean withStability) {
    return rates.stream()
        .filter(rate ->
            rate.sample().equals(sample)
                && rate.quantity() == quantity
                && rate.stability() == withStability)
        .findFirst()
        .orElseThrow();
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
