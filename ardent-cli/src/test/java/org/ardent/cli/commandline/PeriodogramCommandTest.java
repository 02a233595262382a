package org.ardent.cli.commandline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.ardent.cli.Run;
import org.ardent.cli.commandline.Scratch.Result;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.RealData;
import org.ardent.core.Samples;
import org.ardent.core.Shared;
import org.ardent.core.fit.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeriodogramCommandTest {
  private final Scratch scratch;

  PeriodogramCommandTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  @RealData
  @Test
  void atPrintsAstropysPowerAndProbability() {
    Run run =
        Run.ardent(
                "periodogram",
                Shared.path("rv/TOI1736_sophie_residualRV.dat"),
                "--at",
                "129.47,3.7")
            .succeeded();

    CsvTable table = CsvTable.read(scratch.write("out.csv", run.out()));
    assertThat(table.columns()).containsExactly("period_days", "power", "fap");
    assertThat(table.numbers("power"))
        .containsExactly(new double[] {0.129610982015975, 0.0237298068213746}, within(1e-9));
    // From astropy's fap_baluev, up to this search's last frequency, 0.8333908424487286 per day.
    assertThat(table.numbers("fap"))
        .containsExactly(new double[] {0.08119209485044435, 1}, within(1e-9));
  }

  @Test
  void aSystemFilesRefitIsReadAsEveryCommandReadsIt() {
    Path unclear = scratch.system(Scratch.B, "[options]", "refit = 'yes'");
    assertThat(scratch.ardent("periodogram", unclear).run().refusal())
        .contains("refit", "yes")
        .isEqualTo(scratch.ardent("detect", unclear).run().refusal());

    Path refitted = scratch.system(Scratch.B, "[options]", "refit = true", "stars_at_once = 2");
    assertThat(Run.ardent("periodogram", refitted, "--at", "7.1").succeeded().out())
        .isEqualTo(Run.ardent("periodogram", refitted, "--at", "7.1", "--refit").out())
        .isNotEqualTo(
            Run.ardent("periodogram", refitted, "--at", "7.1", "--refit=false").succeeded().out());
  }

  @Test
  void constantVelocitiesHaveNoPeak() {
    Path file =
        scratch.velocities(
            Samples.noise(20, 100, 1)
                .withVelocities(DoubleStream.generate(() -> 12.3).limit(20).toArray()));

    Result result = scratch.ardent("periodogram", file);

    assertThat(result.table("periodogram.csv").numbers("power")).containsOnly(0);
    assertThat(result.run().out()).contains("no peak");
    assertThat(scratch.ardent("detect --star-mass 1 --rv", file).run().refusal())
        .contains("no scatter");
  }

  @Test
  void eachInstrumentHasItsOwnOffset() {
    Path file = scratch.velocities(Simulated.series(1, 80, 500, Simulated.orbit(23.4, 6, 0, 0, 1)));

    assertThat(scratch.ardent("periodogram", file).run().succeeded().out().lines().findFirst())
        .hasValueSatisfying(
            line -> assertThat(line).startsWith("Peak at 23.").endsWith("(significant)."));
  }
}
