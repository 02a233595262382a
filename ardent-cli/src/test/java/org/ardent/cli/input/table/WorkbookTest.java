package org.ardent.cli.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest extends TableFiles {
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

  /** Styles 1 to 4: two decimals, a date, a date and clock, and a number with its unit. */
  private static final String STYLES =
      """
      <styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd\\ hh:mm"/>
      <numFmt numFmtId="165" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="2"/><xf numFmtId="14"/><xf numFmtId="164"/>
      <xf numFmtId="165"/></cellXfs></styleSheet>
      """;

  private static final String HEAD = row(1, "BJD", "RV", "err");
  private static final String VELOCITIES = HEAD + row(2, "8000.5", "-1.5", "0.5");

  /** A cell is a number, a text, or the rest of a c element from its attributes on. */
  private static String row(int number, String... cells) {
    var row = new StringBuilder("<row r='" + number + "'>");
    for (int i = 0; i < cells.length; i++) {
      String cell = cells[i];
      row.append("<c r='%c%d' ".formatted('B' + i, number))
          .append(
              cell.contains(">")
                  ? cell
                  : Cells.isNumber(cell)
                      ? "><v>" + cell + "</v>"
                      : "t='inlineStr'><is><t>" + cell + "</t></is>")
          .append("</c>");
    }
    return row + "</row>";
  }

  private static Map<String, String> parts(String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    var list = new StringBuilder();
    var links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      list.append("<sheet name='S%1$d' sheetId='%1$d' r:id='r%1$d'/>".formatted(i));
      links.append("<Relationship Id='r%1$d' Target='s%1$d.xml'/>".formatted(i));
      parts.put(
          "xl/s" + i + ".xml",
          "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='%s.styles+xml'/></Types>"
            .formatted(TYPE));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + ("<sheets>" + list + "</sheets></workbook>"));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put("xl/styles.xml", STYLES);
    return parts;
  }

  private Path zip(Map<String, String> parts) throws IOException {
    Path path = folder.resolve("book.xlsx");
    try (var out = new ZipOutputStream(Files.newOutputStream(path))) {
      out.setLevel(1);
      for (var part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(UTF_8));
      }
    }
    return path;
  }

  private Path book(String... sheets) throws IOException {
    return zip(parts(sheets));
  }

  @Test
  void storedValuesUnderTitleAndUnits() throws IOException {
    Table table =
        table(
            book(
                row(1, "Velocities of HD 1")
                    + row(3, "BJD", "RV", "err", "good", "note")
                    + row(4, "d", "km/s", "km/s")
                    + row(
                        5,
                        "s='1'><v>2458000.1234567</v>",
                        "7.0999999999999996",
                        "1.25E-3",
                        "t='b'><v>1</v>",
                        "run #a, \"b\"\nc")
                    + row(
                        7,
                        "s='4'><v>2458001</v>",
                        "><f>C5*2</f><v>14.2</v>",
                        "t='e'><v>#N/A</v>",
                        "t='b'><v>0</v>")));
    assertThat(labels(table)).containsExactly("BJD [d]", "RV [km/s]", "err [km/s]", "good", "note");
    assertThat(cells(table))
        .containsExactly(
            "2458000.1234567|7.1|0.00125|True|run #a, \"b\" c", "2458001|14.2|#N/A|False|");
    assertThat(lines(table)).containsExactly(5, 7);
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void valueAndErrorInOneCellAboveATotal() throws IOException {
    Table table =
        table(
            book(
                row(1, "A title")
                    + row(2, "", "BJD", "RV (km/s) ± σ (m/s)", "instrument")
                    + row(3, "", "8000.5", "-1.5 ± 0.5", "APF")
                    + row(4, "", "8001.5", "2.5±0.7", "APF")
                    + row(5, "", "mean", "0.5 ± 0.4")));
    assertThat(labels(table)).containsExactly("", "BJD", "RV (km/s)", "error (m/s)", "instrument");
    assertThat(cells(table)).containsExactly("|8000.5|-1.5|0.5|APF", "|8001.5|2.5|0.7|APF");
  }

  @Test
  void dateCellsInBothEpochs() throws IOException {
    Map<String, String> parts =
        parts(
            HEAD
                + row(2, "s='2'><v>44259</v>", "1", "2")
                + row(3, "s='2'><v>44259.75</v>", "1", "2")
                + row(4, "s='3'><v>44260</v>", "1", "2"));
    assertThat(table(zip(parts)).present(0))
        .containsExactly("2021-03-04", "2021-03-04T18:00", "2021-03-05T00:00");
    parts.compute(
        "xl/workbook.xml",
        (_, xml) -> String.valueOf(xml).replace("<sheets>", "<workbookPr date1904='1'/><sheets>"));
    assertThat(table(zip(parts)).present(0)).startsWith("2025-03-05");
  }

  @Test
  void formulasWithoutResultsAndHiddenRowsAreNoticed() throws IOException {
    Path never = book(HEAD + row(2, "8000.5", "><f>1+1</f><v/>", "0.5"));
    assertRefused(() -> table(never), "C2", "no stored results");
    assertThat(table(book(HEAD + row(2, "8000.5", "><f>1+1</f><v>0</v>", "0.5"))).warnings())
        .singleElement()
        .asString()
        .contains("stored result 0");
    assertThat(table(book(VELOCITIES.replace("r='2'", "r='2' hidden='1'"))).warnings())
        .singleElement()
        .asString()
        .contains("hidden rows");
  }

  @Test
  void sheetIsChosenByItsNamesOrByTheUser() throws IOException {
    Table only = table(book("", row(1, "RV", "The RV, less its mean"), VELOCITIES));
    assertThat(only.format()).isEqualTo("xlsx sheet 3 'S3'");
    assertThat(only.warnings()).isEmpty();
    assertThat(table(book(row(1, "8001.5", "2.5", "0.7"), VELOCITIES)).warnings())
        .singleElement()
        .asString()
        .contains("2 'S2' was read", "not 1 'S1'");
    Path two = book(VELOCITIES, HEAD + row(2, "8001.5", "2.5", "0.7"));
    assertRefused(() -> table(two), "1 'S1', 2 'S2'", "--table NAME");
    assertThat(cells(table(two, "s2"))).containsExactly("8001.5|2.5|0.7");
  }

  @Test
  void cataloguesAndSamplesAreFoundByTheirHeader() throws IOException {
    Path book = book(VELOCITIES, row(2, "host", "file") + row(3, "HD 1", "a b.rdb"));
    var rule = new TableReader.HeaderRule("host"::equals, true);
    assertThat(cells(TableReader.read(book, rule, "no header"))).containsExactly("HD 1|a b.rdb");
    List<String> names = TableReader.underHeader(book, rule, TableReader::names);
    assertThat(names).containsExactly("host", "file");
    Optional<Table.Row> first =
        TableReader.underHeader(book, rule, reader -> Optional.ofNullable(reader.next()));
    assertThat(first).contains(new Table.Row(3, List.of("HD 1", "a b.rdb")));
  }

  @Test
  void linesPastedIntoOneColumnWithoutStyles() throws IOException {
    Map<String, String> parts = parts(row(1, "BJD,RV,err") + row(2, "8000.5,-1.5,0.5"));
    parts.remove("xl/styles.xml");
    assertThat(cells(table(zip(parts)))).containsExactly("8000.5|-1.5|0.5");
  }

  @Test
  void noEntityIsFollowed() throws IOException {
    Map<String, String> parts = parts(HEAD + row(2, "><v>&t;</v>", "-1.5", "0.5"));
    String doctype = "<!DOCTYPE w [<!ENTITY t SYSTEM '" + file("t.txt", "8000.5").toUri() + "'>]>";
    parts.compute("xl/s1.xml", (_, xml) -> doctype + xml);
    Path book = zip(parts);
    assertRefused(() -> table(book), "not a valid xlsx");
  }

  @Test
  void otherArchivesAndOversizedWorkbooksAreRefused() throws IOException {
    assertRefused(() -> table(zip(Map.of("content.xml", "<a/>"))), "OpenDocument", "xlsx or CSV");
    assertRefused(() -> table(zip(Map.of("rv.csv", "1,2,3"))), "zip archive", "unpack it");
    Path old = Files.write(folder.resolve("a.xls"), new byte[] {-48, -49, 17, -32, 0, 0});
    assertRefused(() -> table(old), ".xls", "xlsx or CSV");
    var rule = new TableReader.HeaderRule("host"::equals, true);
    assertRefused(() -> TableReader.underHeader(old, rule, TableReader::names), ".xls");
    Map<String, String> parts = parts(VELOCITIES);
    String filler = " ".repeat(1_000_000);
    for (int i = 0; i <= Table.MAX_MEGABYTES; i++) {
      parts.put("xl/filler" + i, filler);
    }
    assertRefused(() -> table(zip(parts)), "over the limit of 64 MB");
  }
}
