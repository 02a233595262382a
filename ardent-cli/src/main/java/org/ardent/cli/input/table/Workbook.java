package org.ardent.cli.input.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.ardent.core.BadInputException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;

/** Reads an xlsx file with fastexcel, which is given bytes and follows no DTD or entity. */
final class Workbook {
  private static final int MAX_SHEETS = 1000;

  /** What a number format shows as written: quoted text, colours, currencies and escapes. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].|general");

  private static final Pattern MERGED =
      Pattern.compile("<(?:\\w+:)?mergeCell\\s+ref=[\"']([A-Z]+\\d+:[A-Z]+\\d+)");

  private Workbook() {}

  /** The sheet that is meant. Any zip archive that is no workbook is refused. */
  static TableChoice.Chosen<Sheet> sheet(Path file, byte[] bytes, TableChoice choice) {
    try {
      Map<String, String> parts = parts(file, bytes);
      // Only its style marks a cell as a date, but the library fails if it finds no styles.
      boolean styled = parts.keySet().stream().anyMatch(name -> name.contains("styles"));
      try (var book =
          new ReadableWorkbook(
              new ByteArrayInputStream(bytes), new ReadingOptions(styled, false))) {
        List<TableChoice.Candidate<Sheet>> all = new ArrayList<>();
        for (var stored : book.getSheets().toList()) {
          if (all.size() == MAX_SHEETS) {
            throw new BadInputException(
                "%s: the workbook has more sheets than the limit of %d; save one of them as CSV"
                    .formatted(file, MAX_SHEETS));
          }
          var sheet = new Sheet(file);
          try (Stream<Row> rows = stored.openStream()) {
            rows.forEach(row -> add(row, sheet));
          }
          // The library does not tell which cells are merged.
          MERGED
              .matcher(source(stored.getId(), parts))
              .results()
              .forEach(range -> sheet.merge(CellRangeAddress.valueOf(range.group(1))));
          all.add(
              new TableChoice.Candidate<>(
                  stored.getName(), sheet.likelyColumns(choice.knownName()), () -> sheet));
        }
        return choice.among(file, all);
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          "%s: not a valid xlsx workbook or zip archive (%s); save it again, as xlsx or CSV"
              .formatted(file, Cells.shown(String.valueOf(e.getMessage()))),
          e);
    }
  }

  /** The XML of the sheet with this identifier. */
  private static String source(String id, Map<String, String> parts) {
    String link =
        "<(?=[^<>]*\\sId=." + Pattern.quote(id) + "[\"'])[^<>]*\\sTarget=.(?:/xl/)?([^\"']*)";
    Matcher target =
        Pattern.compile(link).matcher(parts.getOrDefault("xl/_rels/workbook.xml.rels", ""));
    return target.find()
        ? parts.getOrDefault("xl/" + target.group(1).toLowerCase(Locale.ROOT), "")
        : "";
  }

  /** The parts by their names in lower case. An archive may state false sizes. */
  private static Map<String, String> parts(Path file, byte[] bytes) throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      if (parts.stream().noneMatch(part -> part.getName().matches("(?i)/?xl/[^/]*\\.xml"))) {
        throw new BadInputException(
            file
                + (zip.getEntry("content.xml") != null || zip.getEntry("xl/workbook.bin") != null
                    ? ": this is an OpenDocument or binary spreadsheet; save it as xlsx or CSV"
                    : ": this is a zip archive but no xlsx workbook; unpack it, and give the"
                        + " table as text or CSV"));
      }
      int room = Table.MAX_BYTES;
      Map<String, String> texts = new HashMap<>();
      for (ZipArchiveEntry part : parts) {
        try (InputStream in = zip.getInputStream(part)) {
          String text = new String(in.readNBytes(room + 1), StandardCharsets.ISO_8859_1);
          texts.put(part.getName().toLowerCase(Locale.ROOT).replaceFirst("^/", ""), text);
          room -= text.length();
        }
        if (room < 0) {
          throw Sheet.tooLarge(file);
        }
      }
      return texts;
    }
  }

  private static void add(Row row, Sheet sheet) {
    for (Cell cell : row) {
      if (cell != null) {
        String text = text(cell);
        if (cell.getType() == CellType.FORMULA) {
          sheet.countFormula(cell.getAddress().toString(), text);
        }
        sheet.put(cell.getAddress().getRow(), cell.getColumnIndex(), text, row.isHidden());
      }
    }
  }

  /** The stored value, whatever the sheet displays of it; for a formula, its last result. */
  private static String text(Cell cell) {
    return switch (cell.getValue()) {
      case null -> "";
      case Boolean flag -> Cells.ofBoolean(flag);
      case BigDecimal number -> number(cell, number.doubleValue());
      default -> cell.getText();
    };
  }

  private static String number(Cell cell, double value) {
    String format = format(cell);
    boolean day = format.contains("y") || format.contains("d") || format.contains("mmm");
    boolean clock = format.contains("h") || format.contains("s");
    if ((day || clock) && value >= 0 && !format.contains("[")) {
      LocalDateTime time = cell.asDate();
      if (value < 1) {
        return time.toLocalTime().toString();
      }
      boolean dateOnly = !clock && time.toLocalTime().equals(LocalTime.MIDNIGHT);
      return dateOnly ? time.toLocalDate().toString() : time.toString();
    }
    // The shortest digits that give the same double: Excel stores 7.1 as 7.0999999999999996.
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** The letters of a cell's format. The East Asian date formats have only a number. */
  private static String format(Cell cell) {
    String code = cell.getDataFormatString();
    Integer id = cell.getDataFormatId();
    if (code == null) {
      return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) ? "d" : "";
    }
    return LITERAL.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
