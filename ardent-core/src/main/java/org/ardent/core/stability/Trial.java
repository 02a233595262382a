package org.ardent.core.stability;

import java.util.Objects;
import java.util.Optional;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.IntegrationRunner.Ticket;
import org.ardent.core.schedule.SpeculationQueue;
import org.jspecify.annotations.Nullable;

/** One stability test, from before it starts until its verdict, with a forecast meanwhile. */
final class Trial {
  /** The share of the span after which the drift so far says something, and between forecasts. */
  private static final double FORECAST_INTERVAL = 0.02;

  /** Most unstable systems end early: they take about this share of the usual steps on average. */
  private static final double UNSTABLE_COST = 0.3;

  /**
   * The tests that go on for long are the marginal ones, at the edge of a known planet's zone:
   * about so many Hill radii from its orbit, give or take so many.
   */
  private static final double EDGE = 3, EDGE_WIDTH = 1.2;

  /** A test there takes about this share of its steps, and is followed by up to so many as long. */
  private static final double GOING_ON_AT_EDGE = 0.6, LONGEST_CHAIN = 6;

  private final TestCase test;
  private final IntegrationRunner runner;
  private final boolean isRuled;
  private final double marginal;
  private @Nullable Step step;
  private @Nullable Ticket ticket;
  private double usual;
  private double forecast = Double.NaN;
  private double nextForecastAt = FORECAST_INTERVAL;

  Trial(TestCase test, IntegrationRunner runner) {
    this(test, test.rule(), runner);
  }

  /** A test that this rule decides, if there is one. */
  Trial(TestCase test, Optional<Criterion> rule, IntegrationRunner runner) {
    isRuled = rule.isPresent();

    this.test = test;
    this.runner = runner;
    double offEdge = (test.hillRadiiApart() - EDGE) / EDGE_WIDTH;
    marginal = GOING_ON_AT_EDGE / (1 + offEdge * offEdge);
    step = rule.map(criterion -> new Step.Done(Verdict.of(criterion))).orElse(null);
  }

  /**
   * The steps that it takes on average. No stored result affects this, so all shards agree on it.
   */
  double expectedSteps() {
    if (isRuled) {
      return 0;
    }
    Integration first = TestMethod.of(test.settings()).plan(test).integration();
    return expectedLeft(first, usualSteps(first), 0, 1);
  }

  /**
   * The usual steps, and a share of the rest that is larger for a marginal test, and the longer it
   * has lasted.
   */
  private double expectedLeft(
      Integration integration, double usual, double taken, double chanceStable) {
    double all = (double) integration.steps();
    double goesOn = Math.max(marginal, Math.sqrt(taken / all));
    return Math.max(0, usual - taken) * (chanceStable + (1 - chanceStable) * UNSTABLE_COST)
        + goesOn * (all - Math.max(usual, taken));
  }

  private static double usualSteps(Integration integration) {
    return (double) integration.rule().usualSteps(integration);
  }

  /**
   * Lists its integration, unless it has a verdict or is too unlikely to be needed.
   *
   * <p>A bisection is a chain, and the longest chain sets the wall time. So every trial first runs
   * just long enough for a forecast, doubtful ones that may head a chain go next, and the safe ones
   * fill the lanes in between, the longest first.
   *
   * @param need the chance that its verdict is needed
   * @param chance the chance that it is stable
   * @param following how many tests in a row its failure may lead to
   */
  void request(SpeculationQueue queue, double need, double chance, int following) {
    if (finished() || !queue.wants(need)) {
      return;
    }
    if (step == null) {
      step = TestMethod.of(test.settings()).plan(test);
    }
    if (ticket == null && step instanceof Step.Integrate next) {
      ticket = runner.ticket(next.integration());
      usual = usualSteps(next.integration());
    }
    Ticket open = Objects.requireNonNull(ticket);
    if (open.finished()) {
      queue.askAgain();
      return;
    }
    double taken = (double) (open.integration().steps() - open.stepsLeft());
    // One that has outlasted the usual is taken to go on as long again.
    double left = taken < usual ? usual - taken : Math.min(taken, (double) open.stepsLeft());
    double doubt = Double.isNaN(forecast) ? 1 : Math.sqrt(1 - chance);
    queue.add(open, need, left + doubt * (following + 1) * usual);
    queue.expect(
        open,
        need,
        expectedLeft(open.integration(), usual, taken, chance),
        Math.min(following, LONGEST_CHAIN));
  }

  boolean finished() {
    if (ticket != null && ticket.finished() && step instanceof Step.Integrate last) {
      step = last.next().apply(ticket.fate());
      ticket = null;
      nextForecastAt = FORECAST_INTERVAL;
    }
    return step instanceof Step.Done;
  }

  boolean isStable() {
    return finished() && verdict().stable();
  }

  /** The verdict of a finished trial. */
  Verdict verdict() {
    return ((Step.Done) Objects.requireNonNull(step)).verdict();
  }

  /**
   * The chance that it proves stable, or the given prior while nothing is known. This only steers
   * the order of work and the speculation: no limit depends on it.
   */
  double chance(double prior) {
    if (finished()) {
      return isStable() ? 1 : 0;
    }
    if (ticket != null) {
      ticket.running().ifPresent(this::updateForecast);
    }
    return Double.isNaN(forecast) ? prior : forecast;
  }

  /**
   * The drift so far tells more, and tells it more sharply, the further the integration has come.
   */
  private void updateForecast(RunningIntegration running) {
    Integration integration = running.integration();
    double done = running.step() / (double) integration.steps();
    if (done >= nextForecastAt) {
      nextForecastAt = done + FORECAST_INTERVAL;
      double fatal =
          integration.rule() instanceof WindowRule rule
              ? rule.diffusing() / 3
              : test.settings().maxDrift();
      double ratio = integration.capped() ? 0 : running.driftSoFar() / fatal;
      forecast = Math.clamp(1 / (1 + Math.pow(ratio, 1.2 + 3 * done * done)), 0.005, 0.995);
    }
  }

  void cancel() {
    if (ticket != null) {
      ticket.cancel();
    }
  }
}
