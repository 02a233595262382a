package org.ardent.cli.io.catalogue;

import static org.ardent.core.system.Parameter.PERIOD_DAYS;
import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ardent.cli.io.system.PlanetKeys;
import org.ardent.cli.io.table.Cells;
import org.ardent.cli.io.table.Column;
import org.ardent.core.Numbers;
import org.ardent.core.system.PlanetParameters;

/**
 * A planet from a row in the NASA Exoplanet Archive's columns. A limit is never taken for a value.
 */
final class ArchivePlanet {
  /** As in the fit: the edge of the 95% region of Lucy and Sweeney (1971). */
  private static final double ECC_LOWER_SIGMAS = 2.45;

  private static final List<String> COLUMNS =
      List.of(
          "pl_name",
          "pl_letter",
          "pl_orbper",
          "pl_orbsmax",
          "pl_orbeccen",
          "pl_orblper",
          "pl_orbincl",
          "pl_orbtper",
          "pl_tranmid",
          "pl_rvamp",
          "pl_masse",
          "pl_massj",
          "pl_msinie",
          "pl_msinij",
          "pl_bmasse",
          "pl_bmassj");

  private final CatalogueRow row;
  private final String name;
  private final Consumer<String> warnings;
  private final Map<String, Double> values = new HashMap<>();

  private ArchivePlanet(CatalogueRow row, String name, Consumer<String> warnings) {
    this.row = row;
    this.name = name;
    this.warnings = warnings;
  }

  /** Whether the row tells of a planet, and not only of its star. */
  static boolean isIn(CatalogueRow row) {
    return !row.text(COLUMNS).isEmpty();
  }

  /** The planet's letter, else its name less the star's, else "". */
  static String name(CatalogueRow row, String host) {
    String name = row.text(List.of("pl_letter", "pl_name"));
    return name.startsWith(host + " ") ? name.substring(host.length()).strip() : name;
  }

  /**
   * The planet, with its times as the row has them.
   *
   * @param fitted whether a fit will find what the row lacks
   */
  static PlanetParameters of(
      CatalogueRow row, String name, boolean fitted, Consumer<String> warnings) {
    return new ArchivePlanet(row, name, warnings).entry(fitted);
  }

  private PlanetParameters entry(boolean fitted) {
    if (!take("pl_orbper", "period_days") && !take("pl_orbsmax", "a_au")) {
      throw row.fault(title() + " has no measured period; give pl_orbper, or remove the row");
    }
    if (!takeMass() && !fitted) {
      throw row.fault(
          title()
              + " has no measured mass (a limit, or an estimate from the radius, is none); give"
              + " pl_rvamp or pl_bmasse, or raw velocities to fit");
    }
    takeEccentricity();
    take("pl_orbincl", "inc_deg");
    boolean oriented = take("pl_orblper", "omega_deg");
    boolean conjunction = take("pl_tranmid", "transit_time_days");
    if (!conjunction && oriented) { // without omega, a time of periastron places nothing
      take("pl_orbtper", "periastron_time_days");
    }
    if (!oriented && !fitted && values.getOrDefault("ecc", 0.0) > 0) {
      warnings.accept(
          title() + " is eccentric but has no pl_orblper, which is taken as 90 degrees");
    }
    boolean ephemeris = row.isSet("tran_flag") && conjunction && values.containsKey("period_days");
    return row.checked(() -> PlanetKeys.planet(name, values))
        .withFixed(ephemeris && fitted ? List.of(PERIOD_DAYS, TRANSIT_TIME_DAYS) : List.of());
  }

  /** K comes first, since a published mass rests on its authors' mass for the star. */
  private boolean takeMass() {
    if (take("pl_rvamp", "k_m_s")
        || take("pl_masse", "mass_earth")
        || take("pl_massj", "mass_jupiter")
        || take("pl_msinie", "msini_earth")
        || take("pl_msinij", "msini_jupiter")) {
      return true;
    }
    String provenance = String.join("", Column.wordsOf(row.text("pl_bmassprov")));
    if (provenance.contains("relation")) {
      return false;
    }
    // Of the two readings, the true mass is the lighter, and so rules out less.
    String kind = provenance.equals("msini") ? "msini" : "mass";
    return take("pl_bmasse", kind + "_earth") || take("pl_bmassj", kind + "_jupiter");
  }

  private void takeEccentricity() {
    Double ecc = row.value("pl_orbeccen");
    Double error = row.number("pl_orbeccenerr2");
    if (ecc != null) {
      values.put("ecc", ecc);
      if (error != null && ecc > 0) {
        double lower = Math.max(0, ecc - ECC_LOWER_SIGMAS * Math.abs(error));
        values.put("ecc_lower", Math.min(ecc, Numbers.parse(Numbers.rounded(lower, 10))));
      }
    }
  }

  private boolean take(String column, String key) {
    Double value = row.value(column);
    if (value != null) {
      values.put(key, value);
    }
    return value != null;
  }

  private String title() {
    return name.isEmpty() ? "the planet" : "planet " + Cells.shown(name);
  }
}
