package org.ardent.cli.input.rv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.cli.Cases;
import org.ardent.cli.Run;
import org.ardent.cli.input.posterior.PosteriorReader;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that could vanish, and numbers that could be taken in a wrong unit or for a measurement. */
class MisreadingsTest extends RvFiles {
  private static final String CSV = ROWS.replace(' ', ',');

  private static RvData sample(String name) {
    return RvReader.read(List.of(Cases.path("reading/" + name)), request());
  }

  private static double time(int row) {
    return 2458000.61234 + 11.0123 * row + 0.731 * row * row;
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, 30).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", " ", "|"})
  void quotedTextIsDataAndACommentedRowIsNamed(String separator) {
    List<String> names = List.of("#1", "!x", "%y", "//z", "#", "NA", "w");
    String text =
        "inst,bjd,rv,err\n"
            + rows(i -> "\"" + names.get(i % 7) + "\"," + time(i) + "," + i + ",1.5");
    RvData quoted = read(text.replace(",", separator));
    assertThat(quoted.series().size()).isEqualTo(30);
    assertThat(quoted.series().instruments()).containsExactlyInAnyOrderElementsOf(names);
    RvData bare = read(text.replace("\"", "").replace(",", separator));
    assertThat(bare.series().instruments()).containsExactly("NA", "w");
    assertThat(bare.warnings())
        .singleElement()
        .asString()
        .contains("lines 2, 3, 4, 5, 6, 9,", "quotes");
  }

  @Test
  void noRowOfOddlyNamedInstrumentsGoesUnnoticed() {
    RvData data = sample("instrument-names.csv");
    assertThat(data.series().size()).isEqualTo(28);
    assertThat(data.warnings())
        .anyMatch(text -> text.contains("9, 10, 11, 19, 20, 21, 29, 30, 31, 39, 40, 41;"));
    assertThat(read("\"# RV, in m/s\",,\n# 1,2,3\nbjd,rv,err\n" + CSV).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-1,0.2,7",
    "0,0.2,30",
    "-99,-4.9,7",
    "-999.0,6000,2",
    "9.999,0.2,7",
    "0,0.001,7",
    "-1,1.3,30",
    "1e30,0.2,7",
    "-100,20,7"
  })
  void aFillerAmongActivityIndicesIsMissing(String filler, double level, int every) {
    IntFunction<String> index = i -> i % every == 0 ? filler : "" + (level + 0.05 * Math.sin(i));
    Path file =
        file("a.csv", "bjd,rv,err,s\n" + rows(i -> time(i) + "," + i + ",1," + index.apply(i)));
    double[] read =
        RvReader.read(List.of(file), request().withActivity(List.of("s"))).activity().get("s");
    assertThat(IntStream.range(0, 30).filter(i -> Double.isNaN(read[i])).toArray())
        .containsExactly(IntStream.range(0, 30).filter(i -> i % every == 0).toArray());
  }

  @Test
  void aRoundValueAmongTheOthersIsAMeasurement() {
    for (double[] index : new double[][] {{-1, -1.4, 0, 0.3, 1.2, -0.6}, {0, 1, 0, 0, 1, 0}}) {
      assertThat(Arrays.stream(index).filter(Fillers.ofIndex(index))).isEmpty();
    }
  }

