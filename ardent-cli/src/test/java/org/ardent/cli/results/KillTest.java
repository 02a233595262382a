package org.ardent.cli.results;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.ardent.cli.Main;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, and real SIGKILLs. */
class KillTest {
  private static final String OPTIONS =
      "--period-range 2,600 --samples 300 --bins 5 --no-plots --quiet --orbits 500 --fine-bins 20";

  @TempDir Path temp;

  @Test
  @Tag("long")
  void aRunKilledTenTimesEndsWithTheSameFiles() throws Exception {
    Results.example("run", temp.resolve("unbroken"), OPTIONS).succeeded();
    Map<String, String> expected = Results.tables(temp.resolve("unbroken"));

    Path out = temp.resolve("killed");
    var random = new SplittableRandom(8);
    int kills = 0;
    for (int attempt = 0; attempt < 10; attempt++) {
      Process process = start("run", out, OPTIONS);
      // Every other wait counts from the first result, so that a slow machine also gets that far.
      while (attempt % 2 == 1
          && process.isAlive()
          && !Files.exists(out.resolve("data-limits.csv"))) {
        Thread.sleep(20);
      }
      kills += process.waitFor(random.nextInt(200, 4000), MILLISECONDS) ? 0 : 1;
      process.destroyForcibly().waitFor();
      if (Files.exists(out.resolve("injections.csv"))) {
        assertThat(expected).containsAllEntriesOf(Results.tables(out));
      }
    }
    assertThat(kills).isGreaterThanOrEqualTo(5);
    Results.example("run", out, OPTIONS).succeeded();
    assertThat(Results.tables(out)).isEqualTo(expected);
    assertThat(Folders.list(out, ".*\\.tmp")).isEmpty();
  }

  @Test
  void aShardCannotBeWrittenTwiceAtOnceAndIsFreeOnceItsRunIsKilled() throws Exception {
    Path out = temp.resolve("shared");
    String endless = Results.DETECT + " --orbits 1e6 --fine-bins 4";
    Process process = start("run", out, endless + " --shard 0/2");
    try {
      while (process.isAlive() && !Files.exists(out.resolve("checkpoint/shard-0-of-2.finished"))) {
        Thread.sleep(20);
      }
      assertThat(Results.example("run", out, endless + " --shard 0/2").refusal())
          .contains("shard 0/2", "in use by another run");
      assertThat(Results.example("run", out, endless).refusal()).contains("in use");
      String other = Results.DETECT + " " + Results.STABILITY + " --shard 1/2 --overwrite";
      assertThat(Results.example("run", out, other).refusal()).contains("in use");
      process.destroyForcibly().waitFor();
      Results.example("run", out, other).succeeded();
    } finally {
      process.destroyForcibly();
    }
  }

  private Process start(String command, Path out, String options) throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(
        List.of(
            "--add-modules=jdk.incubator.vector", "-cp", System.getProperty("java.class.path")));
    words.addAll(
        List.of(Main.class.getName(), command, Results.EXAMPLE.toString(), "--out=" + out));
    words.addAll(List.of(options.split(" ", -1)));
    return new ProcessBuilder(words)
        .redirectErrorStream(true)
        .redirectOutput(temp.resolve("log").toFile())
        .start();
  }
}
