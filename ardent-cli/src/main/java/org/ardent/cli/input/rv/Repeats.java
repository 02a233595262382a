package org.ardent.cli.input.rv;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.BadInputException;
import org.ardent.core.rv.Observation;

/** Notices exposures that are listed more than once. They would pass for independent evidence. */
final class Repeats {
  /** Repeats of no greater share move no limit by over half a percent. They are named, and stay. */
  private static final double HARMLESS_SHARE = 0.01;

  /** Below a second: less than any exposure, and more than Julian dates are rounded by. */
  private static final double SAME_TIME_DAYS = 1.1e-5;

  /** So many pairs at one time, and such a share of the rows, are no slip of a clock. */
  private static final int LEAST_PAIRS = 3;

  private static final double SYSTEMATIC_SHARE = 0.1;

  private Repeats() {}

  /**
   * The samples, each exposure once.
   *
   * @param samples sorted by time, with their velocities
   */
  static List<Exposure> countedOnce(List<Exposure> samples, ReadingNotes report) {
    List<Exposure> once = new ArrayList<>();
    List<String> repeats = new ArrayList<>();
    Map<List<Double>, Exposure> seen = new LinkedHashMap<>();
    for (Exposure sample : samples) {
      Observation o = sample.observation();
      Exposure first =
          seen.putIfAbsent(
              List.of(o.timeDays(), o.rvMetresPerSec(), o.errorMetresPerSec()), sample);
      if (first == null) {
        once.add(sample);
      } else {
        repeats.add(sample.place() + " repeats " + first.place());
      }
    }
    if (repeats.size() > HARMLESS_SHARE * samples.size()) {
      report.warn(
          ReadingNotes.rows(repeats.size())
              + (repeats.size() == 1 ? " is" : " are")
              + " repeated, and each is counted once ("
              + repeats.getFirst()
              + (repeats.size() > 1 ? ", ...)" : ")"));
      return once;
    } else if (!repeats.isEmpty()) {
      report.assume(
          repeats.getFirst()
              + (repeats.size() > 1 ? ", and " + (repeats.size() - 1) + " more repeat others" : "")
              + "; so few repeated rows move no limit, and are kept");
    }
    return samples;
  }

  /**
   * Refuses an instrument that has many exposures twice with other numbers, as from two reductions.
   * Two instruments may be the arms of one spectrograph, and get a warning.
   */
  static void requireOneReduction(List<Exposure> samples, ReadingNotes report) {
    Map<List<String>, List<String>> twins = new LinkedHashMap<>();
    for (int i = 1; i < samples.size(); i++) {
      Exposure one = samples.get(i - 1);
      Exposure other = samples.get(i);
      if (other.timeDays() - one.timeDays() < SAME_TIME_DAYS
          && isPrecise(one.timeDays())
          && !one.observation().equals(other.observation())) {
        twins
            .computeIfAbsent(
                List.of(one.writtenAs(), other.writtenAs()).stream().sorted().distinct().toList(),
                _ -> new ArrayList<>())
            .add(one.place() + " and " + other.place());
      }
    }
    twins.values().removeIf(pairs -> pairs.size() < LEAST_PAIRS);
    twins.forEach((names, pairs) -> {
      long rows = samples.stream().filter(s -> names.contains(s.writtenAs())).count();
      if (names.size() == 1 && pairs.size() > SYSTEMATIC_SHARE * rows) {
        throw new BadInputException(
            "%s, so '%s' seems to hold two reductions of the same spectra; keep one with --select COLUMN=VALUE, or give --literal if they are independent"
                .formatted(atOneTime(pairs), Cells.shown(names.getFirst())));
      }
    });
    if (!twins.isEmpty()) {
      report.warn(
          "%s, among %s; if they are the same spectra twice, keep one of each, or the limits are too low; if some are activity indices, pick the velocities with --select"
              .formatted(
                  atOneTime(twins.values().stream().flatMap(List::stream).toList()),
                  Labels.some(twins.keySet().stream().flatMap(List::stream).distinct().toList())));
    }
  }

  private static String atOneTime(List<String> pairs) {
    return pairs.size() + " pairs of velocities have the same time, as " + pairs.getFirst();
  }

  /** Whether a time has more than the three decimals at which successive exposures can coincide. */
  static boolean isPrecise(double days) {
    return Math.abs(days * 1000 - Math.rint(days * 1000)) > 1e-3;
  }
}
