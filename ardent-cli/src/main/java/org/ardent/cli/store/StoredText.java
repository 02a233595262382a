package org.ardent.cli.store;

import org.ardent.core.nbody.Gravity;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.StoppingRule;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;

/**
 * The text whose checksum identifies a system or an integration in stored files. It is spelled out
 * here, and not left to {@code toString}, so that it stays the same from release to release.
 * Whatever is added to these types must be added here, and must add nothing at its old value.
 */
public final class StoredText {
  private StoredText() {}

  public static String of(Star star) {
    return "Star[name="
        + star.name()
        + ", massSun="
        + star.massSun()
        + ", radiusSun="
        + star.radiusSun()
        + ", teffK="
        + star.teffK()
        + ", luminositySun="
        + star.luminositySun()
        + "]";
  }

  public static String of(Planet planet) {
    return "Planet[name="
        + planet.name()
        + ", periodDays="
        + planet.periodDays()
        + ", massEarth="
        + planet.massEarth()
        + ", ecc="
        + planet.ecc()
        + ", omegaDeg="
        + planet.omegaDeg()
        + ", incDeg="
        + planet.incDeg()
        + ", nodeDeg="
        + planet.nodeDeg()
        + ", meanLongitudeDeg="
        + planet.meanLongitudeDeg()
        + "]";
  }

  public static String of(PlanetarySystem system) {
    return "PlanetarySystem[star="
        + of(system.star())
        + ", planets="
        + system.planets().stream().map(StoredText::of).toList()
        + (system.elements() == Elements.HELIOCENTRIC ? "" : ", elements=" + system.elements())
        + "]";
  }

  public static String of(Integration integration) {
    return "Integration[system="
        + of(integration.system())
        + ", spanDays="
        + integration.spanDays()
        + ", steps="
        + integration.steps()
        + ", samples="
        + integration.samples()
        + ", encounterAu="
        + integration.encounterAu()
        + ", escapeAu="
        + integration.escapeAu()
        + ", relativity="
        + integration.relativity()
        + ", capped="
        + integration.capped()
        + ", traced="
        + integration.traced()
        + (integration.gravity() == Gravity.PRECESSING ? ", precessing" : "")
        + (integration.innerPull() == 0 ? "" : ", innerPull=" + integration.innerPull())
        + (integration.rule().equals(StoppingRule.wholeSpan())
            ? ""
            : ", rule=" + integration.rule())
        + "]";
  }
}
