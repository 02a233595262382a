package org.ardent.core.stability;

import java.util.Optional;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.stability.AnalyticCriteria.Pair;
import org.jspecify.annotations.Nullable;

/**
 * One system to be judged by one stability test.
 *
 * @param injected the planet that is in question, or null if the known system itself is
 * @param host the known planet whose Trojan that is, if it is one
 */
public record TestCase(
    PlanetarySystem known,
    @Nullable Planet injected,
    @Nullable Planet host,
    StabilitySettings settings) {
  /** The test of a planet that is no Trojan, or of none. */
  public TestCase(PlanetarySystem known, @Nullable Planet injected, StabilitySettings settings) {
    this(known, injected, null, settings);
  }

  /** The test of a known system alone. No rule condemns it, and no cap cuts it short. */
  public static TestCase alone(PlanetarySystem known, StabilitySettings settings) {
    return new TestCase(
        known,
        null,
        settings.toBuilder()
            .analytic(settings.analytic() == Analytic.OFF ? Analytic.OFF : Analytic.STABLE_ONLY)
            .integration(settings.integration().withMaxSteps(IntegrationSettings.UNCAPPED))
            .build());
  }

  /** The system with the injected planet. */
  public PlanetarySystem system() {
    return injected == null
        ? known
        : host == null ? known.with(injected) : Trojans.placed(known, host, injected);
  }

  /**
   * The least room between the injected planet's orbit and a known one, in mutual Hill radii. It is
   * negative if they cross, and infinite with no such pair.
   */
  double hillRadiiApart() {
    return injected == null
        ? Double.POSITIVE_INFINITY
        : known.planets().stream()
            .map(planet -> Pair.of(known.star(), planet, injected))
            .mapToDouble(Pair::hillRadiiApart)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** The rule that decides without an integration, if one does. */
  Optional<Criterion> rule() {
    PlanetarySystem system = system();
    boolean coorbital =
        injected != null && AnalyticCriteria.coorbital(known, injected.periodDays());
    if (settings.analytic() == Analytic.OFF) {
      return Optional.empty();
    }
    if (coorbital && settings.coorbitals() == Coorbitals.EXCLUDE) {
      return Optional.of(Criterion.COORBITAL);
    }
    // The rules that condemn know nothing of the 1:1 resonance, and Hill's nothing of the star.
    return settings
        .analytic()
        .judge(system)
        .filter(rule -> rule.stable() ? isSafe(system) : !coorbital);
  }

  private boolean isSafe(PlanetarySystem system) {
    return !AnalyticCriteria.entersStar(system)
        && TestMethod.of(settings).trustsHillStability(system, injected);
  }
}
