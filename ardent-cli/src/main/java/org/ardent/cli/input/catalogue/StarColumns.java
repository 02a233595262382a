package org.ardent.cli.input.catalogue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.Numbers;

/** All that catalogues say of their stars, such as metallicity, whether or not a survey uses it. */
public final class StarColumns {
  private StarColumns() {}

  /**
   * For each star, the first value in each column that is no planet's. A star from a system file
   * has none.
   *
   * @param published whether the catalogues name injections in place of velocities
   */
  public static List<Map<String, String>> of(List<Source> stars, boolean published) {
    Map<Path, Map<String, Map<String, String>>> byFile = new HashMap<>();
    return stars.stream()
        .map(star ->
            star.generated()
                ? byFile
                    .computeIfAbsent(star.origin(), file -> byHost(file, published))
                    .getOrDefault(star.name(), Map.of())
                : Map.<String, String>of())
        .toList();
  }

  private static Map<String, Map<String, String>> byHost(Path file, boolean published) {
    Map<String, Map<String, String>> hosts = new HashMap<>();
    for (CatalogueRow row : CatalogueTable.rows(file, published, _ -> {})) {
      Map<String, String> values = hosts.computeIfAbsent(row.host(), _ -> new TreeMap<>());
      for (String column : row.columns().keySet()) {
        String text = row.text(column);
        if (!column.isEmpty() && !column.startsWith("pl_") && !text.isEmpty()) {
          double number = Cells.number(text, row.table().decimalComma());
          values.putIfAbsent(column, Double.isNaN(number) ? text : Numbers.exact(number));
        }
      }
    }
    return hosts;
  }
}
