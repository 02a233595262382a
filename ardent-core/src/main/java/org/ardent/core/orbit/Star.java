package org.ardent.core.orbit;

import org.ardent.core.Require;
import org.jspecify.annotations.Nullable;

/**
 * The host star.
 *
 * @param name may be empty
 * @param teffK needed only for the habitable zone, as is the luminosity
 * @param massErrorSun one sigma, which enters only the errors of fitted masses
 * @param parallaxMas needed only for angles on the sky
 * @param position for the nights on which it can be observed, and to check its astrometry
 */
public record Star(
    String name,
    double massSun,
    @Nullable Double radiusSun,
    @Nullable Double teffK,
    @Nullable Double luminositySun,
    @Nullable Double massErrorSun,
    @Nullable Double parallaxMas,
    @Nullable SkyPosition position) {

  public Star {
    Require.between("mass_sun", massSun, 0.001, 300);
    if (radiusSun != null) {
      Require.positive("radius_sun", radiusSun);
    }
    if (teffK != null) {
      Require.positive("teff_k", teffK);
    }
    if (luminositySun != null) {
      Require.positive("luminosity_sun", luminositySun);
    }
    if (massErrorSun != null) {
      Require.between("mass_sun_err", massErrorSun, 0, 300);
    }
    if (parallaxMas != null) {
      Require.between("parallax_mas", parallaxMas, 1e-3, 1000);
    }
  }

  /** A star at an unknown distance, whose mass has no stated error. */
  public Star(
      String name,
      double massSun,
      @Nullable Double radiusSun,
      @Nullable Double teffK,
      @Nullable Double luminositySun) {
    this(name, massSun, radiusSun, teffK, luminositySun, null, null, null);
  }

  /** A nameless star of which only the mass is known. */
  public static Star ofMass(double massSun) {
    return new Star("", massSun, null, null, null);
  }

  public Star withMass(double otherSun) {
    return new Star(
        name, otherSun, radiusSun, teffK, luminositySun, massErrorSun, parallaxMas, position);
  }

  /** This star with so many Earth masses added, and with its size as it was. */
  public Star heavierBy(double massEarth) {
    return massEarth == 0
        ? this
        : new Star(
            name,
            massSun + massEarth * Units.GM_EARTH / Units.GM_SUN,
            radiusAu() / Units.SUN_RADIUS_AU,
            teffK,
            luminositySun,
            massErrorSun,
            parallaxMas,
            position);
  }

  /** The radius as given, else the main-sequence estimate mass^0.8. */
  public double radiusAu() {
    return Units.SUN_RADIUS_AU * (radiusSun != null ? radiusSun : StrictMath.pow(massSun, 0.8));
  }
}
