package org.ardent.core.system;

import static org.ardent.core.system.Parameter.A_AU;
import static org.ardent.core.system.Parameter.ECC;
import static org.ardent.core.system.Parameter.ECC_LOWER;
import static org.ardent.core.system.Parameter.INC_DEG;
import static org.ardent.core.system.Parameter.K_M_S;
import static org.ardent.core.system.Parameter.MASS_EARTH;
import static org.ardent.core.system.Parameter.MASS_JUPITER;
import static org.ardent.core.system.Parameter.MEAN_LONGITUDE_DEG;
import static org.ardent.core.system.Parameter.MSINI_JUPITER;
import static org.ardent.core.system.Parameter.NODE_DEG;
import static org.ardent.core.system.Parameter.OMEGA_DEG;
import static org.ardent.core.system.Parameter.PERIOD_DAYS;
import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;

import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.Units;
import org.jspecify.annotations.Nullable;

/** Turns the alternative parameters of a planet into one orbit. */
final class Orbits {

  /** Eighty years: a time this far from the epoch has another Julian-date offset. */
  private static final double MAX_DAYS_FROM_EPOCH = 30_000;

  /** Each pass between period and mass shrinks their error at least twofold. */
  private static final int PASSES = 60;

  private Orbits() {}

  static Planet resolve(
      PlanetParameters planet, Star star, @Nullable Double epoch, boolean lowerEcc) {
    if (planet.among(Parameter.MASSES).isEmpty()) {
      throw planet.fault(
          "",
          "planet "
              + planet.name()
              + " has no mass; give one of "
              + Parameter.list(Parameter.MASSES)
              + ", or set kind = \"raw\" in [data] to have it fitted");
    }
    double ecc = lowerEcc ? planet.get(ECC_LOWER, planet.get(ECC, 0)) : planet.get(ECC, 0);
    double periodDays = periodDays(planet, star, ecc);
    double massEarth = massEarth(planet, star, periodDays, ecc);
    double longitudeDeg = meanLongitudeDeg(planet, epoch, periodDays, ecc);
    try {
      return new Planet(
          planet.name(),
          periodDays,
          massEarth,
          ecc,
          planet.get(OMEGA_DEG, 90),
          planet.get(INC_DEG, 90),
          planet.get(NODE_DEG, 0),
          longitudeDeg);
    } catch (BadInputException e) {
      throw e.at(planet.place());
    }
  }

  /** The period as given, else from the axis. A planet without a mass counts as massless. */
  static double periodDays(PlanetParameters planet, Star star, double ecc) {
    Double given = planet.get(PERIOD_DAYS);
    if (given != null) {
      return given;
    }
    double axisAu = planet.get(A_AU, Double.NaN);
    double periodDays = Kepler.periodDays(axisAu, star.massSun(), 0);
    for (int pass = 0; pass < PASSES; pass++) {
      double massEarth = massEarth(planet, star, periodDays, ecc);
      periodDays = Kepler.periodDays(axisAu, star.massSun(), massEarth);
    }
    return periodDays;
  }

  /** The true mass, or 0 if none is given. */
  static double massEarth(PlanetParameters planet, Star star, double periodDays, double ecc) {
    Parameter key = planet.among(Parameter.MASSES).orElse(MASS_EARTH);
    double value =
        planet.get(key, 0)
            * (key == MASS_JUPITER || key == MSINI_JUPITER ? Units.JUPITER_MASS_EARTH : 1);
    if (key == MASS_EARTH || key == MASS_JUPITER) {
      return value;
    }
    double incDeg = planet.get(INC_DEG, 90);
    if (incDeg == 0 || incDeg == 180) {
      throw planet.fault(INC_DEG, key + " gives no mass for a face-on orbit; give mass_earth");
    }
    try {
      return key == K_M_S
          ? MassFunction.massEarth(value, periodDays, ecc, incDeg, star.massSun())
          : value / MassFunction.sinDeg(incDeg);
    } catch (ArithmeticException e) {
      throw planet.fault(key, e.getMessage() + "; check the value and its unit");
    }
  }

  private static double meanLongitudeDeg(
      PlanetParameters planet, @Nullable Double epoch, double periodDays, double ecc) {
    Parameter key = planet.among(Parameter.PHASES).orElse(MEAN_LONGITUDE_DEG);
    double value = planet.get(key, 0);
    if (key == MEAN_LONGITUDE_DEG) {
      return value;
    }
    double omegaDeg = planet.get(OMEGA_DEG, 90);
    double anomalyDeg = value;
    if (Parameter.TIMES.contains(key)) {
      anomalyDeg = 360 * (daysToEpoch(planet, key, epoch, periodDays) / periodDays % 1);
    }
    if (key == TRANSIT_TIME_DAYS) { // the transit is at f + omega = 90°
      anomalyDeg += Math.toDegrees(Kepler.meanAnomaly(Math.toRadians(90 - omegaDeg), ecc));
    }
    double longitudeDeg = (anomalyDeg + omegaDeg + planet.get(NODE_DEG, 0)) % 360;
    return longitudeDeg < 0 ? longitudeDeg + 360 : longitudeDeg;
  }

  private static double daysToEpoch(
      PlanetParameters planet, Parameter key, @Nullable Double epoch, double periodDays) {
    if (epoch == null) {
      throw planet.fault(
          key, key + " needs the time at which the angles hold; put epoch_days at the file's top");
    }
    double timeDays = planet.get(key, 0);
    if (Math.abs(epoch - timeDays) > MAX_DAYS_FROM_EPOCH + periodDays) {
      throw planet.fault(
          key,
          key
              + " is "
              + Numbers.exact(timeDays)
              + " but the epoch is "
              + Numbers.exact(epoch)
              + "; write both with the Julian-date offset of the velocities");
    }
    return epoch - timeDays;
  }
}
