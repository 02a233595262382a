package org.ardent.cli.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ardent.cli.Run;
import org.ardent.core.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A later command goes on from a folder's results only while they still hold. */
class StaleResultsTest {
  private static final Path INPUTS =
      Shared.ROOT.resolve("ardent-cli/src/test/resources/releases/inputs");

  @TempDir Path temp;
  private Path out;

  @BeforeEach
  void copyTheInputs() throws IOException {
    out = temp.resolve("out");
    for (Path file : Folders.list(INPUTS, ".*")) {
      Files.copy(file, temp.resolve(Folders.name(file)));
    }
    edit("star.toml", "orbits = 60", "orbits = 5");
    edit("star.toml", "max_drift = 0.002", "max_drift = 0.1");
  }

  private Run ardent(String command) {
    List<Object> words = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      words.add(Files.isRegularFile(temp.resolve(word)) ? temp.resolve(word) : word);
    }
    words.addAll(List.of("--no-plots", "--quiet", "--out", out));
    return Run.ardent(words.toArray());
  }

  private void edit(String name, String pattern, String replacement) throws IOException {
    String before = Files.readString(temp.resolve(name));
    String after = before.replaceFirst(pattern, replacement.replace('/', '\n'));
    assertThat(after).isNotEqualTo(before);
    Files.writeString(temp.resolve(name), after);
  }

  private JsonObject record() throws IOException {
    return JsonParser.parseString(Files.readString(out.resolve("run.json"))).getAsJsonObject();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          star.toml | residuals.csv | \\n.*\\n$      | /                                | the velocities
          star.toml | star.toml     | \\[options]    | [noise]/kernel = "white"/[options] | the correlated noise
          star.toml | star.toml     | \\[data]       | [data]/jitter_m_s = 9            | the velocities
          star.toml | star.toml     | \\[options]    | [[signals]]/period_days = 23/k_m_s = 2/mean_longitude_deg = 0/[options] | the signals
          star.toml | star.toml     | \\[options]    | [options]/fap = 0.0002           | --fap
          star.toml | star.toml     | samples = 120  | ''                               | --samples
          raw.toml  | raw.csv       | \\n.*\\n$      | /                                | the velocities
          raw.toml  | raw.toml      | activity.*     | ''                               | the velocities
          """)
  void whatTheLimitsRestOnMayNotChange(
      String system, String file, String pattern, String replacement, String cause)
      throws IOException {
    ardent("detect " + system).succeeded();
    Map<String, String> before = Results.tables(out);

    edit(file, pattern, replacement);

    for (String command : List.of("stability ", "stability --overwrite ", "run ", "detect ")) {
      assertThat(ardent(command + system).refusal()).contains(cause, "--overwrite");
    }
    assertThat(Results.tables(out)).isEqualTo(before);
  }

  @Test
  void changedVelocitiesAreToldWithoutTheCheckpoints() throws IOException {
    ardent("detect star.toml").succeeded();
    Folders.list(out.resolve(ResultNames.CHECKPOINTS), ".*").forEach(Folders::delete);
    edit("residuals.csv", "\\n.*\\n$", "/");
    assertThat(ardent("stability star.toml").refusal()).contains("residuals.csv");
  }

  @Test
  void velocitiesThatWereTypedForDetectAreCheckedToo() throws IOException {
    Files.copy(temp.resolve("residuals.csv"), temp.resolve("other.csv"));
    edit("other.csv", "\\n.*\\n$", "/");
    ardent("detect star.toml --rv other.csv --bin-hours 12 --fap 0.02").succeeded();
    ardent("stability star.toml").succeeded();

    edit("other.csv", "\\n.*\\n$", "/");
    assertThat(ardent("stability star.toml").refusal()).contains("the velocities");
  }

  @Test
  void limitsWhoseVelocitiesAreElsewhereAreTakenWithAWarning() throws IOException {
    ardent("detect star.toml").succeeded();
    Files.delete(temp.resolve("residuals.csv"));
    assertThat(ardent("stability star.toml").succeeded().err()).contains("not at hand");
  }

  @Test
  void stabilityKeepsWhatDetectRecorded() throws IOException {
    edit("star.toml", "\\[options]", "[noise]/rotation_days = 23/[options]");
    ardent("detect star.toml --seed 3").succeeded();
    JsonObject detected = record();

    ardent("stability star.toml").succeeded();

    JsonObject now = record();
    assertThat(now.keySet()).containsAll(detected.keySet()).contains("rotation_days");
    assertThat(now.get("rotation_days")).isEqualTo(detected.get("rotation_days"));
    for (String group : List.of("facts", "stage_options")) {
      assertThat(now.getAsJsonObject(group).asMap())
          .containsAllEntriesOf(detected.getAsJsonObject(group).asMap());
    }
    assertThat(now.getAsJsonArray("caveats")).containsAll(detected.getAsJsonArray("caveats"));
  }

  @ParameterizedTest
  @EnumSource(Rules.class)
  void otherRulesAreRefusedAndOverwritingRepeatsNoIntegration(Rules rules) throws IOException {
    ardent("run star.toml").succeeded();
    Map<String, String> tables = Results.tables(out);
    List<String> stored = Journals.keys(out);
    var fingerprints = new Fingerprints(out);
    ResultKind kind = rules == Rules.DETECTION ? ResultKind.DETECT : ResultKind.STABILITY;
    StageFingerprint stage = fingerprints.read(kind).orElseThrow();
    fingerprints.remove(kind);
    fingerprints.write(stage.withOption(rules.key(), "0"));

    for (String command : List.of("run", "stability")) {
      assertThat(ardent(command + " star.toml").refusal()).contains(rules.key(), "--overwrite");
    }
    ardent("run star.toml --overwrite").succeeded();

    assertThat(Results.tables(out)).isEqualTo(tables);
    assertThat(Journals.keys(out)).containsAll(stored).doesNotHaveDuplicates();
    ardent("run star.toml").succeeded();
  }
}
