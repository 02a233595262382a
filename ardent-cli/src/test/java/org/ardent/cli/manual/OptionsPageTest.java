package org.ardent.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.cli.Commands;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.MapOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.core.Shared;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** docs/options.md is the commands' own help, as one page. */
class OptionsPageTest {
  private static final String HEAD =
      """
      # Commands and options

      This page is generated from the code. `ardent COMMAND --help` lists a command's everyday options, and `--help-all` lists them all.
      Any option can also stand under `[options]` in a system file, with `_` for `-`, and the command line wins. Whole numbers may be
      written as `1e6`. A command takes the shared options that bear on its work.

      | command | does | its parameters |
      |---|---|---|
      """;

  private static final Map<String, List<Option<?>>> TOPICS =
      Map.of(
          "The star and its velocities",
          DataOptions.ALL,
          "Limits from the data",
          Option.all(DetectionOptions.ALL, RunOptions.RECOVERIES),
          "Stability and maps",
          Option.all(StabilityOptions.ALL, MapOptions.MAP, MapOptions.ALL));

  @Test
  void thePageIsUpToDate() throws IOException {
    Path fresh = Files.writeString(Path.of("target/options.md"), page());

    assertThat(Shared.ROOT.resolve("docs/options.md"))
        .as("copy ardent-cli/%s to docs/", fresh)
        .hasSameTextualContentAs(fresh);
  }

  private static String page() {
    var page = new StringBuilder(HEAD);
    Map<String, List<String>> commandsByRow = new LinkedHashMap<>();
    for (CommandLine line : Commands.all().getSubcommands().values()) {
      CommandSpec command = line.getCommandSpec();
      Optional<PositionalParamSpec> files = command.positionalParameters().stream().findFirst();
      page.append(
          row(
              command.name()
                  + files
                      .map(own -> " " + own.paramLabel() + (own.isMultiValue() ? "..." : ""))
                      .orElse(""),
              command.usageMessage().description()[0],
              files.map(own -> own.description()[0]).orElse("")));
      command.options().stream()
          .filter(option ->
              !option.usageHelp()
                  && !option.versionHelp()
                  && !option.longestName().equals("--help-all"))
          .map(option ->
              row(
                  option.longestName()
                      + (option.typeInfo().isBoolean() ? "" : " " + option.paramLabel()),
                  option.description()[0]))
          .forEach(row ->
              commandsByRow.computeIfAbsent(row, _ -> new ArrayList<>()).add(command.name()));
    }
    Map<String, String> sections = new LinkedHashMap<>();
    commandsByRow.forEach((row, commands) ->
        sections.merge(
            commands.size() == 1 && !commands.contains("run")
                ? commands.getFirst()
                : TOPICS.entrySet().stream()
                    .filter(topic ->
                        topic.getValue().stream()
                            .anyMatch(option ->
                                row.matches("(?s)\\| `--(no-)?" + option.name() + "[ `].*")))
                    .map(Map.Entry::getKey)
                    .sorted()
                    .findFirst()
                    .orElse("Running and drawing"),
            row,
            String::concat));
    sections.forEach((title, rows) ->
        page.append("\n## " + title + "\n\n| option | meaning |\n|---|---|\n" + rows));
    return page.toString();
  }

  private static String row(String code, String... texts) {
    return Stream.concat(Stream.of("`" + code + "`"), Stream.of(texts))
        .map(cell -> cell.replace("|", "\\|").replace("%%", "%"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
