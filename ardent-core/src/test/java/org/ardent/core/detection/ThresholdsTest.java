package org.ardent.core.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.Samples;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.detection.Thresholds.Probe;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.orbit.OrbitPrior.Shape;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Against whole periodograms in double precision, which share no search with the thresholds. */
class ThresholdsTest {
  private static final int PLANETS = 100, PHASES = 2;

  /** A peak is located to this share of the grid's step. */
  private static final int SUBSTEPS = 100;

  /** A quartic gives a peak's top to 1e-3, and among few velocities that is 1% in amplitude. */
  private static final double MARGIN = 1.01;

  /** A peak's place is in doubt by so many steps: half a substep, and the quartic's error. */
  private static final double SLACK = 0.02;

  @AutoClose private final Backend backend = Backends.fastestCpu();

  static Stream<Arguments> stars() {
    RvSeries series = Samples.noise(80, 300, 4);
    double[][] known = new double[2][series.size()];
    new Gls(series).wave(1 / 23.0, known[0], known[1]);
    SearchData active =
        SearchData.residuals(series, List.of(series.timesDays(), known[0], known[1]))
            .withNoise(NoiseModel.NONE.with(CorrelatedNoise.SLOW.completed(4)));
    double[] withPeak = series.velocities();
    Arrays.setAll(withPeak, i -> withPeak[i] + 6 * known[0][i]);
    RvSeries loud = series.withVelocities(Rows.scale(series.velocities(), 1000));
    NoiseModel spots =
        NoiseModel.NONE.with(
            CorrelatedNoise.ofRotation(20)
                .with(Term.AMPLITUDE_M_S, 3e4)
                .with(Term.DECAY_DAYS, 10)
                .with(Term.SMOOTHNESS, 0.2));
    return Stream.of(
        Arguments.of("white noise", SearchData.residuals(series), 0),
        Arguments.of("slow noise, a trend and a known planet", active, 0),
        Arguments.of(
            "noise that dwarfs the errors", SearchData.residuals(loud).withNoise(spots), 0),
        Arguments.of("few velocities", SearchData.residuals(Samples.noise(16, 300, 2)), 0),
        Arguments.of("a peak of its own", SearchData.residuals(series.withVelocities(withPeak)), 0),
        Arguments.of("very eccentric planets", SearchData.residuals(series), 0.75));
  }

  /** The periods reach twice the baseline, where the tolerance is a quarter of the grid's step. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("stars")
  void aPlanetIsFoundJustAboveItsThresholdAndNotJustBelow(
      String name, SearchData data, double ecc) {
    var periods = new PeriodRange(4, 600);
    var recovery =
        new Recovery(data, DetectionSettings.builder().periods(periods).build(), backend);
    var random = new SplittableRandom(1);
    List<Probe> probes =
        IntStream.range(0, PLANETS)
            .mapToObj(i ->
                new Probe(
                    periods.at((i + random.nextDouble()) / PLANETS),
                    new Shape(ecc, random.nextDouble(360), 90),
                    PHASES,
                    random.nextDouble(),
                    0))
            .toList();

    List<double[]> thresholds = new Thresholds(recovery).of(probes, Progress.NONE);

    for (int i = 0; i < PLANETS * PHASES; i++) {
      Probe probe = probes.get(i / PHASES);
      double k = thresholds.get(i / PHASES)[i % PHASES];
      double phase = probe.phaseRad(i % PHASES);
      if (Double.isFinite(k)) {
        assertThat(isFound(recovery, probe, phase, MARGIN * k, SLACK))
            .as("above %s", probe)
            .isTrue();
        assertThat(isFound(recovery, probe, phase, k / MARGIN, -SLACK))
            .as("below %s", probe)
            .isFalse();
      } else {
        assertThat(
                isFound(recovery, probe, phase, 1e8, -SLACK)
                    && !isFound(recovery, probe, phase, 0, SLACK))
            .as("without a threshold, %s", probe)
            .isFalse();
      }
    }
    assertThat(thresholds.stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite))
        .hasSizeGreaterThan(PLANETS * PHASES / 2);
  }

  private static boolean isFound(
      Recovery recovery, Probe probe, double phaseRad, double k, double slackSteps) {
    Gls gls = recovery.data().gls();
    FrequencyGrid grid = recovery.grid();
    var planet = new Injection(probe.periodDays(), k, Double.NaN, probe.shape());
    double[] sum = recovery.data().series().velocities();
    Arrays.setAll(sum, i -> sum[i] + planet.velocity(gls.timeDays(i), phaseRad));
    double frequency = grid.frequency(highest(gls.powers(sum, grid)));
    double below = Math.max(frequency - grid.stepPerDay(), frequency / 2);
    var fine = new FrequencyGrid(below, grid.stepPerDay() / SUBSTEPS, 2 * SUBSTEPS);
    double[] powers = gls.powers(sum, fine);
    int top = highest(powers);
    double period = fine.periodDays(top);
    double slackDays = slackSteps * grid.stepPerDay() * period * period;
    return powers[top] >= recovery.level(probe.periodDays())
        && Math.abs(period - probe.periodDays()) < 0.05 * probe.periodDays() + slackDays;
  }

  private static int highest(double[] powers) {
    return IntStream.range(0, powers.length).reduce(0, (a, b) -> powers[b] > powers[a] ? b : a);
  }
}
