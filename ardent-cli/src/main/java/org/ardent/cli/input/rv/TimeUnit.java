package org.ardent.cli.input.rv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.orbit.Units;
import org.jspecify.annotations.Nullable;

/** What the numbers of a time column count. */
public enum TimeUnit {
  DAYS("d|days?"),
  HOURS("h|hrs?|hours?"),
  MINUTES("min|minutes?"),
  SECONDS("s|secs?|seconds?"),
  /** Julian years. Values from 1800 to 2200 are calendar years, and become Julian dates. */
  YEARS("a|yrs?|jyear|years?|decimalyear"),
  /** Calendar dates written as one number, with any fraction of a day. */
  YYYYMMDD("yyyymmdd");

  private static final double J2000 = 2_451_545;
  private static final double JD_OF_1970 = 2_440_587.5;

  private final String spellings;

  TimeUnit(String spellings) {
    this.spellings = spellings;
  }

  /** Reads the value of {@code --time-unit}. */
  public static TimeUnit parse(String text) {
    TimeUnit unit = spelled(text.strip().toLowerCase(Locale.ROOT));
    if (unit == null) {
      throw new BadInputException(
          "--time-unit is '%s' but must be days, hours, minutes, seconds, years or yyyymmdd"
              .formatted(text));
    }
    return unit;
  }

  static @Nullable TimeUnit spelled(String word) {
    return Stream.of(values()).filter(u -> word.matches(u.spellings)).findFirst().orElse(null);
  }

  public static double julianDate(LocalDate date, double dayFraction) {
    return (double) date.toEpochDay() + JD_OF_1970 + dayFraction;
  }

  /** In days, or NaN for a date that does not exist. */
  double toDays(double value) {
    return switch (this) {
      case DAYS -> value;
      case HOURS -> value / 24;
      case MINUTES -> value / (24 * 60);
      case SECONDS -> value / Units.DAY_SECONDS;
      case YEARS ->
          value > 1800 && value < 2200
              ? J2000 + (value - 2000) * Units.YEAR_DAYS
              : value * Units.YEAR_DAYS;
      case YYYYMMDD -> packedDate(value);
    };
  }

  private static double packedDate(double value) {
    int digits = (int) value;
    try {
      var date = LocalDate.of(digits / 10_000, digits / 100 % 100, digits % 100);
      return julianDate(date, value - digits);
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
