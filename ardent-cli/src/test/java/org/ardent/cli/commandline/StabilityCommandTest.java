package org.ardent.cli.commandline;

import static org.ardent.cli.commandline.Scratch.B;
import static org.ardent.cli.commandline.Scratch.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ardent.cli.Run;
import org.ardent.cli.commandline.Scratch.Result;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Folders;
import org.ardent.core.fit.Simulated;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class StabilityCommandTest {
  private final Scratch scratch;

  StabilityCommandTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  private static final String SHORT =
      "--fine-bins 9 --orbits 10 --outputs 100 --max-drift 0.01 --coorbitals exclude";

  @Test
  void takesAnyTableOfPeriodsAndMassesAndNothingBeyondIt() {
    Path table = scratch.write("limits.txt", "period msini_jupiter\n4 0.04\n10 0.1\n40 0.4\n");

    CsvTable limits =
        scratch
            .ardent("stability", scratch.system(B), SHORT, "--limits", table)
            .table("dynamical-limits.csv");

    assertThat(limits.numbers("period_days")).startsWith(4).contains(10).endsWith(40);
    for (int row = 0; row < limits.size(); row++) {
      assertThat(limits.number(row, "data_limit_earth"))
          .isCloseTo(3.178284 * limits.number(row, "period_days"), withinPercentage(1e-4));
    }
    assertThat(column(limits, "reason")).contains("data", "coorbital");
  }

  @Test
  void keepsTheCandidatesThatDetectFound() {
    RvSeries raw = Simulated.series(1, 60, 300, Simulated.orbit(31.42, 9, 0, 1, 2));
    Path system = scratch.systemOf(scratch.velocities(raw), "kind = 'raw'");
    Path folder = scratch.ardent("detect --search --samples 450", system).file("");

    CsvTable limits =
        scratch.ardentIn(folder, "stability", system, SHORT).table("dynamical-limits.csv");

    assertThat(column(limits, "reason")).contains("coorbital");
  }

  @Test
  void periodRangeCutsTheTable() {
    Path table = scratch.write("limits.csv", "period_days,msini_earth\n2,10\n20,20\n200,inf\n");
    Path system = scratch.system(B);

    assertThat(
            Arrays.stream(
                scratch
                    .ardent("stability", system, SHORT, "--period-range 5,30 --limits", table)
                    .table("dynamical-limits.csv")
                    .numbers("period_days")))
        .contains(20.0)
        .allMatch(period -> period >= 5 && period <= 30);
    assertThat(
            scratch
                .ardent("stability", system, "--period-range 300,400 --limits", table)
                .run()
                .refusal())
        .contains("limits.csv covers periods from 2 to 200 d");
  }

  @Test
  void posteriorDropsUnstableDrawsAndPassesOnItsWarnings() {
    Path limits = scratch.write("limits.csv", "period_days,msini_earth\n3,10\n14,15\n");
    // In the last two, b falls into the star or has no orbit.
    Path chain =
        scratch.write(
            "chain.csv",
            """
            per1,k1,e1,w1,tc1
            7.0,4.3,0.01,1,2460001
            7.4,4.4,0.02,2,2460002
            7.1,4.4,0.97,2,2460002
            7.1,4.4,1.2,2,2460002
            """);

    Result result =
        scratch.ardent(
            "stability",
            scratch.system(B),
            "--fine-bins 41 --orbits 20 --max-drift 0.01 --coorbitals exclude --limits",
            limits,
            "--posterior",
            chain);

    assertThat(result.details()).contains("drawn 3 times from 4", "1 are unstable alone");
    assertThat(result.run().err()).contains("Of the 4 samples, 1 was dropped");
    assertThat(column(result.table("stability-tests.csv"), "draw")).containsOnly("0", "1");
    CsvTable table = result.table("dynamical-limits.csv");
    // Only periods that are co-orbital with both stable draws are ruled out by that rule.
    assertThat(
            IntStream.range(0, table.size())
                .filter(row -> table.number(row, "limit_earth") == 0)
                .mapToDouble(row -> table.number(row, "period_days")))
        .isNotEmpty()
        .allMatch(period -> period > 7.4 / 1.11 && period < 7.0 * 1.11);
  }

  @Test
  void goesOnFromADetectThatHadNoSystemFileOrHasLostItsCheckpoints() throws IOException {
    Path bare =
        scratch.ardent("detect --samples 300 --star-mass 1.08 --rv", Scratch.EXAMPLE_RV).file("");
    scratch
        .ardentIn(bare, "stability", scratch.systemOf(Scratch.EXAMPLE_RV, B), SHORT)
        .run()
        .succeeded();

    Path folder = scratch.ardent("detect --samples 300", scratch.system(B)).file("");
    Folders.list(folder.resolve("checkpoint"), ".*").forEach(Folders::delete);
    Files.writeString(folder.resolve("data-limits.csv"), "\n", StandardOpenOption.APPEND);
    Result result = scratch.ardentIn(folder, "stability", scratch.system(B), SHORT);
    assertThat(result.json().getAsJsonObject("stages").keySet()).contains("detect");
    assertThat(result.run().err()).contains("data-limits.csv has been changed");
  }

  @Test
  void saysWhichFiguresItLeavesOutOfDate() {
    Path folder = scratch.ardent("detect --samples 300", scratch.system(B)).file("");
    Run.ardent("plot", folder, "--format", "svg").succeeded();

    assertThat(
            scratch.ardentIn(folder, "stability", scratch.system(B), SHORT).run().succeeded().err())
        .contains("newer than captions.tex, limits.svg, limits.tex, paragraph.tex and report.html");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  @Timeout(60)
  void readsAPosteriorFromAPipe() throws Exception {
    Path limits = scratch.write("limits.csv", "period_days,msini_earth\n3,10\n14,15\n");
    Path pipe = limits.resolveSibling("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Thread.ofPlatform()
        .daemon()
        .start(() -> scratch.write("pipe", "per1,k1,tc1\n7.0,4.3,2460001\n"));

    assertThat(
            scratch
                .ardent(
                    "stability", scratch.system(B), SHORT, "--limits", limits, "--posterior", pipe)
                .details())
        .contains("drawn 1 times");
  }
}
