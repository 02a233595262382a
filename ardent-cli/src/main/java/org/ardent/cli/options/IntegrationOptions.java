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
          "Steps per orbit of the innermost planet (default 30; thorough tests: 50; check: 100).");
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
              "The drift in semi-major axis that is unstable (default {}).")
          .orElse(StabilitySettings.PAPER.maxDrift());
  private static final Option<Double> MIN_DISTANCE =
      Option.of(
              "min-distance",
              "HILL",
              Syntax.NUMBER,
              "An encounter, in Hill radii of the innermost planet (default {}).")
          .orElse(IntegrationSettings.PAPER.minDistance());
  private static final Option<Double> MAX_DISTANCE =
      Option.of(
              "max-distance",
              "AXES",
              Syntax.NUMBER,
              "An escape, in semi-major axes of the outermost planet (default {}).")
          .orElse(IntegrationSettings.PAPER.maxDistance());
  private static final Option<String> GR =
      Option.of(
              "gr",
              "",
              Syntax.choice(List.of("true", "false", "auto"), word -> word),
              "Include the star's whole first post-Newtonian term. By default only its precession is, where that matters.")
          .orElse("auto")
          .withOpposite("Leave out relativity.");
  public static final Option<Long> MAX_STEPS =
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

  public static double maxDrift(OptionValues options) {
    return Require.positive("max-drift", options.get(MAX_DRIFT));
  }

  /** These options over a command's defaults. */
  public static IntegrationSettings settings(OptionValues options, IntegrationSettings defaults) {
    return defaults.toBuilder()
        .span(span(options).orElse(defaults.span()))
        .step(step(options).orElse(defaults.step()))
        .outputs(options.find(OUTPUTS).orElse(defaults.outputs()))
        .minDistance(options.get(MIN_DISTANCE))
        .maxDistance(options.get(MAX_DISTANCE))
        .relativity(options.get(GR).equals("true"))
        .precession(options.get(GR).equals("auto"))
        .maxSteps(options.find(MAX_STEPS).orElse(defaults.maxSteps()))
        .build();
  }

  /** These options with a command's defaults written out, so that they are recorded. */
  public static OptionValues withDefaults(OptionValues options, IntegrationSettings defaults) {
    OptionValues all = options.with(OUTPUTS, options.find(OUTPUTS).orElse(defaults.outputs()));
    all = span(options).isPresent() ? all : all.with(ORBITS, defaults.span().amount());
    return step(options).isPresent()
        ? all
        : all.with(STEPS_PER_ORBIT, Math.rint(1 / defaults.step().amount()));
  }

  private static Optional<Time> span(OptionValues options) {
    if (Stream.of(ORBITS, DAYS, YEARS).filter(options::isGiven).count() > 1) {
      throw new BadInputException("--orbits, --days and --years all set the span; give only one");
    }
    return positive(options, DAYS)
        .or(() -> positive(options, YEARS).map(years -> years * Units.YEAR_DAYS))
        .map(Time::days)
        .or(() -> positive(options, ORBITS).map(Time::orbits));
  }

  private static Optional<Time> step(OptionValues options) {
    if (options.isGiven(STEP_YEARS) && options.isGiven(STEPS_PER_ORBIT)) {
      throw new BadInputException("--steps-per-orbit and --step-years both set the step; give one");
    }
    return positive(options, STEP_YEARS)
        .map(years -> Time.days(years * Units.YEAR_DAYS))
        .or(() ->
            options
                .find(STEPS_PER_ORBIT)
                .map(steps -> Time.orbits(1 / Require.between("steps-per-orbit", steps, 2, 1e9))));
  }

  private static Optional<Double> positive(OptionValues options, Option<Double> option) {
    return options.find(option).map(value -> Require.positive(option.name(), value));
  }
}
