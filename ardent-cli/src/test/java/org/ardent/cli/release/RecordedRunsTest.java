package org.ardent.cli.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ardent.cli.Commands;
import org.ardent.core.backend.Backends;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Scripts that were written against the release still run, and read the same numbers. */
class RecordedRunsTest {
  /** The keys of {@code run.json} whose values are no results. */
  private static final Set<String> INCIDENTAL =
      Set.of(
          "version",
          "out",
          "threads",
          "backend_choice",
          "integrations",
          "system_steps",
          "seconds",
          "inputs",
          "stages",
          "summary",
          "warnings");

  static Stream<Arguments> runs() throws IOException {
    return Files.readAllLines(Release.RECORDS.resolve("runs.txt")).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> Arguments.of((Object[]) line.split(" ", 2)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("runs")
  void tablesComeOutByteForByte(String name, String command, @TempDir Path temp)
      throws IOException {
    assumeTrue(!command.contains("simd") || Backends.simdObstacle().isEmpty(), "needs simd");
    var release = new Release(temp);
    Path recorded = release.path("runs/" + name);
    Path out = release.path("out");
    release.ardent(command + " --no-plots", out).succeeded();
    assertThat(release.tables(out)).isEqualTo(release.tables(recorded));
    assertKeeps(json(out), json(recorded), "run.json");
  }

  private static JsonElement json(Path folder) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("run.json")));
  }

  /** Every key is still there, with the same value. More may have been added. */
  private static void assertKeeps(JsonElement now, JsonElement then, String place) {
    if (then instanceof JsonObject object) {
      assertThat(now.getAsJsonObject().keySet()).as(place).containsAll(object.keySet());
      object.keySet().stream()
          .filter(key -> !INCIDENTAL.contains(key))
          .forEach(key ->
              assertKeeps(now.getAsJsonObject().get(key), object.get(key), place + "." + key));
    } else if (then.isJsonArray()) {
      assertThat(now.getAsJsonArray()).as(place).hasSameSizeAs(then.getAsJsonArray());
      for (int i = 0; i < then.getAsJsonArray().size(); i++) {
        assertKeeps(now.getAsJsonArray().get(i), then.getAsJsonArray().get(i), place + "." + i);
      }
    } else if (!then.toString().matches("\".*\\.csv\"")) {
      assertThat(now).as(place).isEqualTo(then);
    }
  }

  @Test
  void everyCommandTakesTheArgumentsThatItTook() throws IOException {
    CommandLine root = Commands.all();
    List<String> lines = Files.readAllLines(Release.RECORDS.resolve("options.tsv"));
    assertThat(lines).hasSizeGreaterThan(300);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      CommandSpec command = root.getSubcommands().get(cells[0]).getCommandSpec();
      ArgSpec argument =
          cells[1].startsWith("--")
              ? command.findOption(cells[1])
              : command.positionalParameters().getFirst();
      assertThat(argument).as(line).isNotNull();
      assertThat(argument.arity()).as(line).hasToString(cells[2]);
      assertThat(argument.isMultiValue() || cells[3].equals("false")).as(line).isTrue();
    }
  }
}
