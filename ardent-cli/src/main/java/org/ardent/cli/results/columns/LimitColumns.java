package org.ardent.cli.results.columns;

import static org.ardent.cli.results.columns.Names.AXIS;
import static org.ardent.cli.results.columns.Names.DATA_LIMIT;
import static org.ardent.cli.results.columns.Names.ECC;
import static org.ardent.cli.results.columns.Names.K;
import static org.ardent.cli.results.columns.Names.MSINI;
import static org.ardent.cli.results.columns.Names.PERIOD;
import static org.ardent.cli.results.columns.Names.PERIOD_HI;
import static org.ardent.cli.results.columns.Names.PERIOD_LO;
import static org.ardent.cli.results.columns.Names.POWER;
import static org.ardent.cli.results.columns.Names.STATUS;

import java.util.List;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.analysis.Analysis.AtPeriod;
import org.ardent.core.analysis.DataLimits;
import org.ardent.core.detection.BinLimits;
import org.ardent.core.detection.BinLimits.Level;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.Detection.Sample;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.PlanetarySystem;

/** The tables of the data-driven limits. */
public final class LimitColumns {
  public static final String KIND = "data_limit_kind";
  public static final String RECOVERED = "recovered_fraction";

  /** The level of the upper limit, where the detection limits have a percentage. */
  public static final String UPPER = "_upper";

  public static final Columns<DataLimits, PeriodLimits> CURVE =
      Columns.of(
              "limit-curve.csv",
              "The data-driven limits in narrow cells of period.",
              (DataLimits limits) -> curve(limits).cells())
          .add(PERIOD_LO, "The cell's edges and centre.", PeriodLimits::loDays)
          .and(PERIOD_HI, PeriodLimits::hiDays)
          .and(PERIOD, PeriodLimits::periodDays)
          .and(AXIS, (limits, cell) -> axisAu(cell.periodDays(), limits.host()))
          .add(k("50"), "The 50% and 95% detection limits.", cell -> cell.p50().kMetresPerSec())
          .and(k("95"), cell -> cell.p95().kMetresPerSec())
          .and(msini("50"), cell -> cell.p50().msiniEarth())
          .and(msini("95"), cell -> cell.p95().msiniEarth())
          .add(
              k(UPPER),
              "The upper limit; K is a circular orbit's.",
              cell -> cell.upper().kMetresPerSec())
          .and(msini(UPPER), cell -> cell.upper().msiniEarth())
          .add(DATA_LIMIT, "The quoted limit.", (limits, cell) -> curve(limits).limitEarth(cell))
          .add(
              KIND,
              "The kind that `--limit` picks, or `none`.",
              (limits, cell) -> Words.of(curve(limits).kind(cell)));

  public static final Columns<DataLimits, BinLimits> BINS =
      Columns.of(
              "data-limits.csv",
              "The detection limits in the paper's bins.",
              (DataLimits limits) -> limits.detection().bins())
          .add(PERIOD_LO, "The bin's edges and centre.", bin -> bin.periods().minDays())
          .and(PERIOD_HI, bin -> bin.periods().maxDays())
          .and(PERIOD, BinLimits::periodDays)
          .and(AXIS, (limits, bin) -> axisAu(bin.periodDays(), limits.host()))
          .add(msini("50"), "The 50% and 95% limits.", bin -> bin.level(50).msiniEarth().value())
          .and(msini("95"), bin -> bin.level(95).msiniEarth().value())
          .and(k("50"), bin -> bin.level(50).kMetresPerSec().value())
          .and(k("95"), bin -> bin.level(95).kMetresPerSec().value())
          .add(STATUS, "`ok`, `extrapolated` or `unconstrained`.", bin -> Words.of(bin.status()))
          .forEach(
              limits -> levels(limits).stream().filter(level -> !level.matches("50|95")).toList(),
              "99",
              (columns, level) ->
                  columns
                      .add(
                          msini(level),
                          "Any further `--levels`.",
                          bin -> at(level, bin).msiniEarth().value())
                      .and(k(level), bin -> at(level, bin).kMetresPerSec().value()))
          .forEach(
              LimitColumns::levels,
              "95",
              (columns, level) ->
                  columns
                      .add(
                          msini(level + "_lo"),
                          "Each level's 68% interval.",
                          bin -> at(level, bin).msiniEarth().low())
                      .and(msini(level + "_hi"), bin -> at(level, bin).msiniEarth().high())
                      .and(k(level + "_lo"), bin -> at(level, bin).kMetresPerSec().low())
                      .and(k(level + "_hi"), bin -> at(level, bin).kMetresPerSec().high()));

  public static final Columns<List<Sample>, Sample> INJECTIONS =
      Columns.<Sample>of("injections.csv", "The injections behind the bins.")
          .add(PERIOD, "The planet.", sample -> sample.injection().periodDays())
          .and(K, sample -> sample.injection().kMetresPerSec())
          .and(MSINI, sample -> sample.injection().msiniEarth())
          .and(ECC, sample -> sample.injection().shape().ecc())
          .add(RECOVERED, "The share of its phases that were found.", Sample::rate);

  public static final Columns<List<AtPeriod>, AtPeriod> AT_PERIODS =
      Columns.<AtPeriod>of("detect --at", "This table is only printed.")
          .add(
              PERIOD,
              "The period, and the velocities' power there.",
              at -> at.limits().periodDays())
          .and(POWER, AtPeriod::power)
          .add(k("50"), "As in `limit-curve.csv`.", at -> at.limits().p50().kMetresPerSec())
          .and(k("95"), at -> at.limits().p95().kMetresPerSec())
          .and(k(UPPER), at -> at.limits().upper().kMetresPerSec());

  private LimitColumns() {}

  /** The column of the minimum mass at a level such as "95", "95_lo" or {@link #UPPER}. */
  public static String msini(String level) {
    return "msini" + level + "_earth";
  }

  /** The column of the semi-amplitude at such a level. */
  public static String k(String level) {
    return "k" + level + "_m_s";
  }

  /** The semi-major axis of a massless planet. */
  static double axisAu(double periodDays, PlanetarySystem host) {
    return Kepler.axisAu(periodDays, host.centreAt(periodDays).massSun(), 0);
  }

  private static CellLimits curve(DataLimits limits) {
    return limits.cellLimits().orElseThrow();
  }

  private static List<String> levels(DataLimits limits) {
    return limits.detection().bins().getFirst().levels().stream()
        .map(level -> Numbers.exact(level.percent()))
        .toList();
  }

  private static Level at(String level, BinLimits bin) {
    return bin.level(Numbers.parse(level));
  }
}
