package org.ardent.cli.results;

import static org.ardent.cli.results.Results.EXAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ardent.cli.Run;
import org.ardent.core.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a command is asked to do, a file that ARDENT did not write stays as it is. */
class OwnFilesTest {
  private static final String DETECT = "--samples 90 --bins 3 --period-range 10,100";
  private static final String STABILITY = "--orbits 5 --fine-bins 0 --max-drift 0.1";

  @TempDir Path folder;

  private Run ardent(String command, Object input, String options) {
    return Run.ardent(
        Stream.concat(
                Stream.of(command, input, "--quiet", "--out", folder),
                Stream.of(options.split(" ", -1)))
            .toArray());
  }

  private Path mine(String name) throws IOException {
    return Files.writeString(folder.resolve(name), "mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "detect", "periodogram"})
  void theInputVelocitiesAreNotReplacedByResiduals(String command) throws IOException {
    Path velocities =
        Files.copy(
            EXAMPLE.resolveSibling("toi1736-simulated-residuals.csv"),
            folder.resolve("velocities.csv"));
    String before = Files.readString(velocities);
    Path system =
        Files.writeString(
            folder.resolve("star.toml"),
            "[star]\nmass_sun = 1\n[data]\nrv = 'velocities.csv'\nkind = 'raw'");

    assertThat(
            ardent(command, command.equals("periodogram") ? velocities : system, "--overwrite")
                .refusal())
        .contains("velocities.csv", "overwrite this input");

    assertThat(velocities).hasContent(before);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("star.toml", "velocities.csv");
  }

  @Test
  void aTableOfLimitsIsNotReplacedEvenIfArdentWroteIt() throws IOException {
    ardent("run", EXAMPLE, DETECT + " " + STABILITY + " --no-plots").succeeded();
    Path limits = folder.resolve("dynamical-limits.csv");
    String before = Files.readString(limits);

    assertThat(
            ardent("stability", EXAMPLE, STABILITY + " --overwrite --limits " + limits).refusal())
        .contains("overwrite this input");
    assertThat(limits).hasContent(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "limits.tex",
        "run.json",
        "report.html",
        "limits.png",
        "injections.csv",
        "checkpoint",
        OwnFiles.LIST
      })
  void aNameThatIsNeededIsRefusedBeforeAnyWork(String name) throws IOException {
    Path file = mine(name);

    assertThat(ardent("detect", EXAMPLE, DETECT + " --overwrite").refusal()).contains(name, "move");

    assertThat(file).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @Test
  void namesThatAreNotNeededOutlastOverwritingAndAreNotDrawn() throws IOException {
    Files.createDirectory(folder.resolve("checkpoint"));
    List<Path> files = new ArrayList<>();
    for (String name :
        List.of(
            "residuals.csv",
            "fit.pdf",
            "fit.csv",
            "completeness.csv",
            "limits.pdf",
            ".notes.abc.tmp",
            "checkpoint/whole.txt")) {
      files.add(mine(name));
    }
    ardent("detect", EXAMPLE, DETECT + " --format svg").succeeded();
    ardent("run", EXAMPLE, DETECT + " " + STABILITY + " --seed 1 --no-plots --overwrite")
        .succeeded();
    files.add(mine("limits.tex"));
    ardent("check", EXAMPLE, "--orbits 1 --no-plots --overwrite").succeeded();

    assertThat(files).allSatisfy(file -> assertThat(file).hasContent("mine"));
  }

  @Test
  void aResultThatTheUserChangedIsTheirs() throws IOException {
    ardent("detect", EXAMPLE, DETECT + " --format svg").succeeded();
    Path table = mine("limits.tex");

    assertThat(Run.ardent("plot", folder).refusal()).contains("limits.tex (changed since");
    assertThat(ardent("detect", EXAMPLE, DETECT + " --seed 1 --overwrite").refusal())
        .contains("limits.tex");
    ardent("detect", EXAMPLE, DETECT + " --seed 1 --overwrite --no-plots").succeeded();

    assertThat(table).hasContent("mine");
  }

  @Test
  void anUnstableKnownSystemCostsNoFile() throws IOException {
    Path limits =
        Files.writeString(folder.resolve("limits.csv"), "period_days,msini_earth\n20,10\n");
    Path orbits = mine("orbits.toml");

    assertThat(
            ardent(
                    "stability",
                    EXAMPLE,
                    "--orbits 5 --analytic off --max-drift 1e-30 --limits " + limits)
                .refusal())
        .contains("unstable by itself");

    assertThat(limits).isNotEmptyFile();
    assertThat(orbits).hasContent("mine");
  }

  @Test
  void aFittedFileMayBeRunInItsOwnFolder() throws IOException {
    ardent(
            "fit",
            Shared.ROOT.resolve("ardent-cli/src/test/resources/releases/inputs/raw.toml"),
            "--no-plots")
        .succeeded();
    String residuals = Files.readString(folder.resolve("residuals.csv"));

    ardent("detect", folder.resolve("fitted.toml"), "--no-plots --overwrite").succeeded();

    assertThat(folder.resolve("residuals.csv")).hasContent(residuals);
    assertThat(folder.resolve("fitted.toml")).exists();
  }
}
