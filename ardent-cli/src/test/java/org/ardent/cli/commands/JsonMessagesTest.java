package org.ardent.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.ardent.cli.Main;
import org.ardent.core.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonMessagesTest {
  private static final Path EXAMPLE = Path.of("..", "examples", "toi1736.toml");

  private final StringWriter text = new StringWriter();
  private final PrintWriter pipe = new PrintWriter(text);
  private final AtomicLong nanos = new AtomicLong();
  private final AtomicInteger unheard = new AtomicInteger();
  private final JsonMessages err = new JsonMessages(pipe, nanos::get, unheard::incrementAndGet);

  @Test
  void aCommandSaysEverythingAsJsonAndEndsWithItsFolder(@TempDir Path folder) {
    assertThat(ardent("check", EXAMPLE.toString(), "--orbits=1", "--no-plots", "--out=" + folder))
        .isZero();
    assertThat(all("kind")).contains("note", "warning").endsWith("results");
    assertThat(all("text"))
        .contains(EXAMPLE + ": using ecc_lower in place of ecc.")
        .endsWith(folder.toString());
    assertThat(unheard).hasValue(0);
  }

  @Test
  void aRefusalIsOneErrorWhateverItsTextHolds() {
    assertThat(ardent("check", "a \"b\"\nwarning: c.toml")).isEqualTo(2);
    assertThat(all("kind")).containsExactly("error");
    assertThat(all("text").getFirst()).contains("a \"b\"\nwarning: c.toml");
  }

  @Test
  void progressIsSpacedNeverFallsAndEndsOnce() {
    Progress progress = new Console(err, false).progress("stability");
    nanos.set(10_000_000_000L);
    progress.update(1, 3);
    progress.update(2, 2);
    nanos.set(20_000_000_000L);
    progress.update(1, 9);
    progress.update(10, 0);
    progress.update(10, 0);
    assertThat(all("share")).containsExactly("0.25", "0.25", "1.0");
    assertThat(all("seconds_left")).containsExactly("30", "180", "0");
  }

  @Test
  void noticesThatNobodyListens() {
    pipe.close();
    new Console(err, true).warn("lost");
    assertThat(unheard).hasValue(1);
  }

  private int ardent(String... words) {
    return Main.execute(new PrintWriter(new StringWriter()), err, words);
  }

  private List<String> all(String key) {
    return text.toString()
        .lines()
        .map(line -> (JsonObject) JsonParser.parseString(line))
        .map(message -> message.get(key).getAsString())
        .toList();
  }
}
