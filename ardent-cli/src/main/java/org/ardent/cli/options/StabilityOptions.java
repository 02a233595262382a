package org.ardent.cli.options;

import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.input.posterior.PosteriorReader;
import org.ardent.core.Require;
import org.ardent.core.stability.StabilitySettings;

/** The options of the dynamical stage. */
public final class StabilityOptions {
  private static final StabilitySettings DEFAULTS = StabilitySettings.DEFAULT;

  private static final Option<Integer> PHASES =
      Option.of(
              "stability-phases",
              "N",
              Syntax.COUNT,
              "Mean longitudes tried at each period and mass (default {}).")
          .orElse(DEFAULTS.phases());
  private static final Option<Integer> FINE_BINS =
      Option.of(
              "fine-bins",
              "N",
              Syntax.COUNT,
              "Further periods from half to twice each known planet's (default {}).")
          .orElse(DEFAULTS.fineBins());
  private static final Option<Double> MASS_PRECISION =
      Option.of(
          "mass-precision",
          "EARTHS",
          Syntax.NUMBER,
          "Where the bisection in mass ends, in Earth masses. By default it ends at 10% of the limit.");

  private static final Option<Boolean> FILL_GAPS =
      Option.flag("fill-gaps", "Test periods 3% apart wherever the limit is 0 (the default).")
          .orElse(DEFAULTS.fillGaps())
          .withOpposite("Add periods only at the edges of such zones.");
  public static final Option<Path> POSTERIOR =
      Option.of(
          "posterior",
          "FILE",
          Syntax.PATH,
          "Draw the known planets from these samples of your own fit (CSV).");
  private static final Option<Integer> DRAWS =
      Option.of("draws", "N", Syntax.COUNT, "Draws from it (default {}).").orElse(20);

  /** For the commands whose results hold without stability too. */
  public static final Option<Boolean> NONE =
      Option.flag("no-stability", "Take it that a planet can exist at every period.");

  public static final List<Option<?>> ALL =
      Option.all(
          PHASES,
          FINE_BINS,
          FILL_GAPS,
          MASS_PRECISION,
          InjectionOptions.PLANE,
          VerdictOptions.ANALYTIC,
          VerdictOptions.OF_TEST,
          IntegrationOptions.ALL,
          POSTERIOR,
          DRAWS);

  /** Those that a map's cell depends on. */
  public static final List<Option<?>> OF_CELLS =
      Option.all(
          PHASES,
          InjectionOptions.PLANE,
          VerdictOptions.ANALYTIC,
          VerdictOptions.OF_TEST,
          IntegrationOptions.ALL);

  private StabilityOptions() {}

  public static void validate(OptionValues options) {
    var _ = settings(options);
    var _ = draws(options);
  }

  public static int draws(OptionValues options) {
    return (int) Require.between("draws", options.get(DRAWS), 1, PosteriorReader.MAX_DRAWS);
  }

  public static StabilitySettings settings(OptionValues options) {
    StabilitySettings.Builder settings =
        VerdictOptions.settings(options).toBuilder()
            .fillGaps(options.get(FILL_GAPS))
            .phases(options.get(PHASES))
            .fineBins(options.get(FINE_BINS))
            .prior(InjectionOptions.prior(options))
            .aligned(options.get(InjectionOptions.ECC).equalsIgnoreCase("auto"))
            .lenient(options.find(Preset.OPTION).orElse(Preset.DEFAULT) != Preset.PAPER)
            .seed(options.get(RangeOptions.SEED));
    options.find(MASS_PRECISION).ifPresent(settings::massPrecisionEarth);
    return settings.build();
  }

  /**
   * These options with the plane and the integration's defaults written out, so that they are
   * recorded.
   */
  public static OptionValues withDefaults(OptionValues options) {
    return IntegrationOptions.withDefaults(
        InjectionOptions.withPlane(options), VerdictOptions.usualIntegration(options));
  }
}
