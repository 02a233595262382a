package org.ardent.cli.options;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.orbit.Units;
import org.ardent.core.stability.StabilitySettings;

/** The options of an N-body integration. Their defaults depend on the command. */
public final class IntegrationOptions {
  private static final Option<Double> ORBITS =
      Option.of(
          "orbits",
          "N",
          Syntax.NUMBER,
          "The span, in orbits of the outermost planet (default 1e4; check: 1e6).");
  private static final Option<Double> DAYS =
      Option.of("days", "D", Syntax.NUMBER, "The span in days instead.");
  private static final Option<Double> YEARS =
      Option.of("years", "Y", Syntax.NUMBER, "The span in years instead.");
  private static final Option<Double> STEPS_PER_ORBIT =
      Option.of(
          "steps-per-orbit",
          "N",
          Syntax.NUMBER,
          "Steps per orbit of the innermost planet (default 50; check: 100).");
  public static final Option<Double> STEP_YEARS =
      Option.of("step-years", "Y", Syntax.NUMBER, "A fixed step instead.");
  private static final Option<Integer> OUTPUTS =
      Option.of(
          "outputs",
          "N",
          Syntax.COUNT,
          "Samples of each semi-major axis (default 2000; check: 1000).");
  private static final Option<Double> MAX_DRIFT =
      Option.of(
              "max-drift",
              "FRACTION",
              Syntax.NUMBER,
              "The drift in semi-major axis that is unstable (default 0.00025).")
          .orElse(StabilitySettings.PAPER.maxDrift());
  private static final Option<Double> MIN_DISTANCE =
      Option.of(
              "min-distance",
              "HILL",
              Syntax.NUMBER,
              "An encounter, in Hill radii of the innermost planet (default 3).")
          .orElse(IntegrationSettings.PAPER.minDistance());
  private static final Option<Double> MAX_DISTANCE =
      Option.of(
              "max-distance",
              "AXES",
              Syntax.NUMBER,
              "An escape, in semi-major axes of the outermost planet (default 5).")
          .orElse(IntegrationSettings.PAPER.maxDistance());
  private static final Option<String> GR =
      Option.of(
              "gr",
              "",
              Syntax.choice(List.of("true", "false", "auto"), word -> word),
              "Include the star's whole first post-Newtonian term. By default only its precession is, where that matters.")
          .orElse("auto")
          .withOpposite("Leave out relativity.");
  private static final Option<Long> MAX_STEPS =
      Option.of(
          "max-steps",
          "N",
          Syntax.LARGE_COUNT,
          "Cut each integration short here; only an encounter or escape then counts.");

  public static final List<Option<?>> ALL =
      List.of(
          ORBITS,
          DAYS,
          YEARS,
          STEPS_PER_ORBIT,
          STEP_YEARS,
          OUTPUTS,
          MAX_DRIFT,
          MIN_DISTANCE,
          MAX_DISTANCE,
          GR,
          MAX_STEPS);

  private IntegrationOptions() {}

  public static double maxDrift(Choices choices) {
    return Require.positive("max-drift", choices.get(MAX_DRIFT));
  }

  /** These options over a command's defaults. */
  public static IntegrationSettings settings(Choices choices, IntegrationSettings defaults) {
    return defaults.toBuilder()
        .span(span(choices).orElse(defaults.span()))
        .step(step(choices).orElse(defaults.step()))
        .outputs(choices.find(OUTPUTS).orElse(defaults.outputs()))
        .minDistance(choices.get(MIN_DISTANCE))
        .maxDistance(choices.get(MAX_DISTANCE))
        .relativity(choices.get(GR).equals("true"))
        .precession(choices.get(GR).equals("auto"))
        .maxSteps(choices.find(MAX_STEPS).orElse(defaults.maxSteps()))
        .build();
  }

  /** The same choices with a command's defaults written out, so that they are recorded. */
  public static Choices withDefaults(Choices choices, IntegrationSettings defaults) {
    Choices all = choices.with(OUTPUTS, choices.find(OUTPUTS).orElse(defaults.outputs()));
    all = span(choices).isPresent() ? all : all.with(ORBITS, defaults.span().amount());
    return step(choices).isPresent()
        ? all
        : all.with(STEPS_PER_ORBIT, Math.rint(1 / defaults.step().amount()));
  }

  private static Optional<Time> span(Choices choices) {
    if (Stream.of(ORBITS, DAYS, YEARS).filter(choices::isGiven).count() > 1) {
      throw new BadInputException("--orbits, --days and --years all set the span; give only one");
    }
    return positive(choices, DAYS)
        .or(() -> positive(choices, YEARS).map(years -> years * Units.YEAR_DAYS))
        .map(Time::days)
        .or(() -> positive(choices, ORBITS).map(Time::orbits));
  }

  private static Optional<Time> step(Choices choices) {
    if (choices.isGiven(STEP_YEARS) && choices.isGiven(STEPS_PER_ORBIT)) {
      throw new BadInputException("--steps-per-orbit and --step-years both set the step; give one");
    }
    return positive(choices, STEP_YEARS)
        .map(years -> Time.days(years * Units.YEAR_DAYS))
        .or(() ->
            choices
                .find(STEPS_PER_ORBIT)
                .map(steps -> Time.orbits(1 / Require.between("steps-per-orbit", steps, 2, 1e9))));
  }

  private static Optional<Double> positive(Choices choices, Option<Double> option) {
    return choices.find(option).map(value -> Require.positive(option.name(), value));
  }
}
