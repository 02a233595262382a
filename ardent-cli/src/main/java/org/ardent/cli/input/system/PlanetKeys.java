package org.ardent.cli.input.system;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.BadInputException;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;

/** A planet's parameters by their keys in a file: {@code period_days}, {@code period_days_err}. */
public final class PlanetKeys {
  private static final String ERROR = "_err";

  /** Every parameter's key, in the order in which they are written. */
  public static final List<String> PARAMETERS = of(List.of(Parameter.values()));

  static final List<String> ALL =
      Stream.concat(
              PARAMETERS.stream().flatMap(key -> Stream.of(key, key + ERROR)),
              Stream.of("name", "fixed", "candidate"))
          .toList();

  private PlanetKeys() {}

  /** A planet from numbers by key. The name may be empty. */
  public static PlanetParameters planet(String name, Map<String, Double> values) {
    return builder(name, values, List.of(), Map.of()).build();
  }

  /** A planet as a file gives it. In the places, the key "" stands for the planet itself. */
  static PlanetParameters.Builder builder(
      String name, Map<String, Double> values, List<String> fixed, Map<String, String> places) {
    PlanetParameters.Builder planet = PlanetParameters.builder(name).places(places);
    String place = places.getOrDefault("", ("planet " + name).strip());
    values.forEach((key, value) -> {
      String plain = key.replaceFirst(ERROR + "$", "");
      if (!PARAMETERS.contains(plain)) {
        throw Suggestions.unknown("planet key", key, ALL).at(places.getOrDefault(key, place));
      }
      var _ =
          plain.equals(key)
              ? planet.value(parameter(key), value)
              : planet.error(parameter(plain), value);
    });
    for (String key : fixed) {
      if (!PARAMETERS.contains(key)) {
        throw Suggestions.unknown("parameter to hold fixed", key, PARAMETERS)
            .at(places.getOrDefault("fixed", place));
      }
    }
    return planet.fixed(fixed.stream().map(PlanetKeys::parameter).toList());
  }

  /**
   * Reads {@code period_days=130,mass_earth=20,...}.
   *
   * @param name the planet's, unless the text gives one
   * @param place where the text came from, such as {@code --add}
   */
  public static PlanetParameters parse(String text, String name, String place) {
    String given = "";
    Map<String, Double> values = new LinkedHashMap<>();
    for (String item : text.split(",", -1)) {
      String[] sides = item.split("=", 2);
      String key = sides[0].strip();
      if (sides.length < 2) {
        throw new BadInputException(
            place + ": '" + item + "' is not key=value; write period_days=130.5,mass_earth=20");
      }
      String value = sides[1].strip();
      if (key.equals("name")) {
        given = value;
      } else if (!Cells.isNumber(value)) {
        throw new BadInputException(place + ": " + key + " is '" + value + "', not a number");
      } else if (values.put(key, Cells.number(value, false)) != null) {
        throw new BadInputException(place + ": " + key + " is given twice; keep one");
      }
    }
    return builder(given.isEmpty() ? name : given, values, List.of(), Map.of("", place)).build();
  }

  /** A planet's numbers by key, each followed by its uncertainty. */
  public static Map<String, Double> values(PlanetParameters planet) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Parameter key : Parameter.values()) {
      Optional.ofNullable(planet.get(key)).ifPresent(value -> values.put(key.toString(), value));
      Optional.ofNullable(planet.errors().get(key))
          .ifPresent(error -> values.put(key + ERROR, error));
    }
    return values;
  }

  /** The keys of some parameters. */
  public static List<String> of(List<Parameter> parameters) {
    return parameters.stream().map(Parameter::toString).toList();
  }

  private static Parameter parameter(String key) {
    return Parameter.valueOf(key.toUpperCase(Locale.ROOT));
  }
}
