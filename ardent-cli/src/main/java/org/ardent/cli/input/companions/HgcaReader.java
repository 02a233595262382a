package org.ardent.cli.input.companions;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;
import org.ardent.cli.input.table.TableReader;
import org.ardent.core.BadInputException;
import org.ardent.core.companions.ProperMotions;
import org.ardent.core.fit.Estimate;
import org.ardent.core.orbit.SkyPosition;
import org.jspecify.annotations.Nullable;

/** Reads a star's row of the Hipparcos-Gaia catalogue, under its author's names or VizieR's. */
final class HgcaReader {
  private static final String REMEDY =
      "give the Hipparcos-Gaia catalogue of Brandt (2021), or some of its rows, with all columns";
  private static final String[] HIP = {"hip_id", "hip"};

  private final Table table;
  private final Table.Row row;

  private HgcaReader(Table table, Table.Row row) {
    this.table = table;
    this.row = row;
  }

  /** The motions, the star's number in Hipparcos's catalogue, and that in Gaia's, or "". */
  record Entry(ProperMotions motions, long hip, String gaiaId) {}

  /** A file of one row needs no number. */
  static Entry read(Path file, @Nullable Long hip) {
    Table table =
        TableReader.read(
            file,
            new TableReader.HeaderRule(
                name -> Column.named(name).key().matches("hip(_id)?|pmra_?h(g|ip)"), true),
            "there is no column hip_id; " + REMEDY);
    int column = table.require(REMEDY, HIP);
    ToDoubleFunction<Table.Row> number =
        row ->
            column < row.cells().size()
                ? Cells.number(row.cell(column), table.decimalComma())
                : Double.NaN;
    List<Table.Row> rows =
        table.rows().stream()
            .filter(row ->
                hip == null
                    ? number.applyAsDouble(row) > 0
                    : number.applyAsDouble(row) == hip.doubleValue())
            .distinct()
            .toList();
    if (rows.size() != 1) {
      throw table.fault(
          hip == null
              ? "it holds " + rows.size() + " stars; name this one with hip under [astrometry]"
              : "it has "
                  + (rows.isEmpty() ? "no row" : rows.size() + " rows")
                  + " for HIP "
                  + hip
                  + "; check hip and the file");
    }
    Table.Row row = rows.getFirst();
    table.requireWhole(row);
    int id = table.find("gaia_source_id", "gaia");
    return new Entry(
        new HgcaReader(table, row).motions(),
        (long) number.applyAsDouble(row),
        id < 0 ? "" : row.cell(id));
  }

  private ProperMotions motions() {
    List<double[]> motions =
        List.of(motion("hip", "hip", "hip"), motion("hg", "hg", "hg"), motion("gaia", "", "cor"));
    var hipparcos =
        new ProperMotions.Epochs(
            number("epoch_ra_hip", "epochrahip"), number("epoch_dec_hip", "epochdehip"));
    var gaia =
        new ProperMotions.Epochs(
            number("epoch_ra_gaia", "epochragaia"), number("epoch_dec_gaia", "epochdegaia"));
    var parallax =
        new Estimate(number("parallax_gaia", "plx"), number("parallax_gaia_error", "e_plx"));
    double ra = number("gaia_ra", "ra_icrs");
    double dec = number("gaia_dec", "de_icrs");
    try {
      List<ProperMotions.Motion> all =
          motions.stream()
              .map(v -> new ProperMotions.Motion(v[0], v[1], v[2], v[3], v[4]))
              .toList();
      return new ProperMotions(
          all.get(0), all.get(1), all.get(2), hipparcos, gaia, parallax, new SkyPosition(ra, dec));
    } catch (BadInputException e) {
      throw e.at(table.place(row));
    }
  }

  /**
   * The arguments are how the author's names end, how VizieR's do, and how its correlation's does.
   */
  private double[] motion(String own, String vizier, String correlation) {
    return new double[] {
      number("pmra_" + own, "pmra" + vizier),
      number("pmdec_" + own, "pmde" + vizier),
      number("pmra_" + own + "_error", "e_pmra" + vizier),
      number("pmdec_" + own + "_error", "e_pmde" + vizier),
      number("pmra_pmdec_" + own, "pmrapmde" + correlation)
    };
  }

  private double number(String... keys) {
    int column = table.require(REMEDY, keys);
    double value = table.number(row, column);
    if (!Double.isFinite(value)) {
      throw table.fault(row, table.title(column) + " has no value; copy the row again");
    }
    return value;
  }
}
