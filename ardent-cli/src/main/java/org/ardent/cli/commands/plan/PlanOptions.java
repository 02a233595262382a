package org.ardent.cli.commands.plan;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ardent.cli.input.rv.TimeUnit;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.cli.options.Syntax;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.planning.Planner;

/** The options of {@code ardent plan}. */
final class PlanOptions {
  private static final int MOST_COUNTS = 12;

  static final Option<String> NIGHTS =
      Option.of(
          "nights",
          "N,...",
          Syntax.TEXT,
          "Numbers of further nights, with one velocity each, as 25,50,100.");
  static final Option<Path> DATES =
      Option.of(
          "dates",
          "FILE",
          Syntax.PATH,
          "In place of --nights: the time, the error and perhaps the instrument of each planned velocity.");
  static final Option<Double> TARGET =
      Option.of(
          "target-mass",
          "EARTHS",
          Syntax.NUMBER,
          "Find the fewest nights that rule out this m sin i throughout --period-range.");
  static final Option<Double> ERROR =
      Option.of(
          "error",
          "M_S",
          Syntax.NUMBER,
          "The error of a night's velocity, without jitter. Default: the instrument's median so far.");
  static final Option<String> INSTRUMENT =
      Option.of(
          "instrument",
          "NAME",
          Syntax.TEXT,
          "A new name brings a new zero point. Default: that of the last observation.");
  static final Option<Double> CADENCE =
      Option.of(
              "cadence",
              "DAYS",
              Syntax.NUMBER,
              "The mean time between nights within a season (default {}).")
          .orElse(2.4);
  static final Option<String> START =
      Option.of(
          "start",
          "DATE",
          Syntax.TEXT,
          "The first night, as 2027-04-01 or a Julian date. Default: the one after the last observation.");
  static final Option<String> SITE =
      Option.of(
          "site",
          "LAT,LON",
          Syntax.TEXT,
          "Use only the nights when the star can be observed from here, in degrees north and east.");
  static final Option<Boolean> BEST =
      Option.flag(
          "best-nights",
          "Choose the most useful nights within the same time, in place of an even cadence.");
  static final List<Option<?>> ALL =
      List.of(
          NIGHTS,
          DATES,
          TARGET,
          ERROR,
          INSTRUMENT,
          CADENCE,
          START,
          SITE,
          BEST,
          StabilityOptions.NONE);

  private PlanOptions() {}

  static void validate(OptionValues options) {
    var _ = counts(options);
    var _ = site(options);
    var _ = options.find(START).map(PlanOptions::start);
    options
        .find(TARGET)
        .ifPresent(mass -> Require.between("--target-mass", mass, 0.001, CellLimits.STAR_EARTH));
    options.find(ERROR).ifPresent(error -> Require.between("--error", error, 0.001, 1e4));
    Require.between("--cadence", options.get(CADENCE), 1, 366);
    if (options.find(INSTRUMENT).filter(String::isBlank).isPresent()) {
      throw INSTRUMENT.refusal("", "a name");
    }
    if (options.isGiven(DATES)) {
      Stream.of(NIGHTS, ERROR, CADENCE, START, SITE, BEST)
          .filter(options::wasTyped)
          .findFirst()
          .ifPresent(other -> {
            throw new BadInputException(
                "--dates gives every date and error, so --"
                    + other.name()
                    + " has no part; leave one of them out");
          });
    }
  }

  static boolean choosesNights(OptionValues options) {
    return options.get(BEST) && !options.isGiven(DATES);
  }

  static int mostNights(OptionValues options) {
    return choosesNights(options) ? Planner.MOST_BEST_NIGHTS : Planner.MOST_NIGHTS;
  }

  /** The numbers of nights that were asked for, but for 0. */
  static NavigableSet<Integer> counts(OptionValues options) {
    NavigableSet<Integer> counts = new TreeSet<>();
    options
        .find(NIGHTS)
        .ifPresent(text -> {
          String form =
              "up to "
                  + MOST_COUNTS
                  + " whole numbers from 0 to "
                  + mostNights(options)
                  + ", as 25,50,100";
          double[] numbers = Syntax.numbers(NIGHTS, text, 0, form);
          for (double count : numbers) {
            if (numbers.length > MOST_COUNTS
                || count != Math.rint(count)
                || count < 0
                || count > mostNights(options)) {
              throw NIGHTS.refusal(text, form);
            }
            counts.add((int) count);
          }
        });
    counts.remove(0);
    return counts;
  }

  static Optional<double[]> site(OptionValues options) {
    return options
        .find(SITE)
        .map(text ->
            Syntax.numbers(
                SITE,
                text,
                2,
                "a latitude and a longitude in degrees north and east, as -29.26,-70.73"));
  }

  /** A number of days as it is, or the Julian date of the midnight that ends a calendar date. */
  static double start(String text) {
    return new Syntax<Double>(
            "a date, as 2027-04-01 or 2461497.5",
            date -> {
              try {
                return date.matches("\\d+-.*")
                    ? TimeUnit.julianDate(LocalDate.parse(date), 1)
                    : Syntax.NUMBER.reader().apply(date);
              } catch (DateTimeException e) {
                throw new IllegalArgumentException(e);
              }
            },
            String::valueOf,
            List.of())
        .read(START.name(), text.strip());
  }
}
