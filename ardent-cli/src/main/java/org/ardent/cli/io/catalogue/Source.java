package org.ardent.cli.io.catalogue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ardent.cli.io.rv.RvReader;
import org.ardent.cli.io.system.SystemFile;
import org.ardent.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A star as the survey's arguments give it: its system, or the reason that there is none.
 *
 * @param origin its system file or catalogue, by an absolute path
 * @param generated whether it comes from a catalogue, and so has no system file yet
 * @param warnings what had to be assumed
 */
public record Source(
    String name,
    Path origin,
    boolean generated,
    @Nullable SystemFile system,
    String fault,
    List<String> warnings) {
  private static final String TABLE_NAMES =
      "(?i).*\\.(csv|tsv|tab|tbl|ecsv|vot|votable|xml|fits|xlsx?|ods)(\\.gz)?";

  static Source ofCatalogue(
      String name,
      Path catalogue,
      @Nullable SystemFile system,
      String fault,
      List<String> warnings) {
    return new Source(name, catalogue, true, system, fault, List.copyOf(warnings));
  }

  /**
   * The stars of these system files and catalogues.
   *
   * @throws BadInputException for a file that is given twice, a catalogue that cannot be read, or a
   *     lone file that cannot
   */
  public static List<Source> read(List<Path> files) {
    List<Source> sources = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path given : files) {
      Path file = absolute(given);
      if (!seen.add(file)) {
        throw new BadInputException(given + " is given twice, and would count twice; give it once");
      }
      if (isCatalogue(file)) {
        sources.addAll(Catalogue.read(file));
        continue;
      }
      sources.add(ofSystemFile(file));
      if (files.size() == 1 && sources.getFirst().system() == null) {
        throw new BadInputException(sources.getFirst().fault());
      }
    }
    return sources;
  }

  /** One spelling of a path, whatever the working directory. */
  private static Path absolute(Path file) {
    Path path = file.toAbsolutePath();
    Path parent = path.getParent();
    try {
      return parent == null ? path : parent.toRealPath().resolve(path.getFileName());
    } catch (IOException e) {
      return path.normalize();
    }
  }

  private static boolean isCatalogue(Path file) {
    if (SystemFile.isSystemFile(file) || String.valueOf(file.getFileName()).endsWith(".toml")) {
      return false;
    }
    try {
      return String.valueOf(file.getFileName()).matches(TABLE_NAMES)
          || CatalogueTable.hasHeader(file);
    } catch (BadInputException e) {
      return false;
    }
  }

  private static Source ofSystemFile(Path file) {
    String stem = RvReader.stem(file);
    try {
      SystemFile system = SystemFile.read(file);
      String name = system.star().name();
      return new Source(name.isBlank() ? stem : name, file, false, system, "", List.of());
    } catch (RuntimeException e) {
      return new Source(stem, file, false, null, Faults.ofStar(e), List.of());
    }
  }
}
