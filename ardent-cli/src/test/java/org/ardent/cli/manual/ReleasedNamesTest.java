package org.ardent.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ardent.cli.Commands;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.Shared;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Users' scripts and files rely on these names. Remove one only with a line in CHANGELOG.md. */
class ReleasedNamesTest {
  private static final Path NAMES =
      Shared.ROOT.resolve("ardent-cli/src/test/resources/released-names");

  private final Map<String, CommandLine> commands = Commands.all().getSubcommands();

  @Test
  void everyCommandHasItsOptions() throws IOException {
    for (List<String> words : paragraphs("options.txt")) {
      assertThat(commands).containsKey(words.getFirst());
      assertThat(commands.get(words.getFirst()).getCommandSpec().optionsMap().keySet())
          .as("the options of %s", words.getFirst())
          .containsAll(words.subList(1, words.size()));
    }
  }

  @Test
  void everyOptionTakesItsWords() throws IOException {
    for (List<String> words : paragraphs("words.txt")) {
      assertThat(commands.values())
          .flatExtracting(command -> command.getCommandSpec().options())
          .filteredOn(option -> option.longestName().equals(words.getFirst()))
          .as(words.getFirst())
          .isNotEmpty()
          .allSatisfy(option ->
              assertThat(option.completionCandidates())
                  .containsAll(words.subList(1, words.size())));
    }
  }

  @Test
  void aSystemFileTakesEveryKey() {
    SystemFile file = SystemFile.read(NAMES.resolve("system.toml"));

    assertThat(file.system().planets()).hasSize(5);
    assertThat(file.system().signals()).hasSize(1);
  }

  private static List<List<String>> paragraphs(String file) throws IOException {
    String text = Files.readString(NAMES.resolve(file)).replaceAll("(?m)^#.*", "").strip();
    return Stream.of(text.split("\n\n", -1)).map(part -> List.of(part.split("\\s+", -1))).toList();
  }
}
