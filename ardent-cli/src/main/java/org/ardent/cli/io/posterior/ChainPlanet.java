package org.ardent.cli.io.posterior;

import static org.ardent.core.system.Parameter.ECC;
import static org.ardent.core.system.Parameter.ECC_LOWER;
import static org.ardent.core.system.Parameter.OMEGA_DEG;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ardent.cli.io.system.PlanetKeys;
import org.ardent.core.BadInputException;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;

/**
 * The columns of a table of samples that belong to one planet.
 *
 * @param label RadVel's number, or the name beside our key; it may be empty
 * @param columns by RadVel's name without the number, or by our key
 */
record ChainPlanet(String label, Map<String, Integer> columns) {
  private static final Pattern RADVEL =
      Pattern.compile("(?i)(per|logper|tc|tp|e|w|se|secosw|sesinw|ecosw|esinw|k|logk)(\\d{1,3})");
  private static final String KEYS =
      PlanetKeys.PARAMETERS.stream()
          .sorted(Comparator.comparingInt(key -> -key.length()))
          .collect(Collectors.joining("|"));
  private static final Pattern KEY_FIRST = Pattern.compile("(?i)(" + KEYS + ")(?:[_.](.+))?");
  private static final Pattern KEY_LAST = Pattern.compile("(?i)(.+?)[_.](" + KEYS + ")");
  private static final Pattern ERROR = Pattern.compile("(?i)(.*_)?err(_.*)?");

  /** RadVel's names that differ from our keys in nothing else. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "per", "period_days",
          "k", "k_m_s",
          "e", "ecc",
          "tc", "transit_time_days",
          "tp", "periastron_time_days");

  private static final List<String> TIME_KEYS = PlanetKeys.of(Parameter.TIMES);
  private static final List<String> SIZE_KEYS = PlanetKeys.of(Parameter.SIZES);
  private static final List<String> MASS_KEYS = PlanetKeys.of(Parameter.MASSES);
  private static final List<String> PHASE_KEYS = PlanetKeys.of(Parameter.PHASES);

  private record Name(String label, String quantity) {}

  static boolean isKnown(String column) {
    return parse(column).isPresent();
  }

  /** The planets of a header, in order of first appearance. */
  static List<ChainPlanet> of(List<String> header) {
    Map<String, Map<String, Integer>> planets = new LinkedHashMap<>();
    for (int i = 0; i < header.size(); i++) {
      Name name = parse(header.get(i)).orElse(null);
      if (name != null) {
        var columns = planets.computeIfAbsent(name.label(), _ -> new LinkedHashMap<>());
        if (columns.put(name.quantity(), i) != null) {
          throw new BadInputException("the column " + header.get(i) + " appears twice; keep one");
        }
      }
    }
    List<ChainPlanet> all = new ArrayList<>();
    planets.forEach((label, columns) -> all.add(new ChainPlanet(label, columns)));
    return all;
  }

  private static Optional<Name> parse(String column) {
    Matcher radvel = RADVEL.matcher(column);
    Matcher first = KEY_FIRST.matcher(column);
    Matcher last = KEY_LAST.matcher(column);
    String label;
    String quantity;
    if (radvel.matches() || first.matches()) {
      Matcher match = radvel.matches() ? radvel : first;
      quantity = match.group(1);
      label = match.group(2) == null ? "" : match.group(2);
    } else if (last.matches()) {
      label = last.group(1);
      quantity = last.group(2);
    } else {
      return Optional.empty();
    }
    quantity = quantity.toLowerCase(Locale.ROOT);
    return quantity.equals("ecc_lower") || ERROR.matcher(label).matches()
        ? Optional.empty()
        : Optional.of(new Name(label, SYNONYMS.getOrDefault(quantity, quantity)));
  }

  boolean hasPeriod() {
    return has("period_days") || has("logper");
  }

  boolean hasTime() {
    return TIME_KEYS.stream().anyMatch(this::has);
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

  /** The file's planet with a row's values in place of its own. */
  PlanetParameters draw(double[] row, PlanetParameters known, double timeOffsetDays) {
    Map<String, Double> drawn = new HashMap<>();
    columns.forEach((quantity, column) -> drawn.put(quantity, row[column]));
    drawn.computeIfAbsent("period_days", _ -> has("logper") ? periodDays(row) : null);
    drawn.computeIfAbsent("k_m_s", _ -> has("logk") ? StrictMath.exp(value("logk", row, 0)) : null);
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
