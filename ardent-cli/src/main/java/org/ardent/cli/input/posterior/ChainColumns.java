package org.ardent.cli.input.posterior;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ardent.cli.input.system.PlanetKeys;
import org.ardent.core.BadInputException;
import org.ardent.core.system.Parameter;

/** The names of columns in which each planet keeps its place: RadVel's, juliet's and our keys. */
final class ChainColumns {
  private static final Pattern RADVEL =
      Pattern.compile("(?i)(per|logper|tc|tp|e|w|se|secosw|sesinw|ecosw|esinw|k|logk)(\\d{1,3})");

  /** Only a capital P is the period: {@code p_p1} is the ratio of the radii. */
  private static final Pattern JULIET =
      Pattern.compile("(P|(?i:t0|k|omega|s?e(?:cos|sin)omega))_((?i:p)\\d{1,3})");

  private static final String KEYS =
      PlanetKeys.PARAMETERS.stream()
          .sorted(Comparator.comparingInt(key -> -key.length()))
          .collect(Collectors.joining("|"));
  private static final Pattern KEY_FIRST = Pattern.compile("(?i)(" + KEYS + ")(?:[_.](.+))?");
  private static final Pattern KEY_LAST = Pattern.compile("(?i)(.+?)[_.](" + KEYS + ")");
  private static final Pattern ERROR = Pattern.compile("(?i)(.*_)?err(_.*)?");

  /** What a column holds, in the terms of {@link ChainPlanet}. */
  record Name(String label, String quantity) {}

  private ChainColumns() {}

  /** The planets of a header, in order of first appearance. */
  static List<ChainPlanet> planets(List<String> header, Function<String, Optional<Name>> names) {
    Map<String, Map<String, Integer>> planets = new LinkedHashMap<>();
    for (int i = 0; i < header.size(); i++) {
      Name name = names.apply(header.get(i)).orElse(null);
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

  static Optional<Name> parse(String column) {
    for (Pattern form : List.of(RADVEL, JULIET, KEY_FIRST)) {
      Matcher match = form.matcher(column);
      if (match.matches()) {
        return name(match.group(2) == null ? "" : match.group(2), match.group(1));
      }
    }
    Matcher last = KEY_LAST.matcher(column);
    return last.matches() ? name(last.group(1), last.group(2)) : Optional.empty();
  }

  private static Optional<Name> name(String label, String written) {
    String quantity = written.toLowerCase(Locale.ROOT);
    return PlanetKeys.of(Parameter.BOUNDS).contains(quantity) || ERROR.matcher(label).matches()
        ? Optional.empty()
        : Optional.of(new Name(label, ourName(quantity)));
  }

  /** Our key for a sampler's name in lower case; where none fits, RadVel's or kima's name. */
  static String ourName(String quantity) {
    return switch (quantity) {
      case "per", "p" -> "period_days";
      case "k" -> "k_m_s";
      case "e" -> "ecc";
      case "omega" -> "omega_deg";
      case "ecosomega", "esinomega", "secosomega", "sesinomega" -> quantity.replace("omega", "w");
      case "tc", "t0" -> "transit_time_days";
      case "tp" -> "periastron_time_days";
      default -> quantity;
    };
  }
}
