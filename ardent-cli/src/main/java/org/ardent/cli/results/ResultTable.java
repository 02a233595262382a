package org.ardent.cli.results;

import java.util.List;
import org.ardent.cli.results.columns.CalibrationColumns;
import org.ardent.cli.results.columns.CheckColumns;
import org.ardent.cli.results.columns.Columns;
import org.ardent.cli.results.columns.CompanionColumns;
import org.ardent.cli.results.columns.FitColumns;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.cli.results.columns.RecoveryColumns;
import org.ardent.cli.results.columns.SpectrumColumns;
import org.ardent.cli.results.columns.StabilityColumns;
import org.ardent.cli.results.columns.SurveyColumns;

/**
 * The tables of a result folder, each with the number of columns that it had when it was first
 * released, and the figures that are drawn from it.
 */
public enum ResultTable {
  INJECTIONS(LimitColumns.INJECTIONS, 5, "injections"),
  RECOVERIES(RecoveryColumns.RECOVERIES, 19, ""),
  DATA_LIMITS(LimitColumns.BINS, 9, "limits"),
  LIMIT_CURVE(LimitColumns.CURVE, 12, "limits"),
  VELOCITIES(SpectrumColumns.VELOCITIES, 4, "periodogram"),
  PERIODOGRAM(SpectrumColumns.PERIODOGRAM, 3, "periodogram"),
  DYNAMICAL_LIMITS(StabilityColumns.LIMITS, 5, "limits orbits"),
  STABILITY_TESTS(StabilityColumns.TESTS, 11, ""),
  EXCLUDED(StabilityColumns.EXCLUDED, 4, ""),
  TROJANS(StabilityColumns.TROJANS, 8, ""),
  COMPLETENESS(StabilityColumns.MAP, 6, "completeness"),
  RESIDUALS(FitColumns.RESIDUALS, 4, ""),
  FIT(FitColumns.PLANETS, 20, ""),
  FIT_TERMS(FitColumns.TERMS, 4, ""),
  FIT_PHASES(FitColumns.PHASES, 5, "fit"),
  FIT_CURVES(FitColumns.CURVES, 3, ""),
  FIT_NOISE(FitColumns.NOISE, 2, "fit"),
  CHECK(CheckColumns.OUTCOMES, 7, ""),
  VERDICTS(CheckColumns.VERDICTS, 4, ""),
  ELEMENTS(CheckColumns.ELEMENTS, 10, "elements"),
  CALIBRATION(CalibrationColumns.RATES, 7, "calibration"),
  CALIBRATION_SYSTEMS(CalibrationColumns.SYSTEMS, 16, ""),
  CALIBRATION_RULES(CalibrationColumns.RULES, 5, ""),
  SURVEY(SurveyColumns.STARS, 13, ""),
  SURVEY_COMPLETENESS(SurveyColumns.MAP, 5, "survey-completeness"),
  COMPANION_LIMITS(CompanionColumns.LIMITS, 4, "companions"),
  COMPANIONS(CompanionColumns.SHARES, 3, "companions"),
  TRUE_MASSES(CompanionColumns.TRUE_MASSES, 18, "");

  /** The tables of a fit. */
  public static final List<ResultTable> OF_FIT =
      List.of(RESIDUALS, FIT, FIT_TERMS, FIT_PHASES, FIT_CURVES, FIT_NOISE);

  @SuppressWarnings("ImmutableEnumChecker") // a declaration never changes
  private final Columns<?, ?> columns;

  private final int firstColumns;
  private final String figures;

  ResultTable(Columns<?, ?> columns, int firstColumns, String figures) {
    this.columns = columns;
    this.firstColumns = firstColumns;
    this.figures = figures;
  }

  public String fileName() {
    return columns.fileName();
  }

  public Columns<?, ?> columns() {
    return columns;
  }

  /** How its header begins in every release. */
  String firstHeader() {
    return String.join(",", columns.names().subList(0, firstColumns));
  }

  /** The names of the figures that are drawn from it, without their extension. */
  List<String> figures() {
    return figures.isEmpty() ? List.of() : List.of(figures.split(" ", -1));
  }
}
