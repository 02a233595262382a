package org.ardent.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.ardent.core.Progress;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  /** What a steady job of so many seconds prints, if it reports every second. */
  private static String shown(boolean terminal, int seconds) {
    var text = new StringWriter();
    var nanos = new AtomicLong();
    Progress progress = new ProgressLine(new PrintWriter(text), terminal, nanos::get).start("work");
    for (int done = 1; done <= seconds; done++) {
      nanos.set(done * 1_000_000_000L);
      progress.update(done, seconds - done);
    }
    return text.toString();
  }

  @Test
  void aTerminalGetsOneBarWithTheTimeLeftWhichIsRemovedAtTheEnd() {
    assertThat(shown(true, 20))
        .contains("\rwork [######..................] 25%, about 15 s left")
        .doesNotContain("\n")
        .endsWith("\r\033[K");
  }

  @Test
  void aLogGetsPlainLinesAndFewOfThem() {
    assertThat(shown(false, 20).lines()).startsWith("work: 25%, about 15 s left");
    assertThat(shown(false, 3600).lines())
        .hasSizeBetween(10, 40)
        .allMatch(line ->
            line.matches("work: (\\d|1[0-4])%|work: [1-9]\\d%, about [0-9.]+ (s|min) left"));
  }
}
