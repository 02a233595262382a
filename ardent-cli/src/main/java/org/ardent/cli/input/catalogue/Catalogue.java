package org.ardent.cli.input.catalogue;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.ardent.core.BadInputException;

/** A table of stars and their velocity files, with a row for each planet. */
final class Catalogue {
  private Catalogue() {}

  /**
   * The stars, in the order of their first rows. A bad row spoils its own star only.
   *
   * @param published whether the stars have files of injections in place of velocities
   * @param warnings hears of what concerns no one star
   * @throws BadInputException if the file as a whole is no catalogue
   */
  static List<Source> read(Path file, boolean published, Consumer<String> warnings) {
    List<CatalogueRow> all = CatalogueTable.rows(file, published, warnings);
    Map<String, Set<String>> hostsByVelocities = new HashMap<>();
    all.stream()
        .filter(row -> !row.host().isEmpty())
        .forEach(row ->
            hostsByVelocities
                .computeIfAbsent(row.velocities(), _ -> new LinkedHashSet<>())
                .add(row.host()));
    Map<String, List<CatalogueRow>> byStar = new LinkedHashMap<>();
    String above = "";
    for (CatalogueRow row : all) {
      String host = row.host();
      if (host.isEmpty() && ArchivePlanet.isIn(row)) {
        // Its likely star must fail with it, or that star would be run with a planet too few.
        Set<String> hosts = hostsByVelocities.getOrDefault(row.velocities(), Set.of(""));
        host =
            row.velocities().isEmpty() || hosts.contains(above) ? above : hosts.iterator().next();
      }
      above = host;
      String key =
          host.isEmpty()
              ? row.place()
              : Normalizer.normalize(host, Normalizer.Form.NFKC)
                  .replaceAll("[\\s\\h]", "")
                  .toLowerCase(Locale.ROOT);
      byStar.computeIfAbsent(key, _ -> new ArrayList<>()).add(row);
    }
    return byStar.values().stream()
        .map(rows -> new CatalogueStar(file, rows, published).source())
        .toList();
  }
}
