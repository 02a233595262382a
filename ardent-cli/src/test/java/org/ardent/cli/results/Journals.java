package org.ardent.cli.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The finished work among a folder's checkpoints. */
public final class Journals {
  private Journals() {}

  /** What the entries answer. One that was computed again stands twice. */
  public static List<String> keys(Path folder) throws IOException {
    List<String> keys = new ArrayList<>();
    for (Path journal : Folders.list(folder.resolve(ResultNames.CHECKPOINTS), ".*\\.finished")) {
      Pattern.compile("[0-9a-f]{64}(?![0-9a-f])")
          .matcher(Files.readString(journal, ISO_8859_1))
          .results()
          .forEach(key -> keys.add(key.group()));
    }
    return keys;
  }
}
