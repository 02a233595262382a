package org.ardent.cli.input.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.LineNumberReader;
import java.io.Reader;
import java.nio.file.Path;
import org.ardent.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** A text file of any size, a line at a time. */
final class Lines {
  private static final int MAX_LENGTH = 1_000_000;

  private final Path file;
  private final LineNumberReader reader;

  /** The characters that were fetched for the present line. */
  private int fetched;

  Lines(Path file, Reader source) {
    this.file = file;
    reader =
        new LineNumberReader(
            new FilterReader(source) {
              @Override
              public int read(char[] buffer, int offset, int length) throws IOException {
                if (fetched > MAX_LENGTH) {
                  throw new BadInputException(
                          "the line is over a million characters long; save the table as CSV")
                      .at(file + ":" + (number() + 1));
                }
                int count = super.read(buffer, offset, length);
                fetched += count;
                return count;
              }
            });
  }

  /** The number of the last line that was read, from 1. */
  int number() {
    return reader.getLineNumber();
  }

  /** The next line, or null at the end. */
  @Nullable String next() {
    fetched = 0;
    try {
      return reader.readLine();
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  /** Whether the next line starts as a number does. */
  boolean numberFollows() {
    try {
      reader.mark(2);
      int first = reader.read();
      reader.reset();
      return "0123456789+-.".indexOf(first) >= 0;
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }
}
