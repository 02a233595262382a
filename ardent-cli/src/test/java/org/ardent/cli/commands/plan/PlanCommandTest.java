package org.ardent.cli.commands.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.Run;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommandTest {
  private static final String QUICK =
      "--period-range=10,40 --samples=60 --bins=1 --quiet --overwrite --fine-bins=4 --max-steps=20000";

  @TempDir Path folder;

  /** Forty nights of HARPS that end in 2014, with times that lack 2,450,000 d. */
  private Path star(String data) throws IOException {
    var random = new SplittableRandom(3);
    Files.writeString(
        folder.resolve("rv.csv"),
        IntStream.range(0, 40)
            .mapToObj(i ->
                (6600 + 7 * i + random.nextDouble(5))
                    + ","
                    + 2 * random.nextGaussian()
                    + ",1,HARPS\n")
            .collect(Collectors.joining("", "BJD-2450000,rv_m_s,error,instrument\n", "")));
    return Files.writeString(
        folder.resolve("star.toml"),
        "[star]\nname = \"A & B\"\nmass_sun = 1\nra_deg = 266\ndec_deg = -52\n[data]\n"
            + data
            + "\n[[planets]]\nperiod_days = 25\nmsini_earth = 100\nmean_longitude_deg = 0\n");
  }

  private Path star() throws IOException {
    return star("rv = \"rv.csv\"");
  }

  private Run run(String command, Path system, String options) {
    return Run.ardent(
        Stream.concat(
                Stream.of(command, system, "--out=" + folder.resolve("out")),
                Stream.of((QUICK + " " + options).split(" ")))
            .toArray());
  }

  private CsvTable table(String name) {
    return CsvTable.read(folder.resolve("out/" + name + ".csv"));
  }

  private double[] column(String name, int nights) {
    CsvTable plan = table("plan");
    return IntStream.range(0, plan.size())
        .filter(row -> plan.number(row, "nights") == nights)
        .mapToDouble(row -> plan.number(row, name))
        .toArray();
  }

  @Test
  void noNightGivesTodaysLimitsAndItsDatesGiveTheSameForecast() throws IOException {
    run("plan", star(), "--nights=0,20,80 --site=-29.26,-70.73 --start=2027-01-01").succeeded();
    double[] forecast = column("upper_earth", 80);
    assertThat(column("upper_earth", 0))
        .isEqualTo(table("limit-curve").numbers("msini_upper_earth"));
    assertThat(column("detection_earth", 0))
        .isEqualTo(table("limit-curve").numbers("msini95_earth"));
    assertThat(Statistics.median(forecast))
        .isLessThan(0.75 * Statistics.median(column("upper_earth", 0)));
    assertThat(
            IntStream.range(0, forecast.length)
                .mapToObj(row -> table("plan").text(row, "can_exist")))
        .contains("true", "false");
    // The season opens on 23 January, and HARPS has had new fibres since.
    assertThat(table("plan-dates").number(0, "time_days")).isBetween(11_428.0, 11_430.0);
    assertThat(table("plan-dates").text(0, "instrument")).isEqualTo("HARPS-post");
    assertThat(folder.resolve("out/plan.tex"))
        .content()
        .contains("80 further nights", "A \\& B", "95\\%");
    assertThat(folder.resolve("out/plan-nights.png")).isNotEmptyFile();

    Path dates = Files.copy(folder.resolve("out/plan-dates.csv"), folder.resolve("dates.csv"));
    run("plan", star(), "--no-plots --dates=" + dates).succeeded();
    assertThat(column("upper_earth", 80)).isEqualTo(forecast);
    assertThat(folder.resolve("out/plan-nights.png")).doesNotExist();
  }

  @Test
  void unlabelledJulianDatesGoOnWithTheLastInstrument() throws IOException {
    Path dates =
        Files.writeString(
            folder.resolve("dates.csv"), "bjd,error\n2456900.6,1\n2456900.7,1\n2456905.6,1\n");
    run("plan", star(), "--no-plots --no-stability --dates=" + dates).succeeded();
    assertThat(column("upper_earth", 2)).isNotEmpty();
    assertThat(table("plan-dates").number(2, "time_days")).isCloseTo(6905.6, within(1e-6));
    assertThat(table("plan-dates").text(2, "instrument")).isEqualTo("HARPS");
  }

  @Test
  void aTargetGetsTheFewestNightsOrTheCause() throws IOException {
    String options = "--no-plots --no-stability --target-mass=";
    Path system = star("rv = \"rv.csv\"\njitter_m_s = 2");
    Files.writeString(
        system, Files.readString(system).replace("period_days = 25", "period_days = 4"));
    run("plan", system, options + 5).succeeded();
    int nights = table("plan-dates").size();
    assertThat(Arrays.stream(column("limit_earth", nights)).max().orElseThrow())
        .isBetween(4.5, 5.0);
    run("plan", system, "--no-plots --no-stability --nights=" + (nights - 1)).succeeded();
    assertThat(Arrays.stream(column("limit_earth", nights - 1)).max().orElseThrow())
        .isGreaterThan(5);

    assertThat(run("plan", system, options + "0.5 --cadence=20 --error=0.1").succeeded().out())
        .contains("Even 183 nights", "the star's own noise forbids it");
  }

  @Test
  void aStarWithNoVelocitiesIsPlannedAsASchedule() throws IOException {
    run(
            "plan",
            star("jitter_m_s = 1"),
            "--no-plots --no-stability --nights=30,120 --error=1 --best-nights")
        .succeeded();
    assertThat(column("upper_earth", 0)).containsOnly(Double.POSITIVE_INFINITY);
    assertThat(
            Statistics.median(column("upper_earth", 120))
                / Statistics.median(column("upper_earth", 30)))
        .isBetween(0.3, 0.65);
    assertThat(table("plan-dates").numbers("time_days")).hasSize(120).doesNotHaveDuplicates();
  }

  @Test
  void aScheduleRefitsAndSaysEverywhereThatItIsAForecast() throws IOException {
    Run run = run("run", star("rv = \"rv.csv\"\nkind = \"schedule\""), "--format=svg").succeeded();
    double[] limits = table("limit-curve").numbers("k_upper_m_s");
    assertThat(Arrays.stream(limits).max().orElseThrow())
        .isGreaterThan(5 * Statistics.median(limits));
    assertThat(run.out()).contains("a forecast");
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      assertThat(files.filter(file -> file.toString().matches(".*\\.(csv|tex|html|svg)")))
          .hasSizeGreaterThan(12)
          .allSatisfy(file -> assertThat(file).content().contains("forecast"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--nights=10 --site=50,10 | never stands 30 degrees high",
        "--nights=10 --start=2010-01-01 | is not after the last observation",
        "--nights=10 --start=2027-02-30 | must be a date",
        "--nights=10 --instrument=NEID | give the error",
        "--nights=2.5 | whole numbers",
        "--nights=2000 --cadence=100 | over a century",
        "--nights=10 --dates=x.csv | leave one of them out",
        "--error=1 | say what to plan"
      })
  void aPlanThatCannotBeIsRefusedBeforeAnyWork(String options, String cause) throws IOException {
    assertThat(run("plan", star(), options).refusal()).contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
