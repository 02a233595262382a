package org.ardent.cli.io.rv;

import java.util.List;
import java.util.Map;
import org.ardent.core.rv.RvSeries;

/**
 * What was read from velocity files.
 *
 * @param offsetDays what the times lack of Julian dates, or NaN if that is unknown
 * @param activity the requested columns, in the order of the series; NaN where a cell is missing
 * @param notes how the files were read, a sentence each
 * @param warnings what the user should see even if nothing else is printed
 */
public record RvData(
    RvSeries series,
    double offsetDays,
    Map<String, double[]> activity,
    List<String> notes,
    List<String> warnings) {}
