package org.ardent.cli.commandline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.ardent.cli.Run;
import org.ardent.cli.commandline.Scratch.Result;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.Samples;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Correlated noise, signals and outliers, as a user meets them. */
class ActiveStarTest {
  private static final String SMALL = "--samples 150 --bins 3 --period-range 3,100";
  private static final String RAW = "kind = 'raw'\n";
  private static final String NOISE = "[noise]\nrotation_days = 24\n";
  private static final CorrelatedNoise PROCESS =
      CorrelatedNoise.ofRotation(25)
          .with(Term.AMPLITUDE_M_S, 6)
          .with(Term.DECAY_DAYS, 40)
          .with(Term.SMOOTHNESS, 0.5);
  private static final RvSeries QUIET = Samples.noise(110, 400, 7);

  private final Scratch scratch;

  ActiveStarTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  private static RvSeries active() {
    var random = new SplittableRandom(2);
    return QUIET.withVelocities(
        new NoiseCovariance(QUIET.cadence(), NoiseModel.NONE.with(PROCESS))
            .colour(DoubleStream.generate(random::nextGaussian).limit(QUIET.size()).toArray()));
  }

  private static RvSeries plus(RvSeries series, double periodDays, double k) {
    return plus(series, periodDays, k, 0);
  }

  private static RvSeries plus(RvSeries series, double periodDays, double k, double phaseRad) {
    double[] velocities = series.velocities();
    Arrays.setAll(
        velocities,
        i ->
            velocities[i] + k * Math.sin(Math.TAU * series.timesDays()[i] / periodDays + phaseRad));
    return series.withVelocities(velocities);
  }

  private static RvSeries spoiled(RvSeries series, int index, double by) {
    double[] velocities = series.velocities();
    velocities[index] += by;
    return series.withVelocities(velocities);
  }

  private Path system(RvSeries series, String... more) {
    return scratch.systemOf(scratch.velocities(series), more);
  }

  private static double term(Result fit, String name) {
    CsvTable terms = fit.table("fit-terms.csv");
    return terms.number(Scratch.column(terms, "term").indexOf(name), "value");
  }

  @Test
  void rotationIsFoundUnaskedAndLeavesNoPeak() throws IOException {
    Result unasked = scratch.ardent("detect", system(active()), SMALL);

    assertThat(unasked.caveats()).doesNotContain("significant_peak", "signal_found");
    JsonObject noise = unasked.json().getAsJsonObject("facts").getAsJsonObject("noise");
    assertThat(noise.get("rotation_days").getAsDouble()).isCloseTo(25, within(1.5));
  }

  @Test
  void aStatedRotationIsFittedDrawnAndHandedOn() throws IOException {
    Result modelled = scratch.ardent("detect", system(active(), NOISE), SMALL);

    assertThat(modelled.caveats()).doesNotContain("significant_peak", "signal_found");
    assertThat(term(modelled, "rotation_days")).isCloseTo(25, within(1.0));
    Run.ardent("plot", modelled.folder(), "--format", "svg").succeeded();
    assertThat(modelled.file("fit.svg")).content().contains("correlated noise");
    assertThat(modelled.file("periodogram.svg")).content().contains("Rotation period");
    Result again = scratch.ardent("detect", modelled.file("fitted.toml"), SMALL);
    assertThat(again.table("limit-curve.csv").number(40, "k95_m_s"))
        .isCloseTo(modelled.table("limit-curve.csv").number(40, "k95_m_s"), withinPercentage(5));
  }

  /** Fitted alone, the noise takes in a planet at these periods. */
  @ParameterizedTest
  @CsvSource({"8.3, false", "36, true"})
  @Tag("long")
  void aPlanetAtItsLimitIsFoundWithEverythingRefitted(double periodDays, boolean stated) {
    String noise = stated ? NOISE : "";
    Run at =
        Run.ardent(
            "detect", system(active(), RAW, noise), "--period-range", "3,100", "--at", periodDays);
    double limit = scratch.printed(at).number(0, "k95_m_s");

    int found = 0;
    for (int phase = 0; phase < 4; phase++) {
      Path system = system(plus(active(), periodDays, limit, phase * Math.PI / 2), RAW, noise);
      CsvTable terms =
          scratch
              .ardent(
                  "detect",
                  system,
                  "--period-range 3,100 --limit-method bins --k-range 1,2 --samples 5 --bins 1")
              .table("fit-terms.csv");
      int row = Scratch.column(terms, "term").indexOf("signal_period_days");
      found += row >= 0 && Math.abs(terms.number(row, "value") / periodDays - 1) < 0.05 ? 1 : 0;
    }

    assertThat(found).isGreaterThanOrEqualTo(3); // the limit promises 95% of the phases, not all
  }

