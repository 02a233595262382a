package org.ardent.cli.commandline;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.star.FoundSystem;
import org.ardent.cli.commands.star.RunWorkflow;
import org.ardent.cli.input.system.Suggestions;
import org.ardent.cli.options.Option;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A subcommand that runs a workflow. Its parameters are all paths. */
public final class Subcommand implements Callable<Integer> {
  /** All of them, in the order of the help. */
  public static final List<String> NAMES = Command.ALL.stream().map(Command::name).toList();

  private final Workflow workflow;
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  private Subcommand(Command command) {
    workflow = command.workflow().get();
    spec.name(command.name()).usageMessage().description(command.description());
    OptionBinding.declare(spec, workflow.options());
    ShortHelp.install(spec);
    boolean several = command.arity().endsWith("*");
    if (!command.label().isEmpty()) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .index(several ? "0..*" : "0")
              .arity(command.arity())
              .required(command.arity().startsWith("1"))
              .paramLabel(command.label())
              .description(command.parameters())
              .type(several ? List.class : Path.class)
              .auxiliaryTypes(Path.class)
              .build());
    }
  }

  /** A new, unparsed subcommand. */
  public static Subcommand named(String name) {
    return Command.ALL.stream()
        .filter(command -> command.name().equals(name))
        .findFirst()
        .map(Subcommand::new)
        .orElseThrow(() -> Suggestions.unknown("command", name, NAMES));
  }

  /** The options of every one of them. */
  public static Stream<Option<?>> allOptions() {
    return Command.ALL.stream().flatMap(command -> command.workflow().get().options().stream());
  }

  public CommandSpec spec() {
    return spec;
  }

  public Workflow workflow() {
    return workflow;
  }

  /** Whether the parameters that were typed are system files. */
  public boolean takesSystems() {
    return spec.positionalParameters().stream()
            .anyMatch(parameter -> parameter.paramLabel().startsWith("SYSTEM"))
        && !takesVelocities();
  }

  /** Whether it was given velocities in place of a system file. */
  public boolean takesVelocities() {
    return workflow instanceof RunWorkflow && FoundSystem.isAskedBy(invocation());
  }

  /** What was typed, once it has been parsed. */
  public Invocation invocation() {
    CommandLine line = spec.commandLine();
    List<Path> files =
        spec.positionalParameters().stream()
            .flatMap(parameter -> parameter.originalStringValues().stream())
            .map(Path::of)
            .toList();
    return new Invocation(
        spec.name(),
        OptionBinding.optionValues(spec, workflow.options()),
        files,
        line.getOut(),
        line.getErr(),
        false);
  }

  @Override
  public Integer call() {
    if (ShortHelp.isAllAsked(spec)) {
      spec.commandLine().usage(spec.commandLine().getOut());
      return 0;
    }
    return workflow.run(invocation());
  }
}
