package org.ardent.cli.results.columns;

/** The names that columns of several kinds of table share. */
public final class Names {
  public static final String PERIOD = "period_days";
  public static final String PERIOD_LO = "period_lo_days";
  public static final String PERIOD_HI = "period_hi_days";
  public static final String AXIS = "a_au";
  public static final String K = "k_m_s";
  public static final String MSINI = "msini_earth";
  public static final String MASS = "mass_earth";
  public static final String ECC = "ecc";
  public static final String OMEGA = "omega_deg";
  public static final String INC = "inc_deg";
  public static final String LONGITUDE = "mean_longitude_deg";
  public static final String TIME = "time_days";
  public static final String RV = "rv_m_s";
  public static final String ERROR = "error_m_s";
  public static final String INSTRUMENT = "instrument";
  public static final String PLANET = "planet";
  public static final String STAR = "star";
  public static final String SYSTEM = "system";
  public static final String DATA_LIMIT = "data_limit_earth";
  public static final String P_DETECTED = "p_detected";
  public static final String P_STABLE = "p_stable";
  public static final String POWER = "power";
  public static final String STATUS = "status";
  public static final String REASON = "reason";

  private Names() {}
}
