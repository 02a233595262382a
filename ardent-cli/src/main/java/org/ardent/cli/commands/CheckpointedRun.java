package org.ardent.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ardent.cli.backend.BackendSelection;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.results.Checkpoints;
import org.ardent.cli.results.Fingerprints;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.ShardLog;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.HybridBackend;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.schedule.Batch;
import org.ardent.core.schedule.IntegrationCache;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.IntegrationRunner.Ticket;
import org.ardent.core.schedule.Scheduler;
import org.ardent.core.schedule.Search;
import org.ardent.core.schedule.Workload;
import org.jspecify.annotations.Nullable;

/** A backend at work for a result folder, with that folder's checkpoints. */
public final class CheckpointedRun implements AutoCloseable {
  private static final List<String> BACKENDS = List.of("simd", "scalar", "gpu", HybridBackend.NAME);

  private final ResultWriter results;
  private final @Nullable Checkpoints checkpoints;
  private final IntegrationRunner runner;

  /**
   * Opens the backend, and leases the folder for these stages.
   *
   * @param backends holds the backend, and is to be closed after this
   */
  public CheckpointedRun(
      KeptBackend backends,
      ResultWriter results,
      Supplier<Workload> workload,
      List<StageFingerprint> stages) {
    this.results = results;
    Console console = results.log().console();
    Invocation call = results.call();
    Optional<String> earlier =
        results.folder().flatMap(folder -> new Fingerprints(folder).backendOf(stages));
    BackendSelection choice =
        backends.open(RunOptions.backend(call.options()), workload, earlier, console::note);
    Backend backend = choice.backend();
    results.record().put(RunKeys.BACKEND, choice.kind());
    results.record().put("backend_choice", choice.describe());
    results.record().put("threads", backend.threads());
    results.lease(
        stages.stream()
            .map(stage -> stage.withOption(StageFingerprint.BACKEND, backend.name()))
            .toList());

    Path folder = results.folder().orElse(null);
    if (folder == null) {
      checkpoints = null;
      runner = new IntegrationRunner(backend, IntegrationCache.NONE, backends.queue());
      return;
    }
    List<String> accepted =
        call.takesAnyBackend()
            ? Stream.concat(
                    Stream.of(earlier.orElse(backend.name()), backend.name()), BACKENDS.stream())
                .distinct()
                .toList()
            : List.of(backend.name());
    checkpoints =
        new Checkpoints(
            folder.resolve(ResultNames.CHECKPOINTS),
            ShardLog.part(results.shard()),
            backend.name(),
            accepted,
            System::nanoTime);
    runner = new IntegrationRunner(backend, checkpoints, backends.queue());
    if (checkpoints.holdsWork() && results.writes()) {
      console.note("continuing from the checkpoints in " + folder);
    }
  }

  /** Also takes the integrations that another result folder has finished. */
  public void borrowFrom(Path folder) {
    if (checkpoints != null) {
      checkpoints.borrowFrom(folder.resolve(ResultNames.CHECKPOINTS));
    }
  }

  public IntegrationRunner runner() {
    return runner;
  }

  /** Runs integrations. The fates are in their order. */
  public List<Fate> fates(List<Integration> all, String shortener) {
    List<Ticket> tickets = all.stream().map(runner::ticket).toList();
    run(shortener, new Batch(runner, tickets));
    return tickets.stream().map(Ticket::fate).toList();
  }

  /** Runs searches, saying beforehand how long they will take. */
  public void run(String shortener, Search... searches) {
    var scheduler = new Scheduler(runner, searches);
    results.log().announce(scheduler.expectedSteps(), scheduler::expectedSeconds, shortener);
    scheduler.run(results.log().progress());
  }

  /** Makes the checkpoints safe, records the work, and finishes the results. */
  public void finish() {
    if (checkpoints != null) {
      checkpoints.complete();
      Set<String> others = checkpoints.othersUsed();
      if (others.size() == 1 && runner.stepsTaken() == 0) {
        results.record().put(RunKeys.BACKEND, others.iterator().next());
      } else if (!others.isEmpty()) {
        String own = runner.backend().name();
        results.record().put(RunKeys.BACKEND, String.join(", ", others) + ", " + own);
        results
            .log()
            .caveat(
                "mixed_backends",
                true,
                "Some integrations were done by "
                    + String.join(" and ", others)
                    + " and any others by "
                    + own
                    + ". Backends round differently, so a marginal system may fall otherwise than in a run on one alone.",
                Map.of());
      }
    }
    results.record().work(runner.integrations(), runner.systemSteps());
    results.finish();
  }

  @Override
  public void close() {
    if (checkpoints != null) {
      checkpoints.close();
    }
  }
}
