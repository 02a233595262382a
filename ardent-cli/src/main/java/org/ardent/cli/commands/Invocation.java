package org.ardent.cli.commands;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ardent.cli.backend.BackendRequest;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RunOptions;

/**
 * One call of a command.
 *
 * @param files its parameters, all of which are paths
 * @param merging whether it ends a divided job, and so keeps to whatever the shards recorded
 */
public record Invocation(
    String command,
    OptionValues options,
    List<Path> files,
    PrintWriter out,
    PrintWriter err,
    boolean merging) {
  public Invocation with(OptionValues other) {
    return new Invocation(command, other, files, out, err, merging);
  }

  /** This call with a system file's options laid under its own. */
  public Invocation over(SystemFile file, Workflow workflow) {
    return with(options.over(file, workflow::validate));
  }

  /**
   * Words that run the same job from any directory: the command, its options as {@code
   * --name=value}, {@code --}, and its parameters. The folder, shard and threads are left out.
   */
  public List<String> repeatable() {
    List<String> words = new ArrayList<>(List.of(command));
    for (Option<?> option : options.accepted()) {
      if (RunOptions.LOCAL.stream().noneMatch(local -> local.name().equals(option.name()))) {
        for (String value : options.typed().getOrDefault(option.name(), List.of())) {
          words.add(
              "--"
                  + option.name()
                  + "="
                  + (option.isPath() ? Path.of(value).toAbsolutePath() : value));
        }
      }
    }
    words.add("--");
    files.forEach(file -> words.add(file.toAbsolutePath().toString()));
    return words;
  }

  /** Whether the work may go on from that of another backend. */
  public boolean takesAnyBackend() {
    return merging || options.get(RunOptions.BACKEND) == BackendRequest.Kind.AUTO;
  }
}