  @Test
  void theFitIgnoresAnIndexOfMinusOne() {
    Run fit =
        Run.ardent("fit", Cases.path("reading/index-filler.toml"), "--no-plots", "--out", folder)
            .succeeded();
    assertThat(fit.out()).contains("1.49 m/s", "3.65");
    assertThat(fit.err()).contains("-1 in 's_index' is taken as missing");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bjd,rv (10^-3 km/s),err",
        "bjd,rv [10-3km/s],err",
        "bjd,rv (1e-3 km/s),err",
        "bjd,rv (10⁻³ km s⁻¹),err",
        "bjd,rv (10³ m/s),err",
        "bjd,rv (10**3 m / s),err",
        "bjd,rv x1000 (km/s),err",
        "bjd,rv_1e3_m_s,err",
        "bjd,rv (m/s),err (0.01m/s)",
        "bjd,rv (2.5 m/s),err",
        "bjd,rv,err\nd,0.1m/s,0.1m/s",
        "bjd,rv,err\nd,dm/s,dm/s",
        "# RV in units of 10^-3 km/s\nbjd,rv,err",
        "# velocities in 100 m/s\nbjd,rv,err",
        "bjd,rv (ft/s),err",
        "bjd,rv (m/s/yr),err",
        "bjd,rv (µm/s),err",
        "bjd,rv [nm],err",
        "time (10^3 s),rv,err"
      })
  void aScaledOrUnknownUnitIsRefused(String header) {
    assertRefused(() -> read(header + "\n" + CSV), "convert");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BJD-2451000,RV - 1000 (m/s),err (1 sigma)",
        "bjd,rv_10 (m/s),err",
        "bjd,RV (HARPS),err"
      })
  void anOffsetOrALabelIsNoFactor(String header) {
    assertThat(read(header + "\n" + CSV).series().velocities()).containsExactly(-1500, 3.5, 12.125);
  }

  @Test
  void aPowerOfTenInLatexIsRefused() {
    assertRefused(() -> sample("scaled.tex"), "10^-3", "convert");
    assertRefused(() -> sample("scalederr.tex"), "10^-2", "convert");
  }

  @Test
  void aUnitServesTheErrorsTooOnlyIfItCan() {
    String text = rows(i -> time(i) + "," + (30 + 0.004 * Math.sin(i)) + ",1.5");
    assertRefused(() -> read("bjd,rv (km/s),err\n" + text), "state the unit of each");
    assertThat(read("bjd,rv (km/s),err (m/s)\n" + text).series().errors()).containsOnly(1.5);
  }

  @Test
  void aMergedCellServesAllItsRows() throws IOException {
    assertThat(sample("merged.xlsx").series().size()).isEqualTo(12);
    Path copy = Files.copy(Cases.path("reading/merged.xlsx"), folder.resolve("errors.xlsx"));
    try (var zip = FileSystems.newFileSystem(copy)) {
      Path sheet = zip.getPath("xl/worksheets/sheet1.xml");
      Files.writeString(
          sheet,
          Files.readString(sheet)
              .replaceAll("<c r=\"D([3-9]|1\\d)\".*?</c>", "")
              .replace("</mergeCells>", "<mergeCell ref=\"D2:D13\"/></mergeCells>"));
    }
    RvData data = RvReader.read(List.of(copy), request());
    assertThat(data.series().errors()).hasSize(12).containsOnly(1.1);
    assertThat(data.series().instruments()).hasSize(2);
    assertThat(data.warnings()).isEmpty();
  }

  @Test
  void aCompanionsAstrometryIsNoSecondStar() {
    RvData data = sample("joint-astrometry.csv");
    assertThat(data.series().velocities()).hasSize(18).startsWith(340.7);
    String text = rows(i -> time(i) + ",0,,," + i + ",0.25");
    assertThat(read("Epoch,Object,RAoff,DECoff,RV,RV_err\n" + text).series().errors())
        .containsOnly(250);
  }

  @Test
  void neptuneMassesAndDegreesForRadiansAreRefused() {
    assertRefused(
        () -> LimitsTableReader.read(Cases.path("reading/lim-nep.csv"), _ -> {}),
        "M_Nep",
        "convert");
    SystemFile system = SystemFile.read(Cases.path("reading/degrees-posterior.toml"));
    Path samples = Cases.path("reading/degrees-posterior.csv");
    assertRefused(() -> PosteriorReader.read(samples, system, 2458000, 10, 0), "w1", "omega_deg_1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "setup-radvel.py | RadVel set-up file",
        "setup-allesfitter.csv | allesfitter",
        "P_p1 normal 3.1,0.1/K_p1 uniform 0,20 | juliet's list of priors",
        "inputs:/  RVdata:/    file: a.dat | PyORBIT",
        "import numpy as np/x = 1 | Python script",
        "Data {/ RV[] \"a.vels\"/} | velocities (a.vels)"
      })
  void anotherProgramsSetUpIsCalledThat(String given, String what) {
    Path file =
        given.startsWith("setup")
            ? Cases.path("reading/" + given)
            : file("setup", given.replace('/', '\n'));
    assertRefused(() -> SystemFile.read(file), what, "ardent init");
    assertRefused(() -> RvReader.read(List.of(file), request()), what, "ardent init");
  }

  @Test
  void timesThatSinglePrecisionRoundedAreRefused() {
    assertRefused(() -> read(rows(i -> (float) time(i) + " " + i + " 1")), "float32", "6 hours");
    assertRefused(() -> read(rows(i -> (double) (float) time(i) + " " + i + " 1")), "float32");
    String years = rows(i -> (double) (float) (2020 + i * i / 77.0) + " " + i + " 1");
    assertRefused(() -> read(years, "--time-unit", "years"), "float32", "1.1 hours");
    String ecsv =
        """
        # %ECSV 1.0
        # ---
        # datatype:
        # - {name: bjd, datatype: float32}
        # - {name: rv, datatype: float32}
        # - {name: err, datatype: float32}
        bjd rv err
        """;
    assertRefused(() -> read(ecsv + ROWS), "'bjd'", "float32");
    assertThat(read(ecsv + ROWS.replace("245", "")).series().timesDays()).startsWith(8000.5);
  }

  @Test
  void aMisplacedBinaryFileIsCalledThat() throws IOException {
    Path array = Files.write(folder.resolve("rv"), new byte[] {(byte) 0x93, 'N', 'U', 'M', 1, 0});
    assertRefused(() -> RvReader.read(List.of(array), request()), "NumPy", "CSV");
  }

  /** Velocities with this amplitude and errors of 1.4, beside a companion with these keys. */
  private double errorRead(double amplitude, String kind, String planet) {
    file(
        "a.dat",
        rows(i ->
            String.format(
                Locale.ROOT, "%.5f %.2f 1.4", time(i), amplitude * Math.sin(time(i) / 100) - 340)));
    String toml =
        "[star]\nmass_sun = 1\n[data]\nrv = 'a.dat'\nkind = '" + kind + "'\n[[planets]]\n";
    SystemFile system = SystemFile.read(file("a.toml", toml + planet.replace(',', '\n')));
    return DataOptions.read(Run.optionValues(DataOptions.ALL), system).series().errors()[0];
  }

  @Test
  void theKnownPlanetsSettleAnUnstatedUnit() {
    String heavy = "period_days = 628,k_m_s = 20000";
    assertThat(errorRead(20, "raw", heavy)).isEqualTo(1400);
    assertThat(errorRead(20, "raw", "period_days = 628,mass_jupiter = 900")).isEqualTo(1400);
    assertThat(errorRead(20, "raw", "period_days = 628,k_m_s = 20")).isEqualTo(1.4);
    assertThat(errorRead(20, "residuals", heavy)).isEqualTo(1.4);
    assertThat(errorRead(20, "raw", "period_days = 20000,k_m_s = 20000")).isEqualTo(1.4);
    assertRefused(() -> errorRead(2, "raw", heavy), "known planets", "--rv-unit");
  }
}
