package org.ardent.cli.input.system;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Star;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/** Reads the parameter file of the Python package: lines of {@code key value # comment}. */
final class ParameterFile {
  private static final Map<String, String> PLANET_KEYS =
      Map.of(
          "P", "period_days",
          "K", "k_m_s",
          "e", "ecc",
          "elower", "ecc_lower",
          "w", "omega_deg",
          "inc", "inc_deg",
          "asc_node", "node_deg",
          "ML", "mean_longitude_deg",
          "MA", "mean_anomaly_deg",
          "peritime", "periastron_time_days");
  private static final Map<String, String> OPTIONS =
      Map.of(
          "T", "years",
          "dt", "step-years",
          "Nphases", "stability-phases",
          "Noutputs", "check-outputs", // the package's drift test always takes 2000
          "min_dist", "min-distance",
          "max_dist", "max-distance",
          "max_drift_a", "max-drift",
          "GR", "gr");
  private static final Pattern PLANET_KEY = Pattern.compile("(.+)_([1-9]\\d{0,5}|0)");
  private static final Pattern TELLTALE = Pattern.compile("(?m)^\\h*(Mstar|P_1)\\h+[^=\\s]");

  private final Map<Integer, Map<String, Double>> values = new TreeMap<>();
  private final Map<Integer, Map<String, String>> places = new HashMap<>();
  private final Map<String, OptionValue> options = new HashMap<>();
  private final Set<String> seen = new HashSet<>();
  private @Nullable Star star;

  private ParameterFile() {}

  static boolean matches(String text) {
    return TELLTALE.matcher(text).find();
  }

  static SystemFile read(Path file, String text) {
    var reader = new ParameterFile();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).split("#", 2)[0].replaceAll("\\h+", " ").strip();
      String place = file + ":" + (i + 1);
      try {
        if (!line.isEmpty()) {
          reader.take(line, place);
        }
      } catch (BadInputException e) {
        throw e.at(place);
      }
    }
    if (reader.star == null) {
      throw new BadInputException(file + ": there is no Mstar line; add one, in solar masses");
    }
    SystemParameters system = SystemParameters.of(reader.star).at(file.toString());
    return new SystemFile(
        file, system.withPlanets(reader.planets()), DataSection.EMPTY, reader.options);
  }

  private void take(String line, String place) {
    String[] words = line.split(" ", -1);
    if (words.length != 2) {
      throw new BadInputException(
          "'" + Cells.shown(line) + "' is not a key and one value; start a comment with #");
    }
    String key = words[0];
    if (!seen.add(key)) {
      throw new BadInputException(key + " is given twice; keep one");
    }
    Matcher numbered = PLANET_KEY.matcher(key);
    String planetKey = numbered.matches() ? PLANET_KEYS.get(numbered.group(1)) : null;
    String option = OPTIONS.get(key);
    if (planetKey != null) {
      int planet = Integer.parseInt(numbered.group(2));
      values.computeIfAbsent(planet, _ -> new TreeMap<>()).put(planetKey, number(key, words[1]));
      Map<String, String> planetPlaces = places.computeIfAbsent(planet, _ -> new HashMap<>());
      planetPlaces.putIfAbsent("", place);
      planetPlaces.put(planetKey, place);
    } else if (option != null) {
      double value = number(key, words[1]);
      String text = key.equals("GR") ? Boolean.toString(value != 0) : Numbers.exact(value);
      options.put(option, new OptionValue(text, place));
    } else if (key.equals("Mstar")) {
      star = Star.ofMass(number(key, words[1]));
    } else {
      String suffix = numbered.matches() ? "_" + numbered.group(2) : "_1";
      List<String> known = new ArrayList<>(OPTIONS.keySet());
      known.add("Mstar");
      PLANET_KEYS.keySet().forEach(name -> known.add(name + suffix));
      throw Suggestions.unknown("key", key, known.stream().sorted().toList());
    }
  }

  private static double number(String key, String text) {
    if (!Cells.isNumber(text) || text.contains(",")) {
      throw new BadInputException(
          key + " is '" + Cells.shown(text) + "' but must be a number, with a decimal point");
    }
    return Cells.number(text, false);
  }

  private List<PlanetParameters> planets() {
    List<PlanetParameters> planets = new ArrayList<>();
    values.forEach((planet, numbers) -> {
      Double lower = numbers.get("ecc_lower");
      if (lower != null) { // the package reads no e_n where there is an elower_n
        numbers.putIfAbsent("ecc", lower);
      }
      if (numbers.getOrDefault("inc_deg", 90.0) > 90) {
        // The package hands ML to REBOUND, in which it is Ω − ω − M on a retrograde orbit (its
        // example "Orbital Elements"). Our mean longitude is Ω + ω + M on every orbit.
        double nodeDeg = numbers.getOrDefault("node_deg", 0.0);
        numbers.computeIfPresent(
            "mean_longitude_deg", (_, written) -> ((2 * nodeDeg - written) % 360 + 360) % 360);
      }
      Map<String, String> planetPlaces = places.getOrDefault(planet, Map.of());
      if (!numbers.containsKey("period_days")) {
        throw new BadInputException(
            planetPlaces.get("") + ": planet " + planet + " has no period; add P_" + planet);
      }
      planets.add(PlanetKeys.builder("", numbers, List.of(), planetPlaces).build());
    });
    return planets;
  }
}
