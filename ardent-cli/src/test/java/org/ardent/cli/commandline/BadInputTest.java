package org.ardent.cli.commandline;

import static org.ardent.cli.commandline.Scratch.B;
import static org.ardent.cli.commandline.Scratch.EXAMPLE;
import static org.ardent.cli.commandline.Scratch.EXAMPLE_RV;
import static org.ardent.cli.commandline.Scratch.QUICK;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ardent.core.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private final Scratch scratch;

  BadInputTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  @Test
  void missingFiles() {
    assertThat(refusal(Path.of("nowhere.toml"))).contains("nowhere.toml");
    assertThat(refusal(scratch.systemOf(Path.of("nowhere.rdb")))).contains("nowhere.rdb");
  }

  @Test
  void negativeError() throws IOException {
    Path file = scratch.write("rv.csv", Files.readString(EXAMPLE_RV) + "2461000.5,1.5,-0.8\n");

    assertThat(refusal(scratch.systemOf(file))).contains("rv.csv:157", "-0.8");
  }

  @Test
  void unboundOrbit() {
    assertThat(refusal(scratch.system(B + "ecc = 1"))).contains(".toml:13", "ecc is 1");
  }

  @Test
  void twoPlanetsOnOneOrbit() {
    assertThat(refusal(scratch.system(B, B.replace("'b'", "'c'")))).contains("one orbit", "7.065");
  }

  @Test
  void reversedRangeInTheFile() {
    assertThat(refusal(scratch.system("[options]", "period_range = [600, 2]")))
        .contains(".toml:8", "600,2");
  }

  @Test
  void sevenVelocities() {
    assertThat(refusal(scratch.systemOf(scratch.velocities(Samples.noise(7, 100, 1)))))
        .contains("7 velocities", "at least 8");
  }

  @Test
  void knownSystemThatIsUnstable() {
    Path system =
        scratch.system(
            B,
            "[[planets]]\nname = 'x'\nperiod_days = 7.8\nmass_earth = 12\nmean_longitude_deg = -90");

    assertThat(refusal(system)).contains("encounter: b and x", "at other phases of x", "angles");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --period-range 600,2     | must rise
          --period-range 2         | two periods
          --period-range 0,600     | the start of the range of periods is 0
          --period-range 0.001,600 | the limit is 5000000
          --k-range 1.2,0.1        | must rise
          --samples 3e6            | from 1 to 2000000
          --phases 0               | phases is 0
          --fap 1                  | fap is 1
          --fap-method fast        | baluev, independent, bootstrap
          --levels 100             | detection level
          --levels 0.95            | in percent
          --inject-ecc 1           | is 1 but must be at least 0 and below 1 (--inject-ecc)
          --inject-inc edge        | near-edge-on
          --star-mass -1           | is -1
          --orbits 1e12            | --max-steps
          """)
  void options(String option, String cause) {
    assertThat(scratch.ardent("run", EXAMPLE, option).run().refusal()).contains(cause);
  }

  private String refusal(Path system) {
    return scratch.ardent("run", system, QUICK).run().refusal();
  }
}
