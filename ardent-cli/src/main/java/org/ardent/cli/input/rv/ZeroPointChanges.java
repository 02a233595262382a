package org.ardent.cli.input.rv;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.rv.Observation;

/** The dates from which an instrument has a new zero point, as {@code --split-at} gives them. */
public record ZeroPointChanges(List<Change> changes) {
  public static final ZeroPointChanges NONE = new ZeroPointChanges(List.of());

  /** HARPS began in 2003. */
  private static final double HARPS_FIRST_LIGHT = 2452600;

  /** Of the instrument with this name or, if that is empty, of each. */
  record Change(String instrument, double timeDays) {}

  /** Reads items such as {@code 2453236} and {@code HIRES:2453236}. */
  public static ZeroPointChanges parse(List<String> items) {
    List<Change> changes = new ArrayList<>();
    for (String item : items) {
      int colon = item.lastIndexOf(':');
      double time = Cells.number(item.substring(colon + 1).strip(), false);
      if (!Double.isFinite(time)) {
        throw new BadInputException(
            "--split-at has '%s' but takes times in days, as 2453236 or HIRES:2453236"
                .formatted(Cells.shown(item)));
      }
      changes.add(new Change(item.substring(0, Math.max(0, colon)), time));
    }
    return new ZeroPointChanges(changes);
  }

  /**
   * Divides the instruments at these dates, and HARPS at its fibre change.
   *
   * @param harps the names under which HARPS appears
   * @param offsetDays what the times lack of Julian dates, or NaN if that is unknown
   */
  List<Exposure> applyTo(
      List<Exposure> samples, Set<String> harps, double offsetDays, ReadingNotes report) {
    List<Exposure> divided = samples;
    for (String name : new TreeSet<>(harps)) {
      DoubleSummaryStatistics times = timesOf(divided, name);
      double change = Spectrographs.HARPS_FIBRE_CHANGE - harpsOffset(times.getMin(), offsetDays);
      if (times.getMin() < change && times.getMax() > change) {
        divided = divide(divided, Map.of(name, new TreeSet<>(Set.of(change))));
        report.assume(
            "'%s' has separate zero points before and after the fibre change of HARPS (BJD %s)"
                .formatted(Cells.shown(name), Numbers.exact(Spectrographs.HARPS_FIBRE_CHANGE)));
      }
    }
    Map<String, NavigableSet<Double>> dates = new HashMap<>();
    for (Change change : changes) {
      List<String> names = dividedBy(change, divided);
      names.forEach(name -> dates.computeIfAbsent(name, _ -> new TreeSet<>()).add(change.timeDays));
    }
    return divide(divided, dates);
  }

  /** Whether the fibre change of HARPS lies between one of its observations and a later time. */
  static boolean separates(Observation last, double laterDays, double offsetDays) {
    double change = Spectrographs.HARPS_FIBRE_CHANGE - harpsOffset(last.timeDays(), offsetDays);
    return Spectrographs.isHarps(last.instrument())
        && last.timeDays() < change
        && laterDays > change;
  }

  /** The instruments that a change is for, and that have velocities on both sides of it. */
  private static List<String> dividedBy(Change change, List<Exposure> samples) {
    List<String> names =
        samples.stream()
            .filter(s -> List.of("", s.instrument(), s.writtenAs()).contains(change.instrument))
            .map(Exposure::instrument)
            .distinct()
            .filter(name -> {
              DoubleSummaryStatistics times = timesOf(samples, name);
              return times.getMin() < change.timeDays && times.getMax() >= change.timeDays;
            })
            .toList();
    if (names.isEmpty()) {
      throw new BadInputException(
          "--split-at has %s, but no instrument %shas velocities on both sides of it; the times run from %s to %s, and the instruments are %s"
              .formatted(
                  Numbers.exact(change.timeDays),
                  (change.instrument.isEmpty()
                      ? ""
                      : "called '" + Cells.shown(change.instrument) + "' "),
                  Numbers.exact(samples.getFirst().timeDays()),
                  Numbers.exact(samples.getLast().timeDays()),
                  Labels.some(Exposure.instruments(samples))));
    }
    return names;
  }

  /**
   * The stated offset, else that of the usual two which puts the first velocity in HARPS's life.
   */
  private static double harpsOffset(double firstDays, double stated) {
    return DoubleStream.of(stated, 2_450_000, 2_400_000)
        .filter(offset ->
            offset == stated
                || (firstDays + offset > HARPS_FIRST_LIGHT
                    && firstDays + offset < Spectrographs.HARPS_FIBRE_CHANGE))
        .findFirst()
        .orElse(Double.NaN);
  }

  private static List<Exposure> divide(
      List<Exposure> samples, Map<String, NavigableSet<Double>> dates) {
    Set<String> taken = Set.copyOf(Exposure.instruments(samples));
    List<Exposure> divided = new ArrayList<>();
    for (Exposure sample : samples) {
      NavigableSet<Double> own = dates.get(sample.instrument());
      if (own == null) {
        divided.add(sample);
        continue;
      }
      int part = own.headSet(sample.timeDays(), true).size();
      String name =
          sample.instrument()
              + "-"
              + (own.size() > 1 ? "part" + (part + 1) : part == 0 ? "pre" : "post");
      while (taken.contains(name)) {
        name += "+";
      }
      divided.add(sample.renamed(name));
    }
    return divided;
  }

  private static DoubleSummaryStatistics timesOf(List<Exposure> samples, String instrument) {
    return Exposure.times(samples.stream().filter(s -> s.instrument().equals(instrument)).toList());
  }
}
