package org.ardent.cli.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ardent.cli.Run;
import org.ardent.core.Shared;

/** Quick runs of the example, and what they leave. */
final class Results {
  static final Path EXAMPLE = Shared.ROOT.resolve("examples/toi1736.toml");
  static final String DETECT = "--period-range 4,40 --samples 100 --bins 2 --no-plots --quiet";
  static final String STABILITY = "--orbits 20 --fine-bins 12";

  private Results() {}

  /** Runs a command on the example, with options that are written as on a command line. */
  static Run example(String command, Path out, String options) {
    return Run.ardent(
        Stream.concat(Stream.of(command, EXAMPLE, "--out", out), Stream.of(options.split(" ", -1)))
            .toArray());
  }

  /** The text of every CSV file, by name. There must be some. */
  static Map<String, String> tables(Path folder) {
    Map<String, String> tables = new TreeMap<>();
    for (Path file : Folders.list(folder, ".*\\.csv")) {
      try {
        tables.put(Folders.name(file), Files.readString(file));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    assertThat(tables).isNotEmpty();
    return tables;
  }
}
