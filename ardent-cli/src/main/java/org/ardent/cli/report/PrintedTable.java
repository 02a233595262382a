package org.ardent.cli.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of plain text, which HTML and LaTeX each escape and lay out in their own way. */
public record PrintedTable(String caption, List<Column> columns, List<List<String>> rows) {
  /** A heading, whose unit may be empty. */
  public record Column(String name, String unit) {}

  /** Columns that have no units. */
  public static List<Column> headings(String... names) {
    return Stream.of(names).map(name -> new Column(name, "")).toList();
  }

  /** The names and the rows for a terminal. All columns but the first are aligned on the right. */
  public List<String> lines() {
    List<List<String>> all =
        Stream.concat(Stream.of(columns.stream().map(Column::name).toList()), rows.stream())
            .toList();
    String format =
        IntStream.range(0, columns.size())
            .mapToObj(i ->
                (i == 0 ? "%-" : "%")
                    + all.stream().mapToInt(row -> row.get(i).length()).max().orElseThrow()
                    + "s")
            .collect(Collectors.joining("   ", "  ", ""));
    return all.stream().map(row -> format.formatted(row.toArray())).toList();
  }
}
