package org.ardent.core.stability;

import java.util.Objects;
import java.util.Optional;
import org.ardent.core.backend.Dispatcher.Ticket;
import org.ardent.core.backend.SpeculationQueue;
import org.ardent.core.nbody.Flight;
import org.ardent.core.nbody.Integration;
import org.ardent.core.orbit.Planet;
import org.jspecify.annotations.Nullable;

/** One stability test, from before it starts until its verdict, with a forecast meanwhile. */
final class Trial {
  /** The share of the span after which the drift so far says something, and between forecasts. */
  private static final double FORECAST_INTERVAL = 0.02;

  /** Most unstable systems end early: they take about this share of their steps on average. */
  private static final double UNSTABLE_COST = 0.3;

  private final Candidates candidates;
  private final Planet injected;
  private final int draw;
  private @Nullable Verdict verdict;
  private @Nullable Ticket ticket;
  private double forecast = Double.NaN;
  private double nextForecastAt = FORECAST_INTERVAL;

  Trial(Candidates candidates, Planet injected, int draw, Optional<Criterion> rule) {
    this.candidates = candidates;
    this.injected = injected;
    this.draw = draw;
    verdict = rule.map(Verdict::of).orElse(null);
  }

  Integration integration() {
    return candidates.plan(injected, draw);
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
    if (ticket == null) {
      ticket = candidates.dispatcher().ticket(integration());
    }
    if (ticket.finished()) {
      queue.askAgain();
      return;
    }
    double doubt = hasForecast() ? Math.sqrt(1 - chance) : 1;
    double left = (double) ticket.stepsLeft();
    queue.add(ticket, need, left + doubt * (following + 1) * (double) ticket.integration().steps());
    queue.expect(need * left * (chance + (1 - chance) * UNSTABLE_COST));
  }

  boolean finished() {
    if (verdict == null && ticket != null && ticket.finished()) {
      verdict = Verdict.of(ticket.integration(), ticket.fate(), candidates.settings().maxDrift());
    }
    return verdict != null;
  }

  boolean isStable() {
    return finished() && result().verdict().stable();
  }

  StabilityTest result() {
    return new StabilityTest(injected, draw, Objects.requireNonNull(verdict));
  }

  /** Whether it has run long enough for a forecast. */
  private boolean hasForecast() {
    return !Double.isNaN(forecast);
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
      ticket.flight().ifPresent(this::updateForecast);
    }
    return hasForecast() ? forecast : prior;
  }

  /** The drift so far tells more, and tells it more sharply, the further the flight has come. */
  private void updateForecast(Flight flight) {
    double done = flight.step() / (double) flight.integration().steps();
    if (done >= nextForecastAt) {
      nextForecastAt = done + FORECAST_INTERVAL;
      double ratio =
          flight.integration().capped()
              ? 0
              : flight.driftSoFar() / candidates.settings().maxDrift();
      forecast = Math.clamp(1 / (1 + Math.pow(ratio, 1.2 + 3 * done * done)), 0.005, 0.995);
    }
  }

  void cancel() {
    if (ticket != null) {
      ticket.cancel();
    }
  }
}
