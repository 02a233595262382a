package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.input.table.LatexRow.Cell;
import org.ardent.core.BadInputException;

/** Sorts the rows of a LaTeX table into headings, titles, data and notes. */
final class LatexTable {
  private static final int MAX_HEADING_ROWS = 10;
  private static final Pattern EXCERPT =
      Pattern.compile(
          "(?i)\\bportion\\b|entirety|abridged|excerpt|only the first|for guidance|⋮"
              + "|\\b(full|complete|entire|whole|rest of|remainder of) [^.]{0,30}"
              + "\\b(table|version|data|list|set)[^.]{0,60}(available|online|electronic|CDS)");

  private final Path file;
  private final List<String> notes;
  private final Predicate<Column> knownName;
  private final List<LatexRow> head;
  private final LatexHeader header;

  /** From the first row of data to the last. */
  private final List<LatexRow> body;

  private final int width;

  LatexTable(Path file, List<LatexRow> rows, List<String> notes, Predicate<Column> knownName) {
    this.file = file;
    this.notes = new ArrayList<>(notes);
    this.knownName = knownName;
    int first = (int) rows.stream().takeWhile(row -> !row.holdsData()).count();
    int after = (int) rows.reversed().stream().takeWhile(row -> !row.holdsData()).count();
    head = rows.subList(0, first);
    header = new LatexHeader(head.stream().filter(row -> !row.isAcross()).toList());
    body = rows.subList(first, Math.max(first, rows.size() - after));
    rows.subList(first + body.size(), rows.size())
        .forEach(row -> this.notes.add(String.join(" ", row.distinctTexts())));
    int usual =
        body.stream()
            .filter(LatexRow::holdsData)
            .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
    width = Math.max(usual, head.stream().mapToInt(row -> row.cells().size()).max().orElse(0));
  }

