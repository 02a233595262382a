package org.ardent.cli.commandline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ardent.cli.Run;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrateCommandTest {
  @TempDir Path out;

  @Test
  void theRatesFollowFromTheRowsOfThePapersFamilies() {
    Run run =
        Run.ardent(
                "calibrate",
                "--preset=paper",
                "--systems",
                45,
                "--orbits",
                50,
                "--reference-years",
                500,
                "--out",
                out)
            .succeeded();
    assertThat(run.err()).contains("expected time");
    assertThat(run.out()).contains("Of 45 systems", "hill rule");
    assertThat(out.resolve("calibration.png")).exists();

    CsvTable systems = CsvTable.read(out.resolve("calibration-systems.csv"));
    CsvTable rates = CsvTable.read(out.resolve("calibration.csv"));
    assertThat(IntStream.range(0, 45).mapToObj(i -> systems.text(i, "family")).distinct())
        .containsExactly("e=0", "e=0.3", "e=0.7");
    assertThat(rates.numbers("max_drift")).contains(0.00025).isSorted();
    for (int row = 0; row < rates.size(); row++) {
      int[][] counts = new int[2][2];
      for (int i = 0; i < systems.size(); i++) {
        boolean stable = systems.number(i, "drift") <= rates.number(row, "max_drift");
        counts[systems.text(i, "reference_outcome").equals("survived") ? 1 : 0][stable ? 1 : 0]++;
      }
      assertThat(rates.number(row, "false_negative_rate"))
          .isEqualTo(counts[1][0] / (double) (counts[1][0] + counts[1][1]));
      assertThat(rates.number(row, "false_positive_rate"))
          .isEqualTo(counts[0][1] / (double) (counts[0][0] + counts[0][1]));
    }
  }

  @Test
  void drawsWithinTheRangesGivenForASystem() {
    Run.ardent(
            "calibrate",
            Shared.ROOT.resolve("examples/toi1736.toml"),
            "--systems=16",
            "--orbits=10",
            "--reference-years=50",
            "--period-range=100,300",
            "--mass-range=10,20",
            "--no-plots",
            "--out=" + out)
        .succeeded();
    CsvTable systems = CsvTable.read(out.resolve("calibration-systems.csv"));
    assertThat(systems.size()).isEqualTo(16);
    for (int i = 0; i < systems.size(); i++) {
      assertThat(systems.number(i, "period_days")).isBetween(100.0, 300.0);
      assertThat(systems.number(i, "mass_earth")).isBetween(10.0, 20.0);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--systems=0",
        "--systems=1e6",
        "--reference-years=-1",
        "--mass-range=5,1",
        "--period-range=auto"
      })
  void refusesBadOptions(String option) {
    assertThat(Run.ardent("calibrate", option, "--out", out).refusal())
        .contains(option.substring(2, option.indexOf('=')));
  }
}
