package org.ardent.cli.input.catalogue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ardent.cli.input.table.Cells;

/** Tells a spreadsheet's rows of totals from those of stars, by their label or by their sum. */
final class Totals {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)((grand |sub-?)?totals?|sums?|means?|averages?|avg|medians?|counts?|min(imum)?|max(imum)?"
              + "|std|stdev|all stars|number of|n ?=|\\d+ (stars|hosts|planets|rows))([\\s:(.\\d].*)?");

  /** A sum may be shown with fewer digits than its terms. */
  private static final double SAME_SUM = 0.005;

  /** What has velocities is a star, whatever it is called. A count of files names none. */
  private final Set<String> observed;

  Totals(List<CatalogueRow> rows) {
    observed =
        rows.stream()
            .filter(row -> !row.host().isEmpty())
            .filter(row -> !row.velocities().matches("(\\d+( files)?)?"))
            .map(CatalogueRow::host)
            .collect(Collectors.toSet());
  }

  boolean areIn(CatalogueRow row, List<CatalogueRow> above) {
    if (!row.host().isEmpty()) {
      return !observed.contains(row.host()) && LABEL.matcher(row.host()).matches();
    }
    return row.row().cells().stream()
            .filter(cell -> !cell.isEmpty())
            .limit(1)
            .anyMatch(LABEL.asMatchPredicate())
        || (row.velocities().isEmpty() && sums(row, above));
  }

  /** Whether the star's mass is the sum of two or more above it. */
  private static boolean sums(CatalogueRow row, List<CatalogueRow> above) {
    double[] masses = above.stream().mapToDouble(Totals::mass).filter(mass -> mass > 0).toArray();
    return masses.length > 1 && Math.abs(mass(row) / Arrays.stream(masses).sum() - 1) < SAME_SUM;
  }

  /** NaN unless the cell is a number: a bad one is its own star's fault. */
  private static double mass(CatalogueRow row) {
    return Cells.number(row.text("st_mass"), row.table().decimalComma());
  }
}
