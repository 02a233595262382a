package org.ardent.cli.commandline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ardent.cli.Run;
import org.ardent.cli.commandline.Scratch.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --estimate} counts the work of every stage, and does none of it. */
class EstimateTest {
  private final Scratch scratch;

  EstimateTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  private static double steps(String stage, Run run) {
    Matcher line =
        Pattern.compile(stage + ": [^(]*\\(about (\\S+) steps").matcher(run.succeeded().out());
    assertThat(line.find()).as(run.out()).isTrue();
    return Double.parseDouble(line.group(1));
  }

  @Test
  void aRunIsEstimatedStageByStageAndWritesNothing() {
    Result small = scratch.ardent("run", Scratch.EXAMPLE, "--estimate --map --map-cells 10,6");
    Result large = scratch.ardent("run", Scratch.EXAMPLE, "--estimate --map --map-cells 60,36");

    assertThat(small.run().out()).contains("expected time", "detect: ");
    assertThat(steps("map", large.run())).isGreaterThan(10 * steps("map", small.run()));
    assertThat(small.folder()).doesNotExist();
  }

  @Test
  void aWideSystemIsDearOnlyIfTheTestsAreThorough() {
    Path limits = scratch.write("limits.csv", "period_days,msini_earth\n3,8\n20,12\n");
    Path system = scratch.system(Scratch.B, Scratch.C.replace("570.3", "57030"));

    assertThat(
            steps(
                "stability",
                scratch
                    .ardent("stability", system, "--limits", limits, "--estimate --thorough")
                    .run()))
        .isGreaterThan(
            100
                * steps(
                    "stability",
                    scratch.ardent("stability", system, "--limits", limits, "--estimate").run()));
  }

  @Test
  void aSurveyIsEstimatedStarByStar() {
    Result result =
        scratch.ardent(
            "survey", Scratch.EXAMPLE, scratch.write("broken.toml", "[star]\n"), "--estimate");

    assertThat(steps("map", result.run())).isPositive();
    assertThat(result.run().out())
        .contains("expected time", "TOI-1736 (simulated velocities): fit", "detect");
    assertThat(result.run().err()).contains("broken: would fail");
    assertThat(result.folder()).doesNotExist();
  }
}
