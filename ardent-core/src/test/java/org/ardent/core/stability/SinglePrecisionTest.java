package org.ardent.core.stability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Samples;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.StoppingRule;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The default test's arithmetic and step, against double precision at the paper's step. A marginal
 * system is chaotic, so its verdict changes with any rounding. The yardstick is therefore how often
 * double precision disagrees with itself at another step. docs/validation.md has the figures.
 */
@Tag("long")
class SinglePrecisionTest {
  private static final int MARGINAL_PER_STAR = 120;

  /** Like TOI-1736, HD 108874, HD 69830, HD 74156 and HD 87883, with where their edges are. */
  private static final Map<PeriodRange, PlanetarySystem> STARS = new LinkedHashMap<>();

  static {
    STARS.put(new PeriodRange(130, 200), Samples.TOI_1736);
    STARS.put(
        new PeriodRange(190, 300),
        system(planet(395, 430, 0.14, 230), planet(1700, 330, 0.23, 20)));
    STARS.put(
        new PeriodRange(26, 38),
        system(planet(8.67, 10, 0.1, 30), planet(31.6, 10, 0.1, 130), planet(200, 15, 0.07, 265)));
    STARS.put(
        new PeriodRange(200, 600),
        system(planet(51.6, 560, 0.65, 173), planet(2450, 2500, 0.37, 272)));
    STARS.put(new PeriodRange(250, 600), system(planet(3320, 740, 0.71, 280)));
  }

  private static Planet planet(double days, double earths, double ecc, double omegaDeg) {
    return new Planet("p" + days, days, earths, ecc, omegaDeg, 90, 0, days);
  }

  private static PlanetarySystem system(Planet... planets) {
    return new PlanetarySystem(Star.ofMass(1), List.of(planets), Elements.JACOBI);
  }

  /** A rule that asks for double precision. */
  private record InDouble(StoppingRule rule) implements StoppingRule {
    @Override
    public Watch watch(Integration integration, double[] initialAxesAu) {
      return rule.watch(integration, initialAxesAu);
    }

    @Override
    public boolean needsRealState() {
      return false;
    }
  }

  private static List<Verdict> verdicts(
      List<TestCase> tests, double stepsPerOrbit, Precision precision, Backend backend) {
    StabilitySettings settings =
        StabilitySettings.builder()
            .integration(IntegrationSettings.DEFAULT.withStepsPerOrbit(stepsPerOrbit))
            .build();
    List<Integration> plans =
        tests.stream()
            .map(test -> new TestCase(test.known(), test.injected(), settings))
            .map(test -> TestMethod.of(settings).plan(test).integration())
            .toList();
    List<Fate> fates =
        backend.fates(
            plans.stream()
                .map(plan ->
                    precision == Precision.SINGLE ? plan : plan.withRule(new InDouble(plan.rule())))
                .toList());
    return IntStream.range(0, plans.size())
        .mapToObj(i -> Verdict.of(plans.get(i), fates.get(i), settings.maxDrift()))
        .toList();
  }

  /** Systems that neither break up at once nor settle early. */
  private static List<TestCase> marginal(
      PlanetarySystem known, PeriodRange periods, Backend backend) {
    var random = new SplittableRandom(1);
    List<TestCase> tests =
        Stream.generate(() ->
                Planet.circular(
                    "x",
                    periods.at(random.nextDouble()),
                    Math.exp(random.nextDouble(-2, 3.5)),
                    random.nextDouble(360)))
            .limit(5 * MARGINAL_PER_STAR)
            .map(planet -> new TestCase(known, planet, StabilitySettings.DEFAULT))
            .toList();
    List<Verdict> first = verdicts(tests, 55, Precision.SINGLE, backend);
    return IntStream.range(0, tests.size())
        .filter(i -> first.get(i).evidence().integration().precision() == Precision.SINGLE)
        .filter(i ->
            first.get(i).criterion() != Criterion.REGULAR
                && first.get(i).evidence().fate().steps() > 200_000)
        .limit(MARGINAL_PER_STAR)
        .mapToObj(tests::get)
        .toList();
  }

  private static long onlyUnstableIn(List<Verdict> these, List<Verdict> others) {
    return IntStream.range(0, these.size())
        .filter(i -> !these.get(i).stable() && others.get(i).stable())
        .count();
  }

  @Test
  void verdictsAgreeWithDoublePrecisionAsOftenAsThatAgreesWithItself() {
    try (Backend backend = Backends.fastestCpu()) {
      List<TestCase> tests = new ArrayList<>();
      STARS.forEach((periods, known) -> tests.addAll(marginal(known, periods, backend)));
      List<Verdict> reference = verdicts(tests, 50, Precision.DOUBLE, backend);
      List<Verdict> itself = verdicts(tests, 53, Precision.DOUBLE, backend);
      List<Verdict> quick = verdicts(tests, 30, Precision.SINGLE, backend);

      long own = onlyUnstableIn(itself, reference) + onlyUnstableIn(reference, itself);
      long condemned = onlyUnstableIn(quick, reference);
      long passed = onlyUnstableIn(reference, quick);
      System.out.printf(
          "%d marginal tests: double precision changes %d verdicts, and the default condemns %d and passes %d more%n",
          tests.size(), own, condemned, passed);
      assertThat(own).isGreaterThan(10);
      // Both bounds are three sigma of Poisson counts.
      assertThat((double) (condemned + passed)).isLessThan(own + 3 * Math.sqrt(2.0 * own));
      assertThat((double) (condemned - passed))
          .isLessThan(3 * Math.sqrt((double) (condemned + passed)));
    }
  }
}
