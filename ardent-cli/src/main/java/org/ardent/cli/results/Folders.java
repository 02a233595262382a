package org.ardent.cli.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;

/** Lists and deletes files, with plain messages. */
public final class Folders {
  private Folders() {}

  /** The entries whose names match, in order. A folder that does not exist has none. */
  public static List<Path> list(Path folder, String regex) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    Pattern names = Pattern.compile(regex);
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> names.matcher(name(file)).matches()).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot list " + folder + ": " + e.getMessage(), e);
    }
  }

  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  public static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot delete " + file + ": " + e.getMessage(), e);
    }
  }

  /** Whether two paths lead to one file that exists. */
  public static boolean isSame(Path a, Path b) {
    try {
      return Files.exists(a) && Files.isSameFile(a, b);
    } catch (IOException e) {
      return false;
    }
  }

  /** Writes a new file that the user named with {@code --out}, and creates its folder. */
  public static void create(Path file, byte[] content) {
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
      Files.write(file, content, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(e.getFile() + " is in the way; give another --out", e);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }
}
