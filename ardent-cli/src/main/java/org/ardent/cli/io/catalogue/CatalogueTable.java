package org.ardent.cli.io.catalogue;

import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.io.table.Column;
import org.ardent.cli.io.table.Table;
import org.ardent.cli.io.table.TableReader;
import org.ardent.core.BadInputException;

/** Finds a catalogue's table by the column that names the stars, since it may have few numbers. */
final class CatalogueTable {
  static final List<String> HOST =
      List.of("hostname", "pl_hostname", "host_name", "host", "star", "star_name");

  private static final TableReader.HeaderRule HEADER =
      new TableReader.HeaderRule(name -> HOST.contains(key(name)), false);

  private CatalogueTable() {}

  /** Whether a file has a header that names the stars. */
  static boolean hasHeader(Path file) {
    try (var reader = TableReader.underHeader(file, HEADER)) {
      return !reader.names().isEmpty();
    }
  }

  static Table read(Path file) {
    return TableReader.read(file, HEADER).orElseThrow(() -> noHost(file));
  }

  /** A column's name in lower case, with _ between its words and without a unit in brackets. */
  static String key(String name) {
    return String.join("_", new Column(name, "", "").words());
  }

  static BadInputException noHost(Path file) {
    return new BadInputException(
        file
            + ": no column is called hostname; a catalogue needs a header line with hostname, rv_file and st_mass, between commas");
  }
}
