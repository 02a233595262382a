package org.ardent.cli.commands.companions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.star.Remedies;
import org.ardent.cli.commands.star.StageReporter;
import org.ardent.cli.input.system.DataSection;
import org.ardent.cli.input.system.OptionValue;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.input.system.SystemFileWriter;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.RvOptions;
import org.ardent.cli.report.Latex;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.columns.CompanionColumns;
import org.ardent.core.Words;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.analysis.Stage;
import org.ardent.core.companions.CompanionRequest;
import org.ardent.core.companions.Companions;
import org.ardent.core.companions.TrueMass;
import org.ardent.core.rv.DataKind;

/** Follows the work on a star's companions, and writes its results. */
final class CompanionsReporter extends StageReporter {
  private final List<String> warnings = new ArrayList<>();
  private boolean hasBegun;

  CompanionsReporter(ResultWriter results) {
    super(results);
  }

  @Override
  public void began(Stage stage) {
    if (hasBegun) {
      log.end();
    }
    hasBegun = true;
    log.begin(stage == Stage.DETECT ? ResultKind.COMPANIONS.label() : Words.of(stage));
  }

  @Override
  public void caveat(Caveat caveat) {
    Remedies.tell(caveat, results.call().options(), log);
    if (caveat.kind().isWarning()) {
      warnings.add(caveat.statement());
    }
  }

  /** {@code orbits} says which the limits hold for. */
  void publish(Companions found, CompanionRequest request, SystemFile file, String orbits) {
    var summary = new CompanionsSummary(found, request.astrometry(), orbits);
    results.record().system(found.system().system(null, false));
    results.write(CompanionColumns.LIMITS, found);
    results.write(CompanionColumns.SHARES, found);
    if (!request.astrometry().isEmpty()) {
      results.write(CompanionColumns.TRUE_MASSES, found.trueMasses());
    }
    if (found.trueMasses().stream().anyMatch(TrueMass::isMeasured)) {
      results.write(ResultNames.TRUE_MASSES, withPlanes(found, file));
    }
    results.write(
        ResultNames.COMPANIONS_LATEX,
        Latex.sentences("companions", summary.paragraph(), summary.table())
            + Latex.warnings(warnings));
    summary.recordFacts(log);
    log.end();
    results.summariseWith(_ -> summary.lines());
  }

  /**
   * The user's file with the planets as they now are, and with the options that were typed for its
   * velocities. It names no astrometry, which would otherwise count twice.
   */
  private String withPlanes(Companions found, SystemFile file) {
    Map<String, OptionValue> options = new HashMap<>(file.options());
    options.remove(RunOptions.OUT.name());
    OptionValues typed = results.call().options();
    typed
        .resolved(
            Option.all(RvOptions.ALL, DataOptions.ELEMENTS).stream()
                .filter(typed::wasTyped)
                .toList())
        .forEach((name, text) -> options.put(name, new OptionValue(text, ResultNames.TRUE_MASSES)));
    DataSection data =
        found
            .velocities()
            .filter(fitted -> fitted.showsTrend() && file.data().kind() == DataKind.RAW)
            .map(fitted ->
                file.data().withTrend(DataSection.TRENDS.get(fitted.fit().data().trendDegree())))
            .orElse(file.data());
    return SystemFileWriter.toToml(
        new SystemFile(
            file.path(), found.system().withSignals(file.system().signals()), data, options),
        results.folder().orElseThrow().resolve(ResultNames.TRUE_MASSES),
        "The known planets in the planes that astrometry has measured. Give this file to 'ardent run'.");
  }
}
