package org.ardent.cli.commands.calibrate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.columns.CalibrationColumns;
import org.ardent.core.Numbers;
import org.ardent.core.calibration.Calibration;
import org.ardent.core.calibration.Calibration.Errors;
import org.ardent.core.calibration.Calibration.Tally;
import org.ardent.core.calibration.CalibrationCase;
import org.ardent.core.stability.Criterion;

/** The tables and sentences of a calibration, whose own threshold is {@code maxDrift}. */
record CalibrationReport(Calibration calibration, double maxDrift, double referenceYears) {
  /** With fewer systems of a kind, a rate of 5% is one system or none. */
  private static final int FEW = 20;

  void publish(ResultWriter results) {
    RunLog log = results.log();
    List<Errors> curve = calibration.curve(maxDrift);
    results.write(CalibrationColumns.SYSTEMS, new CalibrationColumns.Judged(calibration, maxDrift));
    results.write(CalibrationColumns.RATES, curve);
    results.write(CalibrationColumns.RULES, calibration);

    long survivors =
        calibration.results().stream().filter(CalibrationCase.Result::survived).count();
    log.say(
        "Of "
            + calibration.results().size()
            + " systems, "
            + survivors
            + " survive the reference run of "
            + Numbers.exact(referenceYears)
            + " years.");
    Errors own = calibration.at(maxDrift);
    log.say("At a drift threshold of " + describe(own));
    if (!calibration.isPapers()) {
      Errors papers = calibration.ofPaper().at(maxDrift);
      log.say("The paper's test calls " + mistakes(papers));
      log.fact("errors_of_paper_test", row(papers));
    }
    log.fact("systems", calibration.results().size());
    log.fact("survivors", survivors);
    log.fact("errors", row(own));
    log.fact("rules", CsvTable.of(CalibrationColumns.RULES, calibration).rows());
    Optional<Errors> best = Calibration.recommend(curve);
    best.ifPresent(errors -> log.fact("errors_at_recommended", row(errors)));
    best.ifPresent(
        errors -> results.record().put(RunKeys.RECOMMENDED_MAX_DRIFT, errors.maxDrift()));
    log.say(
        best.map(errors -> "The recommended threshold (--max-drift) is " + describe(errors))
            .orElse(
                "No threshold can be recommended: that takes both survivors and others, and under"
                    + " 5% of the survivors called unstable."));
    for (Criterion rule : Calibration.RULES) {
      Tally tally = calibration.contradictions(rule);
      if (tally.of() > 0) {
        log.say(
            "The "
                + rule.label()
                + " rule contradicts the reference run for "
                + share(tally, "systems")
                + " that it calls "
                + (rule.stable() ? "stable." : "unstable."));
      }
    }
    if (results.writes() && Math.min(own.falseNegatives().of(), own.falsePositives().of()) < FEW) {
      log.warn("With under " + FEW + " systems of a kind the rates are rough; raise --systems.");
    }
  }

  private static String describe(Errors errors) {
    return Numbers.exact(errors.maxDrift()) + ": the short test calls " + mistakes(errors);
  }

  private static String mistakes(Errors errors) {
    return share(errors.falseNegatives(), "survivors")
        + " unstable, and "
        + share(errors.falsePositives(), "others")
        + " stable.";
  }

  private static String share(Tally tally, String things) {
    return tally.wrong()
        + " of the "
        + tally.of()
        + " "
        + things
        + (tally.wrong() == 0 ? "" : " (" + Numbers.rounded(100 * tally.rate(), 2) + "%)");
  }

  private static Map<String, Object> row(Errors errors) {
    return CsvTable.of(CalibrationColumns.RATES, List.of(errors)).rows().getFirst();
  }
}
