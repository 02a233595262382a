package org.ardent.core.stability;

import java.util.List;
import org.ardent.core.nbody.Integration;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.jspecify.annotations.Nullable;

/** How a stability test decides: as in the paper, or by confirming a drift. */
sealed interface TestMethod {

  static TestMethod of(StabilitySettings settings) {
    return settings.driftTest() == DriftTest.PAPER
        ? new Paper()
        : settings.thorough() ? new Thorough() : new Quick();
  }

  /** The first integration of a test that no rule decides. */
  Step.Integrate plan(TestCase test);

  /**
   * Whether a system that is Hill stable needs no integration. Hill stability keeps planets from
   * crossing, but not from being thrown out, which happens to pairs with over 40% of the critical
   * AMD.
   */
  default boolean trustsHillStability(PlanetarySystem system, @Nullable Planet injected) {
    return AnalyticCriteria.hillStable(system, 1 / 0.4) && !Crowding.overlaps(system, injected);
  }

  /** Stalport et al. (2025): the whole system over one span, judged by its drift between halves. */
  record Paper() implements TestMethod {
    @Override
    public Step.Integrate plan(TestCase test) {
      return judged(test.settings().integration().plan(test.system()), test);
    }

    @Override
    public boolean trustsHillStability(PlanetarySystem system, @Nullable Planet injected) {
      return true;
    }
  }

  /** The whole system over at least one span, and for longer while it drifts. */
  record Thorough() implements TestMethod {
    @Override
    public Step.Integrate plan(TestCase test) {
      Integration span = test.settings().integration().plan(test.system());
      return judged(span.capped() ? span : new TestPlan(test).thorough(), test);
    }
  }

  /** The thorough test, but it may stop early and average the innermost planets. */
  record Quick() implements TestMethod {
    @Override
    public Step.Integrate plan(TestCase test) {
      List<InnerPlanetAveraging> averagings = InnerPlanetAveraging.of(test);
      // Tests may average the known planets in any of these ways, so each must prove stable.
      return new TestPlan(test)
          .quick(test.injected() == null ? averagings : List.of(averagings.getLast()));
    }
  }

  private static Step.Integrate judged(Integration integration, TestCase test) {
    return new Step.Integrate(
        integration,
        fate -> new Step.Done(Verdict.of(integration, fate, test.settings().maxDrift())));
  }
}
