package org.ardent.cli.commands.occurrence;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.commands.CheckpointedRun;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.schedule.IntegrationQueue;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Load;
import org.ardent.core.schedule.Workload;

/**
 * Runs the stability tests of all stars' boxes. They have checkpoints of their own, which serve
 * every later box that asks for the same integration.
 */
final class BoxTests {
  private BoxTests() {}

  static void run(List<CountedStar> stars, Path folder, ResultWriter results) {
    List<CountedStar> open = stars.stream().filter(CountedStar::needsTests).toList();
    if (open.isEmpty()) {
      return;
    }
    Invocation call = results.call();
    Invocation quietly =
        call.with(call.options().with(RunOptions.NO_PLOTS, true).with(RunOptions.OVERWRITE, true));
    RunLog log = results.log();
    try (var backends = new KeptBackend();
        var store =
            new ResultWriter(
                quietly, folder.resolve(ResultNames.CHECKPOINTS).resolve(ResultNames.OCCURRENCE));
        var checkpointed =
            new CheckpointedRun(
                backends,
                store,
                () -> workload(open),
                List.of(StageFingerprint.of(ResultKind.MAP, Map.of())))) {
      backends
          .queue()
          .runAll(
              open.stream().<Runnable>map(star -> () -> star.test(checkpointed.runner())).toList(),
              RunOptions.threads(call.options()),
              IntegrationQueue.MOST_JOBS,
              log.progress());
      open.forEach(star -> star.warning().ifPresent(log::warn));
      checkpointed.finish();
      results.record().put(RunKeys.BACKEND, store.record().get(RunKeys.BACKEND));
      results
          .record()
          .work(checkpointed.runner().integrations(), checkpointed.runner().systemSteps());
      log.fact("new_steps", checkpointed.runner().stepsTaken());
    }
  }

  private static Workload workload(List<CountedStar> stars) {
    try (Backend any = Backends.scalar(1)) {
      var runner = new IntegrationRunner(any);
      return Workload.of(
          stars.stream().map(star -> star.load(runner)).reduce(Load.NONE, Load::beside));
    }
  }
}
