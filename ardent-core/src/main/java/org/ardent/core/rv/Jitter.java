package org.ardent.core.rv;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;

/**
 * Noise beyond the stated errors, in m/s.
 *
 * @param common the value for every instrument that is not in the table
 * @param place {@code file:line}, for messages
 */
public record Jitter(double common, Map<String, Double> byInstrument, String place) {
  public static final Jitter NONE = of(0);

  /** Its name in messages and files. */
  public static final String KEY = "jitter_m_s";

  private static final double MAX_METRES_PER_SEC = 1e6;

  public Jitter {
    Require.between(KEY, common, 0, MAX_METRES_PER_SEC);
    byInstrument.forEach(
        (name, value) -> Require.between(KEY + " of " + name, value, 0, MAX_METRES_PER_SEC));
    if (common != 0 && !byInstrument.isEmpty()) {
      throw new BadInputException(KEY + " must be one value or a table by instrument, not both");
    }
    byInstrument = Collections.unmodifiableMap(new TreeMap<>(byInstrument));
  }

  public static Jitter of(double common) {
    return new Jitter(common, Map.of(), "[data]");
  }

  public static Jitter of(Map<String, Double> byInstrument) {
    return new Jitter(0, byInstrument, "[data]");
  }

  public double metresPerSec(String instrument) {
    return byInstrument.getOrDefault(instrument, common);
  }

  public boolean isNone() {
    return common == 0 && byInstrument.isEmpty();
  }

  /** The series with this jitter added to its errors in quadrature. */
  public RvSeries applyTo(RvSeries series) {
    List<String> known = series.instruments();
    for (String name : byInstrument.keySet()) {
      if (!known.contains(name)) {
        throw new BadInputException(
                KEY + " names the instrument '" + name + "' but the data have only " + known)
            .at(place);
      }
    }
    return isNone() ? series : series.withJitter(this::metresPerSec);
  }
}
