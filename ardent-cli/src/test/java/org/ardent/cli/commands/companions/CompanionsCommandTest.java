package org.ardent.cli.commands.companions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.ardent.cli.Run;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.input.system.SystemFileWriter;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.RealData;
import org.ardent.core.Shared;
import org.ardent.core.system.Parameter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompanionsCommandTest {
  private static final String GAIA = "[astrometry]\ngaia = \"gaia.csv\"\n",
      HGCA = "[astrometry]\nhgca = \"hgca.csv\"\n",
      IMAGE = "parallax_mas = 40\n[[imaging]]\nlimits = \"image.csv\"\ntime_days = 2459000\n";

  @TempDir Path folder;

  @BeforeEach
  void copyTheExample() throws IOException {
    PathUtils.copyDirectory(Shared.ROOT.resolve("examples/companions"), folder);
  }

  /** The text follows {@code [star]}. */
  private Run run(String text, String... options) throws IOException {
    Path system =
        Files.writeString(
            folder.resolve("own.toml"),
            "[star]\n" + (text.contains("mass_sun") ? "" : "mass_sun = 1\n") + text);
    return Run.ardent(
        Stream.concat(
                Stream.of(
                    "companions",
                    system,
                    "--out=" + folder.resolve("out"),
                    "--quiet",
                    "--overwrite"),
                Stream.of(options))
            .toArray());
  }

  private void edit(String file, String from, String to) throws IOException {
    Files.writeString(
        folder.resolve(file), Files.readString(folder.resolve(file)).replaceFirst(from, to));
  }

  private CsvTable table(String name) {
    return CsvTable.read(folder.resolve("out/" + name + ".csv"));
  }

  private double at(double axisAu, String column) {
    CsvTable limits = table("companion-limits");
    return limits.number(
        IntStream.range(0, limits.size())
            .boxed()
            .min(
                Comparator.comparingDouble(
                    row -> Math.abs(Math.log(limits.number(row, "a_au") / axisAu))))
            .orElseThrow(),
        column);
  }

  private JsonObject fact(String name) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("out/run.json")))
        .getAsJsonObject()
        .getAsJsonObject("facts")
        .getAsJsonObject(name);
  }

  @Test
  void aGiantIsWeighedAndClearsItsNeighbourhood() throws IOException {
    String giant =
        "name = \"A & B\"\n[data]\nrv = \"velocities.csv\"\nkind = \"raw\"\n[[planets]]\nperiod_days = 900\n";

    Run run = run(giant + GAIA, "--max-steps=3000").succeeded();

    assertThat(table("companion-limits").columns())
        .startsWith(
            "period_days",
            "a_au",
            "data_limit_jupiter",
            "limit_jupiter",
            "rv_limit_jupiter",
            "gaia_limit_jupiter");
    assertThat(at(2, "limit_jupiter")).isZero();
    assertThat(at(14, "limit_jupiter")).isGreaterThan(25);
    assertThat(DoubleStream.of(table("companions").numbers("cause")).sum()).isBetween(0.9, 1.001);
    assertThat(table("true-masses").number(0, "mass_jupiter")).isCloseTo(4, within(0.4));
    assertThat(run.out()).contains("trend of 12.8 m/s a year");
    assertThat(folder.resolve("out/companions.tex"))
        .content()
        .contains("95\\% confidence", "\\begin{tabular}");
    assertThat(folder.resolve("out/report.html")).content().contains("A &amp; B", "companions.png");
    SystemFile written = SystemFile.read(folder.resolve("out/true-masses.toml"));
    assertThat(written.planets().getFirst().get(Parameter.INC_DEG)).isCloseTo(50, within(6.0));
    assertThat(written.data().trend()).isNotNull();
    assertThat(written.sky().files()).isEmpty();
  }

  @Test
  void anImageThatShowsNothingGetsAWarningInThePaper() throws IOException {
    run(IMAGE.replace("= 40", "= 0.04"), "--no-plots").succeeded();

    assertThat(folder.resolve("out/companions.tex"))
        .content()
        .contains("% Warning: No orbit from 0.3 to 100 au is ruled out by 1 image");
  }

  @Test
  void theSkysTablesAreWrittenAsTheyWereRead() throws IOException {
    SystemFile read = SystemFile.read(folder.resolve("star.toml"));
    Path copy = folder.resolve("copy.toml");

    assertThat(SystemFile.read(Files.writeString(copy, SystemFileWriter.toToml(read, copy))).sky())
        .isEqualTo(read.sky());
  }

  @Test
  void anImagesUnitsAreRead() throws IOException {
    run(IMAGE, "--no-plots").succeeded();
    double limit = at(40, "imaging_limit_jupiter");
    Files.writeString(
        folder.resolve("image.csv"),
        IntStream.range(0, 6)
            .mapToObj(k ->
                new double[] {150, 60, 35, 20, 12, 10}[k] / 1047.5655
                    + " "
                    + new int[] {120, 300, 600, 1000, 2000, 5000}[k]
                    + "\n")
            .collect(Collectors.joining("", "mass_sun sep(mas)\n", "")));

    run(IMAGE, "--no-plots").succeeded();

    assertThat(at(40, "imaging_limit_jupiter"))
        .isBetween(20.0, 80.0)
        .isCloseTo(limit, within(0.01));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("", "image.csv", "^", "", "there are no data"),
        Arguments.of(
            "parallax_mas = 20\n" + GAIA,
            "gaia.csv",
            "^",
            "",
            "gaia.csv: this star has a parallax of 39.9"),
        Arguments.of(
            "ra_deg = 160\ndec_deg = -30\n" + GAIA,
            "gaia.csv",
            "^",
            "",
            "parallax factors are not those of a star at"),
        Arguments.of(
            GAIA,
            "gaia.csv",
            "centroid_pos_error_al",
            "source_id",
            "there is no column centroid_pos_error_al"),
        Arguments.of(GAIA, "gaia.csv", "parallax_factor_al", "source_id", "it holds 70 sources"),
        Arguments.of(GAIA, "gaia.csv", ",-([\\d.]+),0.03", ",($1),0.03", "not a number"),
        Arguments.of(
            GAIA,
            "gaia.csv",
            "0.03,true",
            "0.03,maybe",
            "gaia.csv:3: 'used_by_agis_al' is 'maybe'"),
        Arguments.of(GAIA, "gaia.csv", "\n5\\d+", "\n7000", "gaia.csv:3: 'epoch' is 7000"),
        Arguments.of(GAIA, "gaia.csv", "scan_pos_angle", "scan_pos_angle (rad)", "must be in deg"),
        Arguments.of(
            GAIA + "hgca = \"hgca.csv\"", "hgca.csv", ",40,", ",20,", "but HIP 200000 gives 20"),
        Arguments.of(HGCA + "hip = 7", "hgca.csv", "^", "", "no row for HIP 7"),
        Arguments.of("name = \"HIP 7\"\n" + HGCA, "hgca.csv", "^", "", "another star than HIP 7"),
        Arguments.of(
            "ra_deg = 121\ndec_deg = -30\n" + HGCA,
            "hgca.csv",
            "^",
            "",
            "hgca.csv: this star lies at 120, -30"),
        Arguments.of(IMAGE, "image.csv", "mass_jupiter", "contrast", "it gives contrasts"),
        Arguments.of(IMAGE, "image.csv", "arcsec", "au", "do not seem to be arcseconds"),
        Arguments.of(
            IMAGE.replace("2459000", "59000"),
            "image.csv",
            "^",
            "",
            "own.toml:6: time_days is 59000"),
        Arguments.of(
            IMAGE.replace("parallax_mas = 40", ""), "image.csv", "^", "", "add parallax_mas"),
        Arguments.of(
            "[data]\nrv = \"velocities.csv\"\nkind = \"schedule\"",
            "image.csv",
            "^",
            "",
            "not a schedule"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void badInputIsRefusedWithItsCause(String text, String file, String from, String to, String cause)
      throws IOException {
    edit(file, from, to);

    assertThat(run(text, "--no-plots").refusal()).contains(cause);
  }

  private static String shared(String key, String name) {
    return key + " = '" + Shared.path(name).toAbsolutePath() + "'\n";
  }

  @RealData
  @ParameterizedTest
  @ValueSource(strings = {"xml", "fits", "ecsv", "csv"})
  void theArchivesFormatsGiveTheSolutionOfEsa(String format) throws IOException {
    run("[astrometry]\n" + shared("gaia", "astrometry/esa_datalink_sample." + format), "--no-plots")
        .succeeded();

    assertThat(
            Stream.of("parallax_mas", "pmra_mas_yr", "pmdec_mas_yr")
                .map(fact("gaia")::get)
                .mapToDouble(JsonElement::getAsDouble)
                .toArray())
        .containsExactly(new double[] {3.0724, -9.8937, 6.0135}, within(0.005));
  }

  /** Stefánsson et al. (2025, AJ 169, 107) give 11.8 ± 0.7 Jupiter masses at 571.3 ± 1.4 d. */
  @RealData
  @Test
  void gaia4HasItsPublishedPlanetWhichIsAllowedWhenLeftOut() throws IOException {
    String star =
        "mass_sun = 0.644\n[data]\nkind = 'raw'\n"
            + shared("rv", "astrometry/gaia4_rv.dat")
            + "[astrometry]\n"
            + shared("gaia", "astrometry/gaia4_epoch_astrometry.csv");

    run(star + "[[planets]]\nperiod_days = 570", "--no-plots", "--no-stability").succeeded();

    assertAgrees("mass_%sjupiter", 11.8, 0.7);
    assertAgrees("period_%sdays", 571.3, 1.4);

    run(star, "--no-plots").succeeded();

    assertThat(at(1.16, "limit_jupiter")).isBetween(11.8, 20.0);
    assertThat(fact("cause").getAsJsonObject("period_days").get("value").getAsDouble())
        .isCloseTo(575, within(10.0));
  }

  /** orvara (Brandt et al. 2021) expects 67.0 ± 2.9 Jupiter masses at 49.9 ± 2.3 degrees. */
  @RealData
  @Test
  void hd4747BHasTheMassOfOrvara() throws IOException {
    run(
            "mass_sun = 0.82\n[data]\nkind = 'raw'\n"
                + shared("rv", "astrometry/HD4747_RV.dat")
                + "[[planets]]\nperiod_days = 12000\necc = 0.7\n[astrometry]\nhip = 3850\n"
                + shared("hgca", "astrometry/hgca_edr3_rows.csv"),
            "--no-plots",
            "--no-stability")
        .succeeded();

    assertAgrees("mass_%sjupiter", 67.0, 2.9);
    assertAgrees("inc_%sdeg", 49.9, 2.3);
  }

  private void assertAgrees(String name, double published, double error) {
    ToDoubleFunction<String> own = end -> table("true-masses").number(0, name.formatted(end));
    double sigma = (own.applyAsDouble("hi_") - own.applyAsDouble("lo_")) / 2;
    assertThat(sigma).isLessThan(1.5 * error);
    assertThat(own.applyAsDouble("")).isCloseTo(published, within(2 * Math.hypot(sigma, error)));
  }

  /** The reference is the mass at which 95% of circular phases are worse by a χ² of 9. */
  @RealData
  @Test
  void k232HasLimitsBeyondItsBaseline() {
    Run.ardent(
            "companions",
            Shared.path("stars/real/k2-32.toml"),
            "--out=" + folder.resolve("out"),
            "--inject-inc=90",
            "--inject-ecc=0",
            "--no-plots",
            "--no-stability")
        .succeeded();

    Map.of(3, 1.9, 5, 7.4, 10, 36.0)
        .forEach((axis, reference) ->
            assertThat(at(axis, "limit_jupiter")).isBetween(reference / 2, 2 * reference));
  }
}
