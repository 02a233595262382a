package org.ardent.cli.results;

import static org.ardent.cli.results.Results.DETECT;
import static org.ardent.cli.results.Results.STABILITY;
import static org.ardent.cli.results.Results.example;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.ardent.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardsTest {
  private static final String RUN = DETECT + " " + STABILITY + " --map --map-cells 6,4";

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {"run", "stability", "calibrate"})
  void threeShardsAndAMergeEqualOneRun(String command) {
    String options =
        switch (command) {
          case "run" -> RUN;
          case "stability" -> STABILITY + " --no-plots --quiet";
          default -> "--systems 12 --orbits 20 --reference-years 100 --no-plots --quiet";
        };
    Path whole = temp.resolve("whole");
    Path parts = temp.resolve("in parts");
    if (command.equals("stability")) {
      example("detect", whole, DETECT).succeeded();
      example("detect", parts, DETECT).succeeded();
    }
    example(command, whole, options).succeeded();
    example(command, parts, options + " --shard 1/3").succeeded();
    assertThat(Run.ardent("merge", parts).refusal()).contains("shards 0/3, 2/3 are missing");
    example(command, parts, options + " --shard 0/3 --threads 1").succeeded();
    example(command, parts, options + " --shard 2/3").succeeded();
    Run.ardent("merge", parts, "--quiet").succeeded();

    assertThat(Results.tables(parts)).isEqualTo(Results.tables(whole));
    for (int shard = 0; shard < 3; shard++) {
      assertThat(finished(parts, "shard-" + shard + "-of-3").keySet())
          .as("work that the merge need not repeat")
          .isNotEmpty()
          .noneMatch(finished(parts, "whole")::containsKey);
    }
  }

  @Test
  void truncatedCheckpointsCostOnlyTheirOwnWork() throws IOException {
    Path whole = temp.resolve("whole");
    example("run", whole, RUN).succeeded();
    Map<String, String> expected = Results.tables(whole);
    int before = finished(whole, "whole").size();
    for (Path file : Folders.list(whole.resolve(ResultNames.CHECKPOINTS), ".*")) {
      try (var open = new RandomAccessFile(file.toFile(), "rw")) {
        open.setLength(open.length() * 3 / 4);
      }
    }
    Map<String, byte[]> left = finished(whole, "whole");
    assertThat(left.size()).isBetween(before * 7 / 10, before * 8 / 10);
    long sound = Journal.read(whole.resolve("checkpoint/whole.finished"), new HashMap<>());

    example("run", whole, RUN).succeeded();
    assertThat(Results.tables(whole)).isEqualTo(expected);
    // Entries are of nearly one size, and none was added twice.
    double entries =
        Files.size(whole.resolve("checkpoint/whole.finished")) * left.size() / (double) sound;
    assertThat(entries).isLessThan(1.02 * finished(whole, "whole").size());
  }

  @Test
  void moreShardsThanWorkAreHarmless() {
    String options = "--systems 1 --orbits 5 --reference-years 20 --no-plots --quiet --shard ";
    example("calibrate", temp, options + "0/2").succeeded();
    example("calibrate", temp, options + "1/2").succeeded();
    assertThat(Run.ardent("merge", temp).succeeded().out()).contains("Of 1 systems");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3/3", "1", "-1/2", "a/b", "0/0", "0/999999"})
  void refusesAShardThatIsNone(String shard) {
    assertThat(example("run", temp, "--shard=" + shard).refusal()).contains("shard");
  }

  @Test
  void refusesToMergeAFolderWithoutShards() {
    assertThat(Run.ardent("merge", temp).refusal()).contains("holds no shards");
  }

  private static Map<String, byte[]> finished(Path folder, String part) {
    Map<String, byte[]> entries = new HashMap<>();
    Journal.read(
        folder.resolve(ResultNames.CHECKPOINTS).resolve(part + Checkpoints.FINISHED), entries);
    return entries;
  }
}
