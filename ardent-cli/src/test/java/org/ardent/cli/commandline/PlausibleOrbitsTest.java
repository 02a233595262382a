package org.ardent.cli.commandline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ardent.cli.Cases;
import org.ardent.cli.commandline.Scratch.Result;
import org.ardent.cli.results.CsvTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A period is ruled out only if no plausible orbit survives there, in any plausible system. */
class PlausibleOrbitsTest {
  private static final String SUN = "[star]\nmass_sun = 1\n";

  private final Scratch scratch;

  PlausibleOrbitsTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  private Result stability(Path system, String limits, String options) {
    return scratch.ardent(
        "stability",
        system,
        "--fine-bins 0 --no-fill-gaps --limits",
        scratch.write("limits.csv", "period_days,msini_earth\n" + limits),
        options);
  }

  private Result ofCase(String name, String options) {
    return scratch.ardent(
        "stability",
        Cases.path("orbits/" + name + ".toml"),
        "--limits",
        Cases.path("orbits/" + name + ".csv"),
        options);
  }

  private static double[] limits(Result result) {
    return result.table("dynamical-limits.csv").numbers("limit_earth");
  }

  @Test
  void anAlignedEarthSurvivesBesideAnEccentricGiantWhereACircularOneDoesNot() {
    assertThat(limits(ofCase("eccentric-giant", "--fine-bins 0"))).hasSize(5).containsOnly(1);

    Result circular = ofCase("eccentric-giant", "--fine-bins 0 --no-fill-gaps --inject-ecc 0");
    assertThat(limits(circular)).containsOnly(0);
    assertThat(Scratch.column(circular.table("excluded.csv"), "orbits")).containsOnly("circular");
  }

  @Test
  void anUncertainEccentricityRulesOutOnlyWhatACircularOrbitWould() throws IOException {
    Result result = ofCase("uncertain-ecc", "--fine-bins 0");

    CsvTable zones = result.table("excluded.csv");
    assertThat(zones.size()).isOne();
    assertThat(zones.number(0, "period_lo_days")).isBetween(34.0, 38.0);
    assertThat(zones.number(0, "period_hi_days")).isBetween(42.0, 47.0);
    assertThat(result.details()).contains("b with e = 0.", "in tests of up to");
    assertThat(result.caveats()).contains("lenient_systems");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k_m_s_err = 0.1                        | 0 | 0
          k_m_s_err = 1                          | 9 | 9
          k_lower_m_s = 0                        | 9 | 9
          period_upper_days = 60                 | 9 | 9
          k_m_s_err = 1; fixed = ['period_days'] | 0.001 | 3
          """)
  void aPlanetRulesOutNothingIfItMayBeAbsentOrElsewhere(String keys, double least, double most) {
    Path system =
        scratch.write(
            "weak.toml",
            SUN
                + "[[planets]]\nperiod_days = 40\nk_m_s = 2\nmean_longitude_deg = 0\n"
                + keys.replace("; ", "\n"));

    assertThat(limits(stability(system, "37.9,9\n38,9\n", "--inject-plane b"))[0])
        .isBetween(least, most);
  }

  /** The truth, at 1,165 d with e = 0.23, fits nearly as well as 921 d with e = 0.6. */
  @Test
  void aBarelyCoveredGiantRulesOutNothingThatItsTrueOrbitAllows() throws IOException {
    Result result =
        scratch.ardent(
            "run",
            Cases.path("orbits/barely-covered.toml"),
            "--period-range 300,600 --samples 300");

    assertThat(result.table("excluded.csv").size()).isZero();
    assertThat(Files.readString(result.file("fitted.toml"))).contains("period_upper_days = 1");
  }

  @Test
  void theLimitsOfAnMDwarfAreSearchedAndItsLightPlanetsAreNotPassedEarly() {
    Path system = Cases.path("orbits/barnard.toml");

    assertThat(limits(ofCase("barnard", "--fine-bins 0 --no-fill-gaps")))
        .satisfies(found -> assertThat(Math.max(found[0], found[1])).isLessThan(0.18));
    assertThat(
            Scratch.column(
                scratch
                    .ardent(
                        "check",
                        system,
                        "--verdict --add period_days=2.553,mass_earth=0.18 --add-phases 4")
                    .table("verdicts.csv"),
                "stable"))
        .containsExactly("false", "false", "false", "false");
  }

  private Path pair(String more) {
    return scratch.write(
        "pair.toml",
        SUN
            + "[[planets]]\nperiod_days = 10\nmass_earth = 10\nmean_longitude_deg = 0\n"
            + "[[planets]]\nperiod_days = 17\nmean_longitude_deg = 100\n"
            + more);
  }

  @Test
  void anUnstableBestFitGivesWayToAStableSystemWithinItsErrors() throws IOException {
    Result result =
        stability(
            pair("mass_earth = 10\necc = 0.5\necc_err = 0.3"), "100,3\n200,3\n", "--orbits 1e3");

    assertThat(limits(result)).containsOnly(3);
    assertThat(result.caveats()).contains("unstable_fit");
  }

  @Test
  void aStarFailsIfNoneIsStableAndIsToldOfPlanetsThatInteract() {
    Path system = pair("mass_jupiter = 10\necc = 0.3\necc_err = 0.01");

    assertThat(stability(system, "100,3\n200,3\n", "--orbits 1e3").run().refusal())
        .contains("others that were tried within its errors", "b and c interact strongly");
  }

  @Test
  void aPlanetAroundTwinStarsDoesNotMeetTheCompanionFromAfar() {
    Path system =
        scratch.write(
            "twins.toml",
            SUN + "[[planets]]\nperiod_days = 10\nmass_jupiter = 1000\nmean_longitude_deg = 0");

    assertThat(limits(stability(system, "38,3\n43,3\n", "--orbits 1e3"))).containsOnly(3);
  }
}
