package org.ardent.core.fit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.Units;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/**
 * A fitted planet's mass and distance. The errors add that of the star's mass, if it is stated, to
 * those of the fit, with the correlations of K, the period and the eccentricity.
 *
 * @param massEarth the true mass, if the planet has an inclination; that one's error is added too
 */
public record FittedMass(Estimate msiniEarth, Optional<Estimate> massEarth, Estimate axisAu) {
  /** Of each of a fit's planets, in their order. */
  public static List<FittedMass> of(SystemFit fit) {
    List<FittedPlanet> planets = fit.result().planets();
    return IntStream.range(0, planets.size())
        .mapToObj(i -> of(planets.get(i), fit.system().planets().get(i), fit.system()))
        .toList();
  }

  private static FittedMass of(
      FittedPlanet planet, PlanetParameters entry, SystemParameters system) {
    Keplerian orbit = planet.orbit();
    double centreSun = system.centreOf(entry).massSun();
    double incDeg = entry.get(Parameter.INC_DEG, 90);
    double mass =
        MassFunction.massEarth(
            orbit.kMetresPerSec(), orbit.periodDays(), orbit.ecc(), incDeg, centreSun);
    // The mass goes as the mass factor times (M + m)^(2/3), so it feeds back on itself.
    double totalSun = Kepler.gm(centreSun, mass) / Units.GM_SUN;
    double feedback = 1 / (1 - 2.0 / 3 * (1 - centreSun / totalSun));
    double ofStar = Objects.requireNonNullElse(system.star().massErrorSun(), 0.0) / totalSun;
    boolean isHeld = planet.guess().fixed().contains(Element.MASS);
    double ofFit = planet.massFactor().error() / Math.abs(planet.massFactor().value());
    double share = isHeld ? 0 : feedback * StrictMath.hypot(ofFit, 2.0 / 3 * ofStar);
    double ofTilt =
        Math.toRadians(entry.errors().getOrDefault(Parameter.INC_DEG, 0.0))
            / StrictMath.tan(Math.toRadians(incDeg));
    double msini = mass * MassFunction.sinDeg(incDeg);
    double axis = Kepler.axisAu(orbit.periodDays(), centreSun, mass);
    return new FittedMass(
        new Estimate(msini, share * msini),
        Optional.of(new Estimate(mass, isHeld ? 0 : StrictMath.hypot(share, ofTilt) * mass))
            .filter(_ -> entry.has(Parameter.INC_DEG)),
        new Estimate(
            axis,
            axis
                * StrictMath.hypot(2 * planet.periodDays().error() / orbit.periodDays(), ofStar)
                / 3));
  }
}
