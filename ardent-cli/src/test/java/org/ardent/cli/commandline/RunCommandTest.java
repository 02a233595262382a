package org.ardent.cli.commandline;

import static org.ardent.cli.commandline.Scratch.B;
import static org.ardent.cli.commandline.Scratch.C;
import static org.ardent.cli.commandline.Scratch.EXAMPLE;
import static org.ardent.cli.commandline.Scratch.EXAMPLE_RV;
import static org.ardent.cli.commandline.Scratch.QUICK;
import static org.ardent.cli.commandline.Scratch.STAR;
import static org.ardent.cli.commandline.Scratch.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.cli.Run;
import org.ardent.cli.commandline.Scratch.Result;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.Numbers;
import org.ardent.core.RealData;
import org.ardent.core.Samples;
import org.ardent.core.Shared;
import org.ardent.core.fit.Simulated;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
  private final Scratch scratch;

  RunCommandTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  @Test
  void exampleGivesTheResultFolderAndASummary() throws IOException {
    Result result = scratch.ardent("run", EXAMPLE, QUICK);

    Map<String, String> tables = result.tables();
    assertThat(tables.get("injections.csv"))
        .startsWith("period_days,k_m_s,msini_earth,ecc,recovered_fraction\n");
    assertThat(tables.get("data-limits.csv"))
        .startsWith(
            "period_lo_days,period_hi_days,period_days,a_au,msini50_earth,msini95_earth,k50_m_s,k95_m_s,status");
    assertThat(tables.get("dynamical-limits.csv"))
        .startsWith(
            "period_days,a_au,data_limit_earth,limit_earth,reason,orbits,integrated_years\n");
    assertThat(tables.get("stability-tests.csv"))
        .startsWith("period_days,mass_earth,mean_longitude_deg,stable,criterion,drift");
    assertThat(result.table("dynamical-limits.csv").numbers("period_days"))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(result.json().keySet())
        .contains(
            "version", "options", "inputs", "backend", "integrations", "system_steps", "seconds");
    assertThat(result.run().out())
        .contains(
            "150 velocities",
            "rules out any further planet from",
            "on a circular or a forced, aligned orbit in the plane of",
            "in tests of up to 1500 years")
        .doesNotContain("SIGNIFICANT", "capped");
    assertThat(result.details()).contains("ecc_lower");
  }

  @Test
  void theRecordGivesTheSummarysFactsAsData() throws IOException {
    Result result = scratch.ardent("run", EXAMPLE, QUICK);
    JsonObject facts = result.json().getAsJsonObject("facts");
    assertThat(facts.get("observations").getAsInt()).isEqualTo(150);
    assertThat(facts.get("stability_tests").getAsInt())
        .isEqualTo(result.table("stability-tests.csv").size());
    assertThat(facts.getAsJsonArray("excluded"))
        .isNotEmpty()
        .allSatisfy(range ->
            assertThat(result.details())
                .contains(
                    Numbers.rounded(range.getAsJsonObject().get("period_hi_days").getAsDouble(), 3)
                        + " d"));
    assertThat(result.json().getAsJsonArray("caveats"))
        .map(caveat -> caveat.getAsJsonObject().get("kind").getAsString())
        .contains("lower_eccentricities");
  }

  @Test
  void neitherThreadsNorTheOrderOfPlanetsChangeAByte() throws IOException {
    String run = "run --period-range 5,50 " + QUICK;
    Path system = scratch.systemOf(EXAMPLE_RV, B, C);
    Map<String, String> tables = scratch.ardent(run, system, "--threads 1").tables();

    assertThat(scratch.ardent(run, system, "--threads 2").tables()).isEqualTo(tables);
    assertThat(scratch.ardent(run, scratch.systemOf(EXAMPLE_RV, C, B), "--threads 1").tables())
        .isEqualTo(tables);
    assertThat(scratch.ardent(run, system, "--seed 1").tables()).isNotEqualTo(tables);
  }

  @Test
  void scalarGivesTheSameLimits() {
    // With --gr both are in double precision, so that even marginal tests end alike.
    Result scalar =
        scratch.ardent(
            "run", scratch.system(B), QUICK, "--backend scalar --limit-method bins --gr");
    Result usual = scratch.ardent("run", scratch.system(B), QUICK, "--limit-method bins --gr");

    assertThat(scalar.file("data-limits.csv"))
        .hasSameTextualContentAs(usual.file("data-limits.csv"));
    assertThat(scalar.file("dynamical-limits.csv"))
        .hasSameTextualContentAs(usual.file("dynamical-limits.csv"));
  }

  @Test
  void scalarGivesTheSameCurve() {
    CsvTable scalar =
        scratch
            .ardent("detect", scratch.system(B), "--samples 300 --backend scalar")
            .table("limit-curve.csv");
    CsvTable usual =
        scratch.ardent("detect", scratch.system(B), "--samples 300").table("limit-curve.csv");

    assertThat(scalar.numbers("k95_m_s")).containsExactly(usual.numbers("k95_m_s"), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bins", "curve"})
  void detectThenStabilityEqualsRun(String method) throws IOException {
    // The longest bins are unconstrained, so infinite limits pass through the file. The curve has
    // upper limits there, since nothing is fitted that could take in a long period.
    Path system =
        scratch.system(
            "trend = 'none'",
            B,
            C,
            "[options]",
            "limit_method = '" + method + "'",
            "k_range = [0.1, 1.2]",
            "refit = false",
            "samples = 300",
            "bins = 6",
            "period_range = [3, 9000]",
            "fine_bins = 5",
            "orbits = 3",
            "max_drift = 0.05");

    Result both = scratch.ardentIn(scratch.ardent("detect", system).file(""), "stability", system);

    assertThat(both.tables()).isEqualTo(scratch.ardent("run", system).tables());
    assertThat(column(both.table("dynamical-limits.csv"), "data_limit_earth").contains("inf"))
        .isEqualTo(method.equals("bins"));
  }

  @Test
  void starWithNoKnownPlanetKeepsItsDataDrivenLimits() {
    Result result = scratch.ardent("run", scratch.system(), QUICK);

    CsvTable limits = result.table("dynamical-limits.csv");
    assertThat(limits.numbers("limit_earth"))
        .containsExactly(result.table("limit-curve.csv").numbers("data_limit_earth"), within(1e-9));
    assertThat(column(limits, "reason")).containsOnly("data");
  }

  @RealData
  @Test
  void pythonParameterFileEqualsTheSystemFile() throws IOException {
    Result python =
        scratch.ardent(
            "run",
            Shared.path("rv/system_parameters.dat"),
            "--rv",
            Shared.path("rv/TOI1736_sophie_residualRV.dat"),
            QUICK,
            "--preset paper");

    assertThat(python.tables())
        .isEqualTo(
            scratch
                .ardent("run", Shared.path("rv/toi1736.toml"), QUICK, "--preset paper")
                .tables());
  }

  @Test
  void injectedOrbitsServeBothStagesAndEveryMass() {
    Result result =
        scratch.ardent(
            "run",
            scratch.system(B),
            QUICK,
            "--inject-ecc beta --inject-inc isotropic --coorbitals exclude");

    assertThat(result.table("injections.csv").numbers("ecc"))
        .doesNotHaveDuplicates()
        .doesNotContain(0);
    CsvTable tests = result.table("stability-tests.csv");
    Map<String, Set<String>> orbits =
        IntStream.range(0, tests.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row ->
                        tests.text(row, "period_days")
                            + " "
                            + tests.text(row, "mean_longitude_deg"),
                    Collectors.mapping(
                        row -> tests.text(row, "ecc") + " " + tests.text(row, "inc_deg"),
                        Collectors.toSet())));
    assertThat(orbits.values())
        .hasSizeLessThan(tests.size())
        .doesNotHaveDuplicates()
        .allMatch(own -> own.size() == 1);
  }

  @Test
  void fixedEccentricityLowersMinimumMassAndInclinationRaisesTrueMass() {
    Result result =
        scratch.ardent(
            "run",
            scratch.system(B),
            QUICK,
            "--inject-ecc 0.6 --inject-inc 30 --coorbitals exclude --k-range 0.2,3");

    CsvTable planets = result.table("injections.csv");
    for (int row = 0; row < planets.size(); row++) {
      // The Earth gives the Sun 0.08946 m/s; the planet's own mass adds under 0.1%.
      double circular =
          planets.number(row, "k_m_s")
              / 0.08946
              * Math.cbrt(planets.number(row, "period_days") / 365.25 * 1.08 * 1.08);
      assertThat(planets.number(row, "msini_earth"))
          .isCloseTo(0.8 * circular, withinPercentage(0.1));
    }
    CsvTable tests = result.table("stability-tests.csv");
    assertThat(tests.numbers("ecc")).containsOnly(0.6);
    assertThat(tests.numbers("inc_deg")).containsOnly(30);
    assertThat(tests.number(0, "mass_earth"))
        .isCloseTo(
            2 * result.table("dynamical-limits.csv").number(0, "data_limit_earth"), within(1e-10));
  }

  @Test
  void cappedTestsAreCountedAndNeverFailByDrift() {
    Result result =
        scratch.ardent(
            "run", scratch.system(B, C), "--samples 300 --bins 6 --fine-bins 9 --max-steps 2e4");

    CsvTable tests = result.table("stability-tests.csv");
    List<String> criteria = column(tests, "criterion");
    assertThat(criteria).contains("encounter", "survived").doesNotContain("drift");
    assertThat(result.run().out())
        .contains(
            Collections.frequency(criteria, "survived")
                + " of "
                + tests.size()
                + " tests were capped at 20000 steps");
  }

  @Test
  void mapAgreesWithBothLimits() {
    Result result =
        scratch.ardent(
            "run",
            scratch.system(B),
            "--period-range 4,12 --bins 3 --samples 600 --orbits 100 --map --map-cells 21,20 --map-masses 4,30");

    CsvTable map = result.table("completeness.csv");
    CsvTable limits = result.table("data-limits.csv");
    for (int bin = 0; bin < 3; bin++) {
      // The lightest row of cells that is detected 95% of the time, over this bin's seven columns.
      int first = bin * 7 * 20;
      int row =
          IntStream.range(0, 20)
              .filter(r ->
                  IntStream.range(0, 7)
                          .mapToDouble(c -> map.number(first + 20 * c + r, "p_detected"))
                          .sum()
                      >= 0.95 * 7)
              .findFirst()
              .orElseThrow();
      // The contour lies between two rows, 10.6% apart, and the limit is good to some 5%.
      assertThat(map.number(row, "msini_earth") / 1.05)
          .isCloseTo(limits.number(bin, "msini95_earth"), withinPercentage(10));
    }
    for (int cell = 0; cell < map.size(); cell++) {
      double detected = map.number(cell, "p_detected");
      double stable = map.number(cell, "p_stable");
      assertThat(map.number(cell, "p_miss")).isEqualTo((1 - detected) * stable);
      assertThat(map.text(cell, "stability_tested")).isEqualTo(String.valueOf(detected < 0.99));
      assertThat(stable).isIn(detected < 0.99 ? List.of(0.0, 0.25, 0.5, 0.75, 1.0) : List.of(1.0));
    }
    CsvTable zones = result.table("excluded.csv");
    DoublePredicate excluded =
        period ->
            IntStream.range(0, zones.size())
                .anyMatch(zone ->
                    period > zones.number(zone, "period_lo_days")
                        && period < zones.number(zone, "period_hi_days"));
    double[] missed =
        IntStream.range(0, map.size())
            .filter(i -> excluded.test(map.number(i, "period_days")))
            .mapToDouble(i -> map.number(i, "p_miss"))
            .toArray();
    assertThat(missed).hasSizeGreaterThanOrEqualTo(40);
    assertThat(Arrays.stream(missed).filter(chance -> chance > 0.01))
        .hasSizeLessThanOrEqualTo(missed.length / 20);
  }

  @Test
  void namesStayText() throws IOException {
    String rows =
        Samples.noise(40, 100, 1).observations().stream()
            .map(o -> o.timeDays() + "," + o.rvMetresPerSec() + ",2,=1+1\n")
            .collect(Collectors.joining());
    Path velocities = scratch.write("rv.csv", "time,rv,err,inst\n" + rows);
    Path system = scratch.write("star.toml", STAR + "name = '<b>&\"x\"</b>'\n");
    Result result = scratch.ardent("run", system, "--rv", velocities, QUICK);

    Run.ardent("plot", result.file(""), "--format", "svg").succeeded();

    assertThat(result.file("velocities.csv")).content().contains(",'=1+1").doesNotContain(",=1+1");
    for (String name : List.of("report.html", "limits.svg", "periodogram.svg")) {
      assertThat(Files.readString(result.file(name)))
          .contains("&lt;b&gt;&amp;")
          .doesNotContain("<b>&");
    }
  }

  private List<Result> rawThenFitted(String noise) {
    RvSeries raw = Simulated.series(1, 90, 700, Simulated.orbit(31.42, 9, 0.25, 1, 2));
    Path system =
        scratch.systemOf(
            scratch.velocities(raw),
            "kind = 'raw'",
            "trend = 'linear'",
            noise,
            "[[planets]]",
            "period_days = 31.4");
    String run = "run --period-range 10,600 " + QUICK;

    Result result = scratch.ardent(run, system);

    assertThat(result.table("fit.csv").number(0, "k_m_s")).isCloseTo(9, within(1.0));
    return List.of(result, scratch.ardent(run, result.file("fitted.toml")));
  }

  @Test
  void rawVelocitiesGiveTheLimitsOfTheirFittedFile() {
    List<Result> both = rawThenFitted(Scratch.WHITE);

    assertSame(both, "data-limits.csv", "msini95_earth", 1e-10);
    assertSame(both, "limit-curve.csv", "msini_upper_earth", 1e-10);
    assertSame(both, "dynamical-limits.csv", "limit_earth", 1e-10);
  }

  /** The noise is fitted again, to the residuals, and ends within that fit's precision. */
  @Test
  void theFittedFileGivesTheSameNoiseAgain() {
    List<Result> both = rawThenFitted("");

    assertSame(both, "limit-curve.csv", "msini_upper_earth", 0.5);
    assertSame(both, "limit-curve.csv", "msini95_earth", 0.5);
  }

  private static void assertSame(List<Result> both, String table, String column, double percent) {
    double[] first = both.getFirst().table(table).numbers(column);
    double[] again = both.getLast().table(table).numbers(column);
    assertThat(again).hasSameSizeAs(first);
    for (int row = 0; row < first.length; row++) {
      assertThat(again[row])
          .as("%s in row %s", column, row)
          .isCloseTo(first[row], withinPercentage(percent));
    }
  }
}
