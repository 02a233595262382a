package org.ardent.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.ardent.cli.Run;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.Folders;
import org.ardent.core.Shared;

/** A release's stored folders and their inputs, unpacked in a folder of their own. */
final class Release {
  private static final Path RECORDS = Shared.ROOT.resolve("ardent-cli/src/test/resources/releases");

  private final Path work;

  Release(String version, Path work) throws IOException {
    this.work = work.toRealPath();
    Files.createDirectory(input(""));
    for (Path file : Folders.list(RECORDS.resolve("inputs"), ".*")) {
      Files.copy(file, input(Folders.name(file)));
    }
    try (var zip = new ZipInputStream(Files.newInputStream(RECORDS.resolve(version + ".zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = path(entry.getName());
        byte[] bytes = zip.readAllBytes();
        if (Folders.name(file).matches("shard-.*json")) { // merge needs the inputs at their paths
          bytes = new String(bytes, UTF_8).replace("@WORK@", this.work.toString()).getBytes(UTF_8);
        }
        Files.createDirectories(file.getParent());
        Files.write(file, bytes);
      }
    }
  }

  Path path(String name) {
    return work.resolve(name);
  }

  Path input(String name) {
    return work.resolve("inputs").resolve(name);
  }

  /** Runs a command as {@code record.sh} does. */
  Run ardent(String command, Path out) {
    List<Object> words = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      words.add(Files.exists(input(word)) ? input(word) : word);
    }
    words.addAll(List.of("--backend=scalar", "--no-plots", "--quiet", "--out", out));
    return Run.ardent(words.toArray());
  }

  /** The checksums of the files at or below a folder whose names match. There must be some. */
  static Map<Path, String> files(Path folder, String names) throws IOException {
    Map<Path, String> checksums = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      files
          .filter(file -> Files.isRegularFile(file) && Folders.name(file).matches(names))
          .forEach(file -> checksums.put(folder.relativize(file), Digest.ofFile(file)));
    }
    assertThat(checksums).isNotEmpty();
    return checksums;
  }

  static Map<Path, String> tables(Path folder) throws IOException {
    return files(folder, ".*\\.csv");
  }
}
