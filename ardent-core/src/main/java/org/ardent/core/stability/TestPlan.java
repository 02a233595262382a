package org.ardent.core.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ardent.core.Limits;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.Precision;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.stability.AnalyticCriteria.Pair;
import org.ardent.core.stability.WindowRule.Window;

/**
 * The integrations of one stability test that no rule decides. docs/stability.md gives the reasons
 * for the numbers here.
 *
 * <p>Let T be the span, δ the drift threshold, and Δ(t) the relative change of the semi-major axes
 * between the windows that end at t. Diffusion grows as √t, so a test ends as stable once Δ(t) &lt;
 * 0.4 δ √(min(1, t / T)), and as diffusing once Δ(t) &gt; 40 δ max(1, r / 0.02), where r is the
 * mutual Hill radius of the closest pair. Both bounds are tighter in a crowded system. A test of n
 * planets that does neither ends after 10⁸ / n² steps, but no sooner than 10 T and no later than 50
 * T.
 */
final class TestPlan {
  /** The long windows end at these multiples of the span. */
  private static final List<Double> LONG_ENDS =
      List.of(0.5, 1.0, 2.0, 4.0, 7.0, 10.0, 15.0, 20.0, 25.0, 35.0, 50.0);

  /** A test that does not settle goes on for so many whole spans: the more, the cheaper it is. */
  private static final double LEAST_SPANS = 10, MOST_SPANS = 50;

  /**
   * In units of the drift threshold: the change over a span that makes a test go on, and that which
   * confirms diffusion.
   */
  private static final double SUSPECT = 0.4, CONFIRMED = 40;

  /**
   * What a test may cost, in steps of the paper's length times the square of the number of planets.
   */
  private static final double BUDGET = 1e8;

  /** The known system is tested only once, and everything rests on it. */
  private static final double KNOWN_BUDGETS = 3;

  /**
   * Bounded chaos fills a resonance, which is wider for heavier planets. Above this mutual Hill
   * radius, the confirming drift grows with it.
   */
  private static final double LIGHT_HILL_RADIUS = 0.02;

  /** In a crowded system, what counts as calm is this much stricter again than what condemns. */
  private static final double CROWDED_CALM = 0.5;

  /** So many times the steps are taken. With a whole number to an orbit, rounding errors add up. */
  private static final double DETUNING = 1.0127;

  /** What counts as calm may be so many times as much, if that allows single precision. */
  private static final double GIVES_WAY = 4;

  /**
   * A short window has at least so many orbits of the outermost planet that matters, and so many
   * samples.
   */
  private static final double LOOK_ORBITS = 50, LOOK_SAMPLES = 300;

  /**
   * Samples this many steps apart cost little, and fill a short window in a few thousand orbits.
   */
  private static final long STEPS_APART = 200;

  /** A planet matters to one inside it if it comes within this many times that one's distance. */
  private static final double REACH = 3;

  /**
   * Over a span of fewer orbits than this a drift may be a slow libration, and does not condemn.
   */
  private static final double DRIFT_ORBITS = 2000;

  /**
   * Orbits nearer than this, in mutual Hill radii, are kept apart only by a resonance, which may
   * hold for a while and then let go.
   */
  private static final double CLOSE_HILL_RADII = 2 * Math.sqrt(3);

  private final TestCase test;
  private final StabilitySettings settings;
  private final IntegrationSettings uncapped;

  /** The whole system over one span, whatever the cap. */
  private final Integration whole;

  /** How many spans the test may last. */
  private final double spans;

  /** See {@link Crowding#room}. */
  private final double room;

  TestPlan(TestCase test) {
    this.test = test;
    settings = test.settings();
    uncapped = settings.integration().withMaxSteps(Limits.MAX_STEPS);
    whole = uncapped.plan(test.system());
    room =
        test.host() == null
            ? Crowding.room(whole.system(), test.injected())
            : Double.POSITIVE_INFINITY;
    spans = Math.clamp(affordableDays(whole) / whole.spanDays(), LEAST_SPANS, MOST_SPANS);
  }

  Integration thorough() {
    Integration plan = plan(new InnerPlanetAveraging(test, 0));
    long apart = Sampling.stepsApart(plan, plan.steps() / plan.samples());
    int samples = (int) (plan.steps() / apart);
    return underRule(
        plan,
        apart,
        new WindowRule(
            windows(longEnds(samples, spans), apart, samples, samples, spans * samples),
            whole.planets(),
            0,
            confirmingDrift(),
            samples));
  }

  Step.Integrate quick(List<InnerPlanetAveraging> averagings) {
    Integration integration = quick(averagings.getFirst());
    return new Step.Integrate(
        integration,
        fate -> {
          Verdict verdict = Verdict.of(integration, fate, settings.maxDrift());
          return verdict.stable() && averagings.size() > 1
              ? quick(averagings.subList(1, averagings.size()))
              : new Step.Done(verdict);
        });
  }

