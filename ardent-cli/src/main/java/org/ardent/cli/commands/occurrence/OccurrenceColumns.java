package org.ardent.cli.commands.occurrence;

import static org.ardent.cli.results.columns.Names.MSINI;
import static org.ardent.cli.results.columns.Names.PERIOD;
import static org.ardent.cli.results.columns.Names.P_DETECTED;
import static org.ardent.cli.results.columns.Names.P_STABLE;
import static org.ardent.cli.results.columns.Names.STAR;

import java.util.List;
import java.util.stream.Collectors;
import org.ardent.cli.results.columns.Columns;
import org.ardent.core.population.BoxCells;
import org.ardent.core.population.Host;

/** The tables of {@code ardent occurrence}. */
public final class OccurrenceColumns {
  record Star(CountedStar counted, Host host) {}

  record Cell(CountedStar counted, BoxCells.Cell cell) {}

  static final Columns<Findings, Rate> RATES =
      Columns.of("occurrence.csv", "The occurrence rates.", Findings::rates)
          .add("sample", "`all`, a half, or `all with signals`.", Rate::sample)
          .add(
              "quantity",
              "`planets_per_star`, `host_fraction` or `planets_per_host`.",
              rate -> rate.quantity().key())
          .add("stability", "Whether stability is allowed for.", Rate::stability)
          .add("stars", "The counts. For `host_fraction`, detections are stars.", Rate::stars)
          .and("detections", Rate::detections)
          .add("median", "The rate, with its central intervals.", rate -> rate.posterior().median())
          .and("lo68", rate -> rate.posterior().low(Rate.NARROW))
          .and("hi68", rate -> rate.posterior().high(Rate.NARROW))
          .and("lo95", rate -> rate.posterior().low(Rate.WIDE))
          .and("hi95", rate -> rate.posterior().high(Rate.WIDE));

  static final Columns<Findings, Star> STARS =
      Columns.of("occurrence-stars.csv", "Each star's part in the rates.", OccurrenceColumns::stars)
          .add(
              STAR,
              "The star, and its counted planets' number and names.",
              row -> row.counted().star().name())
          .and("detections", row -> row.host().detections())
          .and("planets", row -> names(row.counted().planets().detections()))
          .add("mean_detected", "Its mean chances over the box.", row -> row.host().detected())
          .and("mean_stable", (all, row) -> all.hasStability() ? row.host().stable() : "")
          .and("mean_stable_detected", (all, row) -> all.hasStability() ? row.host().both() : "")
          .add(
              "covered",
              "The share of the box that its map covers.",
              row -> row.counted().cells().covered())
          .add("doubtful", "Whether it is, and why.", row -> !row.counted().quality().isGood())
          .and("doubts", row -> row.counted().quality().words());

  static final Columns<Findings, Cell> CELLS =
      Columns.of("occurrence-cells.csv", "Each star's cells in the box.", OccurrenceColumns::cells)
          .add(STAR, "The star, and the cell's centre.", row -> row.counted().star().name())
          .and(PERIOD, row -> row.cell().periodDays())
          .and(MSINI, row -> row.cell().msiniEarth())
          .add("weight", "Its share of the box.", row -> row.cell().weight())
          .add(
              P_DETECTED,
              "The chances to be detected, and stable.",
              row -> Columns.unlessNaN(row.cell().detected()))
          .and(P_STABLE, (all, row) -> all.hasStability() ? row.counted().stable(row.cell()) : "");

  public static final List<Columns<Findings, ?>> ALL = List.of(RATES, STARS, CELLS);

  private OccurrenceColumns() {}

  private static List<Star> stars(Findings findings) {
    return findings.stars().stream().map(star -> new Star(star, star.host())).toList();
  }

  private static List<Cell> cells(Findings findings) {
    return findings.stars().stream()
        .flatMap(star -> star.cells().cells().stream().map(cell -> new Cell(star, cell)))
        .toList();
  }

  private static String names(List<BoxCells.Found> planets) {
    return planets.stream().map(BoxCells.Found::name).collect(Collectors.joining(" "));
  }
}
