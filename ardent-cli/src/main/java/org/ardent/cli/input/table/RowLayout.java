package org.ardent.cli.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What the usual row of a plain table looks like, and how other rows are fitted to it. */
final class RowLayout {
  private final Separator separator;
  private final int width;
  private final BitSet valueColumns = new BitSet();
  private final BitSet textColumns = new BitSet();

  /** The character positions that some row of full width fills. */
  private final BitSet filled = new BitSet();

  /** Without padding, cells that line up do so by chance. */
  private boolean padsCells;

  /** Learns from lines and their cells, of which at least one line holds two values. */
  RowLayout(Separator separator, List<Line> lines, List<List<String>> cells) {
    this.separator = separator;
    this.width = usualWidth(separator, cells);
    int[] excessOfValues = new int[width];
    for (int i = 0; i < lines.size(); i++) {
      List<String> row = cells.get(i);
      if (row.size() == width && holdsValues(row)) {
        for (int column = 0; column < width; column++) {
          String cell = row.get(column);
          excessOfValues[column] += Cells.isValue(cell) ? 1 : Cells.isMissing(cell) ? 0 : -1;
        }
        filled.or(ink(lines.get(i).text()));
        padsCells |= lines.get(i).text().contains("  ");
      }
    }
    for (int column = 0; column < width; column++) {
      valueColumns.set(column, excessOfValues[column] > 0);
      textColumns.set(column, excessOfValues[column] < 0);
    }
  }

  static boolean holdsValues(List<String> cells) {
    return cells.stream().filter(Cells::isValue).limit(2).count() == 2;
  }

  /**
   * The commonest number of cells. Between spaces an empty cell leaves no trace, so there a wider
   * row that only adds numbers counts as the whole one if a tenth of the rows are like it.
   */
  private static int usualWidth(Separator separator, List<List<String>> cells) {
    Map<Integer, Integer> counts = new TreeMap<>();
    Map<Integer, Long> values = new TreeMap<>();
    for (List<String> row : cells) {
      if (holdsValues(row) && counts.merge(row.size(), 1, Integer::sum) <= 10) {
        values.put(row.size(), row.stream().filter(Cells::isValue).count());
      }
    }
    int most = Collections.max(counts.values());
    int usual = 0;
    for (Map.Entry<Integer, Integer> entry : counts.entrySet()) {
      int size = entry.getKey();
      boolean addsNumbers =
          separator == Separator.SPACE
              && usual > 0
              && entry.getValue() > Math.max(2, most / 10)
              && values.getOrDefault(size, 0L) - values.getOrDefault(usual, 0L) == size - usual;
      if (entry.getValue() == most || addsNumbers) {
        usual = size;
      }
    }
    return usual;
  }

  int width() {
    return width;
  }

  boolean isTextColumn(int column) {
    return textColumns.get(column);
  }

  /** Whether cells are a row of the table, however damaged, and not a title or a header. */
  boolean isRow(List<String> cells) {
    int values = 0;
    int texts = 0;
    for (int column = 0; column < Math.min(width, cells.size()); column++) {
      if (valueColumns.get(column)) {
        values += Cells.isValue(cells.get(column)) ? 1 : 0;
        texts += Cells.isText(cells.get(column)) ? 1 : 0;
      }
    }
    // Two cells have no majority: one value, beside text that holds a digit, is a damaged row.
    if (width == 2 && cells.size() == 2 && values == 1 && texts == 1) {
      return cells.stream().allMatch(cell -> cell.chars().anyMatch(Character::isDigit));
    }
    return values > texts && (cells.size() > 2 || cells.size() == width || values == 2);
  }

  /** Whether there is text where the usual row has a value. */
  boolean misplacesText(List<String> cells) {
    return valueColumns.stream().anyMatch(i -> i < cells.size() && Cells.isText(cells.get(i)));
  }

  /**
   * A line's cells, one for each column. Those that cannot be placed are empty.
   *
   * @return null if there are too many
   */
  @Nullable List<String> fit(String line, List<String> cells) {
    if (cells.size() == width) {
      return cells;
    }
    if (separator != Separator.SPACE) {
      if (separator == Separator.TAB && Separator.SPACE.split(line).size() == width) {
        return Separator.SPACE.split(line); // aligned with tabs, or typed with spaces
      }
      boolean overflows = cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty());
      return overflows ? null : padded(cells, Math.min(width, cells.size()));
    }
    return cells.size() > width ? joinText(cells) : fillGaps(line, cells);
  }

  /** Takes the extra cells as more words of a text cell. */
  private @Nullable List<String> joinText(List<String> cells) {
    int extra = cells.size() - width;
    for (int column = 0; column < width; column++) {
      if (textColumns.get(column)) {
        List<String> joined = new ArrayList<>(cells.subList(0, column));
        joined.add(String.join(" ", cells.subList(column, column + extra + 1)));
        joined.addAll(cells.subList(column + extra + 1, cells.size()));
        if (agrees(joined, width)) {
          return joined;
        }
      }
    }
    return null;
  }

  /** Finds which cells are blank: by alignment, by doubled spaces, or behind the last text cell. */
  private List<String> fillGaps(String line, List<String> cells) {
    List<String> aligned = slice(line, filled);
    if ((padsCells || line.contains("  "))
        && aligned.size() == width
        && aligned.stream().filter(cell -> !cell.isEmpty()).toList().equals(cells)) {
      return aligned;
    }
    List<String> singleSpaced = List.of(line.split("[ \t]", -1));
    if (singleSpaced.size() == width && agrees(singleSpaced, width)) {
      return singleSpaced;
    }
    int placed = textColumns.previousSetBit(cells.size() - 1) + 1;
    return padded(cells, agrees(cells, placed) ? placed : 0);
  }

  /** Whether the first so many cells hold text where the usual row does, and only there. */
  private boolean agrees(List<String> cells, int count) {
    for (int column = 0; column < count; column++) {
      String cell = cells.get(column);
      if (!Cells.isMissing(cell) && Cells.isText(cell) != textColumns.get(column)) {
        return false;
      }
    }
    return true;
  }

  private List<String> padded(List<String> cells, int kept) {
    List<String> padded = new ArrayList<>(cells.subList(0, kept));
    padded.addAll(Collections.nCopies(width - kept, ""));
    return padded;
  }

  /** The positions of a line that are not blank. */
  static BitSet ink(String line) {
    var ink = new BitSet();
    for (int i = 0; i < line.length(); i++) {
      ink.set(i, !Separator.isBlank(line.charAt(i)));
    }
    return ink;
  }

  /** The text of a line under each run of positions. */
  static List<String> slice(String line, BitSet runs) {
    List<String> cells = new ArrayList<>();
    for (int from = runs.nextSetBit(0); from >= 0; ) {
      int to = runs.nextClearBit(from);
      cells.add(StringUtils.substring(line, from, to).strip());
      from = runs.nextSetBit(to);
    }
    return cells;
  }
}
