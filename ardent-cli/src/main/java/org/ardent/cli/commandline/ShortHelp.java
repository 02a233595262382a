package org.ardent.cli.commandline;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * Keeps a long {@code --help} to the everyday options, and adds {@code --help-all} for the rest.
 */
final class ShortHelp {
  private static final String ALL = "--help-all";

  /** A command with no more options than this shows them all. */
  private static final int FEW = 20;

  /** A command's first option is shown too, since that is often what it is for. */
  private static final Set<String> EVERYDAY =
      Set.of(
          "star-mass period-range rv-unit columns limit map preset out overwrite format estimate threads add verdict given reference-years nights dates error instrument cadence start site target-mass best-nights"
              .split(" ", -1));

  private ShortHelp() {}

  static void install(CommandSpec command) {
    command.addOption(OptionSpec.builder(ALL).help(true).description("Show every option.").build());
    command
        .usageMessage()
        .sectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, ShortHelp::options);
  }

  /** Whether all the options were asked for. picocli itself allows only one option for help. */
  static boolean isAllAsked(CommandSpec command) {
    var parsed = command.commandLine().getParseResult();
    return parsed != null && parsed.hasMatchedOption(ALL);
  }

  private static String options(Help help) {
    var parsed = help.commandSpec().commandLine().getParseResult();
    List<OptionSpec> own =
        help.commandSpec().options().stream()
            .filter(option ->
                !option.usageHelp() && !option.versionHelp() && !option.longestName().equals(ALL))
            .toList();
    if (own.size() <= FEW || parsed == null || isAllAsked(help.commandSpec())) {
      return help.optionList();
    }
    List<OptionSpec> shown =
        own.stream()
            .filter(option ->
                option.equals(own.getFirst())
                    || EVERYDAY.contains(option.longestName().substring(2)))
            .toList();
    return help.optionListExcludingGroups(new ArrayList<>(shown))
        + "%nThere are %d more options; '%s %s' lists them.%n"
            .formatted(own.size() - shown.size(), help.commandSpec().qualifiedName(), ALL);
  }
}
