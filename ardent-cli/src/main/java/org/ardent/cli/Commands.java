package org.ardent.cli;

import java.util.List;
import java.util.stream.Stream;
import org.ardent.cli.commandline.Subcommand;
import org.ardent.cli.options.AllOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.slurm.SlurmOptions;
import org.ardent.cli.slurm.SubmitCommand;
import picocli.CommandLine;

/** The subcommands of {@code ardent}. */
public final class Commands {
  private static final String SUBMIT = "submit";

  static final List<String> NAMES =
      Stream.concat(Subcommand.NAMES.stream(), Stream.of(SUBMIT)).toList();

  private Commands() {}

  /** Tells the reader of a system file's options which ones exist. */
  public static final class Options implements AllOptions {
    @Override
    public Stream<Option<?>> options() {
      return Stream.concat(Subcommand.allOptions(), SlurmOptions.ALL.stream());
    }
  }

  /** {@code ardent} with every subcommand. */
  public static CommandLine all() {
    return with(NAMES);
  }

  /** {@code ardent} with only the named subcommand, if there is one: that starts faster. */
  static CommandLine including(String name) {
    return with(NAMES.contains(name) ? List.of(name) : NAMES);
  }

  private static CommandLine with(List<String> names) {
    var root = new CommandLine(new Main());
    names.forEach(name ->
        root.addSubcommand(
            name, name.equals(SUBMIT) ? new SubmitCommand() : Subcommand.named(name).spec()));
    return root.setExpandAtFiles(false);
  }
}
