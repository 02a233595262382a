package org.ardent.cli.results.columns;

import static org.ardent.cli.results.columns.Names.POWER;

import java.util.List;
import java.util.Optional;
import org.ardent.core.detection.Injection;
import org.ardent.core.detection.SingleTrials.Found;
import org.ardent.core.detection.SingleTrials.Outcome;
import org.ardent.core.orbit.OrbitPrior.Shape;
import org.ardent.core.orbit.PlanetarySystem;

/**
 * Single trials in the columns of RVSearch, whose semi-major axes are those of massless planets.
 */
public final class RecoveryColumns {
  /** A sinusoid is highest at the periastron of this orbit. */
  private static final Shape SINUSOID = new Shape(0, 0, 90);

  /** The trials, and the system that they were injected into. */
  public record Trials(List<Outcome> outcomes, PlanetarySystem host) {
    private Optional<Injection> seen(Outcome outcome) {
      return found(outcome)
          .map(peak ->
              Injection.ofAmplitude(
                  host.centreAt(peak.periodDays()),
                  peak.periodDays(),
                  peak.kMetresPerSec(),
                  SINUSOID));
    }

    private double axisAu(Injection planet) {
      return LimitColumns.axisAu(planet.periodDays(), host);
    }
  }

  public static final Columns<Trials, Outcome> RECOVERIES =
      Columns.of(
              "recoveries.csv",
              "Single injections in RVSearch's format, with `--recoveries`.",
              Trials::outcomes)
          .add(
              "inj_period",
              "The period in days, the time of periastron on the velocities' clock, e, the star's ω in radians, and K in m/s.",
              row -> planet(row).periodDays())
          .and("inj_tp", row -> row.trial().periastronDays())
          .and("inj_e", row -> planet(row).shape().ecc())
          .and("inj_w", row -> Math.toRadians(planet(row).shape().omegaDeg()))
          .and("inj_k", row -> planet(row).kMetresPerSec())
          .add(
              "rec_period",
              "The sinusoid at the highest peak, if significant; else empty. Its e and ω are 0.",
              row -> found(row).map(Found::periodDays))
          .and("rec_tp", row -> found(row).map(Found::maximumDays))
          .and("rec_e", row -> found(row).map(_ -> SINUSOID.ecc()))
          .and("rec_w", row -> found(row).map(_ -> Math.toRadians(SINUSOID.omegaDeg())))
          .and("rec_k", row -> found(row).map(Found::kMetresPerSec))
          .add("recovered", "`True` or `False`.", row -> row.recovered() ? "True" : "False")
          .add("bic", "Empty, since ARDENT tests power.", _ -> "")
          .and("bic_thresh", _ -> "")
          .add("inj_msini", "Earth masses and au.", row -> planet(row).msiniEarth())
          .and("rec_msini", (trials, row) -> trials.seen(row).map(Injection::msiniEarth))
          .and("inj_au", (trials, row) -> trials.axisAu(planet(row)))
          .and("rec_au", (trials, row) -> trials.seen(row).map(trials::axisAu))
          .add(POWER, "The highest peak's power, and what it needed.", Outcome::power)
          .and("power_thresh", Outcome::level);

  private RecoveryColumns() {}

  private static Injection planet(Outcome outcome) {
    return outcome.trial().planet();
  }

  private static Optional<Found> found(Outcome outcome) {
    return Optional.ofNullable(outcome.found());
  }
}
