package org.ardent.cli.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * The columns that VizieR marks out with two equal rulers around its header. A cell may then hold
 * spaces, as a star's name does, or nothing.
 */
final class RuledColumns {
  /** The upper ruler is at most so many lines above the lower one. */
  static final int MAX_LINES_APART = 6;

  private RuledColumns() {}

  /**
   * The cells of each line of content: those under the rulers if every row keeps to them.
   *
   * @param split the cells as spaces separate them
   */
  static List<List<String>> cells(List<Line> lines, List<Line> content, List<List<String>> split) {
    int first = 0;
    while (first < content.size()
        && !(RowLayout.holdsValues(split.get(first)) && isUnderRulers(lines, content.get(first)))) {
      first++;
    }
    if (first == content.size()) {
      return split;
    }
    BitSet runs = RowLayout.ink(lines.get(content.get(first).number() - 2).text());
    List<List<String>> cells = new ArrayList<>(split);
    for (int i = first; i < content.size(); i++) {
      if (RowLayout.holdsValues(split.get(i))) {
        BitSet outside = RowLayout.ink(content.get(i).text());
        outside.andNot(runs);
        cells.set(i, RowLayout.slice(content.get(i).text(), runs));
        if (!outside.isEmpty()
            || !RowLayout.holdsValues(cells.get(i))
            || cells.get(i).stream().anyMatch(RuledColumns::joinsMeasurements)) {
          return split;
        }
      }
    }
    return cells;
  }

  /**
   * The column of each word in a row of the usual number of words. Numbers in options count those,
   * as they do in any table whose cells lie between spaces.
   */
  static List<Integer> byWord(List<List<String>> cells, int usualWords) {
    return cells.stream()
        .filter(RowLayout::holdsValues)
        .map(RuledColumns::byWord)
        .filter(columns -> columns.size() == usualWords)
        .findFirst()
        .orElse(List.of());
  }

  private static List<Integer> byWord(List<String> row) {
    List<Integer> columns = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      int words = row.get(i).isBlank() ? 0 : Separator.SPACE.split(row.get(i)).size();
      columns.addAll(Collections.nCopies(words, i));
    }
    return columns;
  }

  /** Two measurements under one heading. A name or an angle has at most one decimal point. */
  private static boolean joinsMeasurements(String cell) {
    return Separator.SPACE.split(cell).stream()
            .filter(word -> word.contains(".") && Cells.isNumber(word))
            .count()
        > 1;
  }

  private static boolean isUnderRulers(List<Line> lines, Line row) {
    int lower = row.number() - 2;
    return lower > 0
        && lines.get(lower).kind() == Line.Kind.RULER
        && lines.subList(Math.max(0, lower - MAX_LINES_APART), lower).stream()
            .anyMatch(line -> line.text().equals(lines.get(lower).text()));
  }
}
