package org.ardent.cli.commandline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.cli.commandline.Scratch.Result;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An active star that two instruments see with different amplitudes, and a third seldom. */
class InstrumentAmplitudesTest {
  private static final String SMALL = "--samples 150 --bins 3 --period-range 5,40";
  private static final String RAW = "kind = 'raw'";
  private static final String NOISE =
      "[noise]\nrotation_days = 12\ndecay_days = 25\nsmoothness = 0.6";
  private static final String SHAPE = "fixed = ['rotation_days', 'decay_days', 'smoothness'";
  private static final String STATED = "amplitude_m_s = { red = 4, blue = 12, rare = 8 }";

  private final Scratch scratch;
  private final Path velocities;

  InstrumentAmplitudesTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
    var random = new SplittableRandom(3);
    var dates =
        new RvSeries(
            IntStream.range(0, 100)
                .mapToObj(i ->
                    new Observation(
                        2459000 + 2 * i + random.nextDouble(),
                        0,
                        1,
                        i % 20 == 1 ? "rare" : i % 3 == 0 ? "blue" : "red"))
                .toList());
    CorrelatedNoise process =
        CorrelatedNoise.ofRotation(12)
            .with(Term.AMPLITUDE_M_S, 4)
            .with(Term.DECAY_DAYS, 25)
            .with(Term.SMOOTHNESS, 0.6)
            .withGains(Map.of("blue", 3.0, "rare", 2.0));
    double[] deviates = DoubleStream.generate(random::nextGaussian).limit(dates.size()).toArray();
    velocities =
        scratch.velocities(
            dates.withVelocities(
                new NoiseCovariance(dates.cadence(), NoiseModel.NONE.with(process))
                    .colour(deviates)));
  }

  private Result detect(String... lines) {
    return scratch.ardent("detect", scratch.systemOf(velocities, lines), SMALL);
  }

  private static double amplitude(Result fit, String instrument) {
    CsvTable terms = fit.table("fit-terms.csv");
    return terms.number(
        Scratch.column(terms, terms.columns().get(1)).indexOf("noise of " + instrument), "value");
  }

  private static double limit(Result run) {
    return run.table("limit-curve.csv").number(30, "k_upper_m_s");
  }

  @Test
  void heldAmplitudesAreReportedAndWrittenAsStated() {
    Result held = detect(RAW, NOISE, STATED, SHAPE + ", 'amplitude_m_s']");
    assertThat(amplitude(held, "red")).isCloseTo(4, withinPercentage(1e-9));
    assertThat(amplitude(held, "blue")).isCloseTo(12, withinPercentage(1e-9));
    assertThat(held.file("fitted.toml")).content().contains("{ blue = 12, rare = 8, red = 4 }");
  }

  @Test
  void freeAmplitudesAreFittedAndASeldomUsedInstrumentKeepsItsRatio() {
    Result fit =
        detect(RAW, NOISE, "amplitude_m_s = { red = 6, blue = 9, rare = 12 }", SHAPE + "]");
    double red = amplitude(fit, "red");
    assertThat(red).isCloseTo(4, withinPercentage(40));
    assertThat(amplitude(fit, "blue") / red).isCloseTo(3, withinPercentage(15));
    assertThat(amplitude(fit, "rare") / red).isCloseTo(2, withinPercentage(1e-9));
  }

  @Test
  void amplitudesThatWereFoundUnaskedGiveTheSameLimitsFromTheFittedFile() {
    Result fit = detect(RAW, NOISE, SHAPE + "]");
    assertThat(fit.file("fitted.toml")).content().contains("amplitude_m_s = { blue = ");
    Result again = scratch.ardent("detect", fit.file("fitted.toml"), SMALL);
    assertThat(limit(again)).isCloseTo(limit(fit), withinPercentage(3));
  }

  @Test
  void aSchedulesLimitsFollowItsInstrumentsAmplitudes() {
    String schedule = "kind = 'schedule'";
    assertThat(limit(detect(schedule, NOISE, STATED)))
        .isStrictlyBetween(
            limit(detect(schedule, NOISE, "amplitude_m_s = 0.5")),
            limit(detect(schedule, NOISE, "amplitude_m_s = 12")));
  }

  @Test
  void everyInstrumentAndNoOtherMustBeNamed() {
    assertThat(detect(NOISE, "amplitude_m_s = { red = 4, blue = 12 }").run().err())
        .contains("amplitude_m_s lacks rare");
    assertThat(detect(NOISE, "amplitude_m_s = { red = 4, blue = 12, rear = 8 }").run().err())
        .contains("names the instrument 'rear'");
  }
}
