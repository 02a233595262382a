package org.ardent.cli.commandline;

import static org.ardent.cli.commandline.Scratch.EXAMPLE;
import static org.ardent.cli.commandline.Scratch.EXAMPLE_RV;
import static org.ardent.cli.commandline.Scratch.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.cli.Run;
import org.ardent.cli.commandline.Scratch.Result;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.Samples;
import org.ardent.core.fit.Simulated;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DetectCommandTest {
  private final Scratch scratch;

  DetectCommandTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  @Test
  void velocitiesAndMassStandInForTheSystemFile() throws IOException {
    String detect = "detect --samples 150 --bins 3 --period-range 5,50";

    assertThat(scratch.ardent(detect, "--star-mass 1.08 --rv", EXAMPLE_RV).tables())
        .isEqualTo(
            scratch.ardent(detect, "--elements heliocentric --refit=false", EXAMPLE).tables());
  }

  @Test
  void furtherLevelsLieOnTheSameCurveWithinTheirIntervals() {
    CsvTable limits =
        scratch
            .ardent("detect", EXAMPLE, "--levels 99,5 --period-range 2,100 --bins 4 --samples 600")
            .table("data-limits.csv");

    for (int row = 0; row < limits.size(); row++) {
      double half = limits.number(row, "k50_m_s");
      double sigma = (limits.number(row, "k95_m_s") - half) / 1.6448536;
      assertThat(limits.number(row, "k5_m_s")).isCloseTo(half - 1.6448536 * sigma, within(1e-6));
      assertThat(limits.number(row, "k99_m_s")).isCloseTo(half + 2.3263479 * sigma, within(1e-6));
      assertThat(limits.number(row, "msini99_earth"))
          .isStrictlyBetween(
              limits.number(row, "msini99_lo_earth"), limits.number(row, "msini99_hi_earth"));
    }
  }

  @Test
  void automaticRangeEndsAt55PercentOfTheBaseline() {
    Result result = scratch.ardent("detect", EXAMPLE, "--period-range auto --samples 450");

    double[] times = result.table("velocities.csv").numbers("time_days");
    assertThat(result.table("data-limits.csv").number(0, "period_lo_days")).isEqualTo(2);
    assertThat(result.table("data-limits.csv").number(14, "period_hi_days"))
        .isEqualTo(0.55 * (times[149] - times[0]));
  }

  @Test
  void underThePapersMethodASignalIsLeftWithAWarning() {
    Path velocities =
        scratch.velocities(Simulated.series(1, 80, 500, Simulated.orbit(23.4, 6, 0, 0, 1)));

    Run run =
        scratch
            .ardent("detect --samples 450 --preset paper", scratch.systemOf(velocities))
            .run()
            .succeeded();

    assertThat(List.of(run.out(), run.err()))
        .allMatch(text -> text.contains("SIGNIFICANT PEAK, at 23.4"));
  }

  @Test
  void namesASignalThatLiesBeyondTheSearch() {
    Path velocities =
        scratch.velocities(Simulated.series(1, 80, 2000, Simulated.orbit(330, 20, 0, 0, 1)));

    String search = "detect --period-range 10,50 --samples 100 --bins 2";
    Run detect = scratch.ardent(search, scratch.systemOf(velocities)).run();
    Run paper = scratch.ardent(search, scratch.systemOf(velocities), "--preset paper").run();
    Run periodogram = scratch.ardent("periodogram --period-range 10,50", velocities).run();

    assertThat(detect.succeeded().out())
        .containsPattern("A signal at 3[23]\\d d may be activity or a planet");
    assertThat(paper.succeeded().out()).containsPattern("SIGNIFICANT PEAK, at 3[23]\\d");
    assertThat(periodogram.succeeded().out()).containsPattern("beyond the search, at 3[23]\\d d");
  }

  @Test
  void wholeDaySamplingGivesNoNan() throws IOException {
    var random = new SplittableRandom(1);
    RvSeries nightly =
        RvSeries.of(
            IntStream.range(0, 60).mapToDouble(day -> 2_459_000 + day).toArray(),
            random.doubles(60, -3, 3).toArray(),
            random.doubles(60, 1, 2).toArray());

    Result result =
        scratch.ardent(
            "detect --period-range 0.5,50 --k-range 0.1,8",
            scratch.systemOf(scratch.velocities(nightly)));

    assertThat(result.tables().values()).noneMatch(text -> text.contains("nan"));
    assertThat(Arrays.stream(result.table("periodogram.csv").numbers("power")))
        .allMatch(power -> power >= 0 && power <= 1);
    // Each planet has aliases that are just as high, so no period can be told with any confidence.
    assertThat(column(result.table("data-limits.csv"), "status")).doesNotContain("ok");
  }

  @Test
  void scheduleNeedsOnlyDatesAndErrors() {
    String dates =
        Samples.noise(100, 400, 1).observations().stream()
            .map(o -> o.timeDays() + " 2\n")
            .collect(Collectors.joining());

    Result result =
        scratch.ardent(
            "detect --period-range 5,50 --bins 1 --samples 300",
            scratch.systemOf(scratch.write("plan.txt", dates), "kind = 'schedule'"));

    // Half are found where K² / (K² + 2σ²) is about the 1% level, 0.2 for 100 dates.
    assertThat(result.table("data-limits.csv").number(0, "k50_m_s"))
        .isCloseTo(2 * Math.sqrt(2 * 0.2 / 0.8), withinPercentage(10));
    assertThat(result.run().out()).contains("100 planned observations");
  }

  @Test
  void refittingHidesPlanetsAtAKnownPeriod() {
    String options = "--period-range 450,700 --bins 1 --samples 100 --k-range 0.5,3 --refine-peak";

    CsvTable plain =
        scratch.ardent("detect", EXAMPLE, options, "--refit=false").table("data-limits.csv");
    CsvTable refitted = scratch.ardent("detect", EXAMPLE, options).table("data-limits.csv");

    assertThat(plain.number(0, "k50_m_s")).isLessThan(10);
    assertThat(refitted.text(0, "status")).isEqualTo("unconstrained");
  }
}
