package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ardent.core.BadInputException;

/** The rows of headings above a LaTeX table: names, units, offsets and the titles of groups. */
record LatexHeader(List<LatexRow> rows) {
  /** What a heading says was taken from the dates: -2450000, or 2450000+. */
  static final Pattern OFFSET =
      Pattern.compile("[(\\[]?[-+]? ?(24\\d{3}00(?:\\.\\d)?) ?\\+?[)\\]]?");

  private static final Pattern COLUMN_NUMBER = Pattern.compile("\\(\\d+\\)");

  /** The heading of a column, which for "RV ± error" is that of the value. */
  Column column(int index) {
    return merged(
        index, text -> text.startsWith("±") ? withUnitOf(text, "error") : PlusMinus.before(text));
  }

  /** The heading for the errors in a column of values with errors. */
  Column errorColumn(int index) {
    Column value = column(index);
    Column error = merged(index, PlusMinus::after);
    if (value.name().isEmpty()) {
      return value;
    }
    String bare = Column.BRACKETS.matcher(value.name()).replaceAll("").strip();
    return new Column(withUnitOf(error.name(), "e_" + bare), error.unit(), "");
  }

  private static String withUnitOf(String heading, String name) {
    return (name + " " + Column.bracketed(heading)).strip();
  }

  private Column merged(int index, UnaryOperator<String> part) {
    List<String> name = new ArrayList<>();
    List<String> unit = new ArrayList<>();
    for (LatexRow row : rows) {
      String text = part.apply(row.cell(index).text());
      var offset = OFFSET.matcher(text);
      if (offset.matches()) {
        name.add("-" + offset.group(1));
      } else if (!Cells.isMissing(text) && !COLUMN_NUMBER.matcher(text).matches()) {
        boolean isUnit = !name.isEmpty() && Header.isUnit(text);
        (isUnit ? unit : name).add(isUnit ? text.replaceAll("^[(\\[]|[)\\]]$", "") : text);
      }
    }
    return new Column(String.join(" ", name), String.join(" ", unit), "");
  }

  /**
   * The groups of columns that stand side by side under the same names; or all columns as one.
   *
   * @param columns those that are not empty throughout
   */
  List<List<Integer>> blocks(List<Integer> columns, Predicate<Column> knownName) {
    for (int size = 2; 2 * size <= columns.size(); size++) {
      int width = size;
      if (columns.size() % width == 0) {
        List<List<Integer>> blocks =
            IntStream.range(0, columns.size() / width)
                .mapToObj(i -> columns.subList(i * width, (i + 1) * width))
                .toList();
        for (LatexRow row : rows) {
          var names = row.in(blocks.getFirst()).texts().stream().distinct();
          if (repeats(row, blocks) && names.map(Column::named).filter(knownName).count() >= 2) {
            return blocks;
          }
        }
      }
    }
    return List.of(columns);
  }

  /**
   * The rows that give each block a title of its own. Blocks whose headings differ in more than
   * that are refused, since their units might.
   */
  List<LatexRow> titleRows(Path file, List<List<Integer>> blocks) {
    List<LatexRow> differing =
        rows.stream()
            .filter(row -> !repeats(row, blocks))
            .filter(row -> !row.distinctTexts().stream().allMatch(COLUMN_NUMBER.asMatchPredicate()))
            .toList();
    for (LatexRow row : differing) {
      if (!blocks.stream().map(row::in).allMatch(LatexRow::isTitle)) {
        throw new BadInputException(
                "the blocks of columns that stand side by side have different headings; save each"
                    + " block to a file of its own")
            .at(file + ":" + row.line());
      }
    }
    return differing;
  }

  private static boolean repeats(LatexRow row, List<List<Integer>> blocks) {
    return blocks.stream().map(block -> row.in(block).texts()).distinct().count() == 1;
  }
}
