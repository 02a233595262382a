package org.ardent.cli.input.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;

/** The ReadMe of a CDS catalogue, and what it says of one of its files. */
record ReadMe(Path path, CdsDescription description) {
  private static final int MAX_MEGABYTES = 2;

  /**
   * Looks beside a file, and then one folder up for a name such as rv/star.dat. Any file with
   * "readme" in its name counts, since browsers and people rename it.
   */
  static Optional<ReadMe> of(Path file) {
    Path path = file.toAbsolutePath().normalize();
    Path folder = path.getParent();
    if (folder == null || !Files.isRegularFile(path)) {
      return Optional.empty();
    }
    List<ReadMe> found = describing(folder, path);
    Path above = folder.getParent();
    if (found.isEmpty() && above != null) {
      found = describing(above, path);
    }
    for (ReadMe other : found) {
      other.description().check(other.path());
      if (!other.description().fields().equals(found.getFirst().description().fields())) {
        throw new BadInputException(
            "%s: %s and %s describe it differently; keep only its own description beside it"
                .formatted(file, found.getFirst().path(), other.path()));
      }
    }
    return found.stream().findFirst();
  }

  /** Every file that {@link #of} may consult. */
  static Stream<Path> candidates(Path file) {
    return Stream.iterate(
            file.toAbsolutePath().normalize().getParent(), Objects::nonNull, Path::getParent)
        .limit(2)
        .flatMap(folder -> readMesIn(folder).stream());
  }

  private static List<ReadMe> describing(Path folder, Path file) {
    Path name = folder.relativize(file);
    Path unpacked = Path.of(name.toString().replaceFirst("(?i)(\\.gz|\\.bz2|\\.txt)+$", ""));
    List<ReadMe> exact = new ArrayList<>();
    List<ReadMe> matched = new ArrayList<>();
    for (Path readMe : readMesIn(folder)) {
      for (CdsDescription description : descriptions(readMe)) {
        if (description.files().contains(name.toString())
            || description.files().contains(unpacked.toString())) {
          exact.add(new ReadMe(readMe, description));
        } else if (description.describes(name) || description.describes(unpacked)) {
          matched.add(new ReadMe(readMe, description));
        }
      }
    }
    return exact.isEmpty() ? matched : exact;
  }

  private static List<Path> readMesIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(f -> String.valueOf(f.getFileName()).toLowerCase(Locale.ROOT).contains("readme"))
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException _) {
      return List.of(); // a folder may let its files be read but not listed
    }
  }

  private static List<CdsDescription> descriptions(Path readMe) {
    try {
      return CdsDescription.allIn(TextFile.read(readMe, MAX_MEGABYTES).lines().toList());
    } catch (BadInputException _) {
      return List.of(); // a README.pdf, say, is no fault of the table beside it
    }
  }
}
