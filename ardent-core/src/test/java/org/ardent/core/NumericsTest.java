package org.ardent.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.ardent.core.analysis.Analysis;
import org.ardent.core.analysis.AnalysisListener;
import org.ardent.core.analysis.AnalysisRequest;
import org.ardent.core.analysis.DataLimits;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.fit.FitResult;
import org.ardent.core.fit.FittedPlanet;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.stability.DynamicalLimit;
import org.ardent.core.stability.DynamicalSearch;
import org.ardent.core.stability.KnownSystem;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.StabilityTest;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares today's numbers with those in {@code src/test/resources/numerics.txt}. They show a
 * change, not that a number is right.
 *
 * <p>Stored work is reused while {@link Numerics#version} stays the same, so raise it if a kernel
 * gives other numbers. For the fit or a stage, raise the command line's {@code Rules}. Each run
 * leaves its own in {@code target/numerics.txt}; to accept them, copy that file over the other.
 */
class NumericsTest {
  private static final Path PINNED =
      Shared.ROOT.resolve("ardent-core/src/test/resources/numerics.txt");
  private static final Path FOUND = Shared.ROOT.resolve("ardent-core/target/numerics.txt");

  private static final Map<String, String> pinned = new TreeMap<>();
  private static final Map<String, String> found = new TreeMap<>();

  @AutoClose private final Backend scalar = Backends.scalar(1);

  @BeforeAll
  static void readPinned() throws IOException {
    for (String line : Files.readAllLines(PINNED)) {
      String[] parts = line.split(": ", 2);
      pinned.put(parts[0], parts[1]);
    }
  }

  @AfterAll
  static void writeFound() throws IOException {
    pinned.forEach(found::putIfAbsent); // those of a test that was skipped
    Files.write(FOUND, found.keySet().stream().map(key -> key + ": " + found.get(key)).toList());
  }

  @Test
  void version() {
    assertPinned("version", Numerics.version());
  }

  /** Integrations are the same to the bit on every machine. */
  @ParameterizedTest
  @ValueSource(strings = {"scalar", "simd"})
  void kernels(String name) {
    assumeTrue(name.equals("scalar") || Backends.simdObstacle().isEmpty(), "needs simd");
    IntegrationSettings paper = IntegrationSettings.PAPER.withSpan(Time.orbits(30)).withOutputs(20);
    PlanetarySystem eccentric =
        Samples.chain(2, 0).with(new Planet("e", 90, 300, 0.7, 10, 80, 5, 0));
    PlanetarySystem hot = Samples.chain(2, 0).with(new Planet("h", 1.2, 3, 0.1, 10, 88, 0, 0));
    List<Double> numbers = new ArrayList<>();
    try (Backend backend = name.equals("simd") ? Backends.simd(1) : Backends.scalar(1)) {
      backend
          .fates(
              List.of(
                  paper.plan(Samples.chain(3, 0)),
                  paper.plan(eccentric),
                  paper.withRelativity(true).plan(eccentric),
                  IntegrationSettings.THOROUGH.withSpan(Time.orbits(500)).plan(hot)))
          .forEach(fate -> numbers.addAll(List.of(fate.drift(), fate.survivedDays())));
    }

    assertThat(numbers).allMatch(Double::isFinite);
    assertPinned("kernels, " + name, numbers.hashCode());
  }

  @ParameterizedTest
  @ValueSource(strings = {"white", "correlated"})
  void fit(String noise) {
    FitResult fit =
        Analysis.prepare(request(noise).build(), AnalysisListener.NONE)
            .known()
            .fit()
            .orElseThrow()
            .result();

    FittedPlanet b = fit.planets().getFirst();
    assertPinned(
        "fit, " + noise,
        b.periodDays().error(),
        b.kMetresPerSec().value(),
        b.kMetresPerSec().error(),
        b.ecc().value(),
        fit.logLikelihood());
  }

  @ParameterizedTest
  @ValueSource(strings = {"white", "correlated"})
  void detectionByDefault(String noise) {
    DataLimits limits = detect(noise, DetectionSettings.builder());

    List<PeriodLimits> cells = limits.cellLimits().orElseThrow().cells();
    assertPinned(
        "detection, default, " + noise,
        mean(cells, cell -> cell.p50().kMetresPerSec()),
        mean(cells, cell -> cell.p95().kMetresPerSec()),
        mean(cells, cell -> cell.upper().kMetresPerSec()),
        mean(limits.curve().bins(), LimitCurve.Bin::msiniEarth),
        mean(limits.detection().bins(), bin -> bin.level(95).msiniEarth().value()));
  }

  @Test
  void detectionAsInThePaper() {
    List<LimitCurve.Bin> bins = detect("white", DetectionSettings.PAPER.toBuilder()).curve().bins();

    assertPinned("detection, paper", bins.getFirst().msiniEarth(), bins.getLast().msiniEarth());
  }

  @ParameterizedTest
  @CsvSource({"default,60", "paper,40"})
  void stability(String preset, int orbits) {
    StabilitySettings base =
        preset.equals("paper") ? StabilitySettings.PAPER : StabilitySettings.DEFAULT;
    StabilitySettings settings =
        base.toBuilder()
            .integration(base.integration().withSpan(Time.orbits(orbits)))
            .fineBins(7)
            .phases(2)
            .build();
    // With Jacobi elements, the default test folds the light inner planet into the star.
    var system =
        new PlanetarySystem(
            Star.ofMass(1),
            List.of(
                new Planet("b", 6, 0.1, 0.01, 20, 89, 0, 10),
                new Planet("c", 40, 60, 0.1, 100, 87, 0, 200)),
            preset.equals("paper") ? Elements.HELIOCENTRIC : Elements.JACOBI);
    var curve = new LimitCurve(new PeriodRange(25, 60), List.of(new LimitCurve.Bin(39, 60, 80)));

    List<DynamicalLimit> limits =
        new DynamicalSearch(
                KnownSystem.of(system, settings),
                curve,
                settings,
                new IntegrationRunner(scalar),
                Shard.WHOLE)
            .run(Progress.NONE);

    List<StabilityTest> all = limits.stream().flatMap(limit -> limit.tests().stream()).toList();
    assertPinned(
        "stability, " + preset,
        limits.size(),
        all.size(),
        limits.stream().mapToDouble(DynamicalLimit::periodDays).sum(),
        limits.stream().mapToDouble(DynamicalLimit::limitEarth).sum(),
        all.stream().map(test -> test.verdict().drift()).toList().hashCode());
  }

  /** Raw velocities of one planet and, if the noise is correlated, of spots that come and go. */
  private static AnalysisRequest.Builder request(String noise) {
    boolean active = noise.equals("correlated");
    RvSeries series = Samples.noise(70, 150, 1);
    double[] days = series.timesDays();
    double[] rv = series.velocities();
    Arrays.setAll(
        rv,
        i ->
            rv[i]
                + 9 * wave(days[i], 7.065)
                + 2 * wave(days[i], 7.065 / 2)
                + (active
                    ? 5 * wave(days[i], 23) * wave(days[i], 170) + 2 * wave(days[i], 11)
                    : 0));
    return AnalysisRequest.builder(
            SystemParameters.of(Star.ofMass(1), PlanetParameters.ofPeriod("b", 7.07)))
        .velocities(
            VelocityData.of(series.withVelocities(rv), DataKind.RAW)
                .withNoise(active ? CorrelatedNoise.ofRotation(23) : null))
        .withoutStability();
  }

  private static double wave(double days, double periodDays) {
    return StrictMath.sin(Math.TAU * days / periodDays);
  }

  private DataLimits detect(String noise, DetectionSettings.Builder settings) {
    settings.periods(new PeriodRange(3, 18)).samples(200).bins(2);
    return Analysis.run(request(noise).detection(settings.build()).build(), scalar)
        .dataLimits()
        .orElseThrow();
  }

  /** The harmonic mean, which an infinite limit does not swamp. */
  private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return items.size() / items.stream().mapToDouble(item -> 1 / value.applyAsDouble(item)).sum();
  }

  /** Integers must be equal, and other numbers must agree to five digits. */
  private static void assertPinned(String name, Number... numbers) {
    List<String> texts =
        Arrays.stream(numbers)
            .map(n -> n instanceof Double x ? String.format(Locale.ROOT, "%.6e", x) : n.toString())
            .toList();
    found.put(name, String.join(" ", texts));
    assertThat(texts)
        .as("%s; to accept a change, copy %s to %s", name, FOUND, PINNED)
        .usingElementComparator((a, b) -> agree(a, b) ? 0 : 1)
        .containsExactly(pinned.getOrDefault(name, "0").split(" ", -1));
  }

  private static boolean agree(String a, String b) {
    return a.equals(b)
        || (a.contains(".") && Math.abs(Double.parseDouble(a) / Double.parseDouble(b) - 1) < 1e-5);
  }
}
