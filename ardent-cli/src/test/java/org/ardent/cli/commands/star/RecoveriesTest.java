package org.ardent.cli.commands.star;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ardent.cli.Run;
import org.ardent.cli.results.CsvTable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveriesTest {
  private static final String QUICK =
      "--star-mass 1 --samples 200 --bins 2 --phases 1 --limit-method bins --period-range 10,100"
          + " --threads 1 --backend scalar --no-plots ";

  @TempDir Path folder;
  private Path file;

  /** Noise of 2 m/s. The times start near 0, so that inj_tp lies among them. */
  @BeforeEach
  void writeVelocities() {
    file = folder.resolve("out/recoveries.csv");
    var random = new Random(1);
    var table = new CsvTable("time", "rv", "error");
    for (int i = 0; i < 60; i++) {
      table.add(7 + 5 * (i + random.nextDouble()), 2 * random.nextGaussian(), 2);
    }
    table.write(folder.resolve("rv.csv"));
  }

  private Run detect(String more) {
    List<Object> words =
        new ArrayList<>(
            List.of("detect", "--rv", folder.resolve("rv.csv"), "--out", folder.resolve("out")));
    words.addAll(List.of((QUICK + more).strip().split(" ", -1)));
    return Run.ardent(words.toArray());
  }

  @Test
  void holdsSingleTrialsInTheUnitsAndConventionsOfRvsearch() {
    detect("--recoveries").succeeded();
    CsvTable table = CsvTable.read(file);
    assertThat(String.join(",", table.columns()))
        .startsWith(
            "inj_period,inj_tp,inj_e,inj_w,inj_k,rec_period,rec_tp,rec_e,rec_w,rec_k,recovered,bic,bic_thresh");
    // Half of a log-uniform draw from 0.1 to 1000 m/s lies over 10; 28 is four binomial errors.
    assertThat(Arrays.stream(table.numbers("inj_k")).filter(k -> k > 10).count())
        .isCloseTo(100, within(28L));
    for (int row = 0; row < table.size(); row++) {
      double period = table.number(row, "inj_period");
      double k = table.number(row, "inj_k");
      assertThat(table.number(row, "inj_tp")).isBetween(0.0, period);
      assertThat(table.number(row, "inj_au"))
          .isCloseTo(Math.cbrt(Math.pow(period / 365.25, 2)), withinPercentage(0.01));
      if (k < 0.3) {
        assertThat(table.text(row, "recovered")).isEqualTo("False");
        assertThat(table.text(row, "rec_period")).isEmpty();
        // The Earth gives the Sun 0.0895 m/s.
        assertThat(table.number(row, "inj_msini"))
            .isCloseTo(k / 0.0895 * Math.cbrt(period / 365.25), withinPercentage(0.1));
      } else if (k > 200) { // the noise leaves K uncertain by 0.4 m/s, and the phase by 0.002 rad
        assertThat(table.text(row, "recovered")).isEqualTo("True");
        assertThat(table.number(row, "rec_k")).isCloseTo(k, within(2.0));
        assertThat(
                Math.IEEEremainder(phase(table, row, "rec") - phase(table, row, "inj"), Math.TAU))
            .isCloseTo(0, within(0.01));
      }
    }
  }

  /** The argument of RadVel's cos(f + ω) on a circular orbit, in the middle of the series. */
  private static double phase(CsvTable table, int row, String side) {
    return Math.TAU * (157 - table.number(row, side + "_tp")) / table.number(row, side + "_period")
        + table.number(row, side + "_w");
  }

  @Test
  void leavesAFileOfRvsearchAlone() throws IOException {
    Files.createDirectories(folder.resolve("out"));
    Files.writeString(file, "inj_period,inj_tp\n3,1\n");
    assertThat(detect("--recoveries").refusal()).contains("recoveries.csv");
    detect("").succeeded();
    assertThat(file).hasContent("inj_period,inj_tp\n3,1\n");
  }

  @Test
  void thePresetSetsTheCriteriaOfRvsearchOverTodaysDefaults() throws IOException {
    detect("--preset rvsearch --recoveries").succeeded();
    assertThat(Files.readString(folder.resolve("out/run.json")))
        .contains(
            "\"fap\": \"0.001\"",
            "\"period_tolerance\": \"0.25\"",
            "\"k_tolerance\": \"0.25\"",
            "\"refit\": \"false\"",
            "\"inject_ecc\": \"beta\"",
            "\"refine_peak\": \"true\"");
    assertThat(Arrays.stream(CsvTable.read(file).numbers("inj_w")).max().orElseThrow())
        .isBetween(6.0, Math.TAU);
  }
}
