package org.ardent.cli.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** Writes a file so that it appears whole or not at all, and creates its folder. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Produces a file's bytes. It must not close the stream. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** The fault of a full or failing disk. */
  public static UncheckedIOException cannotWrite(Path file, IOException cause) {
    return new UncheckedIOException(
        "cannot write "
            + file
            + ": "
            + cause.getMessage()
            + "; mend that, and run the same command again",
        cause);
  }

  /** A step that changes a file in place. */
  interface Step {
    void run() throws IOException;
  }

  /** Runs such a step, and reports its failure as that of the disk. */
  static void changing(Path file, Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(UTF_8)));
  }

  public static void write(Path file, Content content) {
    write(file, content, _ -> {});
  }

  /** Writes a file, and shows it complete under a temporary name before it takes its place. */
  static void write(Path file, Content content, Consumer<Path> beforeRenaming) {
    Path partial =
        file.toAbsolutePath()
            .resolveSibling(
                "."
                    + file.getFileName()
                    + "."
                    + Long.toHexString(ThreadLocalRandom.current().nextLong())
                    + ".tmp");
    try {
      Files.createDirectories(partial.getParent());
      try (var raw = new FileOutputStream(partial.toFile())) {
        var out = new BufferedOutputStream(raw);
        content.writeTo(out);
        out.flush();
        raw.getFD().sync();
      }
      beforeRenaming.accept(partial);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    } finally {
      var _ = partial.toFile().delete();
    }
  }
}
