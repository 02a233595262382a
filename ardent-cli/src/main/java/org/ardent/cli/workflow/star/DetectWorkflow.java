package org.ardent.cli.workflow.star;

import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.io.system.SystemFile;
import org.ardent.cli.options.Choices;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.store.ResultKind;
import org.ardent.cli.workflow.Invocation;
import org.ardent.cli.workflow.ResultWriter;
import org.ardent.cli.workflow.StageOptions;
import org.ardent.cli.workflow.Workflow;

/** {@code ardent detect [SYSTEM]}. */
public final class DetectWorkflow implements Workflow {
  @Override
  public List<Option<?>> options() {
    return Option.all(DataOptions.ALL, DetectionOptions.ALL, RunOptions.ALL);
  }

  @Override
  public void validate(Choices choices) {
    DataOptions.validate(choices);
    DetectionOptions.validate(choices);
    RunOptions.validate(choices);
  }

  @Override
  public int run(Invocation typed) {
    SystemFile file =
        typed.files().isEmpty()
            ? DataOptions.standIn(typed.choices())
            : SystemFile.read(typed.files().getFirst());
    Invocation given = typed.over(file, this);
    Path folder = RunOptions.folder(given.choices(), file.path(), "");
    Invocation call = StageOptions.continuing(given, folder, ResultKind.DETECT);
    try (var backends = new KeptBackend();
        var results = new ResultWriter(call, folder)) {
      results.input(file.path());
      var _ =
          new StarRun(
                  results,
                  StarInput.withVelocities(file, call.choices(), results),
                  List.of(ResultKind.DETECT))
              .run(backends);
      results.printSummary();
    }
    return 0;
  }
}
