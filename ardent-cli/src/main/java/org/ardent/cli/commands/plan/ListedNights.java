package org.ardent.cli.commands.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.input.rv.RvRequest;
import org.ardent.cli.input.rv.Spectrographs;
import org.ardent.cli.options.OptionValues;
import org.ardent.core.rv.Observation;
import org.jspecify.annotations.Nullable;

/** The nights of {@code --dates}. */
record ListedNights(List<List<Observation>> nights) implements Nights {
  /** A night's observations lie within this time of its first. */
  private static final double NIGHT_DAYS = 0.5;

  /**
   * Reads the file as a schedule. The star's past observations, if it has any, give it its zero
   * points and its times' offset.
   */
  static ListedNights read(Path file, @Nullable RvData past, OptionValues options, RunLog log) {
    RvData read = RvReader.read(List.of(file), RvRequest.DEFAULT.withSchedule(true));
    log.reading(read);
    double offset = past == null || Double.isNaN(read.offsetDays()) ? 0 : read.offsetDays();
    String unnamed =
        options
            .find(PlanOptions.INSTRUMENT)
            .orElse(past == null ? RvReader.stem(file) : Nights.last(past).instrument());
    List<List<Observation>> nights = new ArrayList<>();
    for (int i = 0; i < read.series().size(); i++) {
      Observation row = read.series().observations().get(i);
      double time = Nights.asTheStars(row.timeDays() + offset, past, file.toString());
      Nights.requireLater(time, past, read.places().get(i));
      String written = read.writtenAs().getOrDefault(row.instrument(), "");
      String name =
          written.equals(RvReader.stem(file)) && !Spectrographs.isNamed(written)
              ? unnamed
              : written;
      if (nights.isEmpty() || time - nights.getLast().getFirst().timeDays() > NIGHT_DAYS) {
        nights.add(new ArrayList<>());
      }
      nights
          .getLast()
          .add(
              new Observation(
                  time,
                  0,
                  row.errorMetresPerSec(),
                  past == null ? name : past.zeroPointOf(name, time)));
    }
    return new ListedNights(nights);
  }

  @Override
  public int most() {
    return nights.size();
  }

  @Override
  public List<List<Observation>> first(int count) {
    return nights.subList(0, count);
  }
}
