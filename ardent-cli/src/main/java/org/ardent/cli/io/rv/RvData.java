package org.ardent.cli.io.rv;

import java.util.List;
import java.util.Map;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;

/**
 * What was read from velocity files.
 *
 * @param offsetDays what the times lack of Julian dates, or NaN if that is unknown
 * @param activity the requested columns, in the order of the series; NaN where a cell is missing
 * @param notes how the files were read, a sentence each
 * @param warnings what the user should see even if nothing else is printed
 * @param places the {@code file:line} of each observation
 */
public record RvData(
    RvSeries series,
    double offsetDays,
    Map<String, double[]> activity,
    List<String> notes,
    List<String> warnings,
    List<String> places) {
  /** The velocities with where each was written, as of some kind. */
  public VelocityData as(DataKind kind) {
    return VelocityData.of(series, kind).withPlaces(places).withActivity(activity);
  }
}
