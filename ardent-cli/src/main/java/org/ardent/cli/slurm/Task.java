package org.ardent.cli.slurm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ardent.cli.commandline.Subcommand;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.star.FoundSystem;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RunOptions;
import org.ardent.core.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The command to submit, checked as far as it can be without working, so no fault has to queue. */
final class Task {
  /** The commands that always read the velocities. */
  private static final Set<String> NEED_VELOCITIES = Set.of("run", "detect", "fit");

  private final List<String> typed;
  private final Workflow workflow;
  private final List<SystemFile> files;
  private final Invocation call;

  Task(List<String> words) {
    if (words.getFirst().equals("submit")) {
      throw new BadInputException("submit cannot submit itself; give another command after --");
    }
    typed = words.subList(1, words.size());
    Subcommand command = Subcommand.named(words.getFirst());
    CommandLine line =
        new CommandLine(command.spec().mixinStandardHelpOptions(true)).setExpandAtFiles(false);
    new CommandLine(CommandSpec.create().name("ardent"))
        .addSubcommand(line)
        .setExpandAtFiles(false)
        .parseArgs(words.toArray(String[]::new));
    if (line.isUsageHelpRequested() || line.isVersionHelpRequested()) {
      throw new BadInputException("that needs no job; run it without submit");
    }
    workflow = command.workflow();
    Invocation plain = command.invocation();
    files =
        command.takesVelocities()
            ? List.of(FoundSystem.start(plain))
            : command.takesSystems()
                ? plain.files().stream().map(SystemFile::read).toList()
                : List.of();
    workflow.validate(plain.options());
    call =
        files.stream()
            .map(file -> plain.over(file, workflow))
            .reduce((_, last) -> last)
            .orElse(plain);
    if (call.options().isGiven(RunOptions.SHARD)) {
      throw new BadInputException("submit gives each job its --shard; say how many with --shards");
    }
    if (RunOptions.onlyEstimates(call.options())) {
      throw new BadInputException("--estimate needs no job; run it without submit");
    }
    checkInputs();
  }

  String name() {
    return call.command();
  }

  /** What followed the command's name. */
  List<String> typed() {
    return typed;
  }

  /** The command's system file, if it has exactly one. */
  Optional<SystemFile> file() {
    return files.size() == 1 ? Optional.of(files.getFirst()) : Optional.empty();
  }

  boolean isDivisible() {
    return workflow instanceof Workflow.Divisible;
  }

  /** Where a divisible command puts its results. */
  Path folder() {
    return ((Workflow.Divisible) workflow).folder(call);
  }

  /** The option that makes the command use {@link #folder}, unless it was typed. */
  List<String> folderOption() {
    return call.options().wasTyped(RunOptions.OUT) ? List.of() : List.of("--out=" + folder());
  }

  /** The typed options that {@code merge} does not learn from the shards. */
  List<String> mergeOptions() {
    return Option.all(RunOptions.THREADS, RunOptions.DEVICE, RunOptions.QUIET).stream()
        .filter(call.options()::wasTyped)
        .map(option -> "--" + option.name() + "=" + call.options().resolved().get(option.name()))
        .toList();
  }

  private void checkInputs() {
    OptionValues options = call.options();
    List<Path> inputs = new ArrayList<>(call.files());
    workflow.options().stream()
        .filter(option -> option.isPath() && !option.name().equals(RunOptions.OUT.name()))
        .forEach(option -> options.all(option).forEach(path -> inputs.add((Path) path)));
    for (Path input : inputs) {
      if (!Files.isReadable(input)) {
        throw new BadInputException(input + " does not exist or cannot be read; check the path");
      }
    }
    if (NEED_VELOCITIES.contains(name())) {
      var _ =
          DataOptions.read(
              options,
              DataOptions.over(options, file().orElseGet(() -> DataOptions.standIn(options))));
    }
  }
}
