package org.ardent.core.stability;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Progress;
import org.ardent.core.backend.Dispatcher;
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
 * @param pending the first integration of the nominal system, if that must still prove stable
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
    Iterator<Verdict> verdicts =
        Verdicts.of(
                draws.stream()
                    .filter(draw -> draw.size() > 0)
                    .map(draw -> TestCase.alone(draw, settings))
                    .toList(),
                dispatcher,
                progress)
            .iterator();
    List<PlanetarySystem> stable = new ArrayList<>();
    for (PlanetarySystem draw : draws) {
      if (draw.size() == 0 || verdicts.next().stable()) {
        stable.add(draw);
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
    TestCase alone = TestCase.alone(system, settings);
    return system.size() == 0 || alone.rule().isPresent()
        ? Optional.empty()
        : Optional.of(TestPlan.of(alone).integration());
  }

  /** The same system, once a search has shown that it is stable. */
  public KnownSystem proven() {
    return new KnownSystem(nominal, draws, analytic, Optional.empty(), warnings);
  }
}
