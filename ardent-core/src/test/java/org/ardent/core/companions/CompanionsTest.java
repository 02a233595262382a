package org.ardent.core.companions;

import static org.ardent.core.companions.MadeUpSky.STAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.RealData;
import org.ardent.core.Rows;
import org.ardent.core.Shared;
import org.ardent.core.Statistics;
import org.ardent.core.Workers;
import org.ardent.core.analysis.AnalysisListener;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.companions.MadeUpSky.Hidden;
import org.ardent.core.detection.Cls;
import org.ardent.core.fit.Estimate;
import org.ardent.core.fit.Keplerian;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.SkyPosition;
import org.ardent.core.orbit.Units;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.system.AllowedSystems;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompanionsTest {
  private static final OrbitPrior ANY_ORBIT =
      new OrbitPrior(OrbitPrior.betaEcc(), OrbitPrior.isotropicIncDeg());
  private static final double JUPITER = Units.JUPITER_MASS_EARTH;
  private static final Hidden GIANT =
      new Hidden(900, 4, 0.2, 1, Math.toRadians(130), Math.toRadians(70), 2);

  private static Companions of(
      SystemParameters system,
      VelocityData velocities,
      List<Astrometry> astrometry,
      List<Image> images,
      OrbitPrior prior,
      int threads) {
    try (Backend backend = Backends.fastestCpu(threads)) {
      return Companions.of(
          new CompanionRequest(
              system, velocities, 0, astrometry, images, List.of(), prior, null, 0),
          new IntegrationRunner(backend),
          AnalysisListener.NONE);
    }
  }

  private static Companions withAllData(MadeUpSky sky, PlanetParameters... known) {
    return of(
        SystemParameters.of(STAR, known),
        sky.velocities(),
        List.of(sky.gaia(), sky.properMotions()),
        List.of(),
        ANY_ORBIT,
        2);
  }

  private static CompanionCell cellOf(Companions found, Hidden body) {
    return found.at(Kepler.axisAu(body.periodDays(), 1, 0));
  }

  @Test
  void aKnownGiantGetsItsPlaneAndIsNotTakenForACompanion() {
    Companions found =
        withAllData(
            new MadeUpSky(List.of(GIANT), new SplittableRandom(5)),
            PlanetParameters.ofPeriod("b", 905));

    TrueMass b = found.trueMasses().getFirst();
    assertThat(b.isMeasured()).isTrue();
    assertThat(b.massEarth().value() / JUPITER).isCloseTo(4, within(0.4));
    assertThat(b.incDeg().value()).isCloseTo(130, within(7.0));
    assertThat(b.nodeDeg().value()).isCloseTo(70, within(12.0));
    assertThat(found.cause()).isEmpty();
    assertThat(found.at(10).data().limitEarth() / JUPITER).isBetween(0.5, 5.0);
    // The system that is handed on has the true mass, and still causes the same velocities.
    Planet placed = found.system().system(null, false).planets().getFirst();
    assertThat(placed.massEarth() / JUPITER).isCloseTo(4, within(0.4));
    assertThat(Keplerian.of(placed, STAR, found.system().epochDays()).velocity(2458000))
        .isCloseTo(GIANT.at(2458000)[2], within(3.0));
    assertThat(found.cells())
        .allSatisfy(cell ->
            assertThat(cell.data().limitEarth())
                .isLessThanOrEqualTo(
                    1.3
                        * cell.alone().stream()
                            .mapToDouble(Allowance::limitEarth)
                            .min()
                            .orElseThrow()));
    assertThat(found.cells().stream().filter(cell -> cell.loDays() < 6 * 365.25))
        .allMatch(cell -> Double.isInfinite(cell.alone().getLast().limitEarth()));
  }

  @Test
  void aTrendIsEvidenceAndHasACause() {
    var far = new Hidden(365.25 * 50, 20, 0.1, 4, 1, 1.4, 0.7);
    VelocityData velocities = new MadeUpSky(List.of(far), new SplittableRandom(6)).velocities();

    Companions found =
        of(SystemParameters.of(STAR), velocities, List.of(), List.of(), ANY_ORBIT, 2);

    assertThat(found.velocities().orElseThrow().showsTrend()).isTrue();
    assertThat(cellOf(found, far).data().limitEarth() / JUPITER).isBetween(20.0, 400.0);
    assertThat(found.at(1).data().limitEarth() / JUPITER).isLessThan(0.5);
    Interval mass = found.cause().orElseThrow().of(Body::massEarth);
    assertThat(20 * JUPITER).isBetween(mass.least(), mass.most());
    assertThat(mass.least() / JUPITER).isGreaterThan(3);
  }

  @Test
  void aStrongSignalThatIsNotListedIsAllowedAndSpoilsNoTrueMass() {
    var other = new Hidden(211.37, 9, 0, 0, 1.2, 4, 1);

    Companions found =
        withAllData(
            new MadeUpSky(List.of(GIANT, other), new SplittableRandom(8)),
            PlanetParameters.ofPeriod("b", 900));

    assertThat(all(cellOf(found, other))).allMatch(allowed -> allowed.limitEarth() > 9 * JUPITER);
    assertThat(found.cause().orElseThrow().of(Body::massEarth).value() / JUPITER)
        .isCloseTo(9, within(0.5));
    assertThat(found.trueMasses().getFirst().massEarth().value() / JUPITER)
        .isCloseTo(4, within(0.5));
  }

  @Test
  void aPlanetThatIsKnownToTransitIsNotTiltedToFit() {
    PlanetParameters edgeOn =
        PlanetParameters.builder("b")
            .value(Parameter.PERIOD_DAYS, 900)
            .value(Parameter.MSINI_JUPITER, 3)
            .value(Parameter.INC_DEG, 89.8)
            .error(Parameter.INC_DEG, 0.05)
            .build();
    GaiaEpochs gaia = new MadeUpSky(List.of(GIANT), new SplittableRandom(9)).gaia();

    TrueMass b =
        of(SystemParameters.of(STAR, edgeOn), null, List.of(gaia), List.of(), ANY_ORBIT, 2)
            .trueMasses()
            .getFirst();

    assertThat(b.isMeasured()).isFalse();
    assertThat(b.incDeg().value()).isCloseTo(89.8, within(0.05));
  }

  /** The line is fitted to the first 34 months of Gaia-4's scans, with a parallax. */
  @RealData
  @ParameterizedTest
  @ValueSource(doubles = {135, 261, 460, 660})
  void realScansLeaveNoMoreOfAShortOrbitThanTheModelAllows(double periodDays) throws IOException {
    List<GaiaEpochs.Scan> scans =
        Files.readAllLines(Shared.path("astrometry/gaia4_epoch_astrometry.csv")).stream()
            .filter(line -> line.contains(",true,"))
            .map(line ->
                Stream.of(line.split(",", -1))
                    .skip(2)
                    .limit(3)
                    .mapToDouble(Double::parseDouble)
                    .toArray())
            .filter(cells -> cells[0] < 57902)
            .map(cells ->
                new GaiaEpochs.Scan(cells[0] + 2400000.5, Math.toRadians(cells[1]), cells[2], 0, 1))
            .toList();

    double[] motions =
        IntStream.range(0, 8)
            .mapToDouble(phase -> {
              GaiaEpochs.Solution line =
                  new GaiaEpochs(
                          scans.stream()
                              .map(scan ->
                                  new GaiaEpochs.Scan(
                                      scan.timeDays(),
                                      scan.angleRad(),
                                      scan.parallaxFactor(),
                                      Math.cos(
                                          Math.TAU * (scan.timeDays() / periodDays + phase / 8.0)
                                              + scan.angleRad()),
                                      1))
                              .toList())
                      .solution();
              return Math.hypot(line.motionEast().value(), line.motionNorth().value())
                  / Math.sqrt(2);
            })
            .toArray();

    assertThat(Statistics.mean(motions))
        .isPositive()
        .isLessThan(
            Math.sqrt(2)
                * new MadeUpSky(List.of(), new SplittableRandom(1))
                    .properMotions()
                    .modelError(periodDays));
  }

  @Test
  void anImageRulesOutOnlyWhatLayWithinItsCurve() {
    var image = new Image(2459000, new TreeMap<>(Map.of(0.2, 8 * JUPITER, 0.6, 2 * JUPITER)));
    var faceOn = new OrbitPrior(OrbitPrior.fixedEcc(0), OrbitPrior.fixedIncDeg(0.1));

    Companions found = of(SystemParameters.of(STAR), null, List.of(), List.of(image), faceOn, 1);

    // 10 au are 0.4 arcseconds, halfway along the curve, and the cell's inner edge decides.
    assertThat(found.at(10).data().limitEarth() / JUPITER).isBetween(4.0, 4.4);
    assertThat(List.of(found.at(4.8), found.at(15.2)))
        .allMatch(cell -> Double.isInfinite(cell.data().limitEarth()));
    assertThat(of(SystemParameters.of(STAR), null, List.of(), List.of(image), faceOn, 2).cells())
        .isEqualTo(found.cells());
  }

  @Test
  void theProperMotionsOfAJupiterAreThoseOfAPlainForwardModel() {
    var still = new ProperMotions.Motion(0, 0, 1, 1, 0);
    var row =
        new ProperMotions(
            still,
            still,
            still,
            new ProperMotions.Epochs(1991.25, 1991.25),
            new ProperMotions.Epochs(2016, 2016),
            new Estimate(100, 1),
            new SkyPosition(0, 0));
    var reflex = new Reflex(12 * 365.25, 1);
    var orbit =
        new Orbit(
            reflex,
            0.3,
            0,
            2451545 + 3652.5,
            Orientation.of(Math.toRadians(40), Math.toRadians(60), Math.toRadians(120)));

    assertThat(Rows.scale(new Projection(row, 100).of(orbit), reflex.au(JUPITER)))
        .containsExactly(
            new double[] {0.10279, 0.04179, 0.00333, 0.00099, 0.14028, 0.00193}, within(5e-5));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 10})
  void theChanceIsThatOfANonCentralChiSquare(int freedom) {
    var random = new SplittableRandom(freedom);
    DoubleUnaryOperator under =
        shift ->
            IntStream.range(0, 100_000)
                .filter(_ ->
                    IntStream.range(0, freedom)
                            .mapToDouble(
                                k -> Math.pow(random.nextGaussian() + (k == 0 ? shift : 0), 2))
                            .sum()
                        < freedom)
                .count();

    assertThat(new Cls(freedom, freedom).at(6.25))
        .isCloseTo(under.applyAsDouble(2.5) / under.applyAsDouble(0), within(0.006));
  }

  @Test
  void temperingWeighsNarrowModesWhateverTheThreads() {
    ToDoubleFunction<double[]> deviance =
        x ->
            -2
                    * Math.log(
                        3 * Math.exp(-Math.pow((x[0] - 0.2) / 0.01, 2) / 2)
                            + Math.exp(-Math.pow((x[0] - 0.7) / 0.01, 2) / 2)
                            + 1e-300)
                + Math.pow((x[1] - x[0]) / 1e-4, 2);
    List<List<double[]>> runs =
        Stream.of(1, 2)
            .map(threads -> {
              try (var workers = new Workers(threads)) {
                return Tempering.draws(2, 8, deviance, new SplittableRandom(1), workers);
              }
            })
            .toList();

    assertThat(runs.getFirst()).containsExactlyElementsOf(runs.getLast());
    assertThat(
            runs.getFirst().stream().mapToDouble(x -> x[0] < 0.5 ? 1 : 0).average().orElseThrow())
        .isCloseTo(0.75, within(0.06));
    assertThat(Interval.of(runs.getFirst(), x -> x[1] - x[0]).error())
        .isCloseTo(1e-4, within(1e-5));
  }

  @Test
  void anInclinationsErrorLightensTheLenientSystem() {
    PlanetParameters planet =
        PlanetParameters.builder("b")
            .value(Parameter.PERIOD_DAYS, 900)
            .value(Parameter.MSINI_EARTH, 100)
            .value(Parameter.INC_DEG, 20)
            .error(Parameter.INC_DEG, 10 / AllowedSystems.SIGMAS)
            .build();

    assertThat(
            new AllowedSystems(SystemParameters.of(STAR, planet), null)
                .lenient()
                .planets()
                .getFirst()
                .massEarth())
        .isCloseTo(200, within(1e-9));
  }

  @Test
  @Tag("long")
  void atMostOneHiddenCompanionInTwentyIsRuledOut() {
    var random = new SplittableRandom(7);
    Companions empty = withAllData(new MadeUpSky(List.of(), random));
    int trials = 100;
    int[] denied = new int[4];
    for (int trial = 0; trial < trials; trial++) {
      double axis = 3.4 * Math.pow(8, random.nextDouble());
      List<Allowance> limits = all(empty.at(axis));
      Hidden hidden =
          Hidden.drawn(
              axis,
              limits.get(trial / 2 % 4).limitEarth()
                  / JUPITER
                  * 0.5
                  * Math.pow(5, random.nextDouble()),
              random);
      Companions found =
          trial % 2 == 0
              ? withAllData(new MadeUpSky(List.of(hidden), random))
              : withAllData(
                  new MadeUpSky(List.of(hidden, GIANT), random),
                  PlanetParameters.ofPeriod("b", 900));
      for (int k = 0; k < denied.length; k++) {
        denied[k] +=
            all(cellOf(found, hidden)).get(k).limitEarth() < hidden.jupiters() * JUPITER ? 1 : 0;
      }
    }

    assertThat(IntStream.of(denied)).allMatch(count -> count <= trials / 20);
  }

  private static List<Allowance> all(CompanionCell cell) {
    return Stream.concat(cell.alone().stream(), Stream.of(cell.data())).toList();
  }
}
