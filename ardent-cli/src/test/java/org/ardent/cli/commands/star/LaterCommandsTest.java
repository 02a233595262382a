package org.ardent.cli.commands.star;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.ardent.cli.Run;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.results.CsvTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A command that goes on from another's folder models the velocities as that one did. */
class LaterCommandsTest {
  @TempDir Path folder;

  /** A known planet at 20 d, and a signal at 33 d. */
  private Path system(String options) throws IOException {
    var random = new Random(1);
    var table = new CsvTable("rjd", "rv", "error");
    for (int i = 0; i < 40; i++) {
      double days = 8 * (i + random.nextDouble());
      double rv = 30 * Math.sin(Math.TAU * days / 20) + 5 * Math.sin(Math.TAU * days / 33);
      table.add(58_000 + days, rv + 2 * random.nextGaussian(), 2);
    }
    table.write(folder.resolve("rv.csv"));
    return Files.writeString(
        folder.resolve("star.toml"),
        """
        [star]
        mass_sun = 1
        [data]
        rv = "rv.csv"
        kind = "raw"
        [[planets]]
        period_days = 20
        [options]
        period_range = [30, 40]
        samples = 60
        bins = 2
        fine_bins = 1
        max_steps = 100
        """
            + options);
  }

  private void ardent(Object... words) {
    Stream<Object> common = Stream.of("--threads=1", "--no-plots", "--out", folder.resolve("out"));
    Run.ardent(Stream.concat(Stream.of(words), common).toArray()).succeeded();
  }

  /** Neither choice fits the signal, which the defaults do. */
  @ParameterizedTest
  @ValueSource(strings = {"--preset=rvsearch", "--fap=1e-12"})
  void stabilityFitsThePlanetsThatDetectFitted(String choice) throws IOException {
    Path system = system("");
    ardent("detect", system, choice, "--limit-method=bins");
    var fitted = ResultFolder.open(folder.resolve("out")).planets();

    ardent("stability", system);

    assertThat(ResultFolder.open(folder.resolve("out")).planets()).isEqualTo(fitted);
  }

  @Test
  void aMergeKeepsTheSystemFilesPreset() throws IOException {
    ardent("run", system("preset = 'paper'"), "--shard=0/1");

    Run merged = Run.ardent("merge", folder.resolve("out"), "--no-plots").succeeded();

    assertThat(merged.out()).contains("STILL HOLD A SIGNIFICANT PEAK");
  }
}
