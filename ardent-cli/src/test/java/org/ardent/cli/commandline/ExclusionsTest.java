package org.ardent.cli.commandline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ardent.cli.Cases;
import org.ardent.cli.Run;
import org.ardent.cli.commandline.Scratch.Result;
import org.ardent.cli.results.CsvTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Planets that can exist are not ruled out, and the results say what they hold for. */
class ExclusionsTest {
  private static final String GIANT =
      "[[planets]]\nname = 'c'\nperiod_days = 570.3\nk_m_s = 200.4\necc = 0.362\nomega_deg = 164.3\nmean_longitude_deg = 244\n";

  private final Scratch scratch;

  ExclusionsTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  private Result stability(Path system, String limits, String options) {
    return scratch.ardent(
        "stability",
        system,
        "--fine-bins 0 --limits",
        scratch.write("limits.csv", "period_days,msini_earth\n" + limits),
        options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kepler47", "light-neighbour", "pi-men"})
  void theLimitStandsWhereAPlanetSurvives(String name) {
    CsvTable limits =
        scratch
            .ardent(
                "stability",
                Cases.path("systems/" + name + ".toml"),
                "--fine-bins 0 --limits",
                Cases.path("systems/" + name + ".csv"))
            .table("dynamical-limits.csv");

    assertThat(limits.numbers("limit_earth")).isEqualTo(limits.numbers("data_limit_earth"));
  }

  @Test
  void aPlanetOutsideAHeavyOneKeepsItsPeriod() {
    Path system =
        scratch.write(
            "heavy.toml",
            "[star]\nmass_sun = 1\n[[planets]]\nperiod_days = 4\nmass_jupiter = 10\n[[planets]]\nperiod_days = 400\nmass_earth = 10\n");

    CsvTable orbits =
        scratch.ardent("check", system, "--days 4000 --outputs 10").table("elements.csv");

    int last = orbits.size() - 1;
    assertThat(orbits.number(last, "ecc")).isLessThan(1e-4);
    assertThat(orbits.number(last, "x_au")).isCloseTo(orbits.number(1, "x_au"), within(2e-3));
    assertThat(orbits.number(last, "z_au")).isCloseTo(0, within(5e-3));
  }

  /** REBOUND keeps a planet at L4 of this giant, and loses one whose period is 1% off. */
  @Test
  void theTrojansOfAnEccentricGiantHaveTheirOwnRowAndSplitNoRange() {
    Result result = stability(scratch.system(GIANT), "450,30\n700,30\n", "--orbits 2000");

    assertThat(result.table("dynamical-limits.csv").numbers("limit_earth")).containsOnly(0);
    CsvTable zones = result.table("excluded.csv");
    assertThat(zones.numbers("period_lo_days")).containsExactly(450);
    assertThat(zones.numbers("period_hi_days")).containsExactly(700);
    CsvTable trojans = result.table("trojans.csv");
    assertThat(Scratch.column(trojans, "planet")).containsExactly("c");
    assertThat(trojans.number(0, "limit_earth")).isCloseTo(30, within(1e-9));
    // Its Hill radius is 0.133 of its axis.
    assertThat(trojans.number(0, "period_lo_days")).isCloseTo(422, within(2.0));
    assertThat(trojans.number(0, "period_hi_days")).isCloseTo(770, within(3.0));
    assertThat(result.details())
        .contains(
            "unless it shares a known planet's orbit",
            "a Trojan can exist up to 30 Earth masses beside c");
  }

  @Test
  void distantPeriodsAreNotJoinedIntoARange() {
    Result result =
        stability(
            scratch.system(GIANT),
            "400,30\n500,30\n",
            "--no-fill-gaps --inject-ecc 0.1 --inject-plane c");

    assertThat(result.table("excluded.csv").numbers("periods_tested")).containsExactly(1, 1);
    assertThat(result.details())
        .contains("at 400 d and at 500 d, on an orbit of eccentricity 0.1 in the plane of c");
    assertThat(result.run().out()).contains("at 400 d;", "1 gap");
    Run.ardent("plot", result.folder(), "--format", "svg").succeeded();
    assertThat(result.file("limits.tex")).content().contains("eccentricity 0.1", "1 gap");
  }

  @Test
  void aPlanetInsideTheStarIsNotStable() {
    Path system =
        scratch.write(
            "giant.toml",
            "[star]\nmass_sun = 1\nradius_sun = 10\n[[planets]]\nperiod_days = 30\nmass_earth = 5\n");

    assertThat(
            stability(system, "2,3\n10,3\n", "--no-fill-gaps --orbits 100")
                .table("dynamical-limits.csv")
                .numbers("limit_earth"))
        .startsWith(0)
        .endsWith(3);
  }

  @Test
  void theKnownSystemGetsTheWholeTestUnderACapAndIsToldWhatHelps() {
    Path system =
        scratch.system(
            GIANT,
            "[[planets]]\nname = 'd'\nperiod_days = 200\nmass_earth = 20\nmean_longitude_deg = 0");

    assertThat(stability(system, "10,3\n20,3\n", "--max-steps 100").run().refusal())
        .contains(
            "unstable by itself",
            "It passes the test with an eccentricity of 0.18 for c (ecc_lower)");
  }

  @Test
  void aVerdictIsThatOfOneStabilityTest() {
    Path system = scratch.system(Scratch.B);
    String near = "--verdict --add period_days=7.6,mass_earth=10,mean_longitude_deg=200";

    assertThat(
            scratch
                .ardent("check", system, "--verdict --add period_days=30,mass_earth=5")
                .run()
                .succeeded()
                .out())
        .isEqualTo("system,stable,criterion,drift\n" + system + ",true,hill,nan\n");
    assertThat(
            Scratch.column(
                scratch.ardent("check", system, near).table("verdicts.csv"), "criterion"))
        .containsExactly("encounter");
    assertThat(
            Scratch.column(
                scratch.ardent("check", system, near, "--preset paper").table("verdicts.csv"),
                "criterion"))
        .containsExactly("coorbital");
  }

  @Test
  void calibrateComparesTheDefaultWithThePapersTestOnTheSameSystems() {
    Result result =
        scratch.ardent(
            "calibrate --family resonant --systems 12 --orbits 300 --reference-years 5000");

    CsvTable systems = result.table("calibration-systems.csv");
    long survivors =
        Scratch.column(systems, "reference_outcome").stream().filter("survived"::equals).count();
    long wronged =
        IntStream.range(0, 12)
            .filter(i ->
                systems.text(i, "reference_outcome").equals("survived")
                    && systems.text(i, "paper_stable").equals("false"))
            .count();
    assertThat(result.run().out())
        .contains("The paper's test calls " + wronged + " of the " + survivors + " survivors");
    assertThat(result.table("calibration.csv").numbers("max_drift")).hasSize(5).contains(0.00025);
    assertThat(scratch.ardent("calibrate --family compact --mass-range 1,2").run().refusal())
        .contains("leave out --mass-range");
  }
}
