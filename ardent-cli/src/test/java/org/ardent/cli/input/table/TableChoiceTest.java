package org.ardent.cli.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import uk.ac.starlink.fits.FitsTableWriter;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.MultiStarTableWriter;
import uk.ac.starlink.table.RowListStarTable;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;
import uk.ac.starlink.votable.VOTableWriter;

class TableChoiceTest extends TableFiles {
  private static StarTable part(String name, String quantity, double value) {
    var table =
        new RowListStarTable(
            new ColumnInfo[] {
              new ColumnInfo("BJD", Double.class, ""),
              new ColumnInfo(quantity, Double.class, ""),
              new ColumnInfo("e_" + quantity, Double.class, ""),
              new ColumnInfo("good", Boolean.class, "")
            });
    table.setName(name);
    table.addRow(new Object[] {8000.5, value, 0.5, value > 0});
    return table;
  }

  private Path write(String format, StarTable... tables) throws IOException {
    MultiStarTableWriter writer =
        format.equals("fits") ? new FitsTableWriter() : new VOTableWriter();
    Path path = folder.resolve("star." + format);
    try (OutputStream out = Files.newOutputStream(path)) {
      writer.writeStarTables(Tables.arrayTableSequence(tables), out);
    }
    return path;
  }

  @ParameterizedTest
  @ValueSource(strings = {"fits", "vot"})
  void tablesThatCouldBeMeantAreNamedAndChosen(String format) throws IOException {
    Path file =
        write(format, part("LC", "flux", 1), part("HARPS", "RV", -1.5), part("HIRES", "RV", 2.5));
    assertRefused(() -> table(file), "2 tables", "2 'HARPS', 3 'HIRES'", "--table NAME");
    assertThat(cells(table(file, "harps"))).containsExactly("8000.5|-1.5|0.5|False");
    assertThat(cells(table(file, "3"))).containsExactly("8000.5|2.5|0.5|True");
    assertRefused(() -> table(file, "4"), "no table is called '4'", "1 'LC'");
    assertRefused(() -> TableReader.read(file, _ -> false), "3 tables", "a file of its own");
  }

  @Test
  void onlyTableWithTheUsualNamesIsRead() throws IOException {
    Table table = table(write("fits", part("LC", "flux", 1), part("HARPS", "RV", -1.5)));
    assertThat(table.format()).isEqualTo("FITS table 2 'HARPS'");
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void choiceInAFileOfOneTableIsNotIgnoredSilently() {
    Path file = file("star.txt", "8000.5 -1.5 0.5\n");
    assertThat(table(file, "1").warnings()).isEmpty();
    assertThat(table(file, "HARPS").warnings()).singleElement().asString().contains("--table");
  }

  @Test
  void filesWithoutATableSayWhatToGive() {
    var header = new StringBuilder();
    Stream.of("SIMPLE  =%21s".formatted("T"), "BITPIX  = 8", "NAXIS   = 1", "NAXIS1  = 9", "END")
        .forEach(card -> header.append("%-80s".formatted(card)));
    assertRefused(
        () -> table(file("image.fits", "%-5760s".formatted(header))),
        "only images",
        "give a table");
    assertRefused(
        () -> table(file("a.sys", "Name\tA\nMass\t0.85\n\nRV[]\ta_1.vels\nRV[]\ta_2.vels\n")),
        "Systemic",
        "a_1.vels a_2.vels");
  }
}
