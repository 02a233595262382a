package org.ardent.cli.commands.star;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.StageOptions;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultTable;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.rv.VelocityData;

/** {@code ardent fit SYSTEM}. */
public final class FitWorkflow implements Workflow {
  @Override
  public List<Option<?>> options() {
    return Option.all(
        DetectionOptions.SEARCH.describedAs("", "Also fit the planets that remain significant."),
        DataOptions.ALL,
        RunOptions.ALL);
  }

  @Override
  public void validate(OptionValues options) {
    DataOptions.validate(options);
    RunOptions.validate(options);
  }

  @Override
  public int run(Invocation typed) {
    SystemFile written = SystemFile.read(typed.files().getFirst());
    Invocation given = typed.with(RunOptions.withTypedFolder(typed.options())).over(written, this);
    Path folder = RunOptions.folder(given.options(), written.path(), "-fit");
    Invocation call = StageOptions.continuing(given, folder, ResultKind.FIT);
    OptionValues options = call.options();
    try (var results = new ResultWriter(call, folder)) {
      results.input(written.path());
      StarInput input = StarInput.withVelocities(written, options, results);
      SystemFile file = input.file();
      VelocityData data = Objects.requireNonNull(input.velocities());
      results.reserve(ResultTable.OF_FIT);
      results.lease(
          List.of(
              StarFingerprints.ofData(
                  StageOptions.fingerprint(ResultKind.FIT, options), file.system(), data)));
      KnownPlanets known =
          results.attempt(() ->
              KnownPlanets.fitted(
                  file.system(),
                  data,
                  DetectionSettings.DEFAULT,
                  options.get(DetectionOptions.SEARCH),
                  new StarReporter(results)));
      results.record().system(known.parameters().system(known.firstObservationDays(), false));
      FitFiles.write(known, file, results);
      results.finish();
      results.printSummary();
    }
    return 0;
  }
}
