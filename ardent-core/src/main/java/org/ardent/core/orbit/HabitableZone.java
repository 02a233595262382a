package org.ardent.core.orbit;

import java.util.Optional;

/**
 * The habitable zone of an Earth-mass planet: Kopparapu et al. (2013, ApJ 765, 131), Table 3 as
 * corrected by its erratum.
 *
 * @param teffK as given, or as estimated
 * @param luminositySun likewise
 */
public record HabitableZone(double innerAu, double outerAu, double teffK, double luminositySun) {
  public static final double MIN_TEFF_K = 2600;
  public static final double MAX_TEFF_K = 7200;

  private static final double SUN_TEFF_K = 5772;

  /** Which edges it has. */
  public enum Bounds {
    /** From the runaway to the maximum greenhouse. */
    CONSERVATIVE,
    /** From recent Venus to early Mars. */
    OPTIMISTIC
  }

  /** The flux over Earth's, as a polynomial in Teff - 5780 K, from the constant term up. */
  private static final double[] RECENT_VENUS = {
    1.7763, 1.4335e-4, 3.3954e-9, -7.6364e-12, -1.1950e-15
  };

  private static final double[] RUNAWAY_GREENHOUSE = {
    1.0385, 1.2456e-4, 1.4612e-8, -7.6345e-12, -1.7511e-15
  };
  private static final double[] MAXIMUM_GREENHOUSE = {
    0.3507, 5.9578e-5, 1.6707e-9, -3.0058e-12, -5.1925e-16
  };
  private static final double[] EARLY_MARS = {
    0.3207, 5.4471e-5, 1.5275e-9, -2.1709e-12, -3.8282e-16
  };

  /**
   * The star's zone, or none if its temperature is outside the range of the fits.
   *
   * <p>A missing luminosity follows from the radius and temperature if both are given, else from
   * the mass. A missing temperature follows from the luminosity and {@link Star#radiusAu}.
   * Estimates from the mass hold on the main sequence only, and there roughly.
   */
  public static Optional<HabitableZone> of(Star star, Bounds bounds) {
    Double givenTeff = star.teffK();
    Double givenLuminosity = star.luminositySun();
    double area = StrictMath.pow(star.radiusAu() / Units.SUN_RADIUS_AU, 2);
    double luminosity;
    if (givenLuminosity != null) {
      luminosity = givenLuminosity;
    } else if (givenTeff != null && star.radiusSun() != null) {
      luminosity = area * StrictMath.pow(givenTeff / SUN_TEFF_K, 4);
    } else {
      luminosity = mainSequenceLuminosity(star.massSun());
    }
    double teff =
        givenTeff != null ? givenTeff : SUN_TEFF_K * StrictMath.pow(luminosity / area, 0.25);
    if (teff < MIN_TEFF_K || teff > MAX_TEFF_K) {
      return Optional.empty();
    }
    return Optional.of(
        new HabitableZone(
            distanceAu(
                bounds == Bounds.OPTIMISTIC ? RECENT_VENUS : RUNAWAY_GREENHOUSE, teff, luminosity),
            distanceAu(
                bounds == Bounds.OPTIMISTIC ? EARLY_MARS : MAXIMUM_GREENHOUSE, teff, luminosity),
            teff,
            luminosity));
  }

  /** Whether a star's luminosity has to be estimated from its mass. */
  public static boolean restsOnMass(Star star) {
    return star.luminositySun() == null && (star.teffK() == null || star.radiusSun() == null);
  }

  /** The textbook broken power law. */
  private static double mainSequenceLuminosity(double massSun) {
    if (massSun < 0.43) {
      return 0.23 * StrictMath.pow(massSun, 2.3);
    }
    return massSun < 2 ? StrictMath.pow(massSun, 4) : 1.4 * StrictMath.pow(massSun, 3.5);
  }

  private static double distanceAu(double[] coefficients, double teffK, double luminositySun) {
    double flux = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      flux = flux * (teffK - 5780) + coefficients[i];
    }
    return Math.sqrt(luminositySun / flux);
  }
}
