package org.ardent.cli.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileCacheTest {
  /** By this clock, every file has long been as it is. */
  private static final InstantSource LATER =
      InstantSource.offset(InstantSource.system(), Duration.ofHours(1));

  @TempDir Path folder;
  private final AtomicInteger reads = new AtomicInteger();

  private int read(FileCache<Integer> cache, Path file) {
    return cache.get(TableReader.sources(file), "", reads::incrementAndGet);
  }

  @Test
  void manyThreadsReadAFileOnce() throws IOException {
    Path file = Files.writeString(folder.resolve("rv.csv"), "1");
    var cache = new FileCache<Integer>(LATER);
    assertThat(IntStream.range(0, 100).parallel().map(_ -> read(cache, file))).containsOnly(1);
  }

  @Test
  void aChangeToTheFileOrToItsDescriptionHasItReadAgain() throws IOException {
    Path file = Files.writeString(folder.resolve("rv.dat"), "1");
    var cache = new FileCache<Integer>(LATER);
    assertThat(read(cache, file)).isEqualTo(1);
    Files.writeString(file, "12");
    assertThat(read(cache, file)).isEqualTo(2);
    Files.writeString(folder.resolve("ReadMe"), "km/s");
    assertThat(read(cache, file)).isEqualTo(3);
    assertThat(read(cache, file)).isEqualTo(3);
  }

  @Test
  void aFileThatCouldStillChangeUnseenIsNotKept() throws IOException {
    Path file = Files.writeString(folder.resolve("rv.csv"), "1");
    var cache =
        new FileCache<Integer>(InstantSource.fixed(Files.getLastModifiedTime(file).toInstant()));
    assertThat(List.of(read(cache, file), read(cache, file))).containsExactly(1, 2);
  }

  @Test
  void onlyTheFilesInUseAreKept() throws IOException {
    var cache = new FileCache<Integer>(LATER);
    Path shared = Files.writeString(folder.resolve("shared.csv"), "1");
    for (int star = 0; star < 40; star++) {
      assertThat(read(cache, shared)).isEqualTo(1);
      assertThat(read(cache, Files.writeString(folder.resolve(star + ".csv"), "1")))
          .isEqualTo(star + 2);
    }
    assertThat(read(cache, folder.resolve("0.csv"))).isEqualTo(42);
  }
}
