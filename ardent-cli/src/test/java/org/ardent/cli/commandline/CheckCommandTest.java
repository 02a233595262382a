package org.ardent.cli.commandline;

import static org.ardent.cli.commandline.Scratch.B;
import static org.ardent.cli.commandline.Scratch.C;
import static org.ardent.cli.commandline.Scratch.EXAMPLE;
import static org.ardent.cli.commandline.Scratch.STAR;
import static org.ardent.cli.commandline.Scratch.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ardent.cli.Cases;
import org.ardent.cli.Run;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.Shared;
import org.ardent.core.orbit.Kepler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  private final Scratch scratch;

  CheckCommandTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  @Test
  void printsARowPerSystemInTheOrderGiven() {
    Path doomed =
        scratch.system(
            B,
            "[[planets]]\nname = 'x'\nperiod_days = 7.8\nmass_earth = 12\nmean_longitude_deg = -90");

    Run run = Run.ardent("check", doomed, EXAMPLE, "--days", 5000, "--quiet").succeeded();

    CsvTable rows = CsvTable.read(scratch.write("out.csv", run.out()));
    assertThat(rows.columns()).startsWith("system", "outcome", "drift", "survived_days");
    assertThat(column(rows, "system")).containsExactly(doomed.toString(), EXAMPLE.toString());
    assertThat(column(rows, "outcome")).containsExactly("encounter", "survived");
    // REBOUND has this pair meet after 4.5 days.
    assertThat(rows.numbers("survived_days"))
        .containsExactly(new double[] {4.5, 5000}, within(0.15));
    assertThat(List.of(rows.text(0, "body_1"), rows.text(0, "body_2"))).containsExactly("b", "x");
    assertThat(rows.number(1, "energy_error")).isLessThan(1e-10);
    assertThat(run.err()).contains("ecc_lower");
  }

  @Test
  void elementsEndWhereReboundPutsTheAddedCandidate() {
    List<Shared.Row> expected = Shared.reference("trajectories.tsv").subList(0, 3);
    Path system =
        scratch.write(
            "known.toml",
            STAR
                + B.replace("k_m_s = 4.34", "mass_earth = 13.707")
                + C.replace("k_m_s = 200.4", "mass_earth = 2713.5"));

    CsvTable elements =
        scratch
            .ardent(
                "check",
                system,
                "--add period_days=110,mass_earth=36,mean_longitude_deg=30 --days 2000 --outputs 4 --preset paper")
            .table("elements.csv");

    assertThat(String.join(",", elements.columns()))
        .isEqualTo("system,time_days,planet,a_au,ecc,inc_deg,omega_deg,x_au,y_au,z_au");
    assertThat(column(elements, "planet")).hasSize(15).endsWith("b", "candidate", "c");
    assertThat(
            Stream.of("time_days", "ecc", "inc_deg", "omega_deg")
                .mapToDouble(name -> elements.number(2, name))
                .toArray())
        .containsExactly(new double[] {0, 0.362, 70, 164.3}, within(1e-10));
    for (int k = 0; k < 3; k++) {
      assertThat(elements.number(12 + k, "time_days")).isEqualTo(2000);
      for (String axis : List.of("x", "y", "z")) {
        // The truncation error at 100 steps an orbit is 3e-9 au.
        assertThat(elements.number(12 + k, axis + "_au"))
            .isCloseTo(expected.get(k).number(axis), within(1e-8));
      }
    }
  }

  @Test
  void candidateIsTriedAtEachPhase() {
    CsvTable rows =
        scratch
            .ardent(
                "check",
                EXAMPLE,
                "--add period_days=8.4,mass_earth=12 --add-phases 4 --days 50000 --preset paper")
            .table("check.csv");

    // As in REBOUND's integrations of the same four systems.
    assertThat(column(rows, "outcome"))
        .containsExactly("survived", "encounter", "survived", "survived");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jacobi", "heliocentric"})
  void elementsStartAsGivenAndPositionsAreFromTheStar(String frame) {
    CsvTable rows =
        scratch
            .ardent(
                "check",
                Cases.path("reading/elements-frame.toml"),
                "--days 10 --outputs 2 --no-gr --elements",
                frame)
            .table("elements.csv");

    double mean = Math.toRadians(120);
    double radius =
        rows.number(1, "a_au") * (1 - 0.2 * Math.cos(Kepler.eccentricAnomaly(mean, 0.2)));
    double innerShare = frame.equals("jacobi") ? 1 / (1 + 1047.57 / 2) : 0;
    double[] fromCentre =
        Stream.of("x_au", "y_au", "z_au")
            .mapToDouble(axis -> rows.number(1, axis) - innerShare * rows.number(0, axis))
            .toArray();
    assertThat(rows.number(1, "ecc")).isCloseTo(0.2, within(1e-9));
    assertThat(Math.hypot(fromCentre[0], Math.hypot(fromCentre[1], fromCentre[2])))
        .isCloseTo(radius, within(1e-8));
  }
}
