package org.ardent.cli.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the column headings among the lines above the first row of a plain table. */
final class Header {
  private static final int MAX_LINES_SEARCHED = 500;
  private static final int MAX_LINE_LENGTH = 20_000;
  private static final Pattern PROSE =
      Pattern.compile("(?i)(^|\\s)(series|data|of|from|the|for|and|are|is|with)(\\s|$)");
  private static final Pattern TITLE =
      Pattern.compile("(?i)residuals|velocities|measurements|\\btable\\b");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[].*|-*|[kc]?m ?(/ ?s|.?s.{0,2}[-−]1.?|ps)|d|days?|s|yr|years?|[bhmr]?jd.*"
              + "|m_?(earth|jup|e|j|nep|sat|sun|sol).*|.*/ ?(s|h|d|yr)|.*m.?s.{0,2}[-−]1.?");
  private static final Pattern TYPE =
      Pattern.compile("(?i)\\d*[NS]|-*|double|float|real|int|long|char|null");
  private static final Pattern DECIMAL = Pattern.compile("\\d{4}[.,]\\d");
  private static final Pattern CONTINUES_NAME = Pattern.compile("(?i)[-−]|[-−]?24\\d{5}.*|in");
  private static final Pattern LABEL = Pattern.compile("(?i)^\\s*(columns?|cols|fields)\\s*[:=]");

  /** One line for each column, as SExtractor writes and people type: {@code Column 2: RV}. */
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)\\s*(?:col(?:umn)?\\.?\\s*)?\\(?(\\d{1,3})[\\s:.)=-]+(\\p{L}.*)");

  private final List<Line> above;
  private final Separator separator;
  private final RowLayout layout;
  private final boolean hasRowIndex;
  private final Predicate<Column> knownName;
  private List<Column> columns;
  private int known;
  private int lineNumber = -1;
  private String unmatched = "";

  Header(
      List<Line> lines,
      Separator separator,
      RowLayout layout,
      boolean hasRowIndex,
      Predicate<Column> knownName) {
    this.above =
        lines.stream()
            .skip(Math.max(0, lines.size() - MAX_LINES_SEARCHED))
            .filter(line -> line.text().length() <= MAX_LINE_LENGTH)
            .toList();
    this.separator = separator;
    this.layout = layout;
    this.hasRowIndex = hasRowIndex;
    this.knownName = knownName;
    this.columns = Collections.nCopies(layout.width(), Column.UNNAMED);
    searchBetweenRulers();
    for (int i = above.size() - 1; i >= 0; i--) {
      consider(i);
    }
    if (known < 2) {
      searchNumberedLines();
    }
  }

  /** The headings, each with the comment that starts with its name as its description. */
  List<Column> columns() {
    return columns.stream().map(c -> new Column(c.name(), c.unit(), description(c))).toList();
  }

  static boolean isUnit(String cell) {
    return UNIT.matcher(cell).matches();
  }

  /** Whether a word belongs to a sentence, and so to no header. */
  static boolean isProse(String word) {
    return PROSE.matcher(word).matches();
  }

  /** The line that holds the names, or -1. */
  int lineNumber() {
    return lineNumber;
  }

  /** The lines of content between the names and the rows that are neither units nor types. */
  List<Line> strayLines() {
    boolean named = known >= 2 && lineNumber > 0;
    return above.stream()
        .filter(line -> line.kind() == Line.Kind.CONTENT)
        .filter(line -> named ? line.number() > lineNumber : mayBeDamagedRow(line))
        .filter(line -> !allUnits(cells(line)))
        .filter(line -> !cells(line).stream().allMatch(TYPE.asMatchPredicate()))
        .toList();
  }

  private boolean mayBeDamagedRow(Line line) {
    return line.equals(above.getLast()) && DECIMAL.matcher(line.text()).find();
  }

  /** A line of known names that does not fit the rows, or "". */
  String unmatched() {
    return known < 2 ? unmatched : "";
  }

  private void consider(int index) {
    Line line = above.get(index);
    boolean commented = line.kind() == Line.Kind.COMMENT;
    String text = LABEL.matcher(line.text()).replaceFirst("");
    if (!commented && line.kind() != Line.Kind.CONTENT) {
      return;
    }
    for (List<String> names : readings(text)) {
      if (names.size() > Table.MAX_COLUMNS || (names.size() > 1 && allUnits(names))) {
        continue;
      }
      int count = countKnown(names);
      boolean prose = names.stream().anyMatch(Header::isProse);
      if (prose
          || names.stream().anyMatch(Cells::isNumber)
          || (count < 2 && (commented || TITLE.matcher(text).find()))) {
        continue;
      }
      List<String> fitted = fitted(names, count);
      if (fitted.size() != layout.width()) {
        boolean headerLike =
            count >= 2 && 2 * count > names.size() && names.size() >= Math.min(3, layout.width());
        unmatched = headerLike ? text.strip() : unmatched;
      } else if (count > known || (lineNumber < 0 && known == 0)) {
        adopt(fitted, unitsBelow(index), count);
        lineNumber = line.number();
      }
    }
  }

  /** Names that are too few are those of the first columns, or of those after a row index. */
  private List<String> fitted(List<String> names, int count) {
    List<String> fitted = new ArrayList<>(names);
    while (fitted.size() > layout.width() && fitted.getLast().isEmpty()) {
      fitted.removeLast();
    }
    if (hasRowIndex && fitted.size() == layout.width() - 1) {
      fitted.addFirst("");
    }
    boolean inOrder = separator != Separator.COMMA || layout.isTextColumn(layout.width() - 1);
    if (inOrder && count >= 3 && count == fitted.size() && !layout.isTextColumn(0)) {
      fitted.addAll(Collections.nCopies(Math.max(0, layout.width() - count), ""));
    }
    return fitted;
  }

  /** The ways to cut a line into names. A header is often separated unlike its rows. */
  private List<List<String>> readings(String text) {
    List<List<String>> readings = new ArrayList<>();
    List<String> cells = separator.split(text);
    if (separator != Separator.SPACE && cells.size() > 1) {
      readings.add(cells);
      if (cells.size() > layout.width()) { // units cut off as cells of their own
        readings.add(joined(cells, false));
      }
      if (separator != Separator.TAB) {
        return readings;
      }
    }
    for (Separator other : List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA)) {
      if (other != separator && other.split(text).size() == layout.width()) {
        return List.of(other.split(text));
      }
    }
    readings.add(List.of(text.strip().split("\\h{2,}|\t", -1)));
    readings.add(joined(Separator.SPACE.split(text), false));
    readings.add(joined(Separator.SPACE.split(text), true));
    // A reading that fits as it is goes before one that would be padded.
    List<List<String>> exact = readings.stream().filter(r -> r.size() == layout.width()).toList();
    return exact.isEmpty() ? readings.reversed() : exact;
  }

  /** Joins units and offsets to the word before them, and on request names such as "RV error". */
  private static List<String> joined(List<String> words, boolean twoWordNames) {
    List<String> names = new ArrayList<>();
    for (String word : words) {
      String last = names.isEmpty() ? "" : names.getLast();
      boolean open =
          last.lastIndexOf('(') > last.lastIndexOf(')')
              || last.lastIndexOf('[') > last.lastIndexOf(']')
              || last.matches(".* (in|[-−])");
      boolean unit = word.matches("[(\\[].*|[kc]?m/s,?") || CONTINUES_NAME.matcher(word).matches();
      boolean secondWord =
          twoWordNames
              && ((last + " " + word).matches("(?i)date (time|utc?)|radial vel.*|julian da.*")
                  || (names.size() > 2
                      && (last + " " + word).matches("(?i)(rv|vel\\w*) (err|unc).*")));
      names.add(
          !names.isEmpty() && (open || unit || secondWord)
              ? names.removeLast() + " " + word
              : word);
    }
    return names;
  }

  /** Cut at tabs where that gives a cell for each column, since a unit may hold spaces. */
  private List<String> cells(Line line) {
    List<String> tabbed = Separator.TAB.split(line.text());
    return tabbed.size() == layout.width() ? tabbed : separator.split(line.text());
  }

  private List<String> unitsBelow(int index) {
    for (Line line : above.subList(index + 1, Math.min(above.size(), index + 6))) {
      boolean hasText = line.kind() == Line.Kind.CONTENT || line.kind() == Line.Kind.COMMENT;
      List<String> units = new ArrayList<>(cells(line));
      while (!units.isEmpty() && units.size() < layout.width() && !line.text().startsWith("  ")) {
        units.add("");
      }
      if (hasText && units.size() == layout.width() && allUnits(units)) {
        return units;
      }
    }
    return List.of();
  }

  /** Whether cells are a row of units: two of them are, and none of the others is a name. */
  private boolean allUnits(List<String> cells) {
    List<String> others = cells.stream().filter(UNIT.asMatchPredicate().negate()).toList();
    long units = cells.stream().filter(cell -> !cell.isEmpty()).count() - others.size();
    return units >= 2 && countKnown(others) == 0;
  }

  /** VizieR writes a name over several lines, between two rulers that mark out the columns. */
  private void searchBetweenRulers() {
    int last = above.size() - 1;
    if (last < 2 || above.get(last).kind() != Line.Kind.RULER) {
      return;
    }
    BitSet spans = RowLayout.ink(above.get(last).text());
    List<String> names = new ArrayList<>(RowLayout.slice("", spans));
    for (int i = last - 1;
        i >= Math.max(0, last - RuledColumns.MAX_LINES_APART) && names.size() == layout.width();
        i--) {
      if (above.get(i).text().equals(above.get(last).text())) {
        adopt(names, List.of(), countKnown(names));
        return;
      }
      List<String> parts = RowLayout.slice(above.get(i).text(), spans);
      for (int column = 0; column < names.size(); column++) {
        names.set(column, (parts.get(column) + " " + names.get(column)).strip());
      }
    }
  }

  private void searchNumberedLines() {
    List<String> names = new ArrayList<>(Collections.nCopies(layout.width(), ""));
    for (Line line : above) {
      var numbered = NUMBERED.matcher(line.text());
      int column = numbered.matches() ? Integer.parseInt(numbered.group(1)) - 1 : -1;
      if (column >= 0 && column < names.size()) {
        names.set(column, numbered.group(2).strip());
      }
    }
    if (countKnown(names) >= 2) {
      adopt(names, List.of(), countKnown(names));
    }
  }

  private int countKnown(List<String> names) {
    return (int) names.stream().map(Column::named).filter(knownName).count();
  }

  private void adopt(List<String> names, List<String> units, int count) {
    columns = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      columns.add(new Column(names.get(i), units.isEmpty() ? "" : units.get(i), ""));
    }
    known = count;
  }

  private String description(Column column) {
    for (Line line : above) {
      String text = line.text().replaceFirst("^\\s*(Column\\s)?", "");
      if (line.number() != lineNumber
          && !column.name().isEmpty()
          && text.startsWith(column.name())
          && text.substring(column.name().length()).matches("[\\s:=].*")) {
        return text;
      }
    }
    return "";
  }
}
