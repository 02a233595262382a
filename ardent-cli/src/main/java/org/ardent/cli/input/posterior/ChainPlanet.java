package org.ardent.cli.input.posterior;

import static org.ardent.core.system.Parameter.ECC;
import static org.ardent.core.system.Parameter.ECC_LOWER;
import static org.ardent.core.system.Parameter.OMEGA_DEG;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ardent.cli.input.system.PlanetKeys;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;

/**
 * The columns of a table of samples that belong to one planet.
 *
 * @param label RadVel's number, juliet's p1, kima's slot or the name beside our key; it may be
 *     empty
 * @param columns by our key or, where none fits, by RadVel's or kima's name without the number
 */
record ChainPlanet(String label, Map<String, Integer> columns) {
  static final String OMEGA = "argument of periastron";

  private static final List<String> TIME_KEYS = PlanetKeys.of(Parameter.TIMES);
  private static final List<String> SIZE_KEYS = PlanetKeys.of(Parameter.SIZES);
  private static final List<String> MASS_KEYS = PlanetKeys.of(Parameter.MASSES);
  private static final List<String> PHASE_KEYS = PlanetKeys.of(Parameter.PHASES);

  boolean hasPeriod() {
    return has("period_days") || has("logper");
  }

  boolean hasAmplitude() {
    return has("k_m_s") || has("logk");
  }

  boolean hasTime() {
    return TIME_KEYS.stream().anyMatch(this::has);
  }

  boolean hasOmega() {
    return has("w") || has("omega_deg") || hasVector("se") || hasVector("e");
  }

  boolean has(String quantity) {
    return columns.containsKey(quantity);
  }

  double value(String quantity, double[] row, double otherwise) {
    Integer column = columns.get(quantity);
    return column == null ? otherwise : row[column];
  }

  double periodDays(double[] row) {
    return value("period_days", row, StrictMath.exp(value("logper", row, Double.NaN)));
  }

  /** K in the samples' unit, or NaN. */
  double semiAmplitude(double[] row) {
    return value("k_m_s", row, StrictMath.exp(value("logk", row, Double.NaN)));
  }

  /** Whether a row has only zeros here, as kima writes for a slot that no planet occupies. */
  boolean isEmpty(double[] row) {
    return columns.values().stream().allMatch(column -> row[column] == 0);
  }

  /** The transit or periastron time, or NaN. */
  double timeDays(double[] row) {
    return value(TIME_KEYS.getFirst(), row, value(TIME_KEYS.getLast(), row, Double.NaN));
  }

  /** Whether a row is a bound orbit of a planet that has a mass. */
  boolean isPhysical(double[] row) {
    for (Map.Entry<String, Integer> column : columns.entrySet()) {
      String key = column.getKey();
      double value = row[column.getValue()];
      boolean size = SIZE_KEYS.contains(key) || MASS_KEYS.contains(key);
      if (!Double.isFinite(value) || (size && value <= 0)) {
        return false;
      }
    }
    double ecc = shape(row, 0, 0).ecc();
    double inclination = value("inc_deg", row, 90);
    return ecc >= 0 && ecc < 1 && inclination > 0 && inclination < 180;
  }

  /** The file's planet with a row's values in place of its own, and its K times a scale. */
  PlanetParameters draw(
      double[] row, PlanetParameters known, double timeOffsetDays, double amplitudeScale) {
    Map<String, Double> drawn = new HashMap<>();
    columns.forEach((quantity, column) -> drawn.put(quantity, row[column]));
    drawn.computeIfAbsent("period_days", _ -> has("logper") ? periodDays(row) : null);
    if (hasAmplitude()) {
      drawn.put("k_m_s", amplitudeScale * semiAmplitude(row));
    }
    TIME_KEYS.forEach(key -> drawn.computeIfPresent(key, (_, time) -> time + timeOffsetDays));

    Map<String, Double> values = new HashMap<>();
    for (List<String> alternatives :
        List.of(SIZE_KEYS, MASS_KEYS, PHASE_KEYS, List.of("inc_deg"), List.of("node_deg"))) {
      var source =
          alternatives.stream().anyMatch(drawn::containsKey) ? drawn : PlanetKeys.values(known);
      alternatives.stream()
          .filter(source::containsKey)
          .findFirst()
          .ifPresent(key -> values.put(key, source.get(key)));
    }
    Shape shape =
        shape(
            row, known.get(ECC_LOWER, known.get(ECC, 0)), Math.toRadians(known.get(OMEGA_DEG, 90)));
    values.put("ecc", shape.ecc());
    values.put("omega_deg", value("omega_deg", row, Math.toDegrees(shape.omegaRad())));
    return PlanetKeys.planet(known.name(), values);
  }

  /** Which of the quantities that velocities measure the columns lack. */
  List<String> lacking() {
    List<String> lacking = new ArrayList<>();
    if (!hasPeriod() && !has("a_au")) {
      lacking.add("period");
    }
    if (!has("logk") && MASS_KEYS.stream().noneMatch(this::has)) {
      lacking.add("mass");
    }
    if (!has("ecc") && !has("se") && !hasVector("se") && !hasVector("e")) {
      lacking.add("eccentricity");
    } else if (!hasOmega()) {
      lacking.add(OMEGA);
    }
    if (PHASE_KEYS.stream().noneMatch(this::has)) {
      lacking.add("phase");
    }
    return lacking;
  }

  private record Shape(double ecc, double omegaRad) {}

  private boolean hasVector(String prefix) {
    return has(prefix + "cosw") || has(prefix + "sinw");
  }

  /** RadVel samples e and ω, √e and ω, e (cos ω, sin ω) or √e (cos ω, sin ω). */
  private Shape shape(double[] row, double knownEcc, double knownOmegaRad) {
    double ecc = knownEcc;
    double omega = knownOmegaRad;
    if (hasVector("se") || hasVector("e")) {
      boolean root = hasVector("se");
      String prefix = root ? "se" : "e";
      double length = root ? Math.sqrt(ecc) : ecc;
      double x = value(prefix + "cosw", row, length * StrictMath.cos(omega));
      double y = value(prefix + "sinw", row, length * StrictMath.sin(omega));
      ecc = root ? x * x + y * y : Math.sqrt(x * x + y * y);
      omega = StrictMath.atan2(y, x);
    } else if (has("se")) {
      ecc = value("se", row, 0) * value("se", row, 0);
    }
    return new Shape(value("ecc", row, ecc), value("w", row, omega));
  }
}
