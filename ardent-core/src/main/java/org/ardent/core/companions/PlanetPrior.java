package org.ardent.core.companions;

import static org.ardent.core.system.Parameter.ECC;
import static org.ardent.core.system.Parameter.OMEGA_DEG;
import static org.ardent.core.system.Parameter.PERIOD_DAYS;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.ardent.core.Numbers;
import org.ardent.core.fit.Keplerian;
import org.ardent.core.fit.ParameterModel;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.Star;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.hipparchus.special.Erf;

/**
 * A known planet's orbit before astrometry: normal about its parameters, with any orientation
 * unless its inclination is known. If the velocities are fitted along with the astrometry, it only
 * bounds the search.
 */
final class PlanetPrior {
  /** The period, e, ω, the mean longitude, K, cos i and the node. */
  static final int DIMENSIONS = 7;

  /** The errors that are taken where a published value has none: in ln P, e, radians and ln K. */
  private static final double OF_PERIOD = 0.01, OF_ECC = 0.05, OF_ANGLE = 0.2, OF_K = 0.05;

  /** So many times the errors of a fit leave the velocities to decide. */
  private static final double FITTED_WIDTH = 4;

  /** A period is left this free in its logarithm, at most, and for a planet that has no mass. */
  private static final double WIDEST_PERIOD = 0.5, ROUGH_PERIOD = 0.1;

  /** The reflex of a planet that has no mass lies between these, in au. */
  private static final double LEAST_AU = 1e-5, MOST_AU = 30;

  private final PlanetParameters given;
  private final Star centre;
  private final boolean isFitted;

  /** In Julian dates, and stated at the time that its phase was given for. */
  private final Keplerian orbit;

  private final double ofPeriod, ofEcc, ofOmega, ofLongitude, ofK;

  /** One orbit, with the star's own semi-major axis. */
  record Draw(Orbit orbit, double reflexAu, double omegaRad, double incRad, double nodeRad) {
    Body body() {
      return new Body(orbit, reflexAu);
    }

    /** In m/s. */
    double k() {
      return reflexAu
          * orbit.reflex().speed()
          * StrictMath.sin(incRad)
          / Math.sqrt(1 - orbit.ecc() * orbit.ecc());
    }
  }

  /**
   * Takes one of a system's named planets.
   *
   * @param offsetDays makes Julian dates of the system's times
   * @param middleDays a Julian date amid the astrometry
   * @param isFitted whether the parameters were fitted to raw velocities that are at hand
   */
  PlanetPrior(
      SystemParameters system,
      PlanetParameters given,
      double offsetDays,
      double middleDays,
      boolean isFitted) {
    this.given = given;
    this.isFitted = isFitted;
    centre = system.centreOf(given);
    double period = system.periodDays(given);
    Double epochDays = system.epochDays();
    Parameter phase =
        given
            .among(Parameter.PHASES)
            .filter(key -> epochDays != null || Parameter.TIMES.contains(key))
            .orElse(null);
    boolean isTime = phase != null && Parameter.TIMES.contains(phase);
    double at =
        phase == null
            ? middleDays - offsetDays
            : isTime ? given.get(phase, 0) : Objects.requireNonNull(epochDays);
    if (Math.abs(at + offsetDays - middleDays) > ParameterModel.MAX_DAYS_APART + period) {
      throw given.fault(
          isTime ? Objects.requireNonNull(phase) : "",
          "planet "
              + given.name()
              + " is placed at the time "
              + Numbers.exact(at)
              + ", which astrometry needs as a Julian date; write it in full");
    }
    Planet planet =
        SystemParameters.of(centre, hasMass() ? given : given.with(Parameter.K_M_S, 1))
            .system(at, false)
            .planets()
            .getFirst();
    orbit = Keplerian.of(planet, centre, at + offsetDays);
    Parameter size = given.among(Parameter.SIZES).orElseThrow();
    ofPeriod =
        Math.min(
            WIDEST_PERIOD,
            width(
                size,
                (size == PERIOD_DAYS ? 1 : 1.5) / given.get(size, 0),
                hasMass() ? OF_PERIOD : ROUGH_PERIOD));
    ofEcc = hasMass() || given.has(ECC) ? width(ECC, 1, OF_ECC) : 1;
    ofOmega = given.has(OMEGA_DEG) ? width(OMEGA_DEG, Math.PI / 180, OF_ANGLE) : Math.PI;
    ofLongitude =
        phase == null
            ? Math.PI
            : width(phase, isTime ? Math.TAU / period : Math.PI / 180, OF_ANGLE);
    ofK =
        given
            .among(Parameter.MASSES)
            .map(key -> Math.min(1, width(key, 1 / given.get(key, 0), OF_K)))
            .orElse(0.0);
  }

