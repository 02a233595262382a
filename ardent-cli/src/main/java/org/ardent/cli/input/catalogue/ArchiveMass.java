package org.ardent.cli.input.catalogue;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.input.table.Column;

/**
 * A planet's mass or K, from the first of the archive's columns that has a measurement. A limit is
 * none, nor is an estimate from the radius, nor the zero or negative value of a non-detection.
 *
 * @param key its key in a system file
 */
record ArchiveMass(String column, String key, double value) {
  /** A mass that is fewer lower errors than this from zero bounds nothing from below. */
  private static final double LEAST_SIGMAS = 2;

  private static final List<String> BEST = List.of("pl_bmasse", "pl_bmassj");

  /** K comes first, since a published mass rests on its authors' mass for the star. */
  static Optional<ArchiveMass> of(CatalogueRow row) {
    // Of the two readings, the true mass is the lighter, and so rules out less.
    String best = provenance(row).equals("msini") ? "msini" : "mass";
    return Stream.of(
            in(row, "pl_rvamp", "k_m_s"),
            in(row, "pl_masse", "mass_earth"),
            in(row, "pl_massj", "mass_jupiter"),
            in(row, "pl_msinie", "msini_earth"),
            in(row, "pl_msinij", "msini_jupiter"),
            in(row, "pl_bmasse", best + "_earth"),
            in(row, "pl_bmassj", best + "_jupiter"))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<ArchiveMass> in(CatalogueRow row, String column, String key) {
    Double value = row.value(column);
    // The other masses repeat the best one, and may have been downloaded without their own flags.
    boolean repeatsBest =
        BEST.contains(column) || (!column.equals("pl_rvamp") && row.text(column + "lim").isEmpty());
    return value == null || value <= 0 || (repeatsBest && !whyBestIsNone(row).isEmpty())
        ? Optional.empty()
        : Optional.of(new ArchiveMass(column, key, value));
  }

  private static String provenance(CatalogueRow row) {
    return String.join("", Column.wordsOf(row.text("pl_bmassprov")));
  }

  private static String whyBestIsNone(CatalogueRow row) {
    if (provenance(row).contains("relation")
        || BEST.stream().anyMatch(c -> row.text(c + "_reflink").contains("Calculated Value"))) {
      return "has only a mass that was calculated from its radius";
    }
    return BEST.stream().anyMatch(row::isLimit) ? "has only a limit on its mass" : "";
  }

  /** Why a row has none, as the rest of a sentence on its planet. */
  static String whyNone(CatalogueRow row) {
    return whyBestIsNone(row).isEmpty() ? "has no measured mass" : whyBestIsNone(row);
  }

  /** Why this value may be no measurement, as the rest of a sentence on its planet; else "". */
  String doubt(CatalogueRow row) {
    if (value < LEAST_SIGMAS * row.size(column + "err2")) {
      return "has a " + column + " within two errors of zero";
    }
    // Most planets that were found by their transits have no measured mass. One with an error has.
    boolean best = BEST.contains(column);
    boolean suspect =
        row.error(column) == 0
            && (row.text("discoverymethod").equals("Transit") || (best && row.isSet("tran_flag")));
    String flag =
        best && !row.columns().containsKey("pl_bmassprov") ? "pl_bmassprov" : column + "lim";
    return suspect && !row.columns().containsKey(flag)
        ? "has a " + column + " with no error, and no column " + flag + " tells if it was measured"
        : "";
  }
}
