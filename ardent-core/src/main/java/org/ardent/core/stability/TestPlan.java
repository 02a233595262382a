package org.ardent.core.stability;

import java.util.List;
import org.ardent.core.Limits;
import org.ardent.core.nbody.Integration;

/** The integrations of one stability test that no rule decides. */
final class TestPlan {
  /** The windows end at these multiples of the span. */
  private static final List<Double> WINDOW_ENDS = List.of(0.5, 1.0, 2.0, 4.0, 7.0, 10.0);

  /**
   * In units of the drift threshold: the change that makes a test go on, and that which confirms
   * diffusion. They come from random resonant pairs and compact systems; see docs/validation.md.
   */
  private static final double SUSPECT = 0.4, CONFIRMED = 20;

  private TestPlan() {}

  static Step.Integrate of(TestCase test) {
    StabilitySettings settings = test.settings();
    Integration span = settings.integration().plan(test.system());
    Integration whole =
        settings.driftTest() == DriftTest.PAPER || span.capped()
            ? span
            : confirming(span, settings);
    return new Step.Integrate(
        whole, fate -> new Step.Done(Verdict.of(whole, fate, settings.maxDrift())));
  }

  /** An integration that goes on past its span while it drifts, as far as the cap allows. */
  private static Integration confirming(Integration span, StabilitySettings settings) {
    List<Integer> ends = WINDOW_ENDS.stream().map(end -> (int) (end * span.samples())).toList();
    long stepsApart = span.steps() / span.samples();
    long allowed = Math.min(settings.integration().maxSteps(), Limits.MAX_STEPS) / stepsApart;
    return span.sampled((int) Math.clamp(allowed, 2, ends.getLast()), stepsApart)
        .withRule(
            new WindowRule(ends, SUSPECT * settings.maxDrift(), CONFIRMED * settings.maxDrift()));
  }
}
