package org.ardent.cli.input.rv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.ardent.core.rv.Observation;
import org.junit.jupiter.api.Test;
import uk.ac.starlink.fits.FitsTableWriter;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowListStarTable;

class StandardTablesTest extends RvFiles {
  private static final String VOTABLE =
      """
      <?xml version="1.0"?>
      %s
      <VOTABLE version="1.4" xmlns="http://www.ivoa.net/xml/VOTable/v1.3"><RESOURCE><TABLE>
      <FIELD name="BJD" datatype="double" unit="d"/>
      <FIELD name="RV" datatype="float" unit="km.s**-1"/>
      <FIELD name="e_RV" datatype="float" unit="m/s"/>
      <DATA>%s</DATA></TABLE></RESOURCE></VOTABLE>
      """;
  private static final String TABLE_DATA =
      """
      <TABLEDATA>
      <TR><TD>2458000.5</TD><TD>-1.5</TD><TD>1.25</TD></TR>
      <TR><TD>2458005</TD><TD/><TD>1</TD></TR>
      <TR><TD>2458010.25</TD><TD>0.0035</TD><TD>2.5</TD></TR>
      <TR><TD>2458100.75</TD><TD>0.012125</TD><TD>0.75</TD></TR>
      </TABLEDATA>
      """;

  @Test
  void ecsvWithTheTagsAndMasksOfAstropy() {
    assertThreeAndSkips(
        read(
            """
            # %ECSV 1.0
            # ---
            # datatype:
            # - {name: BJD, datatype: float64}
            # - {name: RV, unit: km / s, datatype: float64}
            # - {name: RV.mask, datatype: bool}
            # - {name: e_RV, unit: m / s, datatype: float64}
            # meta: !!omap
            # - __serialized_columns__:
            #     BJD:
            #       value: !astropy.table.SerializedColumn {name: BJD}
            BJD RV RV.mask e_RV\s\s
            2458000.5 -1.5 False 1.25
            2458005 0 True 1
            2458010.25 0.0035 False 2.5
            2458100.75 0.012125 False 0.75
            """),
        "line 14");
  }

  @Test
  void ipacKeepsEveryDigitOfAFloat() {
    RvData data =
        read(
            """
            \\STAR='made up'
            |         HJD|       RV| RV_err|
            |       float|     real| double|
            |        days|   km / s|  m / s|
            |        null|     null|   null|
             2458000.5001      -1.5    1.25
                  2458005      null       1
            """);
    assertThat(data.series().observations())
        .containsExactly(new Observation(2458000.5001, -1500, 1.25, "star"));
    assertThat(data.warnings()).singleElement().asString().contains("line 7");
  }

  @Test
  void ipacCellsAreNotCutWhereAnEditMovedThem() {
    RvData data =
        read(
            "A title\n|   HJD|    RV|   err|\n|double|double|double|\n|  days|km / s|km / s|\n"
                + KM_ROWS);
    assertThat(data.series().observations()).isEqualTo(THREE);
    assertThat(data.warnings()).isEmpty();
  }

  @Test
  void machineReadableTableWithAnEmptyTitle() {
    assertThreeAndSkips(
        read(
            """
            Title:
            Authors:
            Table:
            EQUALS
            Byte-by-byte Description of file: table.dat
            DASHES
             Bytes Format Units  Label     Explanations
            DASHES
             1-10  F10.2  d      BJD     Date
            12-20  F9.6   km.s-1 RV      ? Velocity
            22-25  F4.2   m.s-1  e_RV    Its error
            DASHES
            Notes:
            DASHES
            2458000.50 -1.500000 1.25
            2458005.00           1.00
            2458010.25  0.003500 2.50
            2458100.75  0.012125 0.75
            """
                .replace("EQUALS", "=".repeat(80))
                .replace("DASHES", "-".repeat(80))),
        "line 16");
  }

  @Test
  void voTableIsReadWithoutItsDtd() {
    String doctype = "<!DOCTYPE VOTABLE SYSTEM \"" + file("v.dtd", "not a DTD").toUri() + "\">";
    assertThreeAndSkips(read(VOTABLE.formatted(doctype, TABLE_DATA)), "row 2");
  }

  @Test
  void voTableOpensNothingElse() {
    Path other = file("other.txt", "2458000.5");
    String entity = "<!DOCTYPE VOTABLE [<!ENTITY t SYSTEM \"" + other.toUri() + "\">]>";
    assertRefused(
        () -> read(VOTABLE.formatted(entity, TABLE_DATA.replace("2458000.5", "&t;"))), "VOTable");
    String stream = "<BINARY><STREAM href=\"" + other.toUri() + "\"/></BINARY>";
    assertRefused(() -> read(VOTABLE.formatted("", stream)), "outside itself");
    assertRefused(
        () -> read(VOTABLE.formatted("", TABLE_DATA).substring(0, 400)), "not a valid VOTable");
  }

  @Test
  void fitsPlainGzippedAndCutShort() throws IOException {
    var time = new ColumnInfo("TIME", double[].class, "");
    time.setShape(new int[] {2});
    var rv = new ColumnInfo("VRAD", Double.class, "");
    rv.setUnitString("km s-1");
    var table =
        new RowListStarTable(new ColumnInfo[] {time, rv, new ColumnInfo("SVRAD", Float.class, "")});
    table.addRow(new Object[] {new double[] {2458000, 0.5}, -1.5, 0.00125f});
    table.addRow(new Object[] {new double[] {2458005, 0}, Double.NaN, 0.001f});
    table.addRow(new Object[] {new double[] {2458010, 0.25}, 0.0035, 0.0025f});
    table.addRow(new Object[] {new double[] {2458101, -0.25}, 0.012125, 0.00075f});
    Path plain = folder.resolve("star.fits");
    Path packed = folder.resolve("star.fits.gz");
    try (OutputStream out = Files.newOutputStream(plain);
        OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(packed))) {
      new FitsTableWriter().writeStarTable(table, out);
      gzip.write(Files.readAllBytes(plain));
    }
    assertThreeAndSkips(RvReader.read(List.of(plain), request()), "row 2");
    assertThreeAndSkips(RvReader.read(List.of(packed), request()), "row 2");
    Files.write(plain, Arrays.copyOf(Files.readAllBytes(plain), 2 * 2880 + 60));
    assertRefused(() -> RvReader.read(List.of(plain), request()), "FITS");
  }

  private static void assertThreeAndSkips(RvData data, String place) {
    assertThat(data.series().observations()).isEqualTo(THREE);
    assertThat(data.warnings()).singleElement().asString().contains("skipped 1 row", place);
  }
}
