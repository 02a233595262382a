package org.ardent.cli.commands.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ardent.cli.input.catalogue.Source;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.Folders;

/**
 * Names the stars' folders. A name is safe in any file system and in a link, and it does not depend
 * on the other stars unless two would share it.
 */
final class FolderNames {
  private static final int MAX_LENGTH = 60;
  private static final String SAFE = "[A-Za-z0-9](?:[\\w+.-]*[\\w+-])?";
  private static final String WINDOWS_DEVICES = "(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?";

  private FolderNames() {}

  /** A name for each star, all different even where case is ignored. */
  static List<String> of(List<Source> sources) {
    Map<String, Long> uses =
        sources.stream()
            .collect(Collectors.groupingBy(s -> folded(plain(s)), Collectors.counting()));
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (Source source : sources) {
      String wanted =
          uses.getOrDefault(folded(plain(source)), 0L) > 1 ? qualified(source) : plain(source);
      String name = wanted;
      for (int copy = 2; !taken.add(folded(name)); copy++) {
        name = wanted + "-" + copy;
      }
      names.add(name);
    }
    return names;
  }

  /** A system file goes by its own name, which is known even if it cannot be read. */
  private static String plain(Source source) {
    return safe(source.generated() ? source.name() : RvReader.stem(source.origin()));
  }

  private static String qualified(Source source) {
    Path parent = source.origin().getParent();
    return source.generated() || parent == null
        ? plain(source) + "-" + checksum(source.name())
        : safe(Folders.name(parent) + "-" + RvReader.stem(source.origin()));
  }

  /** Spaces become _. A name that needs more mending than that gets a checksum of what it was. */
  private static String safe(String text) {
    String name = text.replace(' ', '_');
    if (name.length() <= MAX_LENGTH && name.matches(SAFE) && !name.matches(WINDOWS_DEVICES)) {
      return name;
    }
    String kept = name.replaceAll("[^A-Za-z0-9+-]+", "_").replaceAll("^[_+-]+|_$", "");
    return (kept.isEmpty() ? "star" : kept.substring(0, Math.min(kept.length(), MAX_LENGTH)))
        + "-"
        + checksum(text);
  }

  private static String checksum(String text) {
    return Digest.ofText(text).substring(0, 6);
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
