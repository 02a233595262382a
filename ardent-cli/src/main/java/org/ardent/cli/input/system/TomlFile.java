package org.ardent.cli.input.system;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.Words;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.SkyPosition;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Jitter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads the TOML form of a system file. */
final class TomlFile {
  private TomlFile() {}

  static SystemFile read(Path file, String text) {
    TomlParseResult toml = Toml.parse(text);
    if (toml.hasErrors()) {
      throw text.contains("[star") || text.contains("mass_sun")
          ? syntaxFault(file, text, toml.errors().getFirst())
          : noStar(file);
    }
    var top = new TomlSection(file, toml, file.toString());
    top.allowOnly(
        "top-level key",
        List.of(
            "star",
            "data",
            "noise",
            "planets",
            "signals",
            "astrometry",
            "imaging",
            "options",
            "epoch_days"));
    TomlSection star = top.section("star");
    if (star == null) {
      throw noStar(file);
    }
    Double epochDays = top.optionalNumber("epoch_days");
    if (epochDays != null) {
      var _ = top.checked(() -> Require.finite("epoch_days", epochDays));
    }
    TomlSection data = top.section("data");
    TomlSection options = top.section("options");
    TomlSection noise = top.section("noise");
    SystemParameters alone = SystemParameters.of(star(star)).at(file.toString());
    DataSection described =
        (data == null ? DataSection.EMPTY : data(data))
            .withNoise(noise == null ? null : noise(noise));
    List<PlanetParameters> planets =
        top.sections("planets").stream().map(TomlFile::planet).toList();
    Map<String, OptionValue> set = options == null ? Map.of() : options(options);
    SystemParameters system = alone.withEpochDays(epochDays).withPlanets(planets);
    List<PlanetParameters> signals =
        top.sections("signals").stream().map(TomlFile::planet).toList();
    return new SystemFile(file, system.withSignals(signals), described, SkySection.read(top), set);
  }

  private static BadInputException noStar(Path file) {
    return new BadInputException(
        file
            + ": this is no system file, since there is no [star] table with mass_sun; for a table of velocities, 'ardent run FILE --star-mass SUNS' needs none, and 'ardent init' writes one");
  }

  private static CorrelatedNoise noise(TomlSection noise) {
    noise.allowOnly("key of [noise]", NoiseKeys.ALL);
    return NoiseKeys.read(noise);
  }

  private static Star star(TomlSection star) {
    star.allowOnly(
        "key of [star]",
        List.of(
            "name",
            "mass_sun",
            "mass_sun_err",
            "radius_sun",
            "teff_k",
            "luminosity_sun",
            "parallax_mas",
            "ra_deg",
            "dec_deg"));
    String name = star.name();
    double mass = star.number("mass_sun");
    Double radius = star.optionalNumber("radius_sun");
    Double teff = star.optionalNumber("teff_k");
    Double luminosity = star.optionalNumber("luminosity_sun");
    Double massError = star.optionalNumber("mass_sun_err");
    Double parallax = star.optionalNumber("parallax_mas");
    boolean isPlaced =
        star.optionalNumber("ra_deg") != null || star.optionalNumber("dec_deg") != null;
    double ra = isPlaced ? star.number("ra_deg") : 0;
    double dec = isPlaced ? star.number("dec_deg") : 0;
    return star.checked(() ->
        new Star(
            name,
            mass,
            radius,
            teff,
            luminosity,
            massError,
            parallax,
            isPlaced ? new SkyPosition(ra, dec) : null));
  }

  private static DataSection data(TomlSection data) {
    data.allowOnly("key of [data]", List.of("rv", "kind", Jitter.KEY, "trend", "activity"));
    List<Path> files = data.texts("rv").stream().map(name -> data.path("rv", name)).toList();
    DataKind kind = kind(data);
    Jitter jitter = jitter(data);
    String trend =
        data.keys().contains("trend") ? data.text("trend", "").toLowerCase(Locale.ROOT) : null;
    List<String> activity = data.texts("activity");
    return data.checked(() -> new DataSection(files, kind, jitter, trend, activity, null));
  }

  private static DataKind kind(TomlSection data) {
    String word = data.text("kind", "residuals");
    List<String> words = Arrays.stream(DataKind.values()).map(Words::of).toList();
    return Arrays.stream(DataKind.values())
        .filter(kind -> Words.of(kind).equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(() ->
            new BadInputException("kind is '" + word + "' but must be one of " + words)
                .at(data.place("kind")));
  }

  private static Jitter jitter(TomlSection data) {
    Object value = data.get(Jitter.KEY);
    if (value == null) {
      return Jitter.NONE;
    }
    Map<String, Double> byInstrument = data.byInstrument(Jitter.KEY);
    double common = value instanceof TomlTable ? 0 : data.number(Jitter.KEY);
    return data.checked(() -> new Jitter(common, byInstrument, data.place(Jitter.KEY)));
  }

  private static PlanetParameters planet(TomlSection planet) {
    planet.allowOnly("planet key", PlanetKeys.ALL);
    Map<String, Double> values = new LinkedHashMap<>();
    Map<String, String> places = new HashMap<>(Map.of("", planet.place()));
    for (String key : planet.keys()) {
      places.put(key, planet.place(key));
      if (!List.of("name", "fixed", "candidate").contains(key)) {
        values.put(key, planet.number(key));
      }
    }
    return PlanetKeys.builder(planet.name(), values, planet.texts("fixed"), places)
        .candidate(planet.flag("candidate"))
        .build();
  }

  private static Map<String, OptionValue> options(TomlSection options) {
    Map<String, OptionValue> values = new HashMap<>();
    for (String key : options.keys()) {
      var value = new OptionValue(options.commandLineText(key), options.place(key));
      if (values.put(key.replace('_', '-'), value) != null) {
        throw new BadInputException(key + " is set twice; keep one").at(value.place());
      }
    }
    return values;
  }

  private static BadInputException syntaxFault(Path file, String text, TomlParseError error) {
    int number = error.position().line();
    String line = text.lines().skip(number - 1L).findFirst().orElse("").strip();
    String fault = "'" + Cells.shown(line) + "' is not valid TOML; ";
    String remedy = remedy(line, String.valueOf(error.getMessage()).lines().findFirst().orElse(""));
    return new BadInputException(file + ":" + number + ": " + fault + remedy, error);
  }

  /** What to do about the slips that come from papers, spreadsheets and word processors. */
  private static String remedy(String line, String parserMessage) {
    String[][] remedies = {
      {"[−–]", "write the minus sign as a plain hyphen"},
      {"[“”‘’]", "use straight quotes"},
      {"\\u00a0", "replace the no-break space with a plain one"},
      {"=\\s*-?\\d+,\\d", "write decimals with a point, and lists in [brackets]"},
      {"\\d[dD][+-]?\\d", "write the exponent with e"},
      {"=\\s*-?(\\.\\d|\\d+\\.(\\s|$))", "put a digit on both sides of the decimal point"},
      {"\"[^\"]*\\\\", "separate folders with /"},
      {"^[^=\\[]*$", "start a comment with #, or write key = value"},
    };
    for (String[] remedy : remedies) {
      if (Pattern.compile(remedy[0]).matcher(line.split("#", 2)[0]).find()) {
        return remedy[1];
      }
    }
    return parserMessage;
  }
}
