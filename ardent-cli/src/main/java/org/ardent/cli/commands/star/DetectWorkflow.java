package org.ardent.cli.commands.star;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ardent.cli.backend.KeptBackend;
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

/** {@code ardent detect [SYSTEM]}. */
public final class DetectWorkflow implements Workflow {
  @Override
  public List<Option<?>> options() {
    return Option.all(
        PeriodogramWorkflow.AT.describedAs(
            "P1,P2,...",
            "Print the power and the limits in K at these periods, as CSV. Files need --out then."),
        DataOptions.ALL,
        DetectionOptions.ALL,
        RunOptions.RECOVERIES,
        RunOptions.ALL);
  }

  @Override
  public void validate(OptionValues options) {
    DataOptions.validate(options);
    DetectionOptions.validate(options);
    RunOptions.validate(options);
    var _ = PeriodogramWorkflow.periodsAt(options);
  }

  @Override
  public int run(Invocation typed) {
    SystemFile file =
        typed.files().isEmpty()
            ? DataOptions.standIn(typed.options())
            : SystemFile.read(typed.files().getFirst());
    Invocation given = typed.over(file, this);
    Optional<double[]> at = PeriodogramWorkflow.periodsAt(given.options());
    try (var backends = new KeptBackend()) {
      if (at.isEmpty() || given.options().wasTyped(RunOptions.OUT)) {
        Path folder = RunOptions.folder(given.options(), file.path(), "");
        try (var results =
            new ResultWriter(StageOptions.continuing(given, folder, ResultKind.DETECT), folder)) {
          var _ = start(file, results).run(backends);
          if (at.isEmpty()) {
            results.printSummary();
          }
        }
      }
      if (at.isPresent()) {
        try (var results = new ResultWriter(given, null)) {
          start(file, results).printLimitsAt(DoubleStream.of(at.get()).boxed().toList(), backends);
        }
      }
    }
    return 0;
  }

  private static StarRun start(SystemFile file, ResultWriter results) {
    results.input(file.path());
    return new StarRun(
        results,
        StarInput.withVelocities(file, results.call().options(), results),
        List.of(ResultKind.DETECT));
  }
}