  /** The headings, by which this table is told from the file's others. */
  List<Column> likelyColumns() {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      columns.add(header.column(i));
      if (!body.isEmpty() && PlusMinus.parts(body.getFirst().cell(i).text()).size() == 2) {
        columns.add(header.errorColumn(i));
      }
    }
    return columns;
  }

  Table read() {
    if (body.isEmpty()) {
      throw new BadInputException(
          file + ": the LaTeX table has no rows of numbers; give the file that holds its rows");
    }
    if (header.rows().size() > MAX_HEADING_ROWS) {
      throw new BadInputException(
          "%s:%d: over %d rows of the table hold no number; remove all but the headings"
              .formatted(file, head.getFirst().line(), MAX_HEADING_ROWS));
    }
    body.forEach(this::checkWidth);
    List<Integer> used = IntStream.range(0, width).filter(this::isUsed).boxed().toList();
    List<List<Integer>> blocks = header.blocks(used, knownName);
    List<LatexRow> titleRows = header.titleRows(file, blocks);
    if (blocks.size() == 1) {
      blocks = List.of(IntStream.range(0, width).boxed().toList());
    }
    List<LatexRow> headings = new ArrayList<>();
    List<LatexRow> data = new ArrayList<>();
    var groups = new LatexGroups();
    for (List<Integer> block : blocks) {
      headings.clear();
      groups.startBlock();
      sortHead(block, titleRows, headings, groups);
      sortBody(block, headings, groups, data);
    }
    if (blocks.size() > 1 && groups.isPartial()) {
      throw new BadInputException(
          file
              + ": a block of columns starts under no title, so it is unclear which its rows belong"
              + " to; give each block a title, or put the blocks below each other");
    }
    return withWarnings(groups.addTo(table(headings, data, blocks.size())), data);
  }

  private void sortHead(
      List<Integer> block, List<LatexRow> titleRows, List<LatexRow> headings, LatexGroups groups) {
    boolean titlesFollow = body.stream().anyMatch(row -> row.in(block).isTitle());
    for (LatexRow row : head) {
      LatexRow part = row.isAcross() ? row : row.in(block);
      boolean opensRows =
          titlesFollow && row.equals(head.getLast()) && !part.cell(0).text().isEmpty();
      if (part.isAcross() || titleRows.contains(row) || (opensRows && part.isTitle())) {
        title(part, groups);
      } else {
        headings.add(part);
      }
    }
  }

  /** A title is a note too, since it may state a unit. */
  private void title(LatexRow row, LatexGroups groups) {
    row.distinctTexts().forEach(groups::title);
    notes.addAll(row.distinctTexts());
  }

  private void sortBody(
      List<Integer> block, List<LatexRow> headings, LatexGroups groups, List<LatexRow> data) {
    for (LatexRow row : body) {
      LatexRow part = row.isAcross() ? row : row.in(block);
      if (part.holdsData()) {
        data.add(part);
        groups.addRow();
      } else if (part.isFiller()
          || headings.stream().anyMatch(h -> h.texts().equals(part.texts()))) {
        notes.addAll(part.distinctTexts());
      } else if (part.isTitle() || part.isAcross()) {
        title(part, groups);
      } else {
        throw new BadInputException(
                "this row holds no number, and may start another table; give that a file of its"
                    + " own, or remove the row: "
                    + Cells.shown(String.join(" & ", row.texts())))
            .at(file + ":" + row.line());
      }
    }
  }

  private Table table(List<LatexRow> headings, List<LatexRow> data, int blocks) {
    var columns = new LatexColumns(new LatexHeader(headings), data, knownName);
    List<Table.Row> rows =
        IntStream.range(0, data.size())
            .mapToObj(i -> new Table.Row(data.get(i).line(), columns.row(i)))
            .toList();
    String format = "LaTeX table" + (blocks > 1 ? " of " + blocks + " blocks side by side" : "");
    List<Column> named = headings.isEmpty() ? commentedHeader(rows) : columns.columns;
    var table = new Table(file, format, named, rows, notes, Cells.usesDecimalComma(rows));
    for (String warning : columns.warnings) {
      table = table.warning(warning);
    }
    return table;
  }

  /** Bare rows may have their names in a comment, as a plain table may. */
  private List<Column> commentedHeader(List<Table.Row> rows) {
    List<String> lines = new ArrayList<>();
    notes.forEach(note -> lines.add("# " + note));
    List<String> first = rows.getFirst().cells();
    if (notes.isEmpty() || !RowLayout.holdsValues(first)) {
      return Collections.nCopies(first.size(), Column.UNNAMED);
    }
    lines.add(String.join("&", first.stream().map(c -> Cells.isValue(c) ? c : "x").toList()));
    return PlainTable.read(file, lines, knownName).columns();
  }

  private Table withWarnings(Table read, List<LatexRow> data) {
    Table table = read;
    if (notes.stream().anyMatch(EXCERPT.asPredicate())) {
      table =
          table.warning(
              "the table says that it shows only a part of its rows; give the full table, which the"
                  + " journal or the CDS holds");
    }
    List<LatexRow> marked =
        data.stream().filter(row -> row.cells().stream().anyMatch(Cell::marked)).toList();
    if (!marked.isEmpty()) {
      table =
          table.warning(
              ("note marks are not read (on %d of the rows, first at line %d); if they tell"
                      + " instruments apart or reject rows, add a column or delete those rows")
                  .formatted(marked.size(), marked.getFirst().line()));
    }
    List<String> first = read.rows().getFirst().cells();
    for (int size = 3;
        2 * size <= first.size() && read.columns().getFirst().name().isEmpty();
        size++) {
      if (areCloseDates(first.getFirst(), first.get(size))) {
        throw read.fault(
            "column %d looks like the dates of a second block beside the first; add a row of names"
                .formatted(size + 1));
      }
    }
    return table;
  }

  /** Whether two cells are Julian dates, full or shortened, within a few decades of each other. */
  private static boolean areCloseDates(String one, String other) {
    String date = "\\d{4,7}\\.\\d{3,}";
    return one.matches(date)
        && other.matches(date)
        && Math.abs(Double.parseDouble(one) - Double.parseDouble(other)) < 10_000;
  }

  private void checkWidth(LatexRow row) {
    if (row.holdsData() && row.texts().stream().skip(width).anyMatch(text -> !text.isEmpty())) {
      throw new BadInputException(
              "the row has %d cells but the others have %d; correct it, or end it with \\\\"
                  .formatted(row.cells().size(), width))
          .at(file + ":" + row.line());
    }
  }

  /** Empty columns keep blocks apart. */
  private boolean isUsed(int column) {
    return Stream.concat(head.stream(), body.stream())
        .map(row -> row.cell(column))
        .anyMatch(cell -> !cell.text().isEmpty() && !cell.spans());
  }
}
