package org.ardent.cli.release;

import static org.ardent.cli.release.Release.files;
import static org.ardent.cli.release.Release.tables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.ardent.cli.Run;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Fingerprints;
import org.ardent.cli.results.Folders;
import org.ardent.cli.results.Journals;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The folders that the releases wrote open whole, and change only when that is asked for. Nothing
 * here depends on the versions that the {@link Rules} have today.
 */
class StoredFoldersTest {
  private static final String SURVEY =
      "survey stars.csv --period-range 20,160 --samples 90 --bins 3 --phases 4 --fine-bins 3 --orbits 20 --outputs 100 --max-drift 0.01 --map-cells 4,3 --map-masses 1,64";

  @TempDir Path temp;

  @ParameterizedTest
  @CsvSource({
    "0.1.0, folders/finished, fit",
    "0.1.0, runs/run, completeness",
    "0.1.0, runs/survey, survey-completeness",
    "0.2.0, folders/finished, completeness",
    "0.2.0, folders/noise, fit",
    "0.2.0, folders/survey, survey-completeness"
  })
  void aFinishedFolderPlots(String version, String name, String figure) throws IOException {
    Path folder = new Release(version, temp).path(name);
    Map<Path, String> before = tables(folder);

    Run.ardent("plot", folder, "--format", "svg").succeeded();

    assertThat(folder.resolve(figure + ".svg")).content().contains("</svg>");
    assertThat(folder.resolve("report.html")).content().contains("drift"); // each has that doubt
    assertThat(tables(folder)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1.0, finished/data-limits.csv, msini95_earth",
    "0.1.0, interrupted/data-limits.csv, msini95_earth",
    "0.2.0, finished/data-limits.csv, msini95_earth",
    "0.2.0, noise/limit-curve.csv, data_limit_earth",
    "0.2.0, interrupted/limit-curve.csv, data_limit_earth"
  })
  void storedLimitsStartTheStabilityStage(String version, String name, String column)
      throws IOException {
    var release = new Release(version, temp);
    Path table = release.path("folders/" + name);
    Map<Path, String> before = files(table.getParent(), ".*");
    Path system = release.input("star.toml");
    Files.writeString(system, Files.readString(system).replace("period_range = [5, 100]", ""));

    release
        .ardent(
            "stability star.toml --orbits 5 --max-drift 0.1 --limits=" + table, release.path("out"))
        .succeeded();

    double[] stored = CsvTable.read(table).numbers(column);
    assertThat(CsvTable.read(release.path("out/dynamical-limits.csv")).numbers("data_limit_earth"))
        .containsAnyOf(stored);
    assertThat(files(table.getParent(), ".*")).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"0.1.0, runs/survey, 0", "0.2.0, folders/survey, 1"})
  void aStoredSurveyGivesRates(String version, String name, int rules) throws IOException {
    var release = new Release(version, temp);
    Path survey = release.path(name);
    Map<Path, String> before = tables(survey);

    Run run = release.ardent("occurrence " + survey + " --box 0,100,1,64", release.path("out"));

    assertThat(run.succeeded().err().contains("rules of another version"))
        .isEqualTo(rules != Rules.DETECTION.version());
    assertThat(CsvTable.read(release.path("out/occurrence.csv")).numbers("stars")).containsOnly(2);
    assertThat(tables(survey)).isEqualTo(before);
  }

  /** Columns that were added since must not make a table of 0.1.0 look like a user's own. */
  @ParameterizedTest
  @CsvSource({"folders/finished", "runs/run", "runs/survey"})
  void theTablesOfAnUnlistedFolderAreKnownByTheirHeaders(String name) throws IOException {
    Path folder = new Release("0.1.0", temp).path(name);
    List<String> tables = Folders.list(folder, ".*\\.csv").stream().map(Folders::name).toList();

    assertThat(tables).isNotEmpty();
    assertThatNoException().isThrownBy(() -> new OwnFiles(folder).requireFree(tables, List.of()));
  }

  /** Whoever changes a stage's results and keeps its {@link Rules} as they are fails here. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.1.0 | finished | run raw.toml",
        "0.1.0 | detected | stability star.toml",
        "0.1.0 | interrupted | run star.toml --orbits 2000",
        "0.1.0 | survey-shards | " + SURVEY + " --box 0,100,1,20",
        "0.2.0 | finished | run raw.toml --map --map-cells 4,3 --map-masses 2,60",
        "0.2.0 | noise | run noise.toml",
        "0.2.0 | detected | stability star.toml",
        "0.2.0 | interrupted | run star.toml --orbits 2000",
        "0.2.0 | survey | " + SURVEY + " --box 0,100,1,64"
      })
  void aCommandKeepsTheTablesOrIsRefusedForItsRules(String version, String name, String command)
      throws IOException {
    var release = new Release(version, temp);
    Path folder = release.path("folders/" + name);
    Map<Path, String> before = files(folder, ".*");
    Map<Path, String> tables = tables(folder);

    Run run = release.ardent(command, folder);

    if (run.code() == 0 && !version.equals("0.1.0")) {
      assertThat(tables(folder)).containsAllEntriesOf(tables);
    } else {
      assertThat(run.refusal()).contains("the rules of the", "--overwrite");
      assertThat(files(folder, ".*")).isEqualTo(before);
    }
  }

  @Test
  void shardsOfOtherRulesAreNotMerged() throws IOException {
    Path folder = new Release("0.1.0", temp).path("folders/shards");
    Map<Path, String> before = files(folder, ".*");
    assertThat(Run.ardent("merge", folder).refusal()).contains("the rules of the", "--overwrite");
    assertThat(files(folder, ".*")).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1.0, shards, run star.toml",
    "0.2.0, shards, run star.toml",
    "0.2.0, interrupted, 'run star.toml --orbits 2000 --period-range 9,11 --fine-bins 0'"
  })
  void overwritingFinishesAsInANewFolderAndRepeatsNoIntegration(
      String version, String name, String command) throws IOException {
    var release = new Release(version, temp);
    Path folder = release.path("folders/" + name);
    List<String> stored = Journals.keys(folder);

    release.ardent(command + " --overwrite", folder).succeeded();

    release.ardent(command, release.path("new")).succeeded();
    assertThat(tables(folder)).isEqualTo(tables(release.path("new")));
    assertThat(Journals.keys(folder))
        .filteredOn(stored::contains)
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(stored);
  }

  @ParameterizedTest
  @CsvSource({"0.1.0", "0.2.0"})
  void theSamePlanetsHaveTheSameChecksum(String version) throws IOException {
    var release = new Release(version, temp);
    release.ardent("detect star.toml", release.path("new")).succeeded();
    assertThat(planets(release.path("new"))).isEqualTo(planets(release.path("folders/detected")));
  }

  private static String planets(Path folder) {
    return new Fingerprints(folder)
        .read(ResultKind.DETECT)
        .map(stage -> stage.inputs().get("the known planets"))
        .orElseThrow();
  }

  @Test
  void overwritingAFolderWithNoListTellsItsFilesFromTheUsers() throws IOException {
    var release = new Release("0.1.0", temp);
    Path folder = release.path("folders/finished");
    List<String> mine =
        List.of("limits.png", "limits.csv", "completeness.csv", "fit.svg", "residuals.csv");
    for (String name : mine) {
      Files.writeString(folder.resolve(name), "mine");
    }
    release.ardent("check star.toml --overwrite", folder).succeeded();
    assertThat(folder.toFile().list()).containsAll(mine).hasSize(mine.size() + 5);
  }

  @Test
  void whatWasEditedInAFolderWithNoListIsKept() throws IOException {
    var release = new Release("0.1.0", temp);
    Path table = release.path("folders/finished/fitted.toml");
    Files.writeString(table, "# mine\n", StandardOpenOption.APPEND);
    Files.setLastModifiedTime(table, FileTime.fromMillis(table.toFile().lastModified() + 60_000));

    assertThat(release.ardent("run raw.toml --overwrite", table.getParent()).refusal())
        .contains("fitted.toml (changed since");
    assertThat(table).content().endsWith("# mine\n");
  }
}
