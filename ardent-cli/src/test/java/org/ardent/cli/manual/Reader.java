package org.ardent.cli.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ardent.cli.Commands;
import org.ardent.cli.Run;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Types the manual's commands in the working directory, and prints each that has succeeded. It is a
 * program because a test cannot change that directory.
 */
final class Reader {
  /** The files that the manual expects its reader to bring or to download. */
  private static final Set<String> OWN_FILES =
      Set.of(
          "system.toml",
          "systems/*.toml",
          "stars.csv",
          "cls.csv",
          "HD128311.csv",
          "results/HD128311/system.toml",
          "corot7.toml");

  /** What makes a command quick, if it takes the option. */
  private static final Map<String, String> SMALL =
      Map.of(
          "--samples", "100",
          "--bins", "3",
          "--fine-bins", "0",
          "--orbits", "10",
          "--outputs", "100",
          "--max-drift", "0.001",
          "--map-cells", "4,3",
          "--systems", "4",
          "--reference-years", "100");

  private Reader() {}

  public static void main(String[] args) throws IOException {
    Path page = null;
    Set<String> missing = new HashSet<>();
    for (DocumentedCommand command : DocumentedCommand.all()) {
      if (!command.page().equals(page)) {
        page = command.page();
        missing = new HashSet<>(OWN_FILES);
        Files.deleteIfExists(Path.of("star.toml")); // several pages begin by writing it
      }
      List<String> words = command.words();
      if (words.stream().anyMatch(missing::contains)
          || words.get(words.size() - 1).startsWith("~")) {
        if (words.contains("--out")) {
          missing.add(words.get(words.indexOf("--out") + 1));
        }
        continue;
      }
      Run run = Run.ardent(reduced(command).toArray());
      if (run.code() != 0) {
        throw new AssertionError(command + "\n" + run.err());
      }
      System.out.println(command);
    }
  }

  private static List<String> reduced(DocumentedCommand documented) {
    List<String> words = new ArrayList<>(documented.words());
    CommandSpec command = Commands.all().getSubcommands().get(words.getFirst()).getCommandSpec();
    SMALL.forEach((option, value) -> {
      if (words.contains(option)) {
        words.set(words.indexOf(option) + 1, value);
      } else if (command.findOption(option) != null) {
        words.addAll(List.of(option, value));
      }
    });
    // Figures take most of a small run's time, so only plot and the README's commands draw them.
    if (!documented.page().endsWith("README.md")
        && command.findOption("--no-plots") != null
        && !words.contains("--no-plots")) {
      words.add("--no-plots");
    }
    return words;
  }
}
