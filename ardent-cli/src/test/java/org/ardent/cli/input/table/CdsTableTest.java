package org.ardent.cli.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CdsTableTest extends TableFiles {
  private static final String RULER = "-".repeat(80) + "\n";
  private static final String COLUMNS =
      """
         1-  4 I4    ---    Num   Index
         6- 14 F9.3  d      BJD   Date, less
                                  2400000
        16- 22 F7.3  km/s   RV    [-20/20]?=-99 Velocity (1)
        24- 28 F5.3  km/s e_RV    Its error
        30- 36 A7    ---    Inst  Spectrograph
      """;
  private static final String DATA =
      """
         9 58000.500 -11.500 0.002 HARPS N
        10 58010.250 -99.000 0.003 HIRES
       100 58100.750   0.125 0.004 HIRES
      """;
  private static final List<String> CELLS =
      List.of(
          "9|58000.500|-11.500|0.002|HARPS N",
          "10|58010.250||0.003|HIRES",
          "100|58100.750|0.125|0.004|HIRES");

  private static String description(String files, String columns) {
    return "Byte-by-byte Description of file: %s\n%s   Bytes Format Units Label Explanations\n%s"
            .formatted(files, RULER, RULER)
        + columns
        + RULER
        + "Note (1): Corrected for drift.\n"
        + RULER;
  }

  private static String readMe(String files) {
    return "J/X/1/2  Made-up velocities\n"
        + "=".repeat(80)
        + "\nAbstract:\n    The star moves at 30km/s.\n\n"
        + description("stars.dat", "   1-  8 A8    ---    Name  Star\n")
        + "\n"
        + description(files, COLUMNS)
        + "\nHistory:\n    Made up.\n"
        + "=".repeat(80)
        + "\n(End)   A. Nobody\n";
  }

  private Table machineReadable(String columns, String rows) {
    return table(file("t.txt", "Title: Made up\n" + description("t.txt", columns) + rows));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rv.dat | rv.dat | ReadMe",
        "a.dat, rv.dat b.dat | rv.dat | ReadMe.txt",
        "table[345].dat | table4.dat | ReadMe",
        "*_rv.dat | hd1_rv.dat.txt | J_X_1_2_readme",
        "rv/* | rv/hd1.dat | ReadMe"
      })
  void readMeGivesNamesUnitsAndNotes(String described, String name, String readMe) {
    file(readMe, readMe(described));
    Table table = table(file(name, DATA));
    assertThat(cells(table)).isEqualTo(CELLS);
    assertThat(table.columns().subList(1, 3))
        .containsExactly(
            new Column("BJD", "d", "Date, less 2400000"), new Column("RV", "km/s", "Velocity (1)"));
    assertThat(table.comments())
        .containsExactly("J/X/1/2  Made-up velocities", "Note (1): Corrected for drift.");
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void gzippedFileUnderRepeatedHeadings() throws IOException {
    file("ReadMe", readMe("rv.dat\nByte-by-byte Description of file: other.dat"));
    Path packed = folder.resolve("rv.dat.gz");
    try (var out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(DATA.getBytes(UTF_8));
    }
    assertThat(cells(table(packed))).isEqualTo(CELLS);
  }

  @Test
  void otherAndRewrittenFilesDoNotTakeTheReadMesUnits() {
    file("ReadMe", readMe("rv.dat"));
    String rewritten = "bjd,rv,err\n58000.5,-11500,2\n58100.75,125,4\n";
    Table other = table(file("mine.dat", rewritten));
    Table described = table(file("rv.dat", rewritten));
    assertThat(labels(other)).isEqualTo(labels(described)).containsExactly("bjd", "rv", "err");
    assertThat(other.warnings()).isEmpty();
    assertThat(described.warnings()).singleElement().asString().contains("do not fit", "ReadMe");
  }

  @Test
  void retypedRowsTakeTheReadMesUnitsOnlyWithAWarningAndNoneOfTheirOwn() {
    file("ReadMe", readMe("rv.dat"));
    String rows = "100 58100.75 125.0 4.0 HIRES\n";
    Table bare = table(file("rv.dat", rows));
    assertThat(labels(bare)).contains("RV [km/s]");
    assertThat(bare.warnings()).singleElement().asString().contains("units there still hold");
    assertThat(labels(table(file("rv.dat", "# n bjd rv(m/s) err inst\n" + rows))))
        .contains("rv(m/s)");
  }

  @Test
  void notesMayHoldRulersOrServeAllFiles() {
    String note = "Note (1): Codes:\n    " + RULER + "    A = HARPS\n";
    String global = "Global notes:\nNote (G1): B = HIRES\n" + RULER + "History:";
    file(
        "ReadMe",
        readMe("rv.dat")
            .replace("Note (1): Corrected for drift.\n", note)
            .replace("History:", global));
    assertThat(table(file("rv.dat", DATA)).comments())
        .contains("A = HARPS", "Note (G1): B = HIRES");
  }

  @Test
  void readMeNamesItsFilesAndTwoMustAgree() {
    Path readMe = file("ReadMe", readMe("rv.dat"));
    assertRefused(() -> table(readMe), "holds no rows", "stars.dat, rv.dat");
    file("ReadMe (1)", readMe("rv.dat").replace("km/s", "m/s"));
    assertRefused(() -> table(file("rv.dat", DATA)), "describe it differently");
  }

  @Test
  void lostLeadingBlanksAreRestored() {
    for (String rows :
        List.of(
            DATA, DATA.strip(), DATA.replaceAll("(?m)^ +", ""), DATA.replaceAll("(?m)^ ", ""))) {
      Table table = machineReadable(COLUMNS, rows);
      assertThat(cells(table)).isEqualTo(CELLS);
      assertThat(lines(table)).containsExactly(15, 16, 17);
    }
  }

  @Test
  void decimalPointsDecideWhereColumnsTouch() {
    String touching =
        " 1- 7 F7.1 d BJD Date\n 8-12 F5.1 m/s RV Velocity\n13-16 F4.1 m/s e_RV Error\n";
    assertThat(cells(machineReadable(touching, "8000.5123.512.5\n 8001.5123.512.5\n")))
        .containsExactly("8000.5|123.5|12.5", "8001.5|123.5|12.5");
  }

  @Test
  void rowThatFitsNoWayOrSeveralIsRefused() {
    assertRefused(
        () -> machineReadable(COLUMNS, DATA.replace("58010.250 -99.000", "58010.250")),
        "t.txt:16",
        "does not line up");
    String touching = " 1- 4 I4 d BJD Date\n 5- 7 I3 m/s RV Velocity\n 9-12 A4 --- Inst Name\n";
    assertRefused(() -> machineReadable(touching, "12345  X\n"), "does not line up");
  }

  @Test
  void descriptionMayBeCommentedAndBlanksCollapsed() {
    String commented = description("t.txt", COLUMNS).replaceAll("(?m)^", "# ");
    Table table = table(file("t.txt", commented + "100\t58100.750\t0.125\t0.004\tHIRES\n"));
    assertThat(cells(table)).containsExactly(CELLS.getLast());
    assertThat(labels(table)).contains("RV [km/s]");
  }
}
