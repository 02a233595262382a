package org.ardent.cli.workflow.star;

import java.util.Locale;
import org.ardent.cli.options.Choices;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.IntegrationOptions;
import org.ardent.cli.workflow.Narration;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.periodogram.PeriodRange;

/** Puts a caveat to the user of the command line, with the options that would remove it. */
public final class Remedies {
  private Remedies() {}

  public static void tell(Caveat caveat, Choices choices, Narration narration) {
    String remedy = remedy(caveat, choices);
    String statement =
        remedy.startsWith(";") ? caveat.statement().replaceFirst("\\.$", "") : caveat.statement();
    narration.caveat(
        caveat.kind().name().toLowerCase(Locale.ROOT),
        caveat.kind().isWarning(),
        statement + remedy,
        caveat.figures());
    if (caveat.kind() == Caveat.Kind.SIGNIFICANT_PEAK) {
      narration.say(statement + remedy);
    }
  }

  private static String remedy(Caveat caveat, Choices choices) {
    return switch (caveat.kind()) {
      case SIGNIFICANT_PEAK ->
          " If it is a planet, add it to the system file and fit the raw velocities.";
      case EXTRAPOLATED, UNCONSTRAINED ->
          DetectionOptions.settings(choices, PeriodRange.PAPER).amplitudes() == null
              ? ""
              : "; try --k-range auto --refine-peak.";
      case FEW_INJECTIONS -> "; raise --samples.";
      case COARSE_STEP ->
          choices.isGiven(IntegrationOptions.STEP_YEARS)
              ? "; lower --step-years."
              : "; raise --steps-per-orbit.";
      case KNOWN_SYSTEM_CAPPED -> "; try them with 'ardent check'.";
      case TILTED_INJECTIONS ->
          " For that, set --inject-inc to a known planet's inc_deg, and count every node_deg from that planet's.";
      case SHORT_TESTS -> "; to save time safely, use --max-steps.";
      case FIT,
          NO_PHASE,
          LOWER_ECCENTRICITIES,
          DRAWS_DROPPED,
          RULES_DROPPED,
          TROJANS_NOT_TESTED,
          CAPPED_TESTS ->
          "";
    };
  }
}
