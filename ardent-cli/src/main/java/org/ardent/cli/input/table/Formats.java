package org.ardent.cli.input.table;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/** Tells a file's format by its content, and hands it to the reader of that format. */
final class Formats {
  /** Room for a blank line after every row, and for comments. */
  private static final int MAX_LINES = 3 * Table.MAX_ROWS;

  private Formats() {}

  /**
   * The table in a file.
   *
   * @param plain reads text that follows no standard, as which a sheet is also given to it
   */
  static Table read(Path file, TableChoice choice, Function<String, Table> plain) {
    byte[] bytes = TextFile.bytes(file, Table.MAX_MEGABYTES);
    if (TextFile.isZip(bytes)) {
      TableChoice.Chosen<Sheet> sheet = Workbook.sheet(file, bytes, choice);
      return sheet.mark(sheet.content().table(plain));
    }
    if (new String(bytes, 0, Math.min(bytes.length, 9), US_ASCII).equals("SIMPLE  =")) {
      return StandardTable.fits(file, bytes, choice);
    }
    String text = TextFile.decode(file, bytes);
    String start = StringUtils.left(text, 10_000).stripLeading();
    if (start.startsWith("<?xml") || (start.startsWith("<") && start.contains("VOTABLE"))) {
      return StandardTable.voTable(file, text, choice);
    }
    List<String> lines = lines(file, text);
    SetUpFiles.refuse(file, text);
    if (start.startsWith("# %ECSV")) {
      return choice.only(StandardTable.ecsv(file, lines));
    } else if (CdsDescription.isIn(lines)) {
      return choice.only(CdsTable.read(file, lines));
    } else if (IpacTable.namesIndex(lines) >= 0) {
      return choice.only(IpacTable.read(file, lines, choice.knownName()));
    } else if (LatexDocument.isLatex(lines)) {
      return LatexDocument.read(file, lines, choice);
    }
    return choice.only(CdsTable.withReadMe(file, lines, () -> plain.apply(text)));
  }

  static List<String> lines(Path file, String text) {
    List<String> lines = text.lines().limit(MAX_LINES + 1).toList();
    if (lines.size() > MAX_LINES) {
      Table.checkSize(file, lines.size(), 0);
    }
    return lines;
  }
}
