package org.ardent.cli.commands.star;

import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.StageOptions;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.MapOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultNames;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;

/** {@code ardent run SYSTEM}, and {@code ardent run FILE... --star-mass SUNS}. */
public final class RunWorkflow implements Workflow.Divisible {
  @Override
  public List<Option<?>> options() {
    return Option.all(
        DataOptions.ALL,
        DetectionOptions.ALL,
        RunOptions.RECOVERIES,
        StabilityOptions.ALL,
        MapOptions.MAP,
        MapOptions.ALL,
        RunOptions.SHARD,
        RunOptions.ESTIMATE,
        RunOptions.ALL);
  }

  @Override
  public void validate(OptionValues options) {
    DataOptions.validate(options);
    DetectionOptions.validate(options);
    StabilityOptions.validate(options);
    var _ = MapOptions.grid(options, PeriodRange.PAPER);
    RunOptions.validate(options);
  }

  @Override
  public int run(Invocation typed) {
    boolean searches = FoundSystem.isAskedBy(typed);
    SystemFile file =
        searches ? FoundSystem.start(typed) : SystemFile.read(typed.files().getFirst());
    Invocation given = typed.over(file, this);
    Path folder = folder(given);
    Invocation call =
        StageOptions.continuing(
            given, folder, ResultKind.DETECT, ResultKind.STABILITY, ResultKind.MAP);
    try (var backends = new KeptBackend();
        var results = new ResultWriter(call, folder)) {
      (searches ? search(file, results) : start(file, results)).carryOut(backends);
    }
    return 0;
  }

  private static StarRun search(SystemFile start, ResultWriter results) {
    OptionValues options = results.call().options();
    results.reserve(List.of(), ResultNames.SYSTEM);
    FoundSystem found =
        FoundSystem.of(
            start,
            DataOptions.read(options, start),
            options,
            results.log().console().progress("search"));
    found.remarks().forEach(results.log()::say);
    results.log().fact(Facts.PLANETS_FROM_SEARCH, true);
    results.log().fact(Facts.TAKEN_FOR_RESIDUALS, found.file().data().kind() == DataKind.RESIDUALS);
    return start(found.file(), results).leaving(found);
  }

  /** Reads the inputs for a run of all the stages that the options ask for. */
  public static StarRun start(SystemFile file, ResultWriter results) {
    OptionValues options = results.call().options();
    results.input(file.path());
    StarInput input = StarInput.withVelocities(file, options, results);
    options.find(StabilityOptions.POSTERIOR).ifPresent(results::input);
    return new StarRun(results, input, stages(options));
  }

  public static List<ResultKind> stages(OptionValues options) {
    return options.get(MapOptions.MAP)
        ? List.of(ResultKind.DETECT, ResultKind.STABILITY, ResultKind.MAP)
        : List.of(ResultKind.DETECT, ResultKind.STABILITY);
  }
}
