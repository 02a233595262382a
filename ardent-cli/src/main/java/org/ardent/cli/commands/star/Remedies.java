package org.ardent.cli.commands.star;

import org.ardent.cli.commands.RunLog;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.IntegrationOptions;
import org.ardent.cli.options.OptionValues;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.UnstableSystemException;
import org.jspecify.annotations.Nullable;

/**
 * Puts a caveat or an unstable system to the user of the command line, with the options that would
 * remove it.
 */
public final class Remedies {
  private Remedies() {}

  public static void tell(Caveat caveat, OptionValues options, RunLog log) {
    String words = words(caveat, options);
    log.caveat(
        caveat.kind().key(), caveat.kind().isWarning(), words, brief(caveat), caveat.figures());
    if (caveat.kind() == Caveat.Kind.SIGNIFICANT_PEAK) {
      log.say(words);
    }
  }

  private static String remedy(Caveat caveat, OptionValues options) {
    return switch (caveat.kind()) {
      case SIGNIFICANT_PEAK ->
          " Add it under [[planets]], or under [[signals]] if it is the star's.";
      case SIGNAL_FOUND -> "";
      case OUTLIERS ->
          " An analysis at the defaults leaves them out, and so do --clip 5 and --skip-lines.";
      case ZERO_POINT_JUMP ->
          " Give the later velocities their own with --split-at "
              + Numbers.exact(caveat.figures().getOrDefault("after_days", Double.NaN))
              + ".";
      case PROCESS_SUBTRACTED -> " Give the velocities with the activity still in them.";
      case EXTRAPOLATED, UNCONSTRAINED ->
          DetectionOptions.settings(options, PeriodRange.PAPER).amplitudes() == null
              ? ""
              : "; try --k-range auto --refine-peak.";
      case FEW_INJECTIONS -> "; raise --samples.";
      case COARSE_STEP ->
          options.isGiven(IntegrationOptions.STEP_YEARS)
              ? "; lower --step-years."
              : "; raise --steps-per-orbit.";
      case CORRELATED_NIGHTS -> "; average each night with --bin-hours 12.";
      case PAPER_CHOICES -> "; the defaults avoid that.";
      case SPARSE_PERIODS -> "; --fill-gaps tests them.";
      case TILTED_INJECTIONS -> "; for that, use --inject-plane known.";
      case SHORT_TESTS -> "; to save time safely, use --max-steps.";
      case QUICK_TESTS -> "; --thorough does neither, and may rule out a little more.";
      case FIT,
          POSSIBLE_ALIAS,
          CLIPPED,
          NO_PHASE,
          LOWER_ECCENTRICITIES,
          DRAWS_DROPPED,
          RULES_DROPPED,
          TROJANS_NOT_TESTED,
          TROJANS_ALLOWED,
          LENIENT_SYSTEMS,
          UNSTABLE_FIT,
          SHARED_PLANES,
          CAPPED_TESTS,
          COMPANIONS ->
          "";
    };
  }

  /**
   * The caveat as figures and tables carry it. They show by themselves where a limit is not
   * measured, and quick tests claim no more than thorough ones.
   */
  private static @Nullable String brief(Caveat caveat) {
    return switch (caveat.kind()) {
      case EXTRAPOLATED, UNCONSTRAINED, QUICK_TESTS -> null;
      case OUTLIERS ->
          "Outliers are still among the velocities: "
              + Words.number(caveat.figures().getOrDefault("velocities", 0.0))
              + " of them.";
      case CLIPPED ->
          "Outliers were left out: "
              + Words.number(caveat.figures().getOrDefault("velocities", 0.0))
              + " of the velocities.";
      case SIGNAL_FOUND ->
          "A signal at "
              + Numbers.rounded(caveat.figures().getOrDefault("period_days", 0.0), 4)
              + " d was found and fitted; the upper limit there allows it.";
      case NO_PHASE -> "Where a known planet has no phase, its mean longitude is taken as 0.";
      default -> caveat.statement();
    };
  }

  /** This fault, with the options and keys that make each change. */
  static BadInputException of(UnstableSystemException fault) {
    return new BadInputException(
        fault.message(kind ->
            switch (kind) {
              case LONGER_SPAN -> "--orbits 10000 --outputs 2000";
              case CONFIRMED_DRIFT -> "--drift-test confirmed";
              case USUAL_THRESHOLD ->
                  "--max-drift " + Numbers.exact(StabilitySettings.DEFAULT.maxDrift());
              case SHORTER_STEP -> "--steps-per-orbit 50";
              case RELATIVITY -> "--gr";
              case JACOBI_ELEMENTS -> "--elements jacobi";
              case LOWER_ECCENTRICITY -> "ecc_lower";
              case ONE_PLANE -> "inc_deg and node_deg";
              case OTHER_PHASE -> "mean_longitude_deg";
              case WITHOUT_OUTLIER -> "";
            }),
        fault);
  }

  /** A caveat in full, with its remedy. */
  public static String words(Caveat caveat, OptionValues options) {
    String remedy = remedy(caveat, options);
    String statement =
        remedy.startsWith(";") ? caveat.statement().replaceFirst("\\.$", "") : caveat.statement();
    return statement + remedy;
  }
}
