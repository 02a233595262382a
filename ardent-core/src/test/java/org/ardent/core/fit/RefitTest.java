package org.ardent.core.fit;

import static org.ardent.core.fit.Simulated.START;
import static org.ardent.core.fit.Simulated.orbit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Recovery with the linearised columns, against refitting the Keplerians in full. */
class RefitTest {
  private static final double FAP = 0.01;
  private static final Keplerian[] KNOWN = {
    orbit(31.42, 9, 0.25, 1, 2), orbit(412.3, 25, 0.4, 4, 1)
  };

  private final RvSeries raw = Simulated.series(1, 90, 1200, KNOWN);
  private final FrequencyGrid grid = FrequencyGrid.covering(6, 1700, raw.baselineDays());

  @Test
  @Tag("long")
  void linearisedRecoveryAgreesWithAFullRefitOn200Injections() {
    FitResult fit = Fitter.fit(raw, Simulated.rough(KNOWN).withTrend(1), START, null);
    var refitting = new Gls(withJitter(fit), Simulated.columns(fit));
    var plain = new Gls(withJitter(fit));
    var random = new Random(2);
    int agreed = 0;
    int recovered = 0;
    int plainAgreed = 0;
    for (int trial = 0; trial < 200; trial++) {
      Keplerian injected =
          orbit(
              10 * Math.pow(120, random.nextDouble()),
              random.nextDouble(0.5, 4),
              0,
              0,
              random.nextDouble(Math.TAU));
      double[] residuals = Simulated.plus(fit.residuals(), injected).velocities();
      boolean full = fullRefitRecovers(fit, injected, refitting.powers(residuals, grid));
      agreed += full == recovers(refitting, residuals, injected) ? 1 : 0;
      plainAgreed += full == recovers(plain, residuals, injected) ? 1 : 0;
      recovered += full ? 1 : 0;
    }
    assertThat(agreed).isGreaterThanOrEqualTo(190);
    // The test has teeth: both outcomes are common, and recovery without refitting fails it.
    assertThat(recovered).isBetween(50, 150);
    assertThat(plainAgreed).isLessThan(190);
  }

  @Test
  void columnsOfACircularPlanetAbsorbSmallChangesOfEveryElement() {
    var system = PlanetarySystem.of(Star.ofMass(1), new Planet("b", 20, 100, 0, 90, 60, 30, 100));
    List<double[]> columns = Simulated.columns(FitModel.of(system, START), raw);
    Keplerian known = Keplerian.of(system.planets().getFirst(), system.star(), START);
    Keplerian near = orbit(20.0001, 1.001 * known.kMetresPerSec(), 0.001, 2, Math.toRadians(70.05));
    double[] change =
        Arrays.stream(raw.timesDays()).map(t -> near.velocity(t) - known.velocity(t)).toArray();
    assertThat(columns).hasSize(5);
    assertThat(Arrays.stream(change).max().orElseThrow()).isGreaterThan(0.02);
    // What is left is of second order: K (2e-3)², about 1e-4 m/s.
    assertThat(new Gls(raw, columns).residuals(change))
        .containsExactly(new double[raw.size()], within(2e-4));
  }

  private static RvSeries withJitter(FitResult fit) {
    return fit.residuals().withJitter(fit.noise().model());
  }

  private boolean recovers(Gls gls, double[] velocities, Keplerian injected) {
    double[] powers = gls.powers(velocities, grid);
    int top = highestPeaks(powers).getFirst();
    return passes(gls, powers[top], grid.periodDays(top), injected);
  }

  private boolean passes(Gls gls, double power, double periodDays, Keplerian injected) {
    return FalseAlarm.baluev(gls, grid).probability(power) < FAP
        && Math.abs(periodDays / injected.periodDays() - 1) < 0.05;
  }

  /**
   * Fits the raw velocities by Levenberg-Marquardt without a further planet, then with a sinusoid
   * of free period, started at the injected period and at the highest peaks. Weights stay as they
   * were, as in the periodogram.
   */
  private boolean fullRefitRecovers(FitResult fit, Keplerian injected, double[] powers) {
    RvSeries series = withJitter(fit).withVelocities(Simulated.plus(raw, injected).velocities());
    var local =
        new LocalFit(
            series,
            Simulated.holding(Map.of("old", 0.0, "new", 0.0)).withTrend(1),
            new FitProgress(Progress.NONE),
            null);
    Solution start = local.withoutPlanets();
    for (FittedPlanet planet : fit.planets()) {
      start = start.with(start.size(), planet.guess(), planet.orbit());
    }
    Solution without = local.polish(start);
    List<Double> periods = new ArrayList<>(List.of(injected.periodDays()));
    highestPeaks(powers).forEach(index -> periods.add(grid.periodDays(index)));
    var starts = new StartSearch(local, List.of());
    Solution with =
        periods.stream()
            .map(period ->
                starts.tryOrbit(
                    without,
                    2,
                    PlanetGuess.ofPeriod("trial", period).holding(Element.ECC),
                    LinearStart.best(local, without, 2, period, 0)))
            .min(Comparator.comparingDouble(Solution::deviance))
            .orElseThrow();
    double power = 1 - chiSquare(with, series) / chiSquare(without, series);
    return passes(
        new Gls(series, Simulated.columns(fit)),
        power,
        with.orbits().getLast().periodDays(),
        injected);
  }

  private static double chiSquare(Solution solution, RvSeries series) {
    double[] errors = series.errors();
    return IntStream.range(0, errors.length)
        .mapToDouble(i -> Math.pow(solution.residuals()[i] / errors[i], 2))
        .sum();
  }

  private static List<Integer> highestPeaks(double[] powers) {
    return IntStream.range(0, powers.length)
        .filter(i -> powers[i] >= powers[Math.max(0, i - 1)])
        .filter(i -> powers[i] >= powers[Math.min(powers.length - 1, i + 1)])
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -powers[i]))
        .limit(3)
        .toList();
  }
}
