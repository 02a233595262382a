package org.ardent.cli.commands.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.Cases;
import org.ardent.cli.Run;
import org.ardent.cli.results.CsvTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Surveys of catalogues as the archive and published tables have them. The data are simulated. */
class ArchiveSurveyTest {
  private static final Path CASES = Cases.path("files");
  private static final String QUICK =
      "--samples 60 --bins 3 --phases 2 --fine-bins 0 --orbits 10 --outputs 100 --max-drift 0.01"
          + " --map-cells 2,2 --period-range 20,160 --limit-method bins --threads 1 --no-plots";

  @TempDir Path folder;

  private Run survey(Path catalogue, String... more) {
    return Run.ardent(
        Stream.of(
                Stream.of("survey", catalogue, "--out", folder.resolve("out")),
                Stream.of(QUICK.split(" ")),
                Stream.of(more))
            .flatMap(words -> words)
            .toArray());
  }

  private CsvTable table(String path) {
    return CsvTable.read(folder.resolve("out").resolve(path));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void findsATransitingPlanetWhosePeriodWasRounded() {
    survey(CASES.resolve("catalogue-rounded-period.csv")).succeeded();
    CsvTable fit = table("stars/Held/fit.csv");
    // The fit's errors are 0.15 m/s and under 0.001 d.
    assertThat(fit.number(0, "k_m_s")).isCloseTo(5.1, within(0.1));
    assertThat(fit.number(0, "period_days")).isCloseTo(7.107, within(0.001));
  }

  @Test
  void aPlanetWithoutAnInclinationSharesThePlaneOfOneThatHasIt() {
    Run run = survey(CASES.resolve("catalogue-inclinations.csv")).succeeded();
    assertThat(folder.resolve("out/stars/Blank/run.json"))
        .content()
        .as(run.err())
        .contains("b takes the inclination of c (25 degrees)");
    assertThat(table("stars/Blank/stability-tests.csv").numbers("inc_deg")).containsOnly(25);
    assertThat(table("stars/Blank/completeness.csv").numbers("p_stable"))
        .isEqualTo(table("stars/Same/completeness.csv").numbers("p_stable"));
  }

  @Test
  void aDisputedPlanetIsTakenOutOfTheVelocitiesButNotIntegrated() throws IOException {
    Files.copy(CASES.resolve("sim_k23.csv"), folder.resolve("rv.csv"));
    Path stars =
        write(
            "stars.csv", "hostname,rv_file,st_mass,pl_orbper,pl_controv_flag\nA,rv.csv,1,7.1,1\n");
    assertThat(survey(stars, "--estimate").succeeded().err()).contains("is in doubt");
    assertThat(survey(stars).succeeded().err()).contains("leaves doubts about A;");
    assertThat(table("survey.csv").number(0, "known_planets")).isZero();
    assertThat(table("survey.csv").text(0, "significant_peak")).isEqualTo("false");
  }

  @Test
  void saysThatAnUnstableSystemLacksItsPhases() throws IOException {
    Files.copy(CASES.resolve("noise.csv"), folder.resolve("rv.csv"));
    String header = "hostname,rv_file,kind,st_mass,pl_orbper,pl_rvamp\n";
    survey(write("stars.csv", header + "A,rv.csv,residuals,1,50,500\nA,,,,62,500\n"));
    assertThat(table("survey.csv").text(0, "reason")).contains("lacks the planets' phases");
  }

  @Test
  void starsSelectTheirRowsOfOneTable() throws IOException {
    List<String> rows = Files.readAllLines(CASES.resolve("noise.csv"));
    Files.write(
        folder.resolve("all.csv"),
        IntStream.range(0, rows.size())
            .mapToObj(i -> (i == 0 ? "Star," : i <= 25 ? "HD 1," : "HD 2,") + rows.get(i))
            .toList());
    Path stars =
        write(
            "stars.csv",
            """
            hostname,rv_file,st_mass,select
            One,all.csv,1,Star=HD 1
            Two,all.csv,1,Star=HD 2
            Absent,all.csv,1,Star=HD 3
            Both,all.csv,1,
            Typo,all.csv,1,HD 1
            """);
    assertThat(survey(stars).code()).isEqualTo(1);
    CsvTable table = table("survey.csv");
    assertThat(List.of(table.number(0, "observations"), table.number(1, "observations")))
        .containsExactly(25.0, 35.0);
    assertThat(table.text(2, "reason")).contains("'HD 3'", "which no row has");
    assertThat(table.text(3, "reason")).contains("select");
    assertThat(table.text(4, "reason")).contains("stars.csv:6", "COLUMN=VALUE");
    assertThat(folder.resolve("out/stars/Two/system.toml"))
        .content()
        .contains("select = \"Star=HD 2\"");

    assertThat(survey(stars, "--select=Star=HD 1", "--estimate").err())
        .contains("Two: would fail", "would replace this star's own");
  }
}
