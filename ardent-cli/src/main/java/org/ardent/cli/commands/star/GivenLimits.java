package org.ardent.cli.commands.star;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ardent.cli.input.rv.LimitsTableReader;
import org.ardent.cli.input.rv.LimitsTableReader.Row;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultTable;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.periodogram.PeriodRange;
import org.jspecify.annotations.Nullable;

/** Data-driven limits that come from a table. Nothing is assumed beyond the periods it covers. */
public final class GivenLimits {
  /** A table of one period and no edges covers just that period. */
  private static final double HAIR = 1 + 1e-12;

  private GivenLimits() {}

  /** The table's curve, cut to a range if one is given. */
  public static LimitCurve read(
      Path file, @Nullable PeriodRange wanted, Consumer<String> warnings) {
    List<Row> rows = LimitsTableReader.read(file, warnings);
    List<LimitCurve.Bin> bins = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (row.msiniEarth() == 0) {
        throw new BadInputException(
            file
                + ": the limit at "
                + Numbers.exact(row.periodDays())
                + " d is 0, which no data can give; remove that row");
      }
      double next = i + 1 < rows.size() ? rows.get(i + 1).periodDays() : row.periodDays();
      Double end = row.periodHiDays();
      bins.add(
          new LimitCurve.Bin(
              row.periodDays(),
              end != null ? end : Math.sqrt(row.periodDays() * next) * HAIR,
              row.msiniEarth(),
              row.isUpper()));
    }
    Double start = rows.getFirst().periodLoDays();
    var covered =
        new PeriodRange(
            start != null ? start : rows.getFirst().periodDays(), bins.getLast().endDays());
    if (wanted == null) {
      return new LimitCurve(covered, bins);
    }
    double from = Math.max(wanted.minDays(), covered.minDays());
    double to = Math.min(wanted.maxDays(), covered.maxDays());
    if (from >= to) {
      throw new BadInputException(
          file
              + " covers periods from "
              + Words.number(covered.minDays())
              + " to "
              + Words.number(covered.maxDays())
              + " d, none of them in the period range; change --period-range");
    }
    return new LimitCurve(new PeriodRange(from, to), bins);
  }

  /**
   * Which of a folder's tables the dynamical stage starts from. Whoever has edited the bins means
   * them to be used.
   */
  static ResultTable tableIn(Path folder) {
    var files = new OwnFiles(folder);
    return files.tables().contains(ResultTable.LIMIT_CURVE)
            && !files.isChanged(ResultTable.DATA_LIMITS.fileName())
        ? ResultTable.LIMIT_CURVE
        : ResultTable.DATA_LIMITS;
  }
}
