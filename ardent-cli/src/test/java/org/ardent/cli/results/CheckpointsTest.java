package org.ardent.cli.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.ardent.core.BadInputException;
import org.ardent.core.Samples;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.IntegrationRunner.Ticket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointsTest {
  private static final Integration LONG =
      IntegrationSettings.PAPER.withSpan(Time.orbits(1500)).plan(Samples.TOI_1736).withTrajectory();

  @TempDir Path folder;

  /** With a clock on which a minute passes between any two looks. */
  private Checkpoints open(String arithmetic) {
    var nanos = new AtomicLong();
    return new Checkpoints(
        folder, "whole", arithmetic, List.of(arithmetic), () -> nanos.addAndGet(60_000_000_000L));
  }

  @Test
  void anIntegrationContinuesMidwayBitForBit() {
    try (Backend backend = Backends.fastestCpu(1)) {
      byte[] unbroken = Journal.bytes(backend.fates(List.of(LONG)).getFirst()::write);
      long left;
      try (Checkpoints first = open("a")) {
        var runner = new IntegrationRunner(backend, first);
        Ticket ticket = runner.ticket(LONG);
        runner.advance(List.of(ticket));
        left = ticket.stepsLeft();
      }
      assertThat(left).isStrictlyBetween(0L, LONG.steps());
      try (Checkpoints other = open("b")) {
        assertThat(other.resume(LONG)).isEmpty();
      }
      for (long expectedSteps : new long[] {left, 0}) {
        try (Checkpoints again = open("a")) {
          var runner = new IntegrationRunner(backend, again);
          assertThat(Journal.bytes(runner.fates(List.of(LONG)).getFirst()::write))
              .isEqualTo(unbroken);
          assertThat(runner.stepsTaken()).isEqualTo(expectedSteps);
          assertThat(runner.systemSteps()).isEqualTo(LONG.steps());
        }
      }
    }
  }

  @Test
  void aJournalCutOrDamagedAnywhereYieldsOnlyWholeEntries() throws IOException {
    Path file = folder.resolve("journal");
    Map<String, byte[]> written = new HashMap<>();
    try (var journal = new Journal(file, new HashMap<>())) {
      for (byte i = 0; i < 3; i++) {
        written.put(Digest.ofText("" + i), new byte[] {i, 7});
        journal.append(Digest.ofText("" + i), new byte[] {i, 7});
      }
    }
    byte[] whole = Files.readAllBytes(file);
    int header = 12;
    int entry = (whole.length - header) / 3;
    for (int at = header; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 0x10;
      for (byte[] bytes : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(file, bytes);
        Map<String, byte[]> read = new HashMap<>();
        Journal.read(file, read);
        assertThat(read).hasSize((at - header) / entry);
        read.forEach((key, payload) -> assertThat(payload).isEqualTo(written.get(key)));
      }
    }
    whole[header - 1] = 2;
    Files.write(file, whole);
    assertThatThrownBy(() -> Journal.read(file, new HashMap<>()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("format 2");
  }
}
