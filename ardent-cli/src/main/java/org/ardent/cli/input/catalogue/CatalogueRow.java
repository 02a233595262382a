package org.ardent.cli.input.catalogue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Table;
import org.ardent.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A catalogue's row, by the names of its columns. A column that is absent reads as empty.
 *
 * @param columns the columns' places, by their names in lower case
 * @param inRadians the columns of angles that are not in degrees
 */
record CatalogueRow(
    Table table, Map<String, Integer> columns, Set<String> inRadians, Table.Row row) {
  /** The first of these cells that is not empty, else "". */
  String text(List<String> names) {
    return names.stream().map(this::text).filter(cell -> !cell.isEmpty()).findFirst().orElse("");
  }

  String text(String name) {
    Integer column = columns.get(name);
    String cell = column == null || column >= row.cells().size() ? "" : row.cell(column);
    boolean star = cell.equals(Cells.NA) && CatalogueTable.HOST.contains(name);
    boolean denial = cell.equalsIgnoreCase("none") && name.matches("trend|noise_kernel");
    return Cells.isMissing(cell) && !star && !denial ? "" : cell;
  }

  /** The star's name, if need be from its planet's. */
  String host() {
    String host = text(CatalogueTable.HOST);
    String planet = text("pl_name");
    return host.isEmpty() && planet.matches(".+ [a-z]")
        ? planet.substring(0, planet.length() - 2)
        : host;
  }

  /** The cell that names the velocity files. */
  String velocities() {
    return text(CatalogueTable.RV.getFirst());
  }

  /** The cell's number, be it a value or a limit. */
  @Nullable Double number(String name) {
    Integer column = columns.get(name);
    return column == null || text(name).isEmpty() ? null : table.number(row, column);
  }

  /** The cell's number, unless the archive's flag makes it an upper or a lower limit. */
  @Nullable Double value(String name) {
    return isLimit(name) ? null : number(name);
  }

  /** An angle's value in degrees, whichever unit its column has. */
  @Nullable Double degrees(String name) {
    Double angle = value(name);
    if (angle == null || !inRadians.contains(name)) {
      return angle;
    }
    if (Math.abs(angle) > ColumnUnits.MOST_RADIANS) {
      throw fault(
          "%s is %s, over a full turn in the radians that its column states; correct the value or the unit"
              .formatted(name, Cells.shown(text(name))));
    }
    return Math.toDegrees(angle);
  }

  /** The larger of a value's two errors, or 0 if it has none. */
  double error(String name) {
    return Math.max(size(name + "err1"), size(name + "err2"));
  }

  /** The size of the cell's number, or 0 if it has none. */
  double size(String name) {
    Double number = number(name);
    return number == null ? 0 : Math.abs(number);
  }

  boolean isLimit(String name) {
    return !text(name).isEmpty() && isSet(name + "lim");
  }

  /** Whether a flag is true or a number other than 0. */
  boolean isSet(String name) {
    if (text(name).matches("(?i)true|false")) {
      return Boolean.parseBoolean(text(name));
    }
    Double flag = number(name);
    return flag != null && flag != 0;
  }

  /** Refuses a row whose cells may stand under the wrong names. */
  void requireComplete() {
    int width = table.columns().size();
    List<String> cells = row.cells();
    if (cells.size() < width || !cells.stream().skip(width).allMatch(String::isEmpty)) {
      throw fault(
          "the row has %s cells but the header has %s; give it one for each column, and put text with commas in quotes"
              .formatted(cells.size(), width));
    }
  }

  /** Makes something of the row's values, and gives a fault in them the row's place. */
  <T> T checked(Supplier<T> making) {
    try {
      return making.get();
    } catch (BadInputException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  /** {@code file:line}. */
  String place() {
    return table.place(row);
  }

  BadInputException fault(String message) {
    return table.fault(row, message);
  }
}
