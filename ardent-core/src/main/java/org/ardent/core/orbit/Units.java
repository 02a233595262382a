package org.ardent.core.orbit;

/** IAU 2015 nominal constants. Dynamics runs in AU and days, with every mass held as G m. */
public final class Units {
  public static final double AU_METRES = 149_597_870_700.0;
  public static final double DAY_SECONDS = 86_400;
  public static final double YEAR_DAYS = 365.25;

  /** One AU per day in m/s. */
  public static final double AU_PER_DAY = AU_METRES / DAY_SECONDS;

  private static final double PER_SI_GM = 1 / (AU_METRES * AU_PER_DAY * AU_PER_DAY);

  /** G times the Sun's mass, in AU³/day². */
  public static final double GM_SUN = 1.3271244e20 * PER_SI_GM;

  /** G times the Earth's mass, in AU³/day². */
  public static final double GM_EARTH = 3.986004e14 * PER_SI_GM;

  public static final double JUPITER_MASS_EARTH = 1.2668653e17 / 3.986004e14;
  public static final double SUN_MASS_EARTH = GM_SUN / GM_EARTH;
  public static final double SUN_RADIUS_AU = 6.957e8 / AU_METRES;
  public static final double LIGHT_AU_PER_DAY = 299_792_458 / AU_PER_DAY;

  private Units() {}
}