  /** A parameter's error in another unit. One that a fit gave no error was held. */
  private double width(Parameter key, double unit, double otherwise) {
    Double error = given.errors().get(key);
    return error == null
        ? (isFitted || given.fixed().contains(key) ? 0 : otherwise)
        : error * unit * (isFitted ? FITTED_WIDTH : 1);
  }

  PlanetParameters given() {
    return given;
  }

  boolean hasMass() {
    return given.among(Parameter.MASSES).isPresent();
  }

  Keplerian orbit() {
    return orbit;
  }

  /** The orbit at a place in the unit cube, whose coordinates start {@code at}. */
  Draw draw(double[] place, int at) {
    var reflex =
        new Reflex(
            orbit.periodDays() * StrictMath.exp(ofPeriod * normal(place[at])), centre.massSun());
    double ecc =
        ofEcc > 0.3
            ? 0.95 * place[at + 1]
            : Math.min(0.99, Math.abs(orbit.ecc() + ofEcc * normal(place[at + 1])));
    double omega = angle(orbit.omegaRad(), ofOmega, place[at + 2]);
    double longitude = angle(orbit.longitudeRad(), ofLongitude, place[at + 3]);
    double inc = inclination(place[at + 5]);
    double node = Math.TAU * place[at + 6];
    double reflexAu =
        hasMass()
            ? orbit.kMetresPerSec()
                * StrictMath.exp(ofK * normal(place[at + 4]))
                * Math.sqrt(1 - ecc * ecc)
                / (reflex.speed() * StrictMath.sin(inc))
            : LEAST_AU * StrictMath.pow(MOST_AU / LEAST_AU, place[at + 4]);
    return new Draw(
        new Orbit(
            reflex,
            ecc,
            (longitude - omega) / Math.TAU,
            orbit.epochDays(),
            Orientation.of(omega, inc, node)),
        reflexAu,
        omega,
        inc,
        node);
  }

  /**
   * One that is held or has an error is known, but for its mirror image. A bare one is often only
   * assumed.
   */
  private double inclination(double share) {
    Double stated = given.get(Parameter.INC_DEG);
    Double error = given.errors().get(Parameter.INC_DEG);
    if (stated == null || (error == null && !given.fixed().contains(Parameter.INC_DEG))) {
      return StrictMath.acos(1 - 2 * share);
    }
    double inc =
        Math.abs(
            Math.IEEEremainder(
                stated + Math.min(90, error == null ? 0 : error) * normal(2 * share % 1), 360));
    return Math.toRadians(share < 0.5 ? inc : 180 - inc);
  }

  /** A draw with its m sin i at the inclination that was given, if one was. */
  Draw inGivenPlane(Draw draw, RandomGenerator random) {
    Double stated = given.get(Parameter.INC_DEG);
    if (stated == null) {
      return draw;
    }
    double inc =
        Math.toRadians(
            stated + given.errors().getOrDefault(Parameter.INC_DEG, 0.0) * random.nextGaussian());
    return new Draw(
        draw.orbit,
        draw.reflexAu * Math.abs(StrictMath.sin(draw.incRad) / StrictMath.sin(inc)),
        draw.omegaRad,
        inc,
        draw.nodeRad);
  }

  private static double angle(double middle, double width, double share) {
    return middle + (width > 1 ? Math.TAU * (share - 0.5) : width * normal(share));
  }

  private static double normal(double share) {
    return Math.sqrt(2) * Erf.erfInv(Math.clamp(2 * share - 1, -1 + 1e-12, 1 - 1e-12));
  }
}
