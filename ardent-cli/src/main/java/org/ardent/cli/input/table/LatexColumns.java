package org.ardent.cli.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Undoes what saves space in print: a value and its error in one cell, and a name that is given
 * only where it changes.
 */
final class LatexColumns {
  final List<Column> columns = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  private final List<List<String>> cells = new ArrayList<>();

  LatexColumns(LatexHeader header, List<LatexRow> rows, Predicate<Column> knownName) {
    for (int i = 0; i < rows.getFirst().cells().size(); i++) {
      int index = i;
      Column column = header.column(i);
      List<String> texts = rows.stream().map(row -> row.cell(index).text()).toList();
      List<List<String>> parts = texts.stream().map(PlusMinus::parts).toList();
      columns.add(column);
      List<String> values = parts.stream().map(List::getFirst).toList();
      if (parts.stream().anyMatch(pair -> pair.size() == 2)) {
        cells.add(values);
        cells.add(parts.stream().map(pair -> pair.size() == 2 ? pair.getLast() : "").toList());
        columns.add(header.errorColumn(i));
        if (texts.stream().anyMatch(PlusMinus::isTwoSided)) {
          warnings.add("each two-sided error in column " + (i + 1) + " is read as its sides' mean");
        }
      } else {
        cells.add(i == 0 || knownName.test(column) ? filledDown(values, i) : values);
      }
    }
  }

  List<String> row(int index) {
    return cells.stream().map(column -> column.get(index)).toList();
  }

  private List<String> filledDown(List<String> names, int column) {
    if (!Cells.isText(names.getFirst())
        || 2 * names.stream().filter(String::isEmpty).count() < names.size()) {
      return names;
    }
    warnings.add("a blank cell in column " + (column + 1) + " is read as the name above it");
    List<String> filled = new ArrayList<>();
    names.forEach(name -> filled.add(name.isEmpty() ? filled.getLast() : name));
    return filled;
  }
}
