package org.ardent.cli.commands.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.ardent.cli.results.columns.Columns;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.planning.Outlook;
import org.ardent.core.rv.Observation;

/** The tables of {@code ardent plan}. */
public final class PlanColumns {
  record Row(Outlook outlook, int cell) {}

  static final Columns<Plan, Row> LIMITS =
      Columns.of(
              "plan.csv",
              "The limits that are forecast, in the cells of `limit-curve.csv`.",
              PlanColumns::rows)
          .add(
              "nights",
              "The further nights. The rows with 0 are today's limits.",
              row -> row.outlook().nights())
          .add(
              Names.PERIOD,
              "The cell's centre.",
              row -> row.outlook().cells().get(row.cell()).periodDays())
          .add(
              "upper_earth",
              "The median upper limit and 95% detection limit, from the velocities alone.",
              row -> row.outlook().upperEarth(row.cell(), 0.5))
          .and("detection_earth", row -> row.outlook().detectionEarth(row.cell()))
          .add(
              "can_exist",
              "Whether stability allows a planet of some mass.",
              row -> row.outlook().canExist(row.cell()))
          .add(
              "upper_lo_earth",
              "The upper limit's 68% band.",
              row -> row.outlook().upperEarth(row.cell(), Outlook.LOW))
          .and("upper_hi_earth", row -> row.outlook().upperEarth(row.cell(), Outlook.HIGH))
          .add(
              "limit_earth",
              "The median upper limit with stability.",
              row -> row.outlook().limitEarth(row.cell()));

  static final Columns<Plan, Observation> DATES =
      Columns.of(
              "plan-dates.csv",
              "The observations of the most nights, as `--dates` reads them. Fewer nights are the first of these.",
              (Plan plan) -> plan.last().planned())
          .add(
              "time_days",
              "The time, with the offset of the star's velocities.",
              Observation::timeDays)
          .add("error_m_s", "The error, without jitter.", Observation::errorMetresPerSec)
          .add("instrument", "The zero point.", Observation::instrument);

  public static final List<Columns<Plan, ?>> ALL = List.of(LIMITS, DATES);

  private PlanColumns() {}

  private static List<Row> rows(Plan plan) {
    return plan.outlooks().stream()
        .flatMap(outlook ->
            IntStream.range(0, outlook.cells().size()).mapToObj(cell -> new Row(outlook, cell)))
        .toList();
  }
}
