package org.ardent.cli.input.rv;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Table;
import org.ardent.core.BadInputException;

/**
 * The rows that {@code --select} keeps.
 *
 * @param wanted by column, the values of which a row must have one
 */
public record Selection(Map<String, List<String>> wanted) {
  public static final Selection ALL = new Selection(Map.of());

  /** Reads {@code HD=10180,Inst=j,Inst=k}. A comma that no {@code COLUMN=} follows is text. */
  public static Selection parse(String text) {
    Map<String, List<String>> wanted = new LinkedHashMap<>();
    for (String item : text.isBlank() ? new String[0] : text.split(",(?=[^,=]+=)", -1)) {
      String[] parts = item.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
        throw new BadInputException(
            "--select is '" + Cells.shown(item) + "' but must be COLUMN=VALUE, as HD=10180");
      }
      wanted.computeIfAbsent(parts[0].strip(), _ -> new ArrayList<>()).add(parts[1].strip());
    }
    return new Selection(wanted);
  }

  /** A label without its case, its spaces, or the zeros that pad its numbers. */
  static String plain(String label) {
    return Labels.bare(label)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s_]+", "")
        .replaceAll("(?<![\\d.])0+(?=\\d)|(?<=\\d)\\.0+$", "");
  }

  /** The names of the columns that a table lacks. One file may lack what another has. */
  List<String> absentFrom(Table table) {
    return wanted.keySet().stream()
        .filter(name -> RvColumns.matching(table, name).isEmpty())
        .toList();
  }

  /** The columns of a table by which rows are selected. */
  Set<Integer> columnsOf(Table table) {
    return byColumn(table).keySet();
  }

  /** The table with only the rows that are selected. */
  Table of(IndexedTable whole, ReadingNotes report) {
    Table table = whole.table();
    IndexedTable rest = whole;
    Table kept = table;
    for (Map.Entry<Integer, List<String>> entry : byColumn(table).entrySet()) {
      int column = entry.getKey();
      Set<Integer> rows = new TreeSet<>();
      for (String value : entry.getValue()) {
        List<Integer> alike = rest.rowsWith(column, value);
        if (alike.isEmpty()) {
          throw table.fault(
              "--select asks for '%s' in %s, which no %srow has; choose from %s"
                  .formatted(
                      Cells.shown(value),
                      table.title(column),
                      (kept.rows().size() < table.rows().size() ? "remaining " : ""),
                      Labels.some(kept.distinct(column))));
        }
        rows.addAll(alike);
      }
      kept = kept.withRows(rows.stream().map(kept.rows()::get).toList());
      rest = new IndexedTable(kept);
    }
    if (!columnsOf(table).isEmpty()) {
      report.note(kept.rows().size() + " of " + table.rows().size() + " rows selected");
    }
    return kept;
  }

  private Map<Integer, List<String>> byColumn(Table table) {
    Map<Integer, List<String>> columns = new LinkedHashMap<>();
    wanted.forEach((name, values) -> {
      if (!RvColumns.matching(table, name).isEmpty()) {
        columns.computeIfAbsent(RvColumns.find(table, name), _ -> new ArrayList<>()).addAll(values);
      }
    });
    return columns;
  }
}
