package org.ardent.cli.commandline;

import static org.ardent.cli.commandline.Scratch.column;
import static org.ardent.core.fit.Simulated.orbit;
import static org.ardent.core.fit.Simulated.plus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ardent.cli.Run;
import org.ardent.cli.commandline.Scratch.Result;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.Samples;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options and the presets that choose a limit and its method. */
class LimitChoicesTest {
  private static final String SMALL = "--samples 100 --bins 1 --period-range 20,40";
  private static final RvSeries QUIET = Samples.noise(60, 400, 7);

  private final Scratch scratch;

  LimitChoicesTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  private Path system(RvSeries series, String... more) {
    return scratch.systemOf(scratch.velocities(series), more);
  }

  private CsvTable curve(Path system, String options) {
    return scratch
        .ardent("detect", system, (SMALL + " " + options).strip())
        .table("limit-curve.csv");
  }

  @Test
  void theQuotedLimitIsOfOneKindAndChangesNeitherCurve() {
    Path system = system(QUIET);

    CsvTable upper = curve(system, "");
    CsvTable detection = curve(system, "--limit detection");

    assertThat(column(upper, "data_limit_kind")).containsOnly("upper");
    assertThat(column(detection, "data_limit_kind")).containsOnly("detection");
    assertThat(upper.numbers("data_limit_earth"))
        .containsExactly(upper.numbers("msini_upper_earth"))
        .containsExactly(detection.numbers("msini_upper_earth"));
    assertThat(detection.numbers("data_limit_earth"))
        .containsExactly(detection.numbers("msini95_earth"))
        .containsExactly(upper.numbers("msini95_earth"));
  }

  @Test
  void theBinsGiveOnlyADetectionLimit() throws IOException {
    Path system = system(QUIET);

    Result bins = scratch.ardent("detect", system, SMALL, "--limit-method bins");

    assertThat(bins.json().getAsJsonObject("facts").get("limit_kind").getAsString())
        .isEqualTo("detection");
    assertThat(
            scratch.ardent("detect", system, "--limit-method bins --limit upper").run().refusal())
        .contains("--limit");
  }

  @Test
  void automaticOrbitsAreEccentricForTheUpperLimitAndCircularForTheOther() {
    Path system = system(QUIET);

    CsvTable automatic = curve(system, "");
    CsvTable circular = curve(system, "--inject-ecc 0");
    CsvTable beta = curve(system, "--inject-ecc beta");

    assertThat(curve(system, "--inject-ecc auto")).hasToString(automatic.toString());
    assertThat(automatic.numbers("k_upper_m_s")).containsExactly(beta.numbers("k_upper_m_s"));
    assertThat(automatic.numbers("k95_m_s")).containsExactly(circular.numbers("k95_m_s"));
    assertThat(sum(automatic, "k_upper_m_s")).isGreaterThan(sum(circular, "k_upper_m_s"));
    assertThat(sum(automatic, "k95_m_s")).isLessThan(sum(beta, "k95_m_s"));
  }

  private static double sum(CsvTable table, String column) {
    return Arrays.stream(table.numbers(column)).sum();
  }

  @Test
  void theTrendOfResidualsIsLinearUnlessTheFileSaysNone() {
    double unstated = upperK(system(QUIET), 800);

    assertThat(upperK(system(QUIET, "trend = 'linear'"), 800)).isEqualTo(unstated);
    assertThat(upperK(system(QUIET, "trend = 'none'"), 800)).isLessThan(unstated);
  }

  private double upperK(Path system, double periodDays) {
    return scratch
        .printed(Run.ardent("detect", system, "--period-range", "20,900", "--at", periodDays))
        .number(0, "k_upper_m_s");
  }

  /** These velocities have an outlier, a signal and a trend, and the planet could be refitted. */
  @ParameterizedTest
  @ValueSource(strings = {"paper", "rvsearch"})
  void aPresetAddsNothingToTheVelocities(String preset) throws IOException {
    double[] velocities =
        plus(QUIET, orbit(31, 20, 0, 0, 1), orbit(4000, 15, 0, 0, 1)).velocities();
    velocities[30] += 100;
    RvSeries series = QUIET.withVelocities(velocities);

    Result result = scratch.ardent("detect", system(series, Scratch.B), SMALL, "--preset", preset);

    CsvTable searched = result.table("velocities.csv");
    assertThat(searched.numbers("time_days")).containsExactly(series.timesDays());
    assertThat(searched.numbers("error_m_s")).containsExactly(series.errors(), within(1e-9));
    CsvTable powers = result.table("periodogram.csv");
    var plain = new Gls(series);
    for (int row = 0; row < powers.size(); row++) {
      assertThat(powers.number(row, "power"))
          .isCloseTo(
              plain.power(velocities, 1 / powers.number(row, "period_days")),
              withinPercentage(1e-4));
    }
    assertThat(result.caveats())
        .contains("significant_peak")
        .doesNotContain("clipped", "signal_found");
    assertThat(result.json().getAsJsonObject("facts").get("limit_kind").getAsString())
        .isEqualTo("detection");
  }

  /** The search holds the known planet, but an upper limit is of a fit that frees it. */
  @Test
  void underRvsearchACellsUpperLimitIsThatOfItsPeriodsWithThePlanetsFree() {
    Path system =
        system(
            QUIET,
            "[[planets]]\nperiod_days = 30\nk_m_s = 25\necc = 0.1\nomega_deg = 40\nmean_longitude_deg = 10\n");
    CsvTable held = curve(system, "--preset rvsearch");

    assertThat(held.numbers("k_upper_m_s"))
        .containsExactly(curve(system, "--preset rvsearch --refit").numbers("k_upper_m_s"));
    assertThat(held.number(Scratch.cellOf(held, 30), "k_upper_m_s")).isGreaterThan(25);
    for (double period : new double[] {22, 28.5, 30, 32}) {
      int cell = Scratch.cellOf(held, period);
      double from = held.number(cell, "period_lo_days");
      double step = (held.number(cell, "period_hi_days") - from) / 8;
      String periods =
          DoubleStream.concat(
                  DoubleStream.of(period), DoubleStream.iterate(from, p -> p + step).limit(9))
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(","));
      CsvTable exact =
          scratch.printed(
              Run.ardent(
                  "detect", system, "--preset=rvsearch", "--period-range=20,40", "--at", periods));
      assertThat(Arrays.stream(exact.numbers("k_upper_m_s")).max().orElseThrow())
          .isCloseTo(held.number(cell, "k_upper_m_s"), withinPercentage(3));
    }
  }
}
