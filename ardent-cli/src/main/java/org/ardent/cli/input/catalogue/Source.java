package org.ardent.cli.input.catalogue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.BadInputException;
import org.ardent.core.rv.DataKind;
import org.ardent.core.stability.UnstableSystemException;
import org.ardent.core.system.Ephemeris;
import org.ardent.core.system.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * A star as the survey's arguments give it: its system, or the reason that there is none.
 *
 * @param origin its system file or catalogue, by an absolute path
 * @param generated whether it comes from a catalogue, and so has no system file yet
 * @param warnings what had to be assumed
 * @param ephemerides those of a catalogue that are still to be judged against the velocities
 */
public record Source(
    String name,
    Path origin,
    boolean generated,
    @Nullable SystemFile system,
    String fault,
    List<String> warnings,
    List<Ephemeris> ephemerides) {
  private static final String TABLE_NAMES =
      "(?i).*\\.(csv|tsv|tab|tbl|ecsv|vot|votable|xml|fits|xlsx?|ods)(\\.gz)?";

  static Source faulty(String name, Path origin, boolean generated, String fault) {
    return new Source(name, origin, generated, null, fault, List.of(), List.of());
  }

  /**
   * The stars of these system files and catalogues.
   *
   * @param warnings hears of what concerns no one star
   * @throws BadInputException for a file that is given twice, a catalogue that cannot be read, or a
   *     lone file that cannot
   */
  public static List<Source> read(List<Path> files, Consumer<String> warnings) {
    List<Source> sources = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path given : files) {
      Path file = absolute(given);
      if (!seen.add(file)) {
        throw new BadInputException(given + " is given twice, and would count twice; give it once");
      }
      if (isCatalogue(file)) {
        sources.addAll(Catalogue.read(file, false, warnings));
        continue;
      }
      sources.add(ofSystemFile(file));
      if (files.size() == 1 && sources.getFirst().system() == null) {
        throw new BadInputException(sources.getFirst().fault());
      }
    }
    return sources;
  }

  /** The stars of a catalogue whose files are RVSearch's injections, and not velocities. */
  public static List<Source> published(Path catalogue, Consumer<String> warnings) {
    return Catalogue.read(absolute(catalogue), true, warnings);
  }

  /** What to add to a fault that may come of a gap in the catalogue, and not of the real system. */
  public String explaining(RuntimeException failure) {
    boolean unplaced =
        generated
            && system != null
            && system.data().kind() != DataKind.RAW
            && system.planets().stream().anyMatch(p -> p.among(Parameter.PHASES).isEmpty());
    return unplaced && failure.getCause() instanceof UnstableSystemException
        ? " The catalogue lacks the planets' phases, so the real system may well be stable: add"
            + " pl_orblper with pl_orbtper or pl_tranmid, or give raw velocities."
        : "";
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
      return new Source(
          name.isBlank() ? stem : name, file, false, system, "", List.of(), List.of());
    } catch (RuntimeException e) {
      return faulty(stem, file, false, Faults.ofStar(e));
    }
  }
}
