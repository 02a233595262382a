package org.ardent.cli.input.catalogue;

import static org.ardent.core.system.Parameter.PERIOD_DAYS;
import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ardent.cli.input.system.PlanetKeys;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.Numbers;
import org.ardent.core.system.AllowedSystems;
import org.ardent.core.system.PlanetParameters;

/**
 * A planet from a row in the NASA Exoplanet Archive's columns. A limit is never taken for a value.
 */
final class ArchivePlanet {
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
  private final Map<String, Double> values = new HashMap<>();

  private ArchivePlanet(CatalogueRow row) {
    this.row = row;
  }

  /** Whether the row tells of a planet, and not only of its star. */
  static boolean isIn(CatalogueRow row) {
    return !row.text(COLUMNS).isEmpty();
  }

  /**
   * Whether a row tells of a signal that the star or the instrument makes, and not of a body. A
   * filled {@code pl_signal} decides. Otherwise the status in the California Legacy Survey does
   * (Rosenthal et al. 2021), where A, N and R mark the false positives.
   */
  static boolean isSignal(CatalogueRow row) {
    String flag = row.text("pl_signal");
    return switch (flag.toLowerCase(Locale.ROOT)) {
      case "" -> row.text("cls_status").matches("(?i)[ANR]");
      case "1", "1.0", "true", "yes" -> true;
      case "0", "0.0", "false", "no" -> false;
      default ->
          throw row.fault(
              "pl_signal is '%s'; give 1 for a signal that is no body, and 0 or nothing for a planet"
                  .formatted(Cells.shown(flag)));
    };
  }

  /** The planet's letter, else its name less the star's, else "". */
  static String name(CatalogueRow row) {
    String name = row.text(List.of("pl_letter", "pl_name"));
    return name.startsWith(row.host() + " ") ? name.substring(row.host().length()).strip() : name;
  }

  /** The planet's name, fit for a message. */
  static String title(CatalogueRow row) {
    return name(row).isEmpty() ? "the planet" : "planet " + Cells.shown(name(row));
  }

  /**
   * The planet, with its times as the row has them.
   *
   * @param holdTransits whether a fit is to hold the ephemeris, if the planet transits
   */
  static PlanetParameters of(CatalogueRow row, boolean holdTransits) {
    return new ArchivePlanet(row).entry(holdTransits);
  }

  private PlanetParameters entry(boolean holdTransits) {
    if (!take("pl_orbper", "period_days") && !take("pl_orbsmax", "a_au")) {
      throw row.fault(
          "%s has no measured period%s; give pl_orbper, or remove the row"
              .formatted(
                  title(row), (row.isLimit("pl_orbper") ? ", only a limit (pl_orbperlim)" : "")));
    }
    takeError("period_days", row.error("pl_orbper"));
    ArchiveMass.of(row)
        .ifPresent(mass -> {
          values.put(mass.key(), mass.value());
          takeError(mass.key(), row.size(mass.column() + "err2"));
        });
    takeEccentricity();
    take("pl_orbincl", "inc_deg");
    boolean oriented = take("pl_orblper", "omega_deg");
    boolean conjunction = take("pl_tranmid", "transit_time_days");
    if (!conjunction && oriented) { // without omega, a time of periastron places nothing
      take("pl_orbtper", "periastron_time_days");
    }
    boolean ephemeris = row.isSet("tran_flag") && conjunction && values.containsKey("period_days");
    return row.checked(() -> PlanetKeys.planet(name(row), values))
        .withFixed(ephemeris && holdTransits ? List.of(PERIOD_DAYS, TRANSIT_TIME_DAYS) : List.of());
  }

  private void takeEccentricity() {
    Double ecc = row.value("pl_orbeccen");
    Double error = row.number("pl_orbeccenerr2");
    if (ecc != null) {
      values.put("ecc", ecc);
      if (error != null && ecc > 0) {
        takeError("ecc", Math.abs(error));
        double lower = Math.max(0, ecc - AllowedSystems.SIGMAS * Math.abs(error));
        values.put("ecc_lower", Math.min(ecc, Numbers.parse(Numbers.rounded(lower, 10))));
      }
    }
  }

  private void takeError(String key, double error) {
    if (values.containsKey(key) && error > 0) {
      values.put(key + "_err", error);
    }
  }

  private boolean take(String column, String key) {
    Double value = ColumnUnits.ANGLES.contains(column) ? row.degrees(column) : row.value(column);
    if (value != null) {
      values.put(key, value);
    }
    return value != null;
  }
}
