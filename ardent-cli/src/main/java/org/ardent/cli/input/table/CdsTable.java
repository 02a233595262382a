package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ardent.core.BadInputException;

/** Reads a table by its byte-by-byte description, which is above its rows or in a ReadMe. */
final class CdsTable {
  private static final int LINES_TRIED = 20;
  private static final int MAX_FILES_LISTED = 20;

  private CdsTable() {}

  /** A file that holds a description. A ReadMe, which has no rows, is refused. */
  static Table read(Path file, List<String> written) {
    // People put # before the description so that other programs skip it.
    boolean commented = !CdsDescription.isIn(written.stream().filter(CdsTable::isRow).toList());
    List<String> lines =
        commented ? written.stream().map(l -> l.replaceFirst("^\\s*#+ ?", "")).toList() : written;
    List<CdsDescription> all = CdsDescription.allIn(lines);
    CdsDescription last = all.getLast();
    String lastLine =
        lines.reversed().stream().filter(line -> !line.isBlank()).findFirst().orElse("");
    if (last.end() == lines.size() || lastLine.startsWith("(End)")) {
      List<String> files = all.stream().flatMap(d -> d.files().stream()).toList();
      throw new BadInputException(
          "%s: this describes tables but holds no rows; keep it as ReadMe beside the files that it describes, and give one of those instead: %s"
              .formatted(file, Cells.some(files, MAX_FILES_LISTED)));
    }
    if (all.size() > 1) {
      throw new BadInputException(
          file
              + ": the rows follow several byte-by-byte descriptions; delete those that are not"
              + " theirs");
    }
    last.check(file);
    return table(file, "CDS machine-readable table", last, written, last.end());
  }

  /**
   * A file without a description of its own.
   *
   * @param plain reads it if no ReadMe describes it, or if it was rewritten in another layout
   */
  static Table withReadMe(Path file, List<String> lines, Supplier<Table> plain) {
    ReadMe readMe = ReadMe.of(file).orElse(null);
    if (readMe == null) {
      return plain.get();
    }
    var cutter = new CdsRow(readMe.description().fields());
    List<String> first = lines.stream().filter(CdsTable::isRow).limit(LINES_TRIED).toList();
    long fitting = first.stream().filter(line -> cutter.cells(line) != null).count();
    boolean aligned = 2 * first.stream().filter(cutter::isAligned).count() > first.size();
    // Whoever rewrote the rows may have changed their units, and said so in a comment or a header.
    boolean commented = lines.stream().anyMatch(line -> !line.isBlank() && !isRow(line));
    if (2 * fitting <= first.size()
        || (commented && !aligned)
        || first.getFirst().chars().noneMatch(Character::isDigit)) {
      String warning =
          "its lines do not fit their description in %s, so the names and units there are not used"
              .formatted(readMe.path());
      return plain.get().warning(warning);
    }
    String format = "CDS table described by " + readMe.path().getFileName();
    Table table = table(file, format, readMe.description(), lines, 0);
    String warning =
        "its cells are not at the bytes that %s gives; check that the units there still hold"
            .formatted(readMe.path());
    return aligned ? table : table.warning(warning);
  }

  private static Table table(
      Path file, String format, CdsDescription description, List<String> lines, int start) {
    var cutter = new CdsRow(description.fields());
    List<Table.Row> rows = new ArrayList<>();
    for (int i = start; i < lines.size(); i++) {
      String line = lines.get(i);
      if (isRow(line) && !CdsDescription.isRuler(line)) {
        List<String> cells = cutter.cells(line);
        if (cells == null) {
          throw new BadInputException(
                  "the row does not line up with the byte-by-byte description; restore its blanks,"
                      + " or fetch the file again: "
                      + Cells.shown(line))
              .at(file + ":" + (i + 1));
        }
        rows.add(new Table.Row(i + 1, cells));
        Table.checkSize(file, rows.size(), 0);
      }
    }
    List<Column> columns = description.fields().stream().map(CdsDescription.Field::column).toList();
    return new Table(file, format, columns, rows, description.notes(), false);
  }

  private static boolean isRow(String line) {
    return !line.isBlank() && !line.stripLeading().startsWith("#");
  }
}
