package org.ardent.cli.commands.plan;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.OptionValues;
import org.ardent.core.BadInputException;
import org.ardent.core.Statistics;
import org.ardent.core.Words;
import org.ardent.core.orbit.SkyPosition;
import org.ardent.core.orbit.Units;
import org.ardent.core.planning.Calendar;
import org.ardent.core.planning.Planner;
import org.ardent.core.planning.Visibility;
import org.ardent.core.rv.Observation;
import org.jspecify.annotations.Nullable;

/** Nights at an even cadence, on which the star can be observed, with one velocity each. */
final class EvenNights implements Nights {
  /** The search for the fewest nights ends after so long. */
  private static final double LONGEST_DAYS = 10 * Units.YEAR_DAYS;

  private final @Nullable RvData past;
  private final OptionValues options;
  private final Calendar calendar;
  private final String instrument;
  private final double error;

  /** {@code past} is null for a star with no observations yet. */
  EvenNights(SystemFile file, @Nullable RvData past, OptionValues options) {
    this.past = past;
    this.options = options;
    instrument =
        options
            .find(PlanOptions.INSTRUMENT)
            .orElse(past == null ? "planned" : Nights.last(past).instrument());
    error = options.find(PlanOptions.ERROR).orElseGet(this::usualError);
    Optional<Double> start =
        options
            .find(PlanOptions.START)
            .map(text -> Nights.asTheStars(PlanOptions.start(text), past, "--start " + text));
    start.ifPresent(time -> Nights.requireLater(time, past, "--start"));
    calendar =
        PlanOptions.site(options)
            .map(site -> at(site, file, start))
            .orElseGet(() ->
                Calendar.everyNight(
                    start.orElse(past == null ? 0 : Nights.last(past).timeDays() + 1)));
  }

  private double usualError() {
    String name = past == null ? "" : past.zeroPointOf(instrument, Double.NEGATIVE_INFINITY);
    double[] errors =
        (past == null ? Stream.<Observation>empty() : past.series().observations().stream())
            .filter(old -> old.instrument().equals(name))
            .mapToDouble(Observation::errorMetresPerSec)
            .toArray();
    if (errors.length == 0) {
      throw new BadInputException(
          (past == null
                  ? "the star has no velocities yet"
                  : "'"
                      + instrument
                      + "' is none of the star's instruments ("
                      + Words.some(past.series().instruments())
                      + ")")
              + "; give the error of a night's velocity, as --error 1");
    }
    return Statistics.median(errors);
  }

  private Calendar at(double[] site, SystemFile file, Optional<Double> start) {
    SkyPosition position = file.star().position();
    if (position == null) {
      throw new BadInputException(
          file.path() + ": --site needs the star's position; give ra_deg and dec_deg under [star]");
    }
    if (past == null && start.filter(days -> days > JULIAN_DAYS).isEmpty()) {
      throw new BadInputException(
          "--site needs to know the season; give the first night, as --start 2027-04-01");
    }
    var visibility = new Visibility(position, site[0], site[1]);
    double offset = past == null ? 0 : Nights.offsetDays(past, "--site");
    long free =
        past == null ? Long.MIN_VALUE : visibility.night(Nights.last(past).timeDays() + offset) + 1;
    return Calendar.at(
        visibility,
        Math.max(free, start.map(days -> visibility.night(days + offset)).orElse(free)),
        offset);
  }

  @Override
  public int most() {
    double[] times =
        calendar.even(
            (int) Math.min(PlanOptions.mostNights(options), 1 + LONGEST_DAYS / cadence()),
            cadence());
    return (int) Arrays.stream(times).filter(time -> time - times[0] <= LONGEST_DAYS).count();
  }

  @Override
  public List<List<Observation>> first(int count) {
    double[] times = calendar.even(count, cadence());
    Arrays.stream(times)
        .max()
        .ifPresent(end -> Nights.requireLater(end, past, "--nights " + count));
    return Arrays.stream(times).mapToObj(this::on).map(List::of).toList();
  }

  /** As many nights as each count has, and within the same time, but the most useful ones. */
  List<List<Observation>> best(NavigableSet<Integer> counts, Planner planner) {
    List<Observation> even = first(counts.last()).stream().map(List::getFirst).toList();
    List<Observation> possible =
        Arrays.stream(calendar.upTo(even.getLast().timeDays())).mapToObj(this::on).toList();
    return planner.best(even, possible, List.copyOf(counts)).stream().map(List::of).toList();
  }

  private double cadence() {
    return options.get(PlanOptions.CADENCE);
  }

  private Observation on(double timeDays) {
    return new Observation(
        timeDays, 0, error, past == null ? instrument : past.zeroPointOf(instrument, timeDays));
  }
}
