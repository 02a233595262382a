package org.ardent.cli.input.rv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.ardent.cli.input.table.Table;

/**
 * A table in which the rows with a label are found without a pass over the others, as each star of
 * a survey finds its own.
 */
final class IndexedTable {
  private final Table table;
  private final Map<Integer, Map<String, List<Integer>>> byColumn = new ConcurrentHashMap<>();

  IndexedTable(Table table) {
    this.table = table;
  }

  Table table() {
    return table;
  }

  /** The indices of the rows that have a label in a column, however it is spelled there. */
  List<Integer> rowsWith(int column, String label) {
    return byColumn
        .computeIfAbsent(column, this::index)
        .getOrDefault(Selection.plain(label), List.of());
  }

  private Map<String, List<Integer>> index(int column) {
    Map<String, String> plain =
        table.distinct(column).stream().collect(Collectors.toMap(cell -> cell, Selection::plain));
    Map<String, List<Integer>> rows = new HashMap<>();
    for (int row = 0; row < table.rows().size(); row++) {
      String label = plain.get(table.rows().get(row).cell(column));
      if (label != null) {
        rows.computeIfAbsent(label, _ -> new ArrayList<>()).add(row);
      }
    }
    return rows;
  }
}
