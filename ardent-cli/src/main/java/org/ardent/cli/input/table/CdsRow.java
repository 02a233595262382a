package org.ardent.cli.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ardent.cli.input.table.CdsDescription.Field;
import org.jspecify.annotations.Nullable;

/**
 * Cuts lines at the bytes of a description. Editors and browsers drop the blanks that start a line,
 * after which such a cut would lose signs and digits, so every cut is checked.
 */
final class CdsRow {
  private final List<Field> fields;
  private final BitSet described = new BitSet();

  CdsRow(List<Field> fields) {
    this.fields = fields;
    fields.forEach(field -> described.set(field.from(), field.to()));
  }

  /** A line's cells, or null if it fits the description in no way, or in several. */
  @Nullable List<String> cells(String line) {
    Set<List<String>> readings = alignedReadings(line);
    if (readings.isEmpty()) {
      return betweenBlanks(line);
    }
    return readings.size() == 1 ? readings.iterator().next() : null;
  }

  /** Whether a line's cells are at their bytes, once any lost blanks are put before it. */
  boolean isAligned(String line) {
    return !alignedReadings(line).isEmpty();
  }

  private Set<List<String>> alignedReadings(String line) {
    List<String> asWritten = cut(line);
    if (asWritten != null && hasPointsInPlace(line)) {
      return Set.of(asWritten);
    }
    Set<List<String>> fitting = new LinkedHashSet<>();
    Set<List<String>> exact = new LinkedHashSet<>();
    int indent = line.length() - line.stripLeading().length();
    for (int lost = 1; indent + lost < Math.min(fields.getFirst().to(), 100); lost++) {
      String restored = " ".repeat(lost) + line;
      List<String> cells = cut(restored);
      if (cells != null) {
        (hasPointsInPlace(restored) ? exact : fitting).add(cells);
      }
    }
    if (exact.isEmpty() && asWritten != null) {
      return Set.of(asWritten);
    }
    return exact.isEmpty() ? fitting : exact;
  }

  /** Null if a cell reaches beyond its bytes, or a number's bytes hold something else. */
  private @Nullable List<String> cut(String line) {
    List<String> cells = new ArrayList<>();
    for (Field field : fields) {
      int from = Math.min(field.from(), line.length());
      int to = Math.min(field.to(), line.length());
      boolean openEnded = !field.numeric() && field.to() == described.length();
      String cell = line.substring(from, openEnded ? endOfWord(line, to) : to).strip();
      if (isStray(line, field.from() - 1)
          || (!openEnded && isStray(line, field.to()))
          || !suits(field, cell)) {
        return null;
      }
      cells.add(value(field, cell));
    }
    return cells;
  }

  private static int endOfWord(String line, int at) {
    int end = at;
    while (end > 0 && end < line.length() && line.charAt(end - 1) > ' ') {
      end++;
    }
    return end;
  }

  /** Whether a byte that belongs to no column is filled, other than by a separator. */
  private boolean isStray(String line, int at) {
    return at >= 0
        && at < line.length()
        && !described.get(at)
        && " \t\u00a0|:,;".indexOf(line.charAt(at)) < 0;
  }

  /** Whether the decimal points stand where the formats put them. */
  private boolean hasPointsInPlace(String line) {
    for (Field field : fields) {
      int point = field.decimals() > 0 ? line.indexOf('.', field.from()) : -1;
      if (point >= 0 && point < field.to() && point != field.to() - field.decimals() - 1) {
        return false;
      }
    }
    return true;
  }

  /** A line that has lost its alignment is still plain if each column has one fitting word. */
  private @Nullable List<String> betweenBlanks(String line) {
    List<String> words = Separator.SPACE.split(line);
    if (words.size() != fields.size()) {
      return null;
    }
    List<String> cells = new ArrayList<>();
    for (Field field : fields) {
      String word = words.get(cells.size());
      boolean likely =
          field.numeric()
              ? field.decimals() == 0 || word.contains(".") || Cells.isMissing(word)
              : !(Cells.isNumber(word) && word.contains("."));
      if (!likely || !suits(field, word) || word.length() > field.to() - field.from()) {
        return null;
      }
      cells.add(value(field, word));
    }
    return cells;
  }

  private static boolean suits(Field field, String cell) {
    return !field.numeric()
        || isNumber(cell)
        || cell.equals(field.none())
        || Cells.isMissing(cell)
        || cell.chars().allMatch(c -> c == '-')
        || Cells.isInfinite(cell);
  }

  private static String value(Field field, String cell) {
    boolean none =
        cell.equals(field.none())
            || (field.numeric() && cell.chars().allMatch(c -> c == '-'))
            || (isNumber(field.none())
                && isNumber(cell)
                && Cells.number(cell, false) == Cells.number(field.none(), false));
    return none ? "" : cell;
  }

  /** These tables do not group digits, so a blank or a comma is the end of another cell. */
  private static boolean isNumber(String cell) {
    return !cell.isEmpty()
        && cell.indexOf(' ') < 0
        && cell.indexOf(',') < 0
        && Cells.isNumber(cell);
  }
}
