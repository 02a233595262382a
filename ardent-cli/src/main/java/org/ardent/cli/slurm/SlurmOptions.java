package org.ardent.cli.slurm;

import java.util.List;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.Syntax;

/** The options of {@code submit}. */
public final class SlurmOptions {
  public static final Option<Integer> SHARDS =
      Option.of(
              "shards",
              "N",
              Syntax.COUNT,
              "Jobs to divide the work among (default {}). A command without --shard runs as one job.")
          .orElse(4);
  public static final Option<String> PARTITION =
      Option.of("partition", "NAME", Syntax.TEXT, "The partition.");
  public static final Option<String> TIME =
      Option.of(
          "time", "LIMIT", Syntax.TEXT, "Each job's time limit: minutes, H:MM:SS or D-H:MM:SS.");
  public static final Option<Integer> CPUS =
      Option.of("cpus", "N", Syntax.COUNT, "CPUs for each job.");
  public static final Option<String> GPUS =
      Option.of("gpus", "[TYPE:]N", Syntax.TEXT, "GPUs for each job.");
  public static final Option<Boolean> WAIT =
      Option.flag("wait", "Wait for the end, and exit with the job's exit code.");
  public static final Option<Boolean> DRY_RUN =
      Option.flag("dry-run", "Print the scripts and submit nothing.");

  public static final List<Option<?>> ALL =
      List.of(SHARDS, PARTITION, TIME, CPUS, GPUS, WAIT, DRY_RUN);

  private SlurmOptions() {}
}