  /**
   * The thorough test over as long a span as the budget affords, after short windows that may end
   * it early.
   */
  private Integration quick(InnerPlanetAveraging averaging) {
    Integration plan = plan(averaging);
    double lastDays = Math.min(spans * whole.spanDays(), affordableDays(plan));
    double spanDays = Math.min(whole.spanDays(), lastDays / LEAST_SPANS);
    long apart =
        Sampling.stepsApart(
            plan,
            Math.clamp((long) (spanDays / plan.stepDays() / uncapped.outputs()), 1, STEPS_APART));
    double sampleDays = apart * plan.stepDays();
    int span = Math.max(2, (int) (spanDays / sampleDays));

    int watched = watched(plan.system(), spanDays);
    double slowestDays = plan.system().planets().get(watched - 1).periodDays();
    int earliestCalm = 0;
    if (test.injected() != null && Secular.hasKozaiCycles(plan.system(), lastDays)) {
      earliestCalm = (int) (whole.spanDays() / sampleDays); // a cycle builds up unseen
    } else if (test.injected() == null || test.hillRadiiApart() < CLOSE_HILL_RADII) {
      earliestCalm = span;
    }

    List<Integer> ends = new ArrayList<>();
    for (int end = span / 4;
        earliestCalm == 0 && end >= Math.max(LOOK_SAMPLES, LOOK_ORBITS * slowestDays / sampleDays);
        end /= 2) {
      ends.addFirst(end);
    }
    int firstLong = ends.size();
    // The few tests that are still chaotic then run nearly alone, at a cost that is only linear in
    // the planets.
    double overtimeDays =
        Math.min(
            spans * whole.spanDays(), affordableDays(plan) * Math.max(1, plan.planets() / 2.0));
    ends.addAll(longEnds(span, overtimeDays / spanDays));
    List<Window> windows =
        windows(
            ends,
            apart,
            earliestCalm,
            Math.min(whole.spanDays(), lastDays) / sampleDays,
            lastDays / sampleDays);
    boolean showsDiffusion = spanDays >= Math.min(whole.spanDays(), DRIFT_ORBITS * slowestDays);
    return underRule(
        plan,
        apart,
        new WindowRule(
            windows,
            watched,
            firstLong,
            showsDiffusion ? confirmingDrift() : Double.MAX_VALUE,
            spanDays < whole.spanDays() ? Integer.MAX_VALUE : span));
  }

  /**
   * What is left after a folding, at its own step but under the whole system's limits and gravity.
   */
  private Integration plan(InnerPlanetAveraging averaging) {
    Integration own = uncapped.plan(averaging.test().system());
    return new Integration(
        own.system(),
        own.spanDays(),
        (long) (DETUNING * (double) own.steps()),
        own.samples(),
        Math.min(whole.encounterAu(), lightestEncounterAu()),
        whole.escapeAu(),
        whole.gravity(),
        false,
        false,
        own.rule(),
        averaging.pull());
  }

  /** A heavy innermost planet's Hill radius could span the whole gap between two light ones. */
  private double lightestEncounterAu() {
    return AnalyticCriteria.neighbours(whole.system())
        .mapToDouble(
            pair -> uncapped.minDistance() * pair.hillRadius() * pair.outer().axisAu(pair.star()))
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }

  private double confirmingDrift() {
    double hillRadius = AnalyticCriteria.closest(whole.system()).map(Pair::hillRadius).orElse(0.0);
    return CONFIRMED
        * settings.maxDrift()
        * Math.min(room, Math.max(1, hillRadius / LIGHT_HILL_RADIUS));
  }

  private static List<Integer> longEnds(int span, double count) {
    return LONG_ENDS.stream()
        .filter(end -> end <= Math.max(count, LEAST_SPANS))
        .map(end -> (int) (end * span))
        .toList();
  }

  /**
   * Diffusion grows as the root of time, and so does what counts as calm, up to the whole span. The
   * last three arguments are in samples.
   */
  private List<Window> windows(
      List<Integer> ends, long stepsApart, int earliestCalm, double wholeSpan, double budget) {
    double calm = SUSPECT * settings.maxDrift() * Math.min(1, CROWDED_CALM * room);
    return ends.stream()
        .map(end ->
            new Window(
                end,
                end < earliestCalm
                    ? 0
                    : aboveRounding(
                        calm * Math.sqrt(Math.min(1, end / wholeSpan)) * Math.max(1, end / budget),
                        end * stepsApart)))
        .toList();
  }

  /**
   * A bound that single precision nearly resolves after so many steps gives way to its rounding.
   */
  private static double aboveRounding(double calm, long steps) {
    double rounding = Precision.singleWalk(steps);
    return GIVES_WAY * calm < rounding ? calm : Math.max(calm, rounding);
  }

  /** The integration to the rule's last window, as far as the cap allows. */
  private Integration underRule(Integration plan, long stepsApart, WindowRule rule) {
    long allowed = Math.min(settings.integration().maxSteps(), Limits.MAX_STEPS) / stepsApart;
    return plan.sampled(Math.clamp(allowed, 2, rule.windows().getLast().end()), stepsApart)
        .withRule(rule);
  }

  /** The time that the budget buys. It grows with a span that is longer than the usual one. */
  private double affordableDays(Integration plan) {
    Integration usual =
        IntegrationSettings.PAPER.withMaxSteps(Limits.MAX_STEPS).plan(plan.system());
    double longer = Math.max(1, plan.spanDays() / usual.spanDays());
    double budget = BUDGET * (test.injected() == null ? KNOWN_BUDGETS : 1);
    return longer * budget * usual.stepDays() / (plan.planets() * plan.planets());
  }

  /**
   * How many planets, from the innermost on, matter to the injected one, or else are quick enough
   * for the span.
   */
  private int watched(PlanetarySystem system, double spanDays) {
    Planet injected = test.injected();
    IntPredicate matters =
        injected == null
            ? k ->
                spanDays
                    >= Math.min(
                        whole.spanDays(), DRIFT_ORBITS * system.planets().get(k).periodDays())
            : k ->
                system.axisAu(k) * (1 - system.planets().get(k).ecc())
                    <= REACH * injected.axisAu(system.star()) * (1 + injected.ecc());
    return 1 + IntStream.range(0, system.size()).filter(matters).max().orElse(0);
  }
}
