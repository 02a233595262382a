package org.ardent.cli.workflow.occurrence;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ardent.cli.report.Rate;
import org.ardent.cli.report.Rate.Quantity;
import org.ardent.cli.store.CsvTable;
import org.ardent.core.population.BoxCells;
import org.ardent.core.population.Host;
import org.ardent.core.population.Occurrence;
import org.ardent.core.population.PlanetBox;
import org.ardent.core.population.RatePosterior;

/** The rates of some counted stars, and their tables. */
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

  /** Those of the tables and the figure. */
  List<Rate> rates() {
    return rates.stream().filter(rate -> !rate.sample().equals(GOOD)).toList();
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

  CsvTable table() {
    var table =
        new CsvTable(
            "sample,quantity,stability,stars,detections,median,lo68,hi68,lo95,hi95".split(",", -1));
    for (Rate rate : rates()) {
      RatePosterior p = rate.posterior();
      table.add(
          rate.sample(),
          rate.quantity().key(),
          rate.stability(),
          rate.stars(),
          rate.detections(),
          p.median(),
          p.low(Rate.NARROW),
          p.high(Rate.NARROW),
          p.low(Rate.WIDE),
          p.high(Rate.WIDE));
    }
    return table;
  }

  CsvTable byStar() {
    var table =
        new CsvTable(
            "star,detections,planets,mean_detected,mean_stable,mean_stable_detected,covered,doubtful,doubts"
                .split(",", -1));
    for (CountedStar star : stars) {
      Host host = star.host();
      table.add(
          star.star().name(),
          host.detections(),
          String.join(" ", star.detections().stream().map(BoxCells.Found::name).toList()),
          host.detected(),
          stability ? host.stable() : "",
          stability ? host.both() : "",
          star.cells().covered(),
          !star.quality().isGood(),
          star.quality().words());
    }
    return table;
  }

  CsvTable byCell() {
    var table =
        new CsvTable("star,period_days,msini_earth,weight,p_detected,p_stable".split(",", -1));
    for (CountedStar star : stars) {
      for (BoxCells.Cell cell : star.cells().cells()) {
        table.add(
            star.star().name(),
            cell.periodDays(),
            cell.msiniEarth(),
            cell.weight(),
            Double.isNaN(cell.detected()) ? "" : cell.detected(),
            stability ? star.stable(cell) : "");
      }
    }
    return table;
  }
}
