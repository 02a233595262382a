package org.ardent.cli.workflow.dynamics;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.store.CsvTable;
import org.ardent.cli.store.ResultTable;
import org.ardent.cli.workflow.ResultWriter;
import org.ardent.cli.workflow.RunLog;
import org.ardent.core.Numbers;
import org.ardent.core.calibration.Calibration;
import org.ardent.core.calibration.Calibration.Errors;
import org.ardent.core.calibration.Calibration.Tally;
import org.ardent.core.calibration.CalibrationCase;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.Units;
import org.ardent.core.stability.Criterion;

/** The tables and sentences of a calibration, whose own threshold is {@code maxDrift}. */
record CalibrationReport(Calibration calibration, double maxDrift, double referenceYears) {
  /** With fewer systems of a kind, a rate of 5% is one system or none. */
  private static final int FEW = 20;

  void publish(ResultWriter results) {
    RunLog log = results.log();
    List<Errors> curve = calibration.curve(maxDrift);
    results.write(ResultTable.CALIBRATION_SYSTEMS, systems());
    results.write(ResultTable.CALIBRATION, rates(curve));
    results.write(ResultTable.CALIBRATION_RULES, rules());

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
      log.fact("errors_of_paper_test", rates(List.of(papers)).rows().getFirst());
    }
    log.fact("systems", calibration.results().size());
    log.fact("survivors", survivors);
    log.fact("errors", rates(List.of(own)).rows().getFirst());
    log.fact("rules", rules().rows());
    Optional<Errors> best = Calibration.recommend(curve);
    best.ifPresent(
        errors -> log.fact("errors_at_recommended", rates(List.of(errors)).rows().getFirst()));
    best.ifPresent(errors -> results.record().put("recommended_max_drift", errors.maxDrift()));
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

  private CsvTable systems() {
    CsvTable table =
        calibration.isPapers()
            ? ResultTable.CALIBRATION_SYSTEMS.empty()
            : ResultTable.CALIBRATION_SYSTEMS.empty("paper_stable", "paper_drift");
    for (CalibrationCase.Result result : calibration.results()) {
      CalibrationCase drawn = result.drawn();
      Planet planet = drawn.member().drawn();
      table.add(
          Stream.of(
                  table.size(),
                  drawn.member().family(),
                  planet.periodDays(),
                  planet.massEarth(),
                  planet.meanLongitudeDeg(),
                  planet.ecc(),
                  planet.incDeg(),
                  result.verdict(maxDrift).stable(),
                  result.verdict(maxDrift).criterion().label(),
                  result.verdict(maxDrift).drift(),
                  result.reference().outcome().name().toLowerCase(Locale.ROOT),
                  result.reference().survivedDays() / Units.YEAR_DAYS,
                  drawn.meets(Criterion.COORBITAL),
                  drawn.meets(Criterion.CROSSING),
                  drawn.meets(Criterion.OVERLAP),
                  drawn.meets(Criterion.HILL),
                  result.ofPaper().verdict(maxDrift).stable(),
                  result.shortTest().drift())
              .limit(table.columns().size())
              .toArray());
    }
    return table;
  }

  private static CsvTable rates(List<Errors> curve) {
    var table = ResultTable.CALIBRATION.empty();
    for (Errors errors : curve) {
      Tally negatives = errors.falseNegatives();
      Tally positives = errors.falsePositives();
      table.add(
          errors.maxDrift(),
          negatives.rate(),
          positives.rate(),
          negatives.wrong(),
          negatives.of(),
          positives.wrong(),
          positives.of());
    }
    return table;
  }

  private CsvTable rules() {
    var table = ResultTable.CALIBRATION_RULES.empty();
    for (Criterion rule : Calibration.RULES) {
      Tally tally = calibration.contradictions(rule);
      table.add(
          rule.label(),
          rule.stable() ? "stable" : "unstable",
          tally.of(),
          tally.wrong(),
          tally.rate());
    }
    return table;
  }
}
