package org.ardent.cli.commandline;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Shows options to picocli, which only splits the command line, and takes back what was typed. */
public final class OptionBinding {
  private OptionBinding() {}

  public static void declare(CommandSpec command, List<Option<?>> options) {
    for (Option<?> option : options) {
      Class<?> type = option.isFlag() ? Boolean.class : option.isPath() ? Path.class : String.class;
      OptionSpec.Builder spec =
          OptionSpec.builder("--" + option.name())
              .description(option.description().replace("%", "%%"))
              .type(option.repeats() ? List.class : type)
              .auxiliaryTypes(type);
      if (!option.isFlag()) {
        spec.paramLabel(option.label()).arity("1");
      }
      if (!option.syntax().words().isEmpty()) {
        spec.completionCandidates(option.syntax().words());
      }
      command.addOption(spec.build());
      option.negation().ifPresent(no -> declare(command, List.of(no)));
    }
  }

  /** The choices of a command that has just been parsed. */
  public static OptionValues optionValues(CommandSpec command, List<Option<?>> options) {
    Map<String, List<String>> typed = new LinkedHashMap<>();
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptionsSet()) {
      Object value = option.getValue();
      typed.put(
          option.longestName().substring(2),
          value instanceof Boolean truth
              ? List.of(truth.toString())
              : option.originalStringValues());
    }
    return OptionValues.of(options, typed);
  }
}
