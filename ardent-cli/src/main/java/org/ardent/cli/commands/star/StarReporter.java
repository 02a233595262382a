package org.ardent.cli.commands.star;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.input.posterior.PosteriorReader;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.cli.results.columns.RecoveryColumns;
import org.ardent.cli.results.columns.StabilityColumns;
import org.ardent.core.Words;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.analysis.Completeness;
import org.ardent.core.analysis.DataLimits;
import org.ardent.core.analysis.StabilityLimits;
import org.ardent.core.analysis.Stage;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.fit.SystemFit;
import org.jspecify.annotations.Nullable;

/** Follows an analysis, and writes each stage's tables and sentences as soon as it ends. */
final class StarReporter extends StageReporter {

  /** The caveats that belong in the summary, after the present stage's own sentences. */
  private final List<Caveat> remarks = new ArrayList<>();

  private PosteriorReader.@Nullable Draws posterior;
  private Kind quoted = Kind.GIVEN;

  StarReporter(ResultWriter results) {
    super(results);
  }

  /** Has the dynamical stage tell how its draws were read. */
  void drew(PosteriorReader.Draws read) {
    posterior = read;
  }

  /** Notes the kind of the limits that take the place of the data-driven stage. */
  void startsFrom(Kind kind) {
    quoted = kind;
  }

  @Override
  public void began(Stage stage) {
    log.begin(Words.of(stage));
    if (stage == Stage.STABILITY && posterior != null) {
      log.say(posterior.summary());
      log.fact("posterior_samples", posterior.rows());
      posterior.warnings().forEach(log::warn);
    }
  }

  @Override
  public void diagnosing() {
    log.console().note("the known system is unstable by itself; trying what might help");
  }

  @Override
  public void caveat(Caveat caveat) {
    if (caveat.kind() == Caveat.Kind.SIGNIFICANT_PEAK) {
      results
          .record()
          .put("significant_peak_days", caveat.figures().getOrDefault("period_days", Double.NaN));
    }
    if (caveat.kind().isWarning() || caveat.kind() == Caveat.Kind.CLIPPED) {
      Remedies.tell(caveat, results.call().options(), log);
    } else {
      remarks.add(caveat);
    }
  }

  @Override
  public void fitted(SystemFit fit) {
    super.fitted(fit);
    end();
  }

  @Override
  public void detected(DataLimits limits) {
    quoted =
        limits.settings().limit() == DetectionSettings.Limit.UPPER ? Kind.UPPER : Kind.DETECTION;
    SpectrumFiles.write(limits.spectrum(), limits.settings().fap(), results);
    results.write(LimitColumns.INJECTIONS, limits.detection().samples());
    results.write(LimitColumns.BINS, limits);
    if (limits.cellLimits().isPresent()) {
      results.write(LimitColumns.CURVE, limits);
    }
    if (results.writes() && results.call().options().get(RunOptions.RECOVERIES)) {
      results.write(
          RecoveryColumns.RECOVERIES,
          new RecoveryColumns.Trials(limits.singleTrials(progress()), limits.host()));
    }
    results.finished(ResultKind.DETECT);
    DataSummary.tell(limits, DetectionOptions.withLimit(results.call().options()).resolved(), log);
    end();
  }

  @Override
  public void limited(StabilityLimits limits) {
    Map<String, String> options = options();
    var tested = new StabilityColumns.Tested(limits, Assumptions.shapes(options));
    results.record().system(limits.known().nominal());
    results.write(StabilityColumns.LIMITS, tested);
    results.write(StabilityColumns.EXCLUDED, tested);
    results.write(StabilityColumns.TROJANS, limits);
    results.write(StabilityColumns.TESTS, limits);
    results.finished(ResultKind.STABILITY);
    LimitSummary.tell(limits, quoted, Assumptions.injectedOrbit(options), log);
    end();
  }

  @Override
  public void mapped(Completeness map) {
    results.write(StabilityColumns.MAP, map);
    LimitSummary.tell(map, options(), log);
    end();
  }

  private Map<String, String> options() {
    return InjectionOptions.withPlane(results.call().options()).resolved();
  }

  private void end() {
    remarks.forEach(caveat -> Remedies.tell(caveat, results.call().options(), log));
    remarks.clear();
    log.end();
  }
}
