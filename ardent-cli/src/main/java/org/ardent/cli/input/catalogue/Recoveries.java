package org.ardent.cli.input.catalogue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Table;
import org.ardent.cli.input.table.TableReader;
import org.ardent.core.population.ScatteredInjections.Outcome;

/** Reads RVSearch's {@code recoveries.csv}: periods in days, and amplitudes in m/s. */
public final class Recoveries {
  private static final List<String> NEEDED = List.of("inj_period", "inj_k", "inj_e", "recovered");

  private Recoveries() {}

  public static List<Outcome> read(Path file) {
    String remedy = "; RVSearch's recoveries.csv has the columns " + String.join(", ", NEEDED);
    var header = new TableReader.HeaderRule(name -> NEEDED.contains(plain(name)), false);
    Table table = TableReader.read(file, header, "this is no table of injections" + remedy);
    List<String> names = table.columns().stream().map(column -> plain(column.name())).toList();
    for (String name : NEEDED) {
      if (!names.contains(name)) {
        throw table.fault("no column is called " + name + remedy);
      }
    }
    int[] at = NEEDED.stream().mapToInt(names::indexOf).toArray();
    List<Outcome> outcomes = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      if (row.cells().size() < names.size()) {
        throw table.fault(
            row, "the row has too few cells; fetch the file again, or remove this row");
      }
      double period = table.number(row, at[0]);
      double amplitude = table.number(row, at[1]);
      double ecc = table.number(row, at[2]);
      String verdict = plain(row.cell(at[3]));
      if (!(period > 0
          && amplitude > 0
          && ecc >= 0
          && ecc < 1
          && Double.isFinite(period + amplitude))) {
        throw table.fault(
            row,
            "inj_period and inj_k must be positive, and inj_e from 0 to below 1; correct or remove this row");
      } else if (!verdict.matches("true|false|[01]([.,]0*)?")) {
        throw table.fault(
            row,
            "recovered is '%s' but must be True or False; correct or remove this row"
                .formatted(Cells.shown(row.cell(at[3]))));
      }
      outcomes.add(new Outcome(period, amplitude, ecc, verdict.matches("true|1.*")));
    }
    return outcomes;
  }

  private static String plain(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }
}
