package org.ardent.cli.results;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.ardent.core.Words;

/** The kinds of result that a folder can hold, one for each stage, and the tables of each. */
public enum ResultKind {
  DETECT,
  STABILITY,
  MAP,
  /** Stability on a table of limits from elsewhere. */
  GIVEN_LIMITS,
  CHECK,
  /** {@code check --verdict}. */
  VERDICT,
  FIT,
  PERIODOGRAM,
  CALIBRATE,
  SURVEY,
  COMPANIONS;

  /** Its name in files and messages. */
  public String label() {
    return Words.of(this);
  }

  /** The tables that it may write. It always writes the first. */
  public List<ResultTable> tables() {
    return switch (this) {
      case DETECT ->
          List.of(
              ResultTable.DATA_LIMITS,
              ResultTable.LIMIT_CURVE,
              ResultTable.INJECTIONS,
              ResultTable.RECOVERIES,
              ResultTable.PERIODOGRAM,
              ResultTable.VELOCITIES);
      case STABILITY, GIVEN_LIMITS ->
          List.of(
              ResultTable.DYNAMICAL_LIMITS,
              ResultTable.STABILITY_TESTS,
              ResultTable.EXCLUDED,
              ResultTable.TROJANS);
      case MAP -> List.of(ResultTable.COMPLETENESS);
      case CHECK -> List.of(ResultTable.CHECK, ResultTable.ELEMENTS);
      case VERDICT -> List.of(ResultTable.VERDICTS);
      case FIT -> ResultTable.OF_FIT;
      case PERIODOGRAM -> List.of(ResultTable.PERIODOGRAM, ResultTable.VELOCITIES);
      case CALIBRATE ->
          List.of(
              ResultTable.CALIBRATION,
              ResultTable.CALIBRATION_SYSTEMS,
              ResultTable.CALIBRATION_RULES);
      case SURVEY -> List.of(ResultTable.SURVEY, ResultTable.SURVEY_COMPLETENESS);
      case COMPANIONS ->
          List.of(ResultTable.COMPANION_LIMITS, ResultTable.COMPANIONS, ResultTable.TRUE_MASSES);
    };
  }

  /** The rules that its results depend on. */
  List<Rules> rules() {
    return switch (this) {
      case DETECT, FIT, PERIODOGRAM -> List.of(Rules.DETECTION);
      case STABILITY, GIVEN_LIMITS, CHECK, VERDICT, CALIBRATE -> List.of(Rules.STABILITY);
      case MAP, SURVEY, COMPANIONS -> List.of(Rules.values());
    };
  }

  /** Whether it may write a file of this name, with or without a fit before it. */
  public boolean mayWrite(String name) {
    return ResultNames.goesWith(name, tables())
        || ((this == DETECT || this == GIVEN_LIMITS) && FIT.mayWrite(name));
  }

  /** The kinds that may share a folder with this one, each resting on those before it. */
  Set<ResultKind> family() {
    Set<ResultKind> limits = EnumSet.of(DETECT, STABILITY, MAP);
    return limits.contains(this) ? limits : EnumSet.of(this);
  }
}
