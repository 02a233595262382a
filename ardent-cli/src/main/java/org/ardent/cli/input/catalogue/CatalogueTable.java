package org.ardent.cli.input.catalogue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ardent.cli.input.system.Suggestions;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;
import org.ardent.cli.input.table.TableReader;
import org.ardent.core.BadInputException;

/**
 * A catalogue's columns, and those of its rows that tell of stars. The table is found by the column
 * that names the stars, since it may have few numbers.
 */
final class CatalogueTable {
  static final List<String> HOST =
      List.of("hostname", "pl_hostname", "host_name", "host", "star", "star_name");

  static final List<String> RV =
      List.of(
          "rv_file rv_files rvfile rvfiles rv_path rv_filename rv_data data_file file files filename path rv rvs"
              .split(" ", -1));
  private static final List<String> MASS =
      List.of("st_mass", "star_mass", "star_mass_sun", "mass_sun");

  /** Columns that stand for the option of the same name. */
  static final List<String> OPTIONS =
      List.of("rv_unit", "time_unit", "time_offset", "columns", "bin_hours", "select");

  /** The flags are those of the archive's retired tables. */
  private static final Map<String, String> OTHER_SPELLINGS =
      Map.ofEntries(
          Map.entry("jitter", "jitter_m_s"),
          Map.entry("jitter_ms", "jitter_m_s"),
          Map.entry("noise_amplitude", "noise_amplitude_m_s"),
          Map.entry("noise_rotation", "noise_rotation_days"),
          Map.entry("noise_decay", "noise_decay_days"),
          Map.entry("rv_units", "rv_unit"),
          Map.entry("rv_kind", "kind"),
          Map.entry("pl_ttvflag", "ttv_flag"),
          Map.entry("pl_cbflag", "cb_flag"),
          Map.entry("pl_controvflag", "pl_controv_flag"),
          Map.entry("pl_discmethod", "discoverymethod"),
          Map.entry("pl_pnum", "sy_pnum"));

  private static final TableReader.HeaderRule HEADER =
      new TableReader.HeaderRule(name -> HOST.contains(key(name)), false);

  private static final String NO_HOST =
      "no column is called hostname; a catalogue needs a header line with hostname, rv_file and st_mass, between commas";

  private CatalogueTable() {}

  /** Whether a file has a header that names the stars. */
  static boolean hasHeader(Path file) {
    return !TableReader.underHeader(file, HEADER, TableReader::names).isEmpty();
  }

  /**
   * The rows, less those of units and totals.
   *
   * @param published whether the stars have files of injections in place of velocities
   * @throws BadInputException if the file as a whole is no catalogue
   */
  static List<CatalogueRow> rows(Path file, boolean published, Consumer<String> warnings) {
    Table table = TableReader.read(file, HEADER, NO_HOST);
    table.warnings().forEach(warnings);
    Map<String, Integer> columns = columns(table, published, warnings);
    List<CatalogueRow> unitless =
        table.rows().stream()
            .filter(row -> !row.cells().stream().allMatch(Cells::isMissing))
            .map(row -> new CatalogueRow(table, columns, Set.of(), row))
            .toList();
    Set<String> inRadians = ColumnUnits.inRadians(table, columns, unitless);
    List<CatalogueRow> all =
        unitless.stream()
            .filter(row -> !ColumnUnits.areIn(row))
            .map(row -> new CatalogueRow(table, columns, inRadians, row.row()))
            .toList();
    var totals = new Totals(all);
    List<CatalogueRow> rows = new ArrayList<>();
    for (CatalogueRow row : all) {
      if (totals.areIn(row, rows)) {
        warnings.accept(row.place() + ": a row of totals is no star, and is left out.");
      } else {
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      throw table.fault("the table has only units or totals; add a row for each star");
    }
    return rows;
  }

  private static Map<String, Integer> columns(
      Table table, boolean published, Consumer<String> warnings) {
    Map<String, Integer> columns = new HashMap<>();
    for (int i = 0; i < table.columns().size(); i++) {
      String key = table.column(i).key();
      key = ColumnUnits.withoutUnit(OTHER_SPELLINGS.getOrDefault(key, key));
      if (key.startsWith(CatalogueNoise.PREFIX) && !CatalogueNoise.COLUMNS.contains(key)) {
        warnings.accept(
            "%s: the column %s is not read; did you mean %s?"
                .formatted(
                    table.file(),
                    table.title(i),
                    Suggestions.nearest(key, CatalogueNoise.COLUMNS)));
      }
      if (columns.put(key, i) != null && mayBeRead(key)) {
        throw table.fault("two columns are called " + table.title(i) + "; keep one");
      }
    }
    if (HOST.stream().noneMatch(columns::containsKey)) {
      throw table.fault(NO_HOST);
    }
    if (published) { // the star's files are then its injections
      columns.put(RV.getFirst(), recoveries(table, columns));
    }
    require(table, columns, RV, "velocity file");
    require(table, columns, MASS, "mass in Suns");
    if (!columns.containsKey("pl_orbper") && !columns.containsKey("pl_orbsmax")) {
      // Planets under other names would be lost without a word.
      for (String key :
          List.of("period", "period_days", "per", "p", "orbper", "planet", "k", "k_m_s")) {
        if (columns.containsKey(key)) {
          throw table.fault(
              "the column %s is not read; give planets the archive's names: pl_letter, pl_orbper, pl_rvamp"
                  .formatted(table.title(columns.get(key))));
        }
      }
    }
    return columns;
  }

  /** Files the first column that has one of these names under the first of the names. */
  private static void require(
      Table table, Map<String, Integer> columns, List<String> names, String what) {
    String found = names.stream().filter(columns::containsKey).findFirst().orElse(null);
    if (found == null) {
      throw table.fault(
          "no column is called %s; add one, with each star's %s".formatted(names.getFirst(), what));
    }
    columns.put(names.getFirst(), columns.get(found));
  }

  private static int recoveries(Table table, Map<String, Integer> columns) {
    Integer column = columns.getOrDefault("recoveries_file", columns.get("recoveries"));
    if (column == null) {
      throw table.fault(
          "no column is called recoveries_file; add one with each star's injections from RVSearch, or run 'ardent survey' on the velocities and give its folder");
    }
    return column;
  }

  private static boolean mayBeRead(String key) {
    return key.matches("(pl|st)_.*|kind|trend|cls_status|jitter_m_s|(default|tran|ttv)_flag")
        || Stream.of(HOST, RV, MASS, OPTIONS, CatalogueNoise.COLUMNS)
            .anyMatch(names -> names.contains(key));
  }

  /** A column's name in lower case, with _ between its words and without a unit in brackets. */
  static String key(String name) {
    return Column.named(name).key();
  }
}
