package org.ardent.cli.input.rv;

import java.util.List;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;

/**
 * How to read velocity files. The lists of units and offsets are empty, or hold one value for all
 * files, or one for each.
 *
 * @param columns time, velocity, error and perhaps instrument, by name or number; or empty
 * @param timeOffsets what must be added to a file's times to make Julian dates
 * @param binHours 0 for no binning
 * @param schedule whether only times and errors are wanted; the velocities then become 0
 * @param activity names or numbers of further columns to read
 * @param table the name or number of the table in a file that has several; or ""
 * @param keepFlagged whether rows stay that a quality flag marks as bad
 * @param literal whether headings alone decide, and the numbers are not asked what they mean
 */
public record RvRequest(
    List<VelocityUnit> rvUnits,
    List<String> columns,
    List<TimeUnit> timeUnits,
    List<Double> timeOffsets,
    double binHours,
    boolean schedule,
    List<String> activity,
    SkippedLines skipped,
    String table,
    Selection selection,
    ZeroPointChanges changes,
    boolean keepFlagged,
    boolean literal) {

  /** Everything is taken from the files. */
  public static final RvRequest DEFAULT =
      new RvRequest(
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          0,
          false,
          List.of(),
          SkippedLines.NONE,
          "",
          Selection.ALL,
          ZeroPointChanges.NONE,
          false,
          false);

  public RvRequest {
    Require.between("--bin-hours", binHours, 0, 24);
    timeOffsets.forEach(offset -> Require.finite("--time-offset", offset));
    if (columns.size() == 1 || columns.size() > 4) {
      throw new BadInputException(
          "--columns is '%s' but must be time,rv,error[,instrument]"
              .formatted(String.join(",", columns)));
    }
    rvUnits = List.copyOf(rvUnits);
    columns = List.copyOf(columns);
    timeUnits = List.copyOf(timeUnits);
    timeOffsets = List.copyOf(timeOffsets);
    activity = List.copyOf(activity);
  }

  public RvRequest withSchedule(boolean isSchedule) {
    return with(rvUnits, timeUnits, timeOffsets, isSchedule, activity);
  }

  public RvRequest withActivity(List<String> names) {
    return with(rvUnits, timeUnits, timeOffsets, schedule, names);
  }

  /** The request for one of so many files: each per-file list holds at most its own value. */
  RvRequest forFile(int index, int count) {
    return with(
        own("--rv-unit", rvUnits, index, count),
        own("--time-unit", timeUnits, index, count),
        own("--time-offset", timeOffsets, index, count),
        schedule,
        activity);
  }

  /** Whether {@code --columns} names the instrument's column, or says that there is none. */
  boolean givesInstrument() {
    return columns.size() == 4;
  }

  private RvRequest with(
      List<VelocityUnit> ofVelocity,
      List<TimeUnit> ofTime,
      List<Double> offsets,
      boolean isSchedule,
      List<String> indices) {
    return new RvRequest(
        ofVelocity,
        columns,
        ofTime,
        offsets,
        binHours,
        isSchedule,
        indices,
        skipped,
        table,
        selection,
        changes,
        keepFlagged,
        literal);
  }

  private static <T> List<T> own(String option, List<T> values, int index, int count) {
    if (values.size() > 1 && values.size() != count) {
      throw new BadInputException(
          "%s has %s values; give one, or one for each file (%s)"
              .formatted(option, values.size(), count));
    }
    return values.size() > 1 ? List.of(values.get(index)) : values;
  }
}
