package org.ardent.cli.options;

import java.util.List;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.stability.Analytic;
import org.ardent.core.stability.Coorbitals;
import org.ardent.core.stability.DriftTest;
import org.ardent.core.stability.StabilitySettings;

/** The options that say how one stability test comes to its verdict. */
public final class VerdictOptions {
  private static final StabilitySettings DEFAULTS = StabilitySettings.DEFAULT;

  public static final Option<Analytic> ANALYTIC =
      Option.of(
              "analytic",
              "RULES",
              Syntax.choice(Analytic.class),
              "Rules that spare an integration: stable-only (the default), paper or off.")
          .orElse(DEFAULTS.analytic());
  private static final Option<Coorbitals> COORBITALS =
      Option.of(
              "coorbitals",
              "integrate|exclude",
              Syntax.choice(Coorbitals.class),
              "Planets within 9% of a known period: integrate them (the default), or exclude them untested.")
          .orElse(DEFAULTS.coorbitals());
  private static final Option<DriftTest> DRIFT_TEST =
      Option.of(
              "drift-test",
              "confirmed|paper",
              Syntax.choice(DriftTest.class),
              "A drift condemns once it is confirmed over ten spans or more (the default), or at once.")
          .orElse(DEFAULTS.driftTest());

  private static final Option<Boolean> THOROUGH =
      Option.flag(
              "thorough",
              "Follow the whole system over the whole span in every test, as --drift-test paper always does.")
          .withOpposite(
              "Let tests stop early and fold distant planets into the star (the default).");

  /** All but the analytic rules and the integration's own. */
  public static final List<Option<?>> OF_TEST = List.of(COORBITALS, DRIFT_TEST, THOROUGH);

  private VerdictOptions() {}

  /** The defaults of the chosen test's integrations. */
  public static IntegrationSettings usualIntegration(OptionValues options) {
    return options.get(THOROUGH) || options.get(DRIFT_TEST) == DriftTest.PAPER
        ? IntegrationSettings.THOROUGH
        : IntegrationSettings.DEFAULT;
  }

  /** The default settings under these options and those of the integration. */
  public static StabilitySettings settings(OptionValues options) {
    return DEFAULTS.toBuilder()
        .integration(IntegrationOptions.settings(options, usualIntegration(options)))
        .maxDrift(IntegrationOptions.maxDrift(options))
        .analytic(options.get(ANALYTIC))
        .coorbitals(options.get(COORBITALS))
        .driftTest(options.get(DRIFT_TEST))
        .thorough(options.get(THOROUGH))
        .plane(InjectionOptions.plane(options))
        .build();
  }
}
