package org.ardent.cli.input.rv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.Run;
import org.ardent.core.Limits;
import org.ardent.core.rv.Observation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainTablesTest extends RvFiles {
  static List<String> sameData() {
    String csv = ROWS.replace(' ', ',');
    return List.of(
        ROWS,
        "\ufeffTime,RV,Err\r\n" + csv.replace("\n", "\r\n"),
        ("t v e\n" + ROWS).replace('\n', '\r'),
        "Velocities of HD 1234\nTable 2\n\nBJD RV e_RV\n\n" + ROWS.replace("\n", "\n\n"),
        "My star,,\n,,\nbjd,rv,rv_err\n" + csv + ",,\n",
        "sep=;\nbjd;rv;err\n" + ROWS.replace(' ', ';').replace('.', ','),
        ROWS.replace('.', ','),
        ROWS.replace(' ', '\t').replace('.', ','),
        ROWS.replace('.', ',')
            .replaceAll("(\\S+) ", "\"$1\",")
            .replaceAll("(?m)(\\d,\\d+)$", "\"$1\""),
        ROWS.replace("-1500", "−1.5D+03"),
        ROWS.replace(" ", ", "),
        ROWS.replace(" ", " \t "),
        ROWS.replaceAll("(?m)^(.+)$", "\"$1\""),
        csv.replace("2458000.5", "\"2,458,000.5\"").replace("-1500", "\"-1,500.0\""),
        "| jd | rv | err |\n|---|---|---|\n"
            + ROWS.replaceAll("(?m)^| |$", "|").replaceAll("\\|$", "|"),
        "jdb\tvrad\tsvrad\nN\tN\tN\n" + ROWS.replace(' ', '\t'),
        "# BJD RV err\n# reduced in 2020\n" + ROWS.replace("2.5\n", "2.5 # clouds\n"),
        "# RV time series\n" + ROWS,
        "HD 1234 2020 v2\n" + ROWS,
        "HD 1234 2020\nt rv err\n" + ROWS,
        "RV residuals\n" + ROWS,
        "rv in ".repeat(100_000) + "\n" + ROWS,
        "Time;(rjd);rv;(km/s);err;(km/s)\n" + KM_ROWS.replace(' ', ';'),
        "TOI-1 radial velocities\n" + ROWS,
        "BJD RV RV error\n" + ROWS,
        "# time, rv, err\n" + ROWS,
        "# time rv err\n" + ROWS.replace("\n", " 7.1 0.2\n"),
        "time rv err\n" + ROWS.replace("2.5\n", "2.5\ntime rv err\n"),
        "0,1,2\n" + csv,
        ",0,1,2\n0,2458000.5,-1500,1.25\n1,2458010.25,3.5,2.5\n2,2458100.75,12.125,0.75\n",
        "\"t\" \"rv\" \"err\"\n\"1\" 2458000.5 -1500 1.25\n\"2\" 2458010.25 3.5 2.5\n\"3\" 2458100.75 12.125 0.75\n",
        "ERR,fwhm,VRAD,Bjd\n2.5,7,3.5,2458010.25\n0.75,7,12.125,2458100.75\n1.25,7,-1500,2458000.5\n",
        ",bjd,mjd,rv,err\n0,2458000.5,1,-1500,1.25\n1,2458010.25,2,3.5,2.5\n2,2458100.75,3,12.125,0.75\n",
        "bjd rv err fwhm err\n" + ROWS.replace("\n", " 7.1 0.2\n"),
        "BJD & RV & err \\\\\n\\hline\n"
            + ROWS.replace(" ", " & ").replace("-", "$-$").replace("\n", " \\\\\n"),
        "# v sin i = 2.1 km/s; FWHM in km/s\n" + ROWS,
        "time rv (km/s) err (km/s)\n" + KM_ROWS,
        "time rv_kms rv_err_kms\n" + KM_ROWS,
        "time,RV [km s-1],sigma_RV\n" + KM_ROWS.replace(' ', ','),
        "time rv err\n[d] [km/s] [km/s]\n" + KM_ROWS,
        "time\trv\terr\nd\tkm/s\tkm/s\n----\t--\t---\n" + KM_ROWS.replace(' ', '\t'),
        "# velocities in km/s\n" + KM_ROWS,
        "# systemic velocity removed; RVs in km/s\n" + KM_ROWS,
        "# units: kilometres per second\n" + KM_ROWS,
        "# 1 error [km/s]\n# 2 BJD\n# 3 RV [m/s]\n0.00125 2458000.5 -1500\n0.0025 2458010.25 3.5\n0.00075 2458100.75 12.125\n",
        "# RV in km/s, errors in m/s\n2458000.5 -1.5 1.25\n2458010.25 0.0035 2.5\n2458100.75 0.012125 0.75\n",
        "t rv[cm/s] err[cm/s]\n2458000.5 -150000 125\n2458010.25 350 250\n2458100.75 1212.5 75\n");
  }

  @ParameterizedTest
  @MethodSource("sameData")
  void ordinaryWaysOfSavingReadTheSame(String text) {
    RvData data = read(text);
    assertThat(data.series().observations()).as(text).isEqualTo(THREE);
    assertThat(data.warnings()).as(text).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,é",
    "UTF-8,σ",
    "UTF-8,Genève",
    "UTF-8,HARPS–N",
    "windows-1252,é",
    "windows-1252,Genève",
    "windows-1252,µ1"
  })
  void aLoneAccentKeepsItsNameAndItsNeighbours(String charset, String name) throws IOException {
    Path file = folder.resolve("star.csv");
    Files.writeString(
        file,
        "inst,bjd,rv,err\n" + name + ",2458000.5,1.5,1\nx,2458001.5,2.5,1\n",
        Charset.forName(charset));
    RvData data = RvReader.read(List.of(file), request());
    assertThat(data.series().instruments()).containsExactlyInAnyOrder(name, "x");
    assertThat(data.series().velocities()).containsExactly(1.5, 2.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void encodingsReadTheSame(String charset) throws IOException {
    Path file = folder.resolve("star.csv");
    Files.writeString(file, "# Genève\nbjd rv err\n" + ROWS, Charset.forName(charset));
    assertThat(RvReader.read(List.of(file), RvRequest.DEFAULT).series().observations())
        .isEqualTo(THREE);
  }

  @Test
  void ambiguousFilesAreRefusedWithTheCause() {
    assertRefused(() -> read(KM_ROWS), "star.txt", "0.00125", "--rv-unit");
    assertRefused(() -> read("# km/s\n# m/s\n" + ROWS), "several units");
    assertRefused(() -> read("2458000,5,3,5,1,25\n2458001,5,4,5,1,75\n"), "decimal mark");
    assertRefused(() -> read("t,rv,err\n2458000,5,3,5,1,25\n2458001,5,4,5,1,75\n"), "decimal mark");
    assertRefused(() -> read(ROWS.replace(' ', ';').replace("-1500", "-1,500")), ":1:", "'-1,500'");
    assertRefused(() -> read(ROWS.replace("3.5", "3.5x")), ":2:", "'3.5x'");
    assertRefused(
        () -> read(ROWS.replace("-1500", "(1500)").replace("3.5", "(3.5)").replace("\n", " 7.1\n")),
        "'(1500)'");
    assertRefused(() -> read(ROWS.replace("2.5", "-2.5")), ":2:", "-2.5", "positive");
    assertRefused(() -> read(ROWS.replace("3.5", "3 .5")), ":2:", "4 cells");
    assertRefused(() -> read("time rv fwhm\n" + ROWS), "error", "--columns");
    assertRefused(
        () -> read("time rv_a rv_b err\n" + ROWS.replace("\n", " 1\n")), "'rv_a' and 'rv_b'");
    assertRefused(() -> read("1.5 2458000.5 1\n2.5 2458001.5 1\n"), "column 2", "--columns");
    assertRefused(() -> read("2458000.5 1\n2458001.5 1\n"), "schedule");
    assertRefused(() -> read(""), "no rows");
    assertRefused(() -> read("# HD 1234 km/s\n2458000 1.5 0.1\n2458001 1.7 0.1\n"), "--rv-unit");
    assertRefused(() -> read("phase rv err\n0.1 1 1\n0.2 2 1\n"), "for the time");
    assertRefused(() -> read(ROWS, "--columns", "1,2,flux"), "'flux'");
    assertRefused(() -> read(ROWS, "--columns", "1,2,2"), "different columns");
    assertRefused(
        () -> RvReader.read(List.of(folder.resolve("no.dat")), request()), "no such file");
    assertRefused(() -> RvReader.read(List.of(folder), request()), "folder");
  }

  @Test
  void optionsSettleWhatTheFileLeavesOpen() {
    assertThat(read(KM_ROWS, "--rv-unit", "km/s").series().observations()).isEqualTo(THREE);
    assertThat(
            read("a b c d\n" + ROWS.replaceAll("(?m)^(?=.)", "9 "), "--columns", "B,3,d")
                .series()
                .observations())
        .isEqualTo(THREE);
    RvData stated = read("t rv(m/s) err\n" + ROWS, "--rv-unit", "km/s");
    assertThat(stated.series().observations()).isEqualTo(THREE);
    assertThat(stated.warnings()).singleElement().asString().contains("not applied");
  }

  @Test
  void rowsWithMissingValuesAreCountedByLine() {
    RvData data =
        read("t rv err\n2457000 nan 1\n" + ROWS + "2458200 -99999 1\n2458300 1.5\n#N/A 1 1\n");
    assertThat(data.series().observations()).isEqualTo(THREE);
    assertThat(data.warnings()).singleElement().asString().contains("4 rows", "lines 2, 6, 7, 8");
  }

  @Test
  void linesThatAreNotRowsAreNeverDroppedInSilence() {
    RvData data = read("t rv err\nlost in transfer\n" + ROWS + "Total 3 4.5\n");
    assertThat(data.series().observations()).isEqualTo(THREE);
    assertThat(data.warnings())
        .hasSize(2)
        .anyMatch(w -> w.contains(":2:"))
        .anyMatch(w -> w.contains(":6:"));
  }

  @Test
  void aBlankCellDoesNotShiftItsNeighbours() {
    String aligned =
        """
        time       rv    err  fwhm
        2458000.5  1.5   0.5  7.1
        2458001.5        0.6  7.2
        2458002.5  2.5   0.7
        2458003.5  3.5   0.8  7.4
        """;
    assertThat(read(aligned).series().velocities()).containsExactly(1.5, 2.5, 3.5);
    assertThat(read(aligned.replaceAll(" +", " ")).series().velocities()).containsExactly(1.5, 3.5);
  }

  @Test
  void instrumentsComeFromTheirColumn() {
    String rows = "2458000 1 1 HARPS N\n2458001 2 1 =1+1\n2458002 3 1 =1+1\n2458003 1 1 j\n";
    assertThat(read(rows).series().instruments()).containsExactly("HARPS N", "=1+1", "j");
    String spaced =
        "2458000 1 1 HARPS N\n2458001 2 1 HARPS N\n2458002 3 1 HARPS S\n2458003 1 1 j\n";
    assertThat(read(spaced).series().instruments()).containsExactly("HARPS N", "HARPS S", "j");
    assertThat(read("t rv err tel\n" + spaced).series().instruments())
        .containsExactly("HARPS N", "HARPS S", "j");
    RvData coded = read("2458000 1 1 0\n2458001 2 1 1\n2458002 3 1 0\n");
    assertThat(coded.series().instruments()).containsExactly("0", "1");
    assertThat(coded.warnings()).singleElement().asString().contains("column 4");
    assertThat(read("t,rv,err,tel\n2458000,1,1,b'k'\n2458001,2,1,K\n").warnings())
        .singleElement()
        .asString()
        .contains("'k' and 'K'");
  }

  @Test
  void inspectKeepsFormulasAsTextAndReadsItsOwnOutput() {
    Path file =
        file("star.csv", "t,rv,err,tel\n2458001,2,1,=1+1\n2458000,1,1,\"<b>&\"\"x\"\"</b>\"\n");
    Run run = Run.ardent("inspect", "--csv", file.toString());
    assertThat(run.out())
        .isEqualTo(
            "time_days,rv_m_s,error_m_s,instrument\n2458000,1,1,\"<b>&\"\"x\"\"</b>\"\n2458001,2,1,'=1+1\n");
    assertThat(read(run.out()).series().instruments()).containsExactly("<b>&\"x\"</b>", "=1+1");
    assertThat(Run.ardent("inspect", file.toString()).out())
        .contains("velocity from 'rv'", "2 velocities over 1 days");
  }

  @Test
  void schedulesNeedOnlyTimesAndErrors() {
    for (String text :
        List.of(
            ROWS,
            ROWS.replaceAll(" \\S+ ", " "),
            "err bjd\n1.25 2458000.5\n2.5 2458010.25\n0.75 2458100.75\n",
            ROWS.replace("3.5", "nan"))) {
      RvData data = RvReader.read(List.of(file("star.txt", text)), request().withSchedule(true));
      assertThat(data.series().errors()).containsExactly(1.25, 2.5, 0.75);
      assertThat(data.series().velocities()).containsOnly(0);
    }
  }

  @Test
  void binningAveragesEachInstrumentByWeightWithItsActivity() {
    Path file =
        file(
            "star.txt",
            "t rv err tel s\n2458003 5 1 a nan\n2458000.875 0 1 a 1\n2458001.125 5 2 a 6\n2458001 9 1 b 7\n");
    RvData data =
        RvReader.read(List.of(file), request("--bin-hours", "12").withActivity(List.of("S")));
    assertThat(data.series().observations())
        .containsExactly(
            new Observation(2458000.925, 1, 1 / Math.sqrt(1.25), "a"),
            new Observation(2458001, 9, 1, "b"),
            new Observation(2458003, 5, 1, "a"));
    assertThat(data.activity().get("S")).containsExactly(2, 7, Double.NaN);
  }

  @Test
  void tooManyRowsAreRefused() {
    assertRefused(() -> read("1 2 3\n".repeat(2 * Limits.MAX_OBSERVATIONS)), "limit of 200000");
  }
}
