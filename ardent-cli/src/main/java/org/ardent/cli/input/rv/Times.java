package org.ardent.cli.input.rv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Statistics;
import org.ardent.core.orbit.Units;
import org.jspecify.annotations.Nullable;

/** Reads a time column as days, and questions one that may count something else. */
final class Times {
  /** Eighty years: longer than any series of velocities, and shorter than a change of offset. */
  static final double MAX_SPAN_DAYS = 30_000;

  /** About the length of an exposure. */
  private static final double MAX_ROUNDING_DAYS = 0.01;

  private static final int LEAST_IRREGULAR_GAPS = 8;
  private static final double REDUCED_OFFSET = 2_400_000;
  private static final Pattern CLOCK =
      Pattern.compile(
          "([01]?\\d|2[0-3]):([0-5]\\d)(?::((?:[0-5]\\d|60)(?:[.,]\\d+)?))?"
              + " ?(?:Z|UTC?|([+-])(\\d\\d):?(\\d\\d)?)?");
  private static final Pattern DATE =
      Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?:(\\.\\d+)|[T ]+(.+))?");
  private static final Pattern STATED_OFFSET =
      Pattern.compile(
          "(?i)(?:jd|time|date)\\w{0,4}\\)?[\\s_]*[-−–_]\\s*(2[ ,]?4\\d\\d[ ,]?\\d{3}(?:\\.\\d+)?)");

  private static final Pattern STATED_UNIT =
      Pattern.compile("(?<!exposure |integration )\\btimes?(?: is| are)?(?: in | ?[(\\[])(\\w+)");

  private final Table table;
  private final int column;
  private final RvRequest request;
  private final boolean calendar;
  private final boolean clockColumn;
  private final @Nullable TimeUnit unit;

  Times(Table table, int column, RvRequest request) {
    this.table = table;
    this.column = column;
    this.request = request;
    this.calendar = table.mostly(column, Cells::isDate);
    this.clockColumn = calendar && hasClockColumn();
    this.unit =
        calendar
            ? null
            : request.timeUnits().isEmpty() ? statedUnit() : request.timeUnits().getFirst();
    table.requireUnscaled(column);
    requirePrecision();
  }

  /** Refuses times that single precision has rounded, as their type or their digits show. */
  private void requirePrecision() {
    double[] times = table.numbers(column).sorted().toArray();
    double usual = Statistics.median(times);
    TimeUnit counted = unit == null ? TimeUnit.DAYS : unit;
    double stepDays = counted.toDays(usual + Math.ulp((float) usual)) - counted.toDays(usual);
    if (stepDays > MAX_ROUNDING_DAYS
        && (table.column(column).description().endsWith(Column.SINGLE)
            || (!request.schedule()
                && !request.timeUnits().contains(TimeUnit.DAYS)
                && wereFloats(times)))) {
      throw table.fault(
          "the times in %s have single precision (float32), which rounds them to %s hours; take them again from their source, in double precision"
              .formatted(table.title(column), Numbers.rounded(24 * stepDays, 2)));
    }
  }

  /** Whether irregular times are all floats, exactly or as printed, and need the last bit. */
  private static boolean wereFloats(double[] sorted) {
    var gaps = IntStream.range(1, sorted.length).mapToDouble(i -> sorted[i] - sorted[i - 1]);
    return DoubleStream.of(sorted)
            .allMatch(
                t -> (float) t == t || (isJulianDate(t) && Numbers.parse("" + (float) t) == t))
        && DoubleStream.of(sorted).anyMatch(t -> Float.floatToIntBits((float) t) % 2 != 0)
        && gaps.distinct().count() >= LEAST_IRREGULAR_GAPS;
  }

  static boolean isJulianDate(double days) {
    return days > REDUCED_OFFSET && days < 2_500_000;
  }

  /** A row's time in days, or NaN if it is missing. */
  double days(Table.Row row) {
    if (calendar && !Cells.isMissing(row.cell(column))) {
      return julianDate(row);
    }
    double value = table.number(row, column);
    double days = unit == null || !Double.isFinite(value) ? value : unit.toDays(value);
    if (Double.isNaN(days) && !Double.isNaN(value)) {
      throw notADate(row);
    }
    return days;
  }

  /** Refuses times that are unlikely to be days, and reports those that were converted. */
  void check(DoubleSummaryStatistics days, ReadingNotes report) {
    String range =
        "the times run from %s to %s"
            .formatted(Numbers.exact(days.getMin()), Numbers.exact(days.getMax()));
    if (calendar) {
      boolean clock = clockColumn || table.mostly(column, c -> c.contains(":") || c.length() > 10);
      report.warn(
          "calendar dates were converted to Julian dates as UTC, with no barycentric correction"
              + (clock ? "" : "; they have no time of day, so short periods are unreliable"));
    } else if (unit != null && unit != TimeUnit.DAYS) {
      report.note("times converted from " + unit + " to days");
    } else if (unit == null && days.getMin() >= 1950 && days.getMax() <= 2100) {
      throw table.fault(range + ", which could be years; give --time-unit years or days");
    } else if (request.timeUnits().isEmpty() && days.getMax() > 2_500_000) {
      throw table.fault(
          range + ", too large for Julian dates; give --time-unit seconds or yyyymmdd");
    } else if (unit == null && days.getMin() > 100_000 && days.getMin() < REDUCED_OFFSET) {
      throw table.fault(
          range
              + ", unlike any Julian dates; give --time-unit days or seconds, or write calendar dates as 2021-03-04");
    } else if (unit == null && days.getMax() < 100 && days.getMin() > -100) {
      report.warn(range + " and are taken as days; give --time-unit if they are not");
    }
    if (days.getMax() - days.getMin() > MAX_SPAN_DAYS
        && !request.timeUnits().contains(TimeUnit.DAYS)) {
      throw table.fault(
          range
              + ", over 80 years if they are days; give all rows one Julian-date offset, or give"
              + " --time-unit if they are in another unit");
    }
  }

  /**
   * What must be added to times around this one to make Julian dates, or NaN if that is unknown.
   */
  double offset(double days) {
    if (!request.timeOffsets().isEmpty()) {
      return request.timeOffsets().getFirst();
    }
    if (isJulianDate(days)) {
      return 0;
    }
    Column heading = table.column(column);
    String own = heading.label() + " " + heading.description();
    for (String text : List.of(own, String.join("\n", table.comments()))) {
      Matcher stated = STATED_OFFSET.matcher(text);
      if (stated.find()) {
        double offset = Double.parseDouble(stated.group(1).replaceAll("[ ,]", ""));
        return isJulianDate(days + offset) ? offset : Double.NaN;
      }
      double implied = impliedOffset(Column.wordsOf(text), days);
      if (!Double.isNaN(implied)) {
        return implied;
      }
    }
    return Double.NaN;
  }

  private static double impliedOffset(List<String> words, double days) {
    if (days > 30_000 && days < 100_000) {
      if (words.contains("mjd") || words.contains("bmjd")) {
        return REDUCED_OFFSET + 0.5;
      }
      return words.stream().anyMatch(w -> w.matches("[bhr]?jd|jdb")) ? REDUCED_OFFSET : Double.NaN;
    }
    return words.contains("btjd") ? 2_457_000 : words.contains("bkjd") ? 2_454_833 : Double.NaN;
  }

  private @Nullable TimeUnit statedUnit() {
    Column heading = table.column(column);
    boolean julian = heading.words().stream().anyMatch(word -> word.contains("jd"));
    for (String word : Column.wordsOf(heading.label()).reversed()) {
      TimeUnit stated = TimeUnit.spelled(word);
      if (julian && stated != TimeUnit.DAYS) {
        continue; // the "h" of JD_h is no unit
      }
      if (heading.label().equalsIgnoreCase("a")
          && isJulianDate(table.number(table.rows().getFirst(), column))) {
        continue; // the first letter of the alphabet, not the symbol of the year
      }
      // A column called "day" or "year" could hold anything, unlike one in "days".
      if (stated != null && !(stated == TimeUnit.DAYS && heading.label().equalsIgnoreCase(word))) {
        return stated;
      }
    }
    for (String comment : table.comments()) {
      Matcher stated = STATED_UNIT.matcher(comment.toLowerCase(Locale.ROOT));
      if (stated.find() && !isJulianDate(table.number(table.rows().getFirst(), column))) {
        return TimeUnit.spelled(stated.group(1));
      }
    }
    return null;
  }

  private boolean hasClockColumn() {
    return column + 1 < table.columns().size()
        && table.column(column + 1).name().matches("(?i)|(time|utc?|hour).*")
        && table.mostly(column + 1, CLOCK.asMatchPredicate());
  }

  private double julianDate(Table.Row row) {
    Matcher date = DATE.matcher(row.cell(column));
    if (!date.matches()) {
      throw notADate(row);
    }
    String clock = clockColumn ? row.cell(column + 1) : date.group(5);
    try {
      return TimeUnit.julianDate(
          LocalDate.of((int) group(date, 1), (int) group(date, 2), (int) group(date, 3)),
          clock == null ? group(date, 4) : dayFraction(row, clock));
    } catch (DateTimeException e) {
      throw notADate(row);
    }
  }

  private double dayFraction(Table.Row row, String text) {
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      throw notADate(row);
    }
    double zoneMinutes =
        ("-".equals(clock.group(4)) ? -1 : 1) * (60 * group(clock, 5) + group(clock, 6));
    double minutes = 60 * group(clock, 1) + group(clock, 2) - zoneMinutes;
    return (60 * minutes + group(clock, 3)) / Units.DAY_SECONDS;
  }

  private static double group(Matcher matcher, int group) {
    String text = matcher.group(group);
    return text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
  }

  private BadInputException notADate(Table.Row row) {
    return table.fault(
        row,
        "the time is '%s'; write Julian dates, or dates with the year first, as 2021-03-04T22:15:00"
            .formatted(Cells.shown(row.cell(column))));
  }
}