  @Test
  void residualsWithTheProcessSubtractedAreRecognised() {
    RvSeries series = active();
    double[] left =
        new NoiseCovariance(series.cadence(), NoiseModel.NONE.with(PROCESS))
            .solve(series.velocities());
    Arrays.setAll(left, i -> left[i] * series.errors()[i] * series.errors()[i]);

    assertThat(scratch.ardent("detect", system(series.withVelocities(left)), SMALL).run().err())
        .contains("as if a Gaussian process");
    assertThat(scratch.ardent("detect", system(QUIET), SMALL).run().err())
        .doesNotContain("warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {RAW, ""})
  void aSignalIsFittedButNeverIntegrated(String kind) throws IOException {
    RvSeries yearly = plus(Samples.noise(110, 1500, 7), 365.25, 8);
    assertThat(scratch.ardent("detect", system(yearly, kind), SMALL).details())
        .contains("is fitted as signal 1", "observing calendar");

    Result result =
        scratch.ardent(
            "run",
            system(
                yearly,
                kind,
                "[[signals]]\nname = 'one year'\nperiod_days = 365.25\nfixed = ['period_days']\n"),
            "--samples 150 --bins 3 --period-range 200,600");

    assertThat(result.run().out())
        .contains("A signal at 365 d", "lowers none")
        .doesNotContain("SIGNIFICANT");
    assertThat(term(result, "signal_k_m_s")).isCloseTo(8, within(1.0));
    assertThat(result.json().getAsJsonArray("planets")).isEmpty();
    assertThat(scratch.ardent("detect", result.file("fitted.toml"), SMALL).run().succeeded().out())
        .doesNotContain("SIGNIFICANT");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[noise]\\ndecay_days = 3 | rotation_days is missing",
        "[noise]\\nkernel = 'matern'| matern32",
        "[noise]\\nkernel = 'matern32'\\nrotation_days = 3 | no parameter of the matern32",
        "[noise]\\nrotation_days = -3 | rotation_days is -3",
        "[noise]\\nrotation_days = 3\\nfixed = ['smoothness'] | has no value",
        "[[signals]]\\nperiod_days = 3\\nmass_earth = 2 | a signal is no body"
      })
  void faultsAreRefusedWithTheirLine(String text, String cause) {
    assertThat(scratch.ardent("detect", system(QUIET, text.replace("\\n", "\n"))).run().refusal())
        .contains(cause)
        .containsPattern("toml:\\d");
  }

  @Test
  void anOutlierIsNamedByItsLineAndLeftOutUnlessItIsKept() {
    Path file = scratch.velocities(spoiled(QUIET, 40, 150));
    Path system = scratch.systemOf(file);
    String place = file.getFileName() + ":42";

    assertThat(Run.ardent("inspect", file).err()).contains(place, "--clip");
    assertThat(scratch.ardent("periodogram", file).run().err()).contains(place);
    Result kept = scratch.ardent("detect", system, SMALL, "--clip off");
    assertThat(kept.run().err()).contains(place, "--clip");
    assertThat(kept.table("velocities.csv").size()).isEqualTo(QUIET.size());
    Result clipped = scratch.ardent("detect", system, SMALL);
    Result skipped = scratch.ardent("detect", system, SMALL, "--skip-lines 42");
    assertThat(clipped.table("velocities.csv").size()).isEqualTo(QUIET.size() - 1);
    assertThat(clipped.table("limit-curve.csv").numbers("k_upper_m_s"))
        .containsExactly(skipped.table("limit-curve.csv").numbers("k_upper_m_s"), within(0.01));
    String paper = SMALL + " --preset paper";
    assertThat(scratch.ardent("detect", system, paper, "--clip 5").file("data-limits.csv"))
        .hasSameTextualContentAs(
            scratch.ardent("detect", system, paper, "--skip-lines 42").file("data-limits.csv"));
    assertThat(clipped.file("run.json")).content().contains("left out one velocity: " + place);
    assertThat(skipped.file("run.json")).content().contains("line 42");
    assertThat(scratch.ardent("detect", system, "--skip-lines 1").run().refusal())
        .contains("line 1, which holds no row");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void badPointsDoNotBendAnOrbit(boolean correlated) {
    RvSeries series =
        spoiled(spoiled(plus(correlated ? active() : QUIET, 5.2, 4), 40, 90), 77, -60);

    Result fit =
        scratch.ardent(
            "fit",
            system(series, RAW, correlated ? NOISE : "", "[[planets]]\nperiod_days = 5.2\n"));

    assertThat(fit.run().out()).contains("left out 2 velocities", ":42 (", ":79 (");
    assertThat(fit.table("fit.csv").number(0, "k_m_s")).isCloseTo(4, within(1.0));
    assertThat(fit.table("fit.csv").number(0, "ecc")).isLessThan(0.3);
  }

  @Test
  void theDynamicalStageStartsFromTheCurveAndTheFigureTakesItsAxes() throws IOException {
    Path system = system(QUIET, Scratch.B);
    Result detected =
        scratch.ardent("detect", system, "--samples 150 --bins 3 --period-range 20,3000");
    Result result = scratch.ardentIn(detected.folder(), "stability", system);

    assertThat(result.table("dynamical-limits.csv").numbers("data_limit_earth"))
        .containsExactly(result.table("limit-curve.csv").numbers("data_limit_earth"), within(1e-9));
    assertThat(result.run().succeeded().out() + detected.run().out())
        .contains("upper limit", "habitable zone, median");
    assertThat(
            result
                .json()
                .getAsJsonObject("facts")
                .getAsJsonObject("habitable_zone")
                .get("limit_earth")
                .getAsDouble())
        .isPositive();
    Run.ardent(
            "plot",
            result.folder(),
            "--format",
            "svg",
            "--log-y",
            "--x-range",
            "100,2000",
            "--y-range",
            "0.1,1000")
        .succeeded();
    assertThat(result.file("limits.svg"))
        .content()
        .contains("Upper limit", "Conservative habitable zone", ">0<", ">1<");
    assertThat(result.file("captions.tex")).content().contains("stands for zero");
    Run.ardent("plot", result.folder(), "--format", "svg", "--log-y", "--y-range", "30,1000")
        .succeeded();
    assertThat(result.file("limits.svg"))
        .content()
        .contains(">100<")
        .doesNotContain(">0<", "stands for zero");
    assertThat(Run.ardent("plot", result.folder(), "--log-y", "--y-range", "0,10").refusal())
        .contains("logarithmic");
  }
}
