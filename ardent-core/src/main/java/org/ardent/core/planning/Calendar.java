package org.ardent.core.planning;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.ardent.core.BadInputException;
import org.ardent.core.Words;

/** The nights from some date on, with one visit in each on which the star can be observed. */
public final class Calendar {
  private static final int NIGHTS_IN_A_YEAR = 367;

  private final LongFunction<OptionalDouble> timeOf;
  private final Map<Long, OptionalDouble> known = new HashMap<>();

  private Calendar(LongFunction<OptionalDouble> timeOf) {
    this.timeOf = timeOf;
  }

  /** Every night will do, at the time of day of the first. */
  public static Calendar everyNight(double firstDays) {
    return new Calendar(night -> OptionalDouble.of(firstDays + (double) night));
  }

  /**
   * The nights at a site.
   *
   * @param first as {@link Visibility#night} counts them
   * @param offsetDays what the times are to lack of Julian dates
   * @throws BadInputException if there are none
   */
  public static Calendar at(Visibility visibility, long first, double offsetDays) {
    var calendar =
        new Calendar(night ->
            visibility.bestTime(first + night).stream().map(date -> date - offsetDays).findAny());
    if (LongStream.range(0, NIGHTS_IN_A_YEAR)
        .noneMatch(night -> calendar.time(night).isPresent())) {
      throw new BadInputException(
          "a star at declination "
              + Words.number(visibility.star().decDeg())
              + " never stands 30 degrees high in a dark sky at latitude "
              + Words.number(visibility.latitudeDeg())
              + "; choose another site, or check the signs of both");
    }
    return calendar;
  }

  private OptionalDouble time(long night) {
    return known.computeIfAbsent(night, timeOf::apply);
  }

  /** The times of so many visits, which lie so many days apart on average within a season. */
  public double[] even(int count, double cadenceDays) {
    double[] times = new double[count];
    double due = 0;
    for (int found = 0; found < count; ) {
      OptionalDouble time = time(Math.round(due));
      if (time.isPresent()) {
        times[found++] = time.getAsDouble();
      }
      due += time.isPresent() ? cadenceDays : 1;
    }
    return times;
  }

  /** The times of all the visits that are possible, up to one of them. */
  public double[] upTo(double lastDays) {
    return LongStream.iterate(0, night -> night + 1)
        .boxed()
        .flatMapToDouble(night -> time(night).stream())
        .takeWhile(time -> time <= lastDays)
        .toArray();
  }
}
