package org.ardent.core.companions;

import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.ardent.core.Statistics;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.Star;

/**
 * A known planet's orbit with the astrometry. Where that leaves two mirrored planes, the angles are
 * those of the likelier.
 *
 * @param isMeasured whether the astrometry shows the planet. If not, the inclination is nearly that
 *     of the prior
 * @param massEarth with the error of the star's mass
 * @param retrograde the chance that the inclination is over 90°
 */
public record TrueMass(
    String planet,
    boolean isMeasured,
    Interval incDeg,
    Interval nodeDeg,
    Interval massEarth,
    Interval periodDays,
    Interval ecc,
    double retrograde) {
  /**
   * Two planes are told apart if under this share of the draws lie in the middle third between
   * them.
   */
  private static final double BETWEEN = 0.05;

  static TrueMass of(
      String planet,
      boolean isMeasured,
      List<PlanetPrior.Draw> draws,
      Star star,
      RandomGenerator random) {
    ToDoubleFunction<PlanetPrior.Draw> tilt = draw -> draw.incRad() - Math.PI / 2;
    ToDoubleFunction<DoublePredicate> share =
        kind -> (double) draws.stream().mapToDouble(tilt).filter(kind).count() / draws.size();
    double retrograde = share.applyAsDouble(angle -> angle > 0);
    double usual = Statistics.median(draws.stream().mapToDouble(tilt).map(Math::abs).toArray());
    boolean isMirrored =
        isMeasured && share.applyAsDouble(angle -> Math.abs(angle) < usual / 3) < BETWEEN;
    List<PlanetPrior.Draw> likelier =
        draws.stream()
            .filter(draw -> !isMirrored || (tilt.applyAsDouble(draw) > 0) == (retrograde > 0.5))
            .toList();
    double ofStar = 2.0 / 3 * Objects.requireNonNullElse(star.massErrorSun(), 0.0) / star.massSun();
    return new TrueMass(
        planet,
        isMeasured,
        Interval.of(likelier, draw -> Math.toDegrees(draw.incRad())),
        Interval.ofAngles(likelier, PlanetPrior.Draw::nodeRad),
        Interval.of(
            draws,
            draw -> draw.body().massEarth() * StrictMath.exp(ofStar * random.nextGaussian())),
        Interval.of(draws, draw -> draw.orbit().periodDays()),
        Interval.of(draws, draw -> draw.orbit().ecc()),
        retrograde);
  }

  /** Whether it may as well lie in the mirrored plane. */
  public boolean isAmbiguous() {
    return Math.min(retrograde, 1 - retrograde) > BETWEEN && (incDeg.hi() < 90 || incDeg.lo() > 90);
  }

  /** Whether its plane is surely not another's. */
  boolean isTiltedTo(TrueMass other) {
    double doubt =
        DoubleStream.of(
                incDeg.error(), nodeDeg.error(), other.incDeg.error(), other.nodeDeg.error())
            .reduce(0, StrictMath::hypot);
    return !isAmbiguous() && !other.isAmbiguous() && plane().tiltDeg(other.plane()) > 3 * doubt;
  }

  private Planet plane() {
    return new Planet(planet, 1, 1, 0, 0, incDeg.value(), nodeDeg.value(), 0);
  }
}
