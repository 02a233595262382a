package org.ardent.cli.options;

import java.util.List;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.stability.CompletenessMap.Grid;

/** The completeness map and its grid. */
public final class MapOptions {
  public static final Option<Boolean> MAP =
      Option.flag("map", "Also map P_detected, P_stable and P_miss.");
  private static final Option<String> CELLS =
      Option.of(
              "map-cells",
              "PERIODS,MASSES",
              Syntax.TEXT,
              "The map's cells along each axis (default {}).")
          .orElse("30,18");
  private static final Option<String> MASSES =
      Option.of(
              "map-masses",
              "FROM,TO",
              Syntax.TEXT,
              "The map's range of m sin i, in Earth masses (default {}).")
          .orElse("1,1000");

  /** Those of the grid. */
  public static final List<Option<?>> ALL = List.of(CELLS, MASSES);

  private MapOptions() {}

  public static Grid grid(OptionValues options, PeriodRange periods) {
    double[] counts = Syntax.numbers(CELLS, options.get(CELLS), 2, "two whole numbers, as 30,18");
    if (counts[0] % 1 != 0 || counts[1] % 1 != 0) {
      throw CELLS.refusal(options.get(CELLS), "whole numbers");
    }
    double[] ends = Syntax.numbers(MASSES, options.get(MASSES), 2, "two masses, as 1,1000");
    return new Grid(periods, (int) counts[0], ends[0], ends[1], (int) counts[1]);
  }
}
