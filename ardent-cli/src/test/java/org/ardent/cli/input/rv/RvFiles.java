package org.ardent.cli.input.rv;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.Run;
import org.ardent.cli.options.RvOptions;
import org.ardent.core.BadInputException;
import org.ardent.core.rv.Observation;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** A folder to write small files in, and ways to read them. */
public abstract class RvFiles {
  /** Three made-up velocities, as a file called star.* must give them. */
  static final List<Observation> THREE =
      List.of(
          new Observation(2458000.5, -1500, 1.25, "star"),
          new Observation(2458010.25, 3.5, 2.5, "star"),
          new Observation(2458100.75, 12.125, 0.75, "star"));

  static final String ROWS = "2458000.5 -1500 1.25\n2458010.25 3.5 2.5\n2458100.75 12.125 0.75\n";
  static final String KM_ROWS =
      "2458000.5 -1.5 0.00125\n2458010.25 0.0035 0.0025\n2458100.75 0.012125 0.00075\n";

  @TempDir protected Path folder;

  protected Path file(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  RvData read(String text, String... options) {
    return RvReader.read(List.of(file("star.txt", text)), request(options));
  }

  static RvRequest request(String... options) {
    return RvOptions.request(Run.optionValues(RvOptions.ALL, options));
  }

  /** Asserts a one-line refusal that says all these things. */
  protected static void assertRefused(ThrowingCallable reading, String... phrases) {
    assertThatThrownBy(reading)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(phrases)
        .hasMessageNotContaining("\n");
  }
}
