package org.ardent.cli.input.rv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Table;
import org.ardent.core.BadInputException;

/** The lines of the velocity files that {@code --skip-lines} leaves out. */
public record SkippedLines(List<Span> spans) {
  public static final SkippedLines NONE = new SkippedLines(List.of());

  private static final Pattern SPAN = Pattern.compile("(?:(.+):)?(\\d{1,9})(?:-(\\d{1,9}))?");

  /** Consecutive lines, of the file with this name or, if that is empty, of the only file. */
  record Span(String file, int first, int last) {
    boolean isOf(Path path) {
      return file.isEmpty() || path.endsWith(file);
    }

    boolean holds(Table.Row row) {
      return Math.abs(row.line()) >= first && Math.abs(row.line()) <= last;
    }

    String words() {
      return first == last ? Integer.toString(first) : first + "-" + last;
    }
  }

  /** Reads items such as {@code 12}, {@code 40-45} and {@code harps.rdb:7}. */
  public static SkippedLines parse(List<String> items) {
    List<Span> spans = new ArrayList<>();
    for (String item : items) {
      Matcher parts = SPAN.matcher(item);
      if (!parts.matches()) {
        throw new BadInputException(
            "--skip-lines has '%s' but takes line numbers, as 12,40-45 or harps.rdb:7"
                .formatted(Cells.shown(item)));
      }
      spans.add(
          new Span(
              Objects.requireNonNullElse(parts.group(1), ""),
              Integer.parseInt(parts.group(2)),
              Integer.parseInt(Objects.requireNonNullElse(parts.group(3), parts.group(2)))));
    }
    return new SkippedLines(spans);
  }

  /** Refuses a line that is not of exactly one of these files. */
  void requireAmong(List<Path> files) {
    for (Span span : spans) {
      long matching = files.stream().filter(span::isOf).count();
      if (matching != 1) {
        throw new BadInputException(
            "--skip-lines %s; write it as %s:%s"
                .formatted(
                    (matching == 0
                        ? "names " + Cells.shown(span.file()) + ", which is no velocity file here"
                        : "does not say which file has line " + span.words()),
                    files.getFirst().getFileName(),
                    span.words()));
      }
    }
  }

  /** A file's table with the rows that stay. */
  Table keptOf(Table table, ReadingNotes report) {
    List<Span> own = spans.stream().filter(span -> span.isOf(table.file())).toList();
    for (Span span : own) {
      if (table.rows().stream().noneMatch(span::holds)) {
        throw table.fault(
            "--skip-lines names line %s, which holds no row of the table; lines count from the top of the file"
                .formatted(span.words()));
      }
    }
    List<Table.Row> kept =
        table.rows().stream()
            .filter(row -> own.stream().noneMatch(span -> span.holds(row)))
            .toList();
    if (kept.isEmpty()) {
      throw table.fault("--skip-lines leaves no row; name fewer lines");
    } else if (!own.isEmpty()) {
      int gone = table.rows().size() - kept.size();
      String lines = String.join(", ", own.stream().map(Span::words).toList());
      report.warn(
          "left out %s, as asked (line%s %s)"
              .formatted(ReadingNotes.rows(gone), gone == 1 ? "" : "s", lines));
    }
    return table.withRows(kept);
  }
}
