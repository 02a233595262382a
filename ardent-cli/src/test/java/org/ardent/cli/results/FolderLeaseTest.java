package org.ardent.cli.results;

import static org.ardent.cli.results.Results.DETECT;
import static org.ardent.cli.results.Results.EXAMPLE;
import static org.ardent.cli.results.Results.STABILITY;
import static org.ardent.cli.results.Results.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ardent.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLeaseTest {
  private static final String RUN = DETECT + " " + STABILITY;
  private static final String VELOCITIES = "toi1736-simulated-residuals.csv";

  @TempDir Path temp;
  private Path out;

  @BeforeEach
  void nameTheFolder() {
    out = temp.resolve("out");
  }

  @Test
  void namesTheOptionsThatDifferAndTouchesNothing() {
    example("run", out, RUN).succeeded();
    Map<String, String> before = Results.tables(out);
    assertThat(example("run", out, RUN + " --seed 3 --max-steps 1e5 --backend scalar").refusal())
        .contains("--seed was 0 and is now 3", "--max-steps was not set", "--overwrite");
    assertThat(example("check", out, "--orbits 1").refusal()).contains("detect stage");
    assertThat(Results.tables(out)).isEqualTo(before);
  }

  @Test
  void tellsChangedInputsFromMovedOrCommentedOnes() throws IOException {
    example("run", out, RUN).succeeded();
    Path system = temp.resolve("moved.toml");
    Path velocities = Files.copy(EXAMPLE.resolveSibling(VELOCITIES), temp.resolve(VELOCITIES));
    Files.writeString(system, "# mine\n" + Files.readString(EXAMPLE));
    run(system, " --threads 1 --max-drift 2.5e-4 --steps-per-orbit 30").succeeded();

    Files.writeString(system, Files.readString(system).replace("4.34", "4.35"));
    assertThat(run(system, "").refusal()).contains("the known planets changed");
    Files.writeString(system, Files.readString(EXAMPLE));
    Files.write(velocities, Files.readAllLines(velocities).stream().limit(100).toList());
    assertThat(run(system, "").refusal()).contains("the velocities");
  }

  @Test
  void overwritingLeavesNoOldResult() {
    example("run", out, RUN.replace("--no-plots", "--format svg")).succeeded();
    assertThat(out.resolve("limits.svg")).exists();
    example("detect", out, DETECT + " --seed 1 --overwrite").succeeded();
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "checkpoint",
            OwnFiles.LIST,
            "run.json",
            "data-limits.csv",
            "limit-curve.csv",
            "injections.csv",
            "periodogram.csv",
            "velocities.csv");
    assertThat(out.resolve("run.json")).content().doesNotContain("stability_tests");
  }

  @Test
  void theStagesMayFollowEachOtherAndBeRepeated() {
    String stability = STABILITY + " --no-plots --quiet";
    example("run", temp.resolve("at once"), RUN).succeeded();
    for (int pass = 0; pass < 2; pass++) {
      example("detect", out, DETECT).succeeded();
      example("stability", out, stability).succeeded();
    }
    example("detect", out, DETECT).succeeded();
    assertThat(out.resolve("run.json")).content().contains("Stability rules out", "\"orbits\"");
    example("run", out, RUN).succeeded();
    assertThat(Results.tables(out)).isEqualTo(Results.tables(temp.resolve("at once")));

    assertThat(example("stability", out, stability + " --gr").refusal()).contains("--gr");
    example("stability", out, stability + " --gr --overwrite").succeeded();
    assertThat(out.resolve("injections.csv")).exists();
    assertThat(out.resolve("run.json")).content().contains("The data would show");
  }

  @Test
  void stabilityDoesNotGoOnFromAnotherStarsLimits() {
    example("detect", out, DETECT + " --star-mass 0.5").succeeded();
    assertThat(example("stability", out, STABILITY).refusal())
        .contains("the star's mass was 0.5 and is now 1.08");
  }

  @Test
  void stabilityDoesNotGoOnFromADetectWithOtherPlanets() throws IOException {
    Files.copy(EXAMPLE.resolveSibling(VELOCITIES), temp.resolve(VELOCITIES));
    example("detect", out, DETECT).succeeded();
    for (String change : List.of("7.065>7.1", "4.34>5", "0.362>0.3")) {
      assertThat(stability(change).refusal()).contains("the known planets changed");
    }
    // These do not shape the velocities, and are what a user changes if the system is unstable.
    stability("ecc_lower = 0 >ecc_lower = 0.1 ").succeeded();
    stability("inc_deg = 70>inc_deg = 80").succeeded();

    Folders.list(out.resolve(ResultNames.CHECKPOINTS), ".*").forEach(Folders::delete);
    assertThat(stability("7.065>7.1").refusal())
        .contains("changed.toml is not a file that detect read");
  }

  private Run stability(String change) throws IOException {
    String[] sides = change.split(">", 2);
    Path system =
        Files.writeString(
            temp.resolve("changed.toml"), Files.readString(EXAMPLE).replace(sides[0], sides[1]));
    return Run.ardent(
        "stability",
        system,
        "--orbits=5",
        "--max-drift=0.1",
        "--fine-bins=0",
        "--no-plots",
        "--overwrite",
        "--out",
        out);
  }

  @Test
  void aRefusedSystemKeepsItsDetectionAndLeavesTheFolderFreeForTheCorrectedOne() {
    String strict = RUN + " --analytic off --max-drift 1e-30";
    example("detect", temp.resolve("alone"), DETECT).succeeded();
    assertThat(example("run", out, strict).refusal()).contains("unstable by itself");
    assertThat(Results.tables(out)).isEqualTo(Results.tables(temp.resolve("alone")));
    assertThat(out.resolve("run.json"))
        .content()
        .contains("The data would show", "unstable by itself");

    example("run", out, RUN + " --seed 2").succeeded();
    assertThat(out.resolve("run.json")).content().doesNotContain("unstable by itself");
    assertThat(example("run", out, RUN).refusal()).contains("--seed was 2");
  }

  @Test
  void stabilityGoesOnFromTheDetectionOfARefusedRun() {
    example("run", out, RUN + " --analytic off --max-drift 1e-30").refusal();
    example("stability", out, STABILITY + " --no-plots").succeeded();
    assertThat(example("run", out, RUN + " --seed 2").refusal()).contains("--seed was 0");
  }

  @Test
  void continuesAfterAFullDisk() throws IOException {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full), "needs /dev/full");
    example("run", temp.resolve("roomy"), RUN).succeeded();
    Files.createDirectories(out.resolve(ResultNames.CHECKPOINTS));
    Path link = Files.createSymbolicLink(out.resolve("checkpoint/whole.finished"), full);

    Run stopped = example("run", out, RUN);
    assertThat(stopped.code()).isEqualTo(1);
    assertThat(stopped.err()).contains("cannot write", "same command").doesNotContain("\tat ");
    Files.delete(link);
    example("run", out, RUN).succeeded();
    assertThat(Results.tables(out)).isEqualTo(Results.tables(temp.resolve("roomy")));
  }

  private Run run(Path system, String more) {
    return Run.ardent(
        Stream.concat(
                Stream.of("run", system, "--out", out), Stream.of((RUN + more).split(" ", -1)))
            .toArray());
  }
}
