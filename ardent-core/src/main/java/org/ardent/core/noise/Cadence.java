package org.ardent.core.noise;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * When, by what and how well a star was observed, as arrays for the many factorisations of a fit.
 *
 * @param instrument each observation's place in {@code instruments}
 * @param sameNight whether an observation is of the same night as the one before
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Cadence(
    double[] timesDays,
    double[] errors,
    int[] instrument,
    List<String> instruments,
    boolean[] sameNight) {
  /** A night lasts this long from its first observation. */
  public static final double NIGHT_DAYS = 0.5;

  /** Of observations at rising times. */
  public static Cadence of(
      double[] times, double[] errors, int[] instrument, List<String> instruments) {
    boolean[] sameNight = new boolean[times.length];
    for (int i = 1, first = 0; i < times.length; i++) {
      sameNight[i] = times[i] - times[first] < NIGHT_DAYS;
      first = sameNight[i] ? first : i;
    }
    return new Cadence(times, errors, instrument, instruments, sameNight);
  }

  public int size() {
    return timesDays.length;
  }

  public double baselineDays() {
    return timesDays[size() - 1] - timesDays[0];
  }

  /** A value that depends on the instrument, at each observation. */
  public double[] spread(ToDoubleFunction<String> ofInstrument) {
    double[] values = new double[instruments.size()];
    Arrays.setAll(values, k -> ofInstrument.applyAsDouble(instruments.get(k)));
    double[] spread = new double[size()];
    for (int i = 0; i < spread.length; i++) {
      spread[i] = values[instrument[i]];
    }
    return spread;
  }
}
