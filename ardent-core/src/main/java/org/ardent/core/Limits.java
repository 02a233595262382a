package org.ardent.core;

/** The largest inputs that are accepted. All lie far above real use. */
public final class Limits {
  public static final int MIN_OBSERVATIONS = 8;
  public static final int MAX_OBSERVATIONS = 200_000;

  /** With a kernel that has no form of linear cost, whose covariance may then take 400 MB. */
  public static final int MAX_CORRELATED_OBSERVATIONS = 10_000;

  public static final int MAX_INSTRUMENTS = 100;
  public static final int MAX_FREQUENCIES = 5_000_000;
  public static final int MAX_SAMPLES = 2_000_000;
  public static final int MAX_PHASES = 360;
  public static final int MAX_BINS = 1_000;
  public static final int MAX_OUTPUTS = 100_000;

  /** Planets in one integration, the injected one included. */
  public static final int MAX_PLANETS = 32;

  /** Steps in one integration: years of computing. */
  public static final long MAX_STEPS = 10_000_000_000_000L;

  private Limits() {}
}
