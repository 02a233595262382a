package org.ardent.core.fit;

import java.util.EnumSet;
import java.util.Set;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a planet before the fit. Only the period is needed.
 *
 * @param kMetresPerSec 0 if unknown
 * @param fixed the elements that keep the values given here
 */
public record PlanetGuess(
    String name,
    double periodDays,
    double kMetresPerSec,
    double ecc,
    double omegaRad,
    @Nullable Phase phase,
    Set<Element> fixed) {

  public PlanetGuess {
    Require.positive("period_days", periodDays);
    Require.between("k_m_s", kMetresPerSec, 0, 299_792_458);
    Require.eccentricity("ecc", ecc);
    Require.finite("omega_deg", omegaRad);
    fixed = Set.copyOf(fixed);
    boolean lacksK =
        (fixed.contains(Element.K) || fixed.contains(Element.MASS)) && kMetresPerSec == 0;
    if (lacksK || (fixed.contains(Element.PHASE) && phase == null)) {
      throw new BadInputException(
          "the "
              + (lacksK ? "semi-amplitude" : "phase")
              + " of planet "
              + name
              + " is held fixed but has no value; give one, or let it be fitted");
    }
  }

  /** A planet of which only a rough period is known. */
  public static PlanetGuess ofPeriod(String name, double periodDays) {
    return new PlanetGuess(name, periodDays, 0, 0, Math.PI / 2, null, Set.of());
  }

  /** A planet whose whole orbit is known, with every element free. */
  public static PlanetGuess of(String name, Keplerian orbit) {
    return new PlanetGuess(
        name,
        orbit.periodDays(),
        orbit.kMetresPerSec(),
        orbit.ecc(),
        orbit.omegaRad(),
        new Phase(Phase.Kind.MEAN_LONGITUDE, orbit.epochDays(), orbit.longitudeRad()),
        Set.of());
  }

  /** Whether an element is fitted. A circular orbit has no ω to fit. */
  public boolean fits(Element element) {
    return !fixed.contains(element)
        && switch (element) {
          case OMEGA -> !fixed.contains(Element.ECC) || ecc > 0;
          case K -> !fixed.contains(Element.MASS);
          case MASS -> false;
          case PERIOD, ECC, PHASE -> true;
        };
  }

  PlanetGuess named(String other) {
    return new PlanetGuess(other, periodDays, kMetresPerSec, ecc, omegaRad, phase, fixed);
  }

  /** This planet with these elements fixed as well. */
  public PlanetGuess holding(Element first, Element... others) {
    Set<Element> all = EnumSet.of(first, others);
    all.addAll(fixed);
    return new PlanetGuess(name, periodDays, kMetresPerSec, ecc, omegaRad, phase, all);
  }

  /** This planet with its eccentricity fixed at this value. */
  public PlanetGuess holdingEcc(double value) {
    return new PlanetGuess(
            name, periodDays, heldK(periodDays, value), value, omegaRad, phase, fixed)
        .holding(Element.ECC);
  }

  /** K on another orbit if it is not fitted. At a fixed mass, K³ P (1 - e²)^1.5 is constant. */
  double heldK(double newPeriodDays, double newEcc) {
    return fixed.contains(Element.MASS)
        ? kMetresPerSec
            * StrictMath.cbrt(periodDays / newPeriodDays)
            * Math.sqrt((1 - ecc * ecc) / (1 - newEcc * newEcc))
        : kMetresPerSec;
  }

  /** The orbit as given, with a longitude of 0 where there is no phase. */
  public Keplerian orbit(double epochDays) {
    double longitude = phase == null ? 0 : phase.longitudeAt(epochDays, periodDays, ecc, omegaRad);
    return new Keplerian(periodDays, kMetresPerSec, ecc, omegaRad, longitude, epochDays);
  }
}
