package org.ardent.core.periodogram;

import java.util.Map;
import org.ardent.core.Elementary;
import org.ardent.core.Rows;

/** The cosines and sines of some frequencies, by observation and then by frequency. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Waves(double[][] cos, double[][] sin) {
  /**
   * So many frequencies are worked on at once: enough for vector units, and few enough to cache.
   */
  static final int AT_ONCE = 128;

  /** The phase is 0 at the origin. */
  static Waves of(double[] timesDays, double originDays, double[] frequenciesPerDay) {
    Waves waves = empty(timesDays.length, frequenciesPerDay.length);
    for (int i = 0; i < timesDays.length; i++) {
      fill(timesDays[i] - originDays, frequenciesPerDay, waves.cos[i], waves.sin[i]);
    }
    return waves;
  }

  /** The cosine and sine of so many cycles as a factor times each value. */
  static void fill(double factor, double[] values, double[] cos, double[] sin) {
    System.arraycopy(values, 0, sin, 0, values.length);
    Elementary.cosSin(Rows.scale(sin, factor), cos, sin);
  }

  static Waves empty(int observations, int frequencies) {
    return new Waves(new double[observations][frequencies], new double[observations][frequencies]);
  }

  /** A copy, which overwrites the last one of as many waves that was kept among the rooms. */
  Waves copy(Map<Integer, Waves> rooms) {
    int count = cos[0].length;
    Waves copy = rooms.computeIfAbsent(count, _ -> empty(cos.length, count));
    for (int i = 0; i < cos.length; i++) {
      System.arraycopy(cos[i], 0, copy.cos[i], 0, count);
      System.arraycopy(sin[i], 0, copy.sin[i], 0, count);
    }
    return copy;
  }

  /** Writes the waves of frequencies that are all higher by that of a single wave. */
  void shift(double[] byCos, double[] bySin, Waves into) {
    for (int i = 0; i < cos.length; i++) {
      turn(cos[i], sin[i], byCos[i], bySin[i], into.cos[i], into.sin[i]);
    }
  }

  private static void turn(
      double[] cos, double[] sin, double c, double s, double[] newCos, double[] newSin) {
    for (int m = 0; m < cos.length; m++) {
      newCos[m] = c * cos[m] - s * sin[m];
      newSin[m] = c * sin[m] + s * cos[m];
    }
  }
}
