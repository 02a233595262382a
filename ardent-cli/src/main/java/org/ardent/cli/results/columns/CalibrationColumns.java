package org.ardent.cli.results.columns;

import static org.ardent.cli.results.columns.Names.ECC;
import static org.ardent.cli.results.columns.Names.INC;
import static org.ardent.cli.results.columns.Names.LONGITUDE;
import static org.ardent.cli.results.columns.Names.MASS;
import static org.ardent.cli.results.columns.Names.PERIOD;
import static org.ardent.cli.results.columns.Names.SYSTEM;

import java.util.List;
import org.ardent.core.Words;
import org.ardent.core.calibration.Calibration;
import org.ardent.core.calibration.Calibration.Errors;
import org.ardent.core.calibration.CalibrationCase.Result;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.Units;
import org.ardent.core.stability.Criterion;
import org.ardent.core.stability.Verdict;

/** The tables of {@code ardent calibrate}. */
public final class CalibrationColumns {
  public static final String MAX_DRIFT = "max_drift";
  public static final String NEGATIVE_RATE = "false_negative_rate";
  public static final String POSITIVE_RATE = "false_positive_rate";

  /** A calibration, and the drift threshold at which its systems are judged. */
  public record Judged(Calibration calibration, double maxDrift) {
    private List<Case> cases() {
      List<Result> results = calibration.results();
      return Columns.indices(results.size()).stream()
          .map(i -> new Case(i, results.get(i), results.get(i).verdict(maxDrift)))
          .toList();
    }
  }

  /** One system, with the verdict of its short test. */
  public record Case(int number, Result result, Verdict verdict) {
    private Planet planet() {
      return result.drawn().member().drawn();
    }
  }

  public static final Columns<List<Errors>, Errors> RATES =
      Columns.<Errors>of(
              "calibration.csv", "How often the short test contradicts the reference run.")
          .add(MAX_DRIFT, "The drift threshold.", Errors::maxDrift)
          .add(
              NEGATIVE_RATE,
              "Survivors called unstable; others called stable.",
              errors -> errors.falseNegatives().rate())
          .and(POSITIVE_RATE, errors -> errors.falsePositives().rate())
          .add(
              "false_negatives",
              "The counts behind them.",
              errors -> errors.falseNegatives().wrong())
          .and("survivors", errors -> errors.falseNegatives().of())
          .and("false_positives", errors -> errors.falsePositives().wrong())
          .and("others", errors -> errors.falsePositives().of());

  public static final Columns<Judged, Case> SYSTEMS =
      Columns.of("calibration-systems.csv", "Each system of a calibration.", Judged::cases)
          .add(SYSTEM, "Its number and family.", Case::number)
          .and("family", row -> row.result().drawn().member().family())
          .add(PERIOD, "The drawn planet.", row -> row.planet().periodDays())
          .and(MASS, row -> row.planet().massEarth())
          .and(LONGITUDE, row -> row.planet().meanLongitudeDeg())
          .and(ECC, row -> row.planet().ecc())
          .and(INC, row -> row.planet().incDeg())
          .add("short_stable", "The short test.", row -> row.verdict().stable())
          .and("short_criterion", row -> row.verdict().criterion().label())
          .and("drift", row -> row.verdict().drift())
          .add(
              "reference_outcome",
              "The reference run.",
              row -> Words.of(row.result().reference().outcome()))
          .and(
              "reference_survived_years",
              row -> row.result().reference().survivedDays() / Units.YEAR_DAYS)
          .add(
              "coorbital",
              "Which analytic rules apply.",
              row -> row.result().drawn().meets(Criterion.COORBITAL))
          .and("crossing", row -> row.result().drawn().meets(Criterion.CROSSING))
          .and("overlap", row -> row.result().drawn().meets(Criterion.OVERLAP))
          .and("hill", row -> row.result().drawn().meets(Criterion.HILL))
          .when(
              all -> !all.calibration().isPapers(),
              columns ->
                  columns
                      .add(
                          "paper_stable",
                          "The paper's test, if the short test is another.",
                          (all, row) -> row.result().ofPaper().verdict(all.maxDrift()).stable())
                      .and("paper_drift", row -> row.result().shortTest().drift()));

  public static final Columns<Calibration, Criterion> RULES =
      Columns.of(
              "calibration-rules.csv",
              "The analytic rules against the reference run.",
              (Calibration _) -> Calibration.RULES)
          .add("rule", "The rule, and what it says.", Criterion::label)
          .and("verdict", rule -> rule.stable() ? "stable" : "unstable")
          .add(
              "systems",
              "Those it judges, and how many wrongly.",
              (all, rule) -> all.contradictions(rule).of())
          .and("contradicted", (all, rule) -> all.contradictions(rule).wrong())
          .and("contradicted_rate", (all, rule) -> all.contradictions(rule).rate());

  private CalibrationColumns() {}
}
