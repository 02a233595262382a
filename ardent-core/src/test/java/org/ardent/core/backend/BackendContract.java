package org.ardent.core.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.Samples;
import org.ardent.core.Workers;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Fate.Outcome;
import org.ardent.core.nbody.Gravity;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.SampleSums;
import org.ardent.core.nbody.StoppingRule;
import org.ardent.core.nbody.Trajectory;
import org.ardent.core.nbody.WisdomHolman;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.StateVector;
import org.ardent.core.periodogram.Bands;
import org.ardent.core.periodogram.Contenders;
import org.ardent.core.periodogram.Family;
import org.ardent.core.periodogram.Family.Mix;
import org.ardent.core.periodogram.FrequencyBasis;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.stability.Analytic;
import org.ardent.core.stability.Criterion;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.TestCase;
import org.ardent.core.stability.Verdict;
import org.ardent.core.stability.Verdicts;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every backend must do. Each has a subclass that opens it, or skips if it cannot. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class BackendContract {
  private final Backend reference = Backends.scalar(1);
  private Backend backend;

  protected abstract Backend open();

  @BeforeAll
  protected void openBackend() {
    backend = open();
  }

  @AfterAll
  protected void closeBackends() {
    reference.close();
    if (backend != null) {
      backend.close();
    }
  }

  /** An integration of about so many steps of the paper's size. */
  private static Integration plan(PlanetarySystem system, int steps, boolean relativity) {
    return IntegrationSettings.PAPER
        .withSpan(Time.days(system.planets().getFirst().periodDays() * steps / 50))
        .withOutputs(20)
        .withRelativity(relativity)
        .plan(system);
  }

  private static List<StateVector> end(Fate fate) {
    return fate.trajectory().states(fate.trajectory().size() - 1);
  }

  /**
   * Of 60 velocities with slow noise, a trend and a known planet, which leave faint frequencies.
   */
  private static Bands bands(double shortestDays) {
    RvSeries series = Samples.noise(60, 700, 1);
    double[][] known = new double[2][series.size()];
    new Gls(series).wave(1 / 41.0, known[0], known[1]);
    var noise = NoiseModel.NONE.with(CorrelatedNoise.SLOW.completed(3));
    var gls = new Gls(series, List.of(series.timesDays(), known[0], known[1]), noise);
    FrequencyGrid grid = FrequencyGrid.covering(shortestDays, 3000, series.baselineDays());
    try (var one = new Workers(1)) {
      return new Bands(new FrequencyBasis(gls, grid, series.velocities(), one, Progress.NONE));
    }
  }

  /** The cosine and the sine of the frequencies from the grid's first to its last. */
  private static List<double[][]> waves(Bands bands, int count) {
    List<double[][]> waves = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[][] pair = new double[2][bands.observations()];
      bands.basis().gls().wave(frequency(bands, i, count), pair[0], pair[1]);
      waves.add(pair);
    }
    return waves;
  }

  private static double frequency(Bands bands, int index, int count) {
    FrequencyGrid grid = bands.basis().grid();
    return grid.firstPerDay()
        * Math.pow(grid.lastPerDay() / grid.firstPerDay(), (index + 0.7) / count);
  }

  /** At a level of 0, and with noise of its own, all but the faint frequencies pass the screen. */
  @ParameterizedTest
  @ValueSource(doubles = {0.8, 4, 90})
  protected void projectsOnEveryFrequency(double shortestDays) {
    Bands bands = bands(shortestDays);
    Gls gls = bands.basis().gls();
    FrequencyGrid grid = bands.basis().grid();
    double[] noise = gls.reduce(Samples.noise(60, 700, 2).velocities());
    double[][] wave = waves(bands, 1).getFirst();
    Family family = Family.added(bands, noise, wave[0], wave[1], Family.EACH, 0, 0);

    Peaks peaks = backend.highestPeaks(new PeakSearch(bands, List.of(family)));

    assertThat(grid.count() - peaks.count(0)).as("the faint frequencies").isBetween(5, 20);
    double[] cos = gls.reduce(wave[0]);
    for (int peak = 0; peak < peaks.count(0); peak++) {
      int i = peaks.frequencyIndex(0, peak);
      double ofCos = Math.hypot(peaks.projection(0, peak, 0, 0), peaks.projection(0, peak, 0, 1));
      double ofNoise = Math.hypot(peaks.projection(0, peak, 2, 0), peaks.projection(0, peak, 2, 1));
      // The windows' aliases are 1e-6, and grow as the fitted columns take more of a wave.
      assertThat(ofCos)
          .isCloseTo(Math.sqrt(gls.powerOfReduced(cos, grid.frequency(i))), within(1e-5));
      assertThat(ofNoise / Math.sqrt(Rows.dot(noise, noise)))
          .isCloseTo(Math.sqrt(gls.powerOfReduced(noise, grid.frequency(i))), within(1e-5));
    }
  }

  private static final List<Mix> MIXES =
      List.of(new Mix(1, 0), new Mix(-0.6, 0.8), new Mix(0.3, 2));
  private static final double LEVEL = 0.3;

  private static PeakSearch search(Bands bands, int count) {
    List<Family> families = new ArrayList<>();
    for (double[][] wave : waves(bands, count)) {
      double near = frequency(bands, families.size(), count);
      families.add(Family.added(bands, null, wave[0], wave[1], MIXES, LEVEL, near));
    }
    return new PeakSearch(bands, families);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 16, 21})
  protected void findsTheHighestPeakOfEachSeries(int families) {
    Bands bands = bands(1.5);
    Gls gls = bands.basis().gls();
    FrequencyGrid grid = bands.basis().grid();
    PeakSearch search = search(bands, families);
    List<double[][]> waves = waves(bands, families);

    Peaks peaks = backend.highestPeaks(search);

    for (int i = 0; i < families * MIXES.size(); i++) {
      int family = i / MIXES.size();
      Mix mix = MIXES.get(i % MIXES.size());
      double[][] wave = waves.get(family);
      Contenders signal =
          search.families().get(family).contenders(peaks, family).get(i % MIXES.size());
      for (double share : new double[] {0.7, 1.2, 30}) {
        double amplitude = share * signal.scale();
        double[] sum = Samples.noise(60, 700, 1).velocities();
        Arrays.setAll(
            sum, t -> sum[t] + amplitude * (mix.first() * wave[0][t] + mix.second() * wave[1][t]));
        double highest = Arrays.stream(gls.powers(sum, grid)).max().orElseThrow();
        Contenders.Top top = signal.highest(amplitude);
        // A power is the square of a projection that is right to 1e-5.
        assertThat(Math.max(LEVEL, top.power())).isCloseTo(Math.max(LEVEL, highest), within(2e-5));
        if (highest > LEVEL) {
          assertThat(gls.power(sum, top.frequencyPerDay())).isCloseTo(highest, within(2e-5));
        }
      }
    }
  }

  /** More orbits and more times than one launch on a device takes. */
  @ParameterizedTest
  @CsvSource({"3300, 3, false", "8, 3000, true"})
  protected void theSumsOfOrbitsFollowKeplersEquation(int orbits, int times, boolean rates) {
    var random = new SplittableRandom(times);
    double[] turns = random.doubles(times, -40, 40).toArray();
    double[][] weights = {random.doubles(times, -1, 1).toArray(), random.doubles(times).toArray()};
    double[] ecc = IntStream.range(0, orbits).mapToDouble(i -> 0.999 * i / (orbits - 1)).toArray();
    double[] phases = random.doubles(orbits).toArray();

    double[][] sums = backend.sums(new OrbitBatch(turns, weights, rates, ecc, phases));

    for (int i = 0; i < orbits; i++) {
      double[] expected = new double[4];
      for (int t = 0; t < times; t++) {
        double anomaly = Kepler.eccentricAnomaly(Math.TAU * (phases[i] + turns[t]), ecc[i]);
        double distance = 1 - ecc[i] * Math.cos(anomaly);
        for (int row = 0; row < 2; row++) {
          expected[2 * row] +=
              weights[row][t]
                  * (rates ? -Math.sin(anomaly) / distance : Math.cos(anomaly) - ecc[i]);
          expected[2 * row + 1] +=
              weights[row][t]
                  * Math.sqrt(1 - ecc[i] * ecc[i])
                  * (rates ? Math.cos(anomaly) / distance : Math.sin(anomaly));
        }
      }
      assertThat(sums[i]).containsExactly(expected, within(1e-8));
    }
  }

  @Test
  protected void peaksDependNeitherOnTheBatchNorOnOtherCallers() {
    PeakSearch search = search(bands(1.5), 37);
    Peaks together = backend.highestPeaks(search);
    var alone = new Peaks[search.families().size()];

    try (var callers = new Workers(4)) {
      callers.forEach(
          alone.length,
          i ->
              alone[i] =
                  backend.highestPeaks(
                      new PeakSearch(search.bands(), search.families().subList(i, i + 1))));
    }

    for (int i = 0; i < alone.length; i++) {
      assertThat(rows(alone[i], 0)).isEqualTo(rows(together, i));
    }
    assertThat(rows(together, 20)).isNotEmpty();
  }

  /** The frequencies' indices and projections of one family whose noise is the velocities. */
  public static List<Number> rows(Peaks peaks, int family) {
    List<Number> rows = new ArrayList<>();
    for (int peak = 0; peak < peaks.count(family); peak++) {
      rows.add(peaks.frequencyIndex(family, peak));
      for (int k = 0; k < 4; k++) {
        rows.add(peaks.projection(family, peak, k / 2, k % 2));
      }
    }
    return rows;
  }

  @ParameterizedTest
  @CsvSource({"1,3,false", "2,1,false", "3,11,false", "7,9,false", "12,2,false", "3,5,true"})
  protected void agreesWithScalarOverTenThousandSteps(int planets, int systems, boolean gr) {
    List<Integration> batch =
        IntStream.range(0, systems)
            .mapToObj(i -> plan(Samples.chain(planets, i), 10_000, gr).withTrajectory())
            .toList();

    List<Fate> fates = backend.fates(batch);

    List<Fate> expected = reference.fates(batch);
    for (int i = 0; i < systems; i++) {
      assertThat(fates.get(i).outcome()).isEqualTo(Outcome.SURVIVED);
      assertThat(fates.get(i).steps()).isEqualTo(batch.get(i).steps());
      assertThat(fates.get(i).drift()).isCloseTo(expected.get(i).drift(), within(1e-11));
      for (int k = 0; k < planets; k++) {
        assertThat(end(fates.get(i)).get(k).distanceAu(end(expected.get(i)).get(k)))
            .isLessThan(1e-9);
      }
    }
  }

  private static Integration inSingle(Integration integration) {
    return integration.withRule(new SampleSums(5, Precision.SINGLE));
  }

  private static double axisAu(RunningIntegration running, int planet) {
    return WisdomHolman.axis(
        running.state(), planet * WisdomHolman.FIELDS, 1, running.integration().starGm());
  }

  /** The outer planet's kick is far under a float's last digit, where rounding is easily biased. */
  @ParameterizedTest
  @CsvSource({
    "0,90,16.3,0.001",
    "0.05,90,16.3,0.001",
    "0.3,85,16.3,0.001",
    "0.8,90,16.3,0.001",
    "0.15,90,1000,740"
  })
  protected void inSinglePrecisionAnAxisOnlyRandomWalks(
      double ecc, double incDeg, double periodRatio, double outerEarth) {
    int steps = outerEarth > 1 ? 2_000_000 : 100_000;
    List<Integration> batch =
        IntStream.range(0, 8)
            .mapToObj(i ->
                PlanetarySystem.of(
                    Star.ofMass(0.6 + 0.1 * i),
                    new Planet("b", 9 + i, 0.001, ecc, 40, 90, 0, 45 * i),
                    new Planet("c", periodRatio * (9 + i), outerEarth, 0, 0, incDeg, 0, 0)))
            .map(system ->
                inSingle(
                    IntegrationSettings.DEFAULT
                        .withStepsPerOrbit(30.4)
                        .withMaxSteps(2)
                        .plan(system)
                        .sampled(20, steps / 20)))
            .toList();
    List<RunningIntegration> found = batch.stream().map(RunningIntegration::new).toList();
    double[] before = found.stream().mapToDouble(running -> axisAu(running, 0)).toArray();

    backend.advance(found, Duration.ofHours(1));

    double[] change =
        IntStream.range(0, before.length)
            .mapToDouble(i -> axisAu(found.get(i), 0) / before[i] - 1)
            .toArray();
    assertThat(found)
        .allMatch(running -> running.precision() == Precision.SINGLE && running.step() == steps);
    // The root mean square of eight walks is under twice their scale 99.99% of the time. On an
    // exact circle the roundings of neighbouring steps are alike, which doubles that scale.
    assertThat(Math.sqrt(Rows.dot(change, change) / change.length))
        .isLessThan((ecc == 0 ? 4 : 2) * Precision.singleWalk(steps));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 6})
  protected void singlePrecisionFollowsDouble(int planets) {
    Integration one = inSingle(plan(Samples.chain(planets, 1), 2000, false));
    var found = new RunningIntegration(one);
    var expected = new RunningIntegration(one);

    backend.advance(List.of(found), Duration.ofHours(1));
    reference.advance(List.of(expected), Duration.ofHours(1));

    // An error in the axis turns an orbit by 1.5 times that for each of its 250 radians.
    for (int k = 0; k < planets; k++) {
      for (int field = WisdomHolman.X; field <= WisdomHolman.Z; field++) {
        int at = k * WisdomHolman.FIELDS + field;
        assertThat(found.state()[at])
            .isCloseTo(
                expected.state()[at],
                within(1.5 * 250 * Precision.singleWalk(2000) * axisAu(expected, k)));
      }
    }
  }

  @Test
  protected void inSinglePrecisionResultDependsNeitherOnTheBatchNorOnSlicesNorOnSaving()
      throws IOException {
    // A flat, chaotic system whose comet needs the slow solver, among tilted and larger ones.
    Integration chaotic =
        inSingle(
            plan(
                PlanetarySystem.of(
                    Star.ofMass(1),
                    Planet.circular("b", 7, 14, 0),
                    Planet.circular("x", 8.9, 12, 100)),
                6000,
                false));
    Integration comet =
        inSingle(
            new Integration(
                PlanetarySystem.of(
                    Star.ofMass(1),
                    new Planet("b", 100, 1, 0.9, 30, 90, 0, 200),
                    Planet.circular("c", 900, 100, 0)),
                1e4,
                2000,
                10,
                0,
                100,
                Gravity.NEWTONIAN,
                false,
                false,
                StoppingRule.wholeSpan(),
                0));
    List<Integration> crowd = new ArrayList<>(List.of(chaotic, comet));
    for (int i = 0; i < 70; i++) {
      crowd.add(inSingle(plan(Samples.chain(2 + i % 2, i), 500 + 100 * i, false)));
    }
    List<Fate> inCrowd = backend.fates(crowd);

    for (int i = 0; i < 2; i++) {
      assertThat(savedAfterEverySlice(crowd.get(i)))
          .isEqualTo(inCrowd.get(i))
          .extracting(Fate::outcome)
          .isEqualTo(Outcome.SURVIVED);
    }
  }

  private Fate savedAfterEverySlice(Integration integration) throws IOException {
    var running = new RunningIntegration(integration);
    while (!running.finished()) {
      backend.advance(List.of(running), Duration.ZERO);
      var saved = new ByteArrayOutputStream();
      running.write(new DataOutputStream(saved));
      running =
          RunningIntegration.read(
              integration, new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
    }
    return running.fate();
  }

  /** Ends an integration at a given sample, and reports the innermost axis there as its drift. */
  private record StopAt(int sample) implements StoppingRule {
    @Override
    public Watch watch(Integration integration, double[] initialAxesAu) {
      return new Watch() {
        private int samples;
        private double axis;

        @Override
        public void add(double[] axesAu) {
          samples++;
          axis = axesAu[0];
        }

        @Override
        public int samples() {
          return samples;
        }

        @Override
        public boolean hasSeenEnough() {
          return samples == sample;
        }

        @Override
        public double drift() {
          return axis;
        }

        @Override
        public int worstPlanet() {
          return 0;
        }

        @Override
        public void write(DataOutput out) throws IOException {
          out.writeInt(samples);
        }

        @Override
        public void read(DataInput in) throws IOException {
          samples = in.readInt();
        }
      };
    }
  }

  @Test
  protected void aRuleEndsAnIntegrationAtItsSampleWhateverWouldHaveFollowed() {
    Integration doomed =
        IntegrationSettings.PAPER
            .withSpan(Time.orbits(2))
            .plan(Samples.TOI_1736.with(Planet.circular("x", 7.8, 12, -90)));
    Integration quiet = plan(Samples.chain(3, 0), 20_000, false);
    List<Integration> batch =
        List.of(doomed.withRule(new StopAt(1)), quiet.withRule(new StopAt(7)), doomed);

    List<Fate> fates = backend.fates(batch);

    assertThat(fates)
        .extracting(Fate::outcome)
        .containsExactly(Outcome.SURVIVED, Outcome.SURVIVED, Outcome.ENCOUNTER);
    assertThat(fates.get(0).steps()).isEqualTo(doomed.sampleStep(1));
    assertThat(fates.get(1).steps()).isEqualTo(quiet.sampleStep(7));
    assertThat(fates.get(1).survivedDays())
        .isCloseTo(quiet.sampleStep(7) * quiet.stepDays(), within(1e-9));
    assertThat(fates.get(1).drift()).isCloseTo(quiet.system().axisAu(0), within(1e-5));
  }

  @ParameterizedTest
  @EnumSource
  protected void endsAtTheSameEncounterOrEscapeAsScalar(Precision precision) {
    Star star = Star.ofMass(1);
    Planet inner = Planet.circular("b", 7, 14, 0);
    Planet outer = Planet.circular("d", 500, 1, 0);
    List<Integration> batch =
        List.of(
                Samples.TOI_1736.with(Planet.circular("x", 7.8, 12, -90)),
                Samples.chain(3, 0),
                PlanetarySystem.of(star, new Planet("b", 2, 1, 0.9, 0, 90, 0, 170), outer),
                // The heavy companion moves the star so fast that the outer planet starts unbound.
                PlanetarySystem.of(
                    star, Planet.circular("b", 20, 150_000, 180), Planet.circular("c", 400, 1, 0)),
                PlanetarySystem.of(star, inner, Planet.circular("c", 7.01, 1, 0)))
            .stream()
            .map(system -> plan(system, 20_000, false))
            .map(one -> precision == Precision.SINGLE ? inSingle(one) : one)
            .toList();

    List<Fate> fates = backend.fates(batch);

    assertThat(fates)
        .extracting(Fate::outcome)
        .containsExactly(
            Outcome.ENCOUNTER,
            Outcome.SURVIVED,
            Outcome.ENCOUNTER,
            Outcome.ESCAPE,
            Outcome.ENCOUNTER);
    assertThat(fates.get(0)).extracting(Fate::firstBody, Fate::secondBody).containsExactly(1, 2);
    assertThat(fates.get(2)).extracting(Fate::firstBody, Fate::secondBody).containsExactly(0, 1);
    assertThat(fates.get(4).steps()).isZero();
    assertThat(fates)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("drift")
        .isEqualTo(reference.fates(batch));
  }

  @Test
  protected void followsAnOrbitTooEccentricForItsStep() {
    var planet = new Planet("b", 100, 1e-3, 0.95, 30, 80, 10, 200);
    PlanetarySystem system = PlanetarySystem.of(Star.ofMass(1), planet);
    // Twenty steps an orbit, for ten orbits: each pericentre passage lies within one step.
    var integration =
        new Integration(
            system,
            1000,
            200,
            10,
            0,
            100,
            Gravity.NEWTONIAN,
            false,
            true,
            StoppingRule.wholeSpan(),
            0);

    Fate fate = backend.fates(List.of(integration)).getFirst();

    assertThat(end(fate).getFirst().distanceAu(StateVector.of(system.star(), planet)))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @EnumSource
  protected void neverLetsNanSurvive(Precision precision) {
    var rule = new SampleSums(5, precision);
    var running = new RunningIntegration(plan(Samples.chain(3, 0), 1000, false).withRule(rule));
    var neighbour = new RunningIntegration(plan(Samples.chain(3, 1), 1000, false).withRule(rule));
    running.state()[WisdomHolman.FIELDS + WisdomHolman.VY] = Double.NaN;

    backend.advance(List.of(running, neighbour), Duration.ofHours(1));

    assertThat(running.fate().outcome()).isEqualTo(Outcome.ESCAPE);
    assertThat(neighbour.fate().outcome()).isEqualTo(Outcome.SURVIVED);
  }

  @Test
  protected void resultDependsNeitherOnTheBatchNorOnSlicesNorOnSaving() throws IOException {
    // A chaotic system, which would magnify a difference in the last bit.
    Integration chaotic =
        plan(Samples.TOI_1736.with(Planet.circular("x", 8.4, 12, 0)), 6000, true).withTrajectory();
    List<Integration> crowd = new ArrayList<>();
    for (int i = 0; i < 70; i++) {
      crowd.add(i == 41 ? chaotic : plan(Samples.chain(2 + i % 2, i), 500 + 100 * i, i % 3 > 0));
    }
    Fate inCrowd = backend.fates(crowd).get(41);

    Fate alone = savedAfterEverySlice(chaotic);

    assertThat(end(alone)).isEqualTo(end(inCrowd));
    assertThat(alone.drift()).isEqualTo(inCrowd.drift());
  }

  @ParameterizedTest
  @CsvSource({"POST_NEWTONIAN,42.98", "PRECESSING,42.98", "NEWTONIAN,0"})
  protected void advancesMercurysPerihelionOnlyWithRelativity(Gravity gravity, double arcseconds) {
    var mercury = new Planet("Mercury", 87.9691, 0.0553, 0.20563, 29.1, 7, 48.3, 252.3);
    // 415 orbits, so that what varies along the orbit cancels.
    Integration century =
        new Integration(
            PlanetarySystem.of(Star.ofMass(1), mercury),
            415 * mercury.periodDays(),
            415 * 50,
            2,
            0,
            10,
            gravity,
            false,
            true,
            StoppingRule.wholeSpan(),
            0);

    Trajectory trajectory = backend.fates(List.of(century)).getFirst().trajectory();

    double omegaDeg = trajectory.states(2).getFirst().omegaDeg(Kepler.gm(1, mercury.massEarth()));
    assertThat((omegaDeg - mercury.omegaDeg()) * 3600)
        .isCloseTo(arcseconds, within(Math.max(0.005 * arcseconds, 1e-5)));
    assertThat(trajectory.energyError(2)).isLessThan(1e-11);
  }

  /** The default test samples densely, stops early, and leaves a pull in place of inner planets. */
  @Test
  void aQuickStabilityTestEndsAsOnTheScalarBackend() {
    var known =
        new PlanetarySystem(
            Star.ofMass(1),
            List.of(Planet.circular("b", 4, 300, 0), Planet.circular("c", 300, 100, 70)),
            Elements.JACOBI);
    List<TestCase> test =
        List.of(
            new TestCase(
                known,
                Planet.circular("x", 110, 10, 200),
                StabilitySettings.DEFAULT.toBuilder().analytic(Analytic.OFF).build()));
    Verdict found = Verdicts.of(test, new IntegrationRunner(backend), Progress.NONE).getFirst();
    try (Backend scalar = Backends.scalar(1)) {
      Verdict expected = Verdicts.of(test, new IntegrationRunner(scalar), Progress.NONE).getFirst();

      assertThat(found.criterion()).isEqualTo(Criterion.REGULAR);
      assertThat(found.evidence().integration().innerPull()).isPositive();
      assertThat(found.evidence().fate().steps()).isEqualTo(expected.evidence().fate().steps());
      assertThat(found.drift())
          .isCloseTo(
              expected.drift(), within(Precision.singleWalk(found.evidence().fate().steps())));
      assertThat(found.evidence().integration().precision()).isEqualTo(Precision.SINGLE);
    }
  }
}
