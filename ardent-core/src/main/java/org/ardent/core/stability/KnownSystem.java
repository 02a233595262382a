package org.ardent.core.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Numbers;
import org.ardent.core.Progress;
import org.ardent.core.backend.Dispatcher;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.stability.AnalyticCriteria.Pair;

/**
 * The planets that are known, tested alone: were they unstable, every limit would come out as 0. No
 * analytic rule condemns them.
 *
 * @param nominal the system as given
 * @param draws the systems that planets are injected into: the nominal one, or stable draws from a
 *     posterior
 * @param analytic the rules that apply to this star
 * @param pending an integration of the nominal system that must still prove it stable
 */
public record KnownSystem(
    PlanetarySystem nominal,
    List<PlanetarySystem> draws,
    Analytic analytic,
    Optional<Integration> pending,
    List<String> warnings) {

  /** Leaves the integration pending, so that it can share a batch with the tests that follow. */
  public static KnownSystem of(PlanetarySystem system, StabilitySettings settings) {
    return of(system, List.of(system), integrationOf(system, settings), settings);
  }

  /** Tests every draw at once, and drops those that are unstable alone. */
  public static KnownSystem ofDraws(
      PlanetarySystem nominal,
      List<PlanetarySystem> draws,
      StabilitySettings settings,
      Dispatcher dispatcher,
      Progress progress) {
    List<Optional<Integration>> needed =
        draws.stream().map(draw -> integrationOf(draw, settings)).toList();
    var fates =
        dispatcher.fates(needed.stream().flatMap(Optional::stream).toList(), progress).iterator();
    List<PlanetarySystem> stable = new ArrayList<>();
    for (int i = 0; i < draws.size(); i++) {
      if (needed.get(i).isEmpty()
          || Verdict.of(needed.get(i).get(), fates.next(), settings.maxDrift()).stable()) {
        stable.add(draws.get(i));
      }
    }
    if (stable.isEmpty()) {
      throw new BadInputException(
          "all "
              + draws.size()
              + " posterior draws are unstable with no planet added; use more draws, check their"
              + " angles, or widen --max-drift");
    }
    return of(nominal, stable, Optional.empty(), settings);
  }

  private static KnownSystem of(
      PlanetarySystem nominal,
      List<PlanetarySystem> draws,
      Optional<Integration> pending,
      StabilitySettings settings) {
    if (nominal.size() >= Limits.MAX_PLANETS) {
      throw new BadInputException(
          "the system has "
              + nominal.size()
              + " planets but the limit is "
              + (Limits.MAX_PLANETS - 1)
              + " and an injected one; leave some out");
    }
    Optional<Pair> condemned =
        draws.stream()
            .filter(_ -> settings.analytic() == Analytic.PAPER)
            .flatMap(
                d -> AnalyticCriteria.crossing(d).or(() -> AnalyticCriteria.overlap(d)).stream())
            .findFirst();
    return new KnownSystem(
        nominal,
        List.copyOf(draws),
        condemned.isPresent() ? Analytic.STABLE_ONLY : settings.analytic(),
        pending,
        condemned.stream()
            .map(pair ->
                "The crossing or overlap rule would condemn the known planets "
                    + pair.inner().name()
                    + " and "
                    + pair.outer().name()
                    + ", so both rules are dropped for this star.")
            .toList());
  }

  private static Optional<Integration> integrationOf(
      PlanetarySystem system, StabilitySettings settings) {
    Analytic rules = settings.analytic() == Analytic.OFF ? Analytic.OFF : Analytic.STABLE_ONLY;
    return system.size() == 0 || (system.size() > 1 && rules.judge(system).isPresent())
        ? Optional.empty()
        : Optional.of(settings.integration().plan(system));
  }

  /** The same system, once a search has shown that it is stable. */
  public KnownSystem proven() {
    return new KnownSystem(nominal, draws, analytic, Optional.empty(), warnings);
  }

  /**
   * Judges the pending integration.
   *
   * @throws BadInputException if the known system is unstable
   */
  void requireStable(Fate fate, double maxDrift) {
    Verdict verdict = Verdict.of(pending.orElseThrow(), fate, maxDrift);
    if (verdict.stable()) {
      return;
    }
    String cause =
        verdict.criterion() == Criterion.DRIFT
            ? "the semi-major axis of "
                + Fate.name(nominal, fate.firstBody())
                + " drifts by "
                + Numbers.rounded(fate.drift(), 2)
                + ", above "
                + Numbers.exact(maxDrift)
            : fate.describe(nominal);
    throw new BadInputException(
        "the known system is unstable by itself ("
            + verdict.criterion().label()
            + ": "
            + cause
            + "), so every limit would be 0; set ecc_lower, check the angles, or widen --max-drift");
  }
}
