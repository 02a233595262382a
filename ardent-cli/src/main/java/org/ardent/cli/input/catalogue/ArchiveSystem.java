package org.ardent.cli.input.catalogue;

import static org.ardent.core.system.Parameter.ECC;
import static org.ardent.core.system.Parameter.ECC_LOWER;
import static org.ardent.core.system.Parameter.K_M_S;
import static org.ardent.core.system.Parameter.OMEGA_DEG;
import static org.ardent.core.system.Parameter.PERIASTRON_TIME_DAYS;
import static org.ardent.core.system.Parameter.PERIOD_DAYS;
import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Star;
import org.ardent.core.system.Ephemeris;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/**
 * Decides which of a star's listed planets take part in the dynamics, and how. A body that is not
 * there, or is lighter or rounder than it is taken to be, would rule out planets that can exist. So
 * what is in doubt is left out, with a warning.
 */
final class ArchiveSystem {
  private record Body(CatalogueRow row, PlanetParameters planet) {}

  private final boolean fitted;
  private final Consumer<String> warnings;
  private final List<Body> bodies = new ArrayList<>();
  private final List<PlanetParameters> signals = new ArrayList<>();
  private final List<Ephemeris> ephemerides = new ArrayList<>();

  /**
   * @param rows one for each planet
   * @param fitted whether a fit will find what the rows lack
   */
  ArchiveSystem(List<CatalogueRow> rows, boolean fitted, Consumer<String> warnings) {
    this.fitted = fitted;
    this.warnings = warnings;
    rows.forEach(this::add);
    if (!fitted) {
      bodies.replaceAll(body -> new Body(body.row(), oriented(body.row(), body.planet())));
    }
    double known = rows.stream().mapToDouble(row -> row.size("sy_pnum")).max().orElse(0);
    long listed = rows.stream().filter(row -> !ArchivePlanet.isSignal(row)).count();
    if (known > listed) {
      warnings.accept(
          "sy_pnum gives the system %s planets but the catalogue has rows for %s; add the others if a filter dropped them"
              .formatted(Numbers.exact(known), listed));
    }
  }

  /** The planets and the signals, among which are the disputed planets that a fit must take out. */
  SystemParameters around(Star star) {
    SystemParameters alone = SystemParameters.of(star);
    return alone
        .withPlanets(bodies.stream().map(Body::planet).toList())
        .withSignals(signals.stream().map(p -> signal(p, alone.periodDays(p))).toList());
  }

  List<Ephemeris> ephemerides() {
    return List.copyOf(ephemerides);
  }

  private void add(CatalogueRow row) {
    if (isOnlySeenOnTheSky(row)) {
      leaveOut(
          row, "has no period, and its pl_orbsmax is only a separation on the sky", "pl_orbper");
      return;
    }
    PlanetParameters planet = ArchivePlanet.of(row, fitted);
    if (!planet.fixed().isEmpty() && row.isSet("ttv_flag")) {
      warn(row, "has transit-timing variations (ttv_flag), so its period and phase are fitted");
      planet = planet.withFixed(List.of());
    }
    String dispute = dispute(row);
    if (ArchivePlanet.isSignal(row)) {
      signals.add(planet);
    } else if (!dispute.isEmpty()) {
      warn(
          row,
          "is in doubt (%s), so it is left out of the stability tests%s; empty that cell to count it"
              .formatted(dispute, (fitted ? ", though its signal is fitted" : "")));
      if (!fitted) {
        return;
      }
      signals.add(planet);
    } else if (fitted || hasMass(row)) {
      bodies.add(new Body(row, planet));
    }
    ArchiveTimes.ephemeris(row, planet).ifPresent(ephemerides::add);
  }

  private static boolean isOnlySeenOnTheSky(CatalogueRow row) {
    return row.value("pl_orbper") == null
        && row.text("discoverymethod").matches("(?i)imaging|microlensing");
  }

  /** The cell that doubts the planet, else "". Only the table of K2's planets has dispositions. */
  private static String dispute(CatalogueRow row) {
    String disposition = row.text("disposition");
    if (disposition.matches("(?i)candidate|refuted|false positive.*")) {
      return "disposition is " + Cells.shown(disposition);
    }
    return row.isSet("pl_controv_flag") ? "pl_controv_flag" : "";
  }

  /** Whether the row's own mass will do for the dynamics. It warns if not. */
  private boolean hasMass(CatalogueRow row) {
    String doubt =
        ArchiveMass.of(row).map(mass -> mass.doubt(row)).orElseGet(() -> ArchiveMass.whyNone(row));
    if (!doubt.isEmpty()) {
      leaveOut(row, doubt, "a measured pl_rvamp with its errors, or raw velocities to fit");
    }
    return doubt.isEmpty();
  }

  /**
   * Alone, an orbit may point anywhere. Among others, its direction decides how they all evolve.
   */
  private PlanetParameters oriented(CatalogueRow row, PlanetParameters planet) {
    if (planet.has(OMEGA_DEG) || planet.get(ECC, 0) == 0) {
      return planet;
    }
    boolean asGiven = bodies.size() == 1;
    warn(
        row,
        "is eccentric but has no pl_orblper, "
            + (asGiven
                ? "which is taken as 90 degrees"
                : "so it is circular in the stability tests; add that column to rule out more"));
    // Without its error, the lower eccentricity holds in the map too.
    return asGiven
        ? planet
        : planet.toBuilder()
            .without(ECC)
            .value(ECC, planet.get(ECC, 0))
            .value(ECC_LOWER, 0)
            .build();
  }

  private static PlanetParameters signal(PlanetParameters planet, double periodDays) {
    PlanetParameters.Builder signal =
        PlanetParameters.builder(planet.name())
            .value(PERIOD_DAYS, periodDays)
            .fixed(planet.fixed());
    Stream.of(K_M_S, ECC, OMEGA_DEG, PERIASTRON_TIME_DAYS, TRANSIT_TIME_DAYS)
        .forEach(key -> Optional.ofNullable(planet.get(key)).ifPresent(v -> signal.value(key, v)));
    return signal.build();
  }

  private void leaveOut(CatalogueRow row, String cause, String remedy) {
    warn(row, cause + ", so it is left out of the stability tests; give " + remedy);
  }

  private void warn(CatalogueRow row, String text) {
    warnings.accept(ArchivePlanet.title(row) + " " + text);
  }
}
