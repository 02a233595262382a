package org.ardent.cli.input.system;

import com.google.gson.JsonPrimitive;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.SkyPosition;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.Jitter;
import org.ardent.core.system.PlanetParameters;
import org.jspecify.annotations.Nullable;

/** Writes a system file as commented TOML that reads back the same. */
public final class SystemFileWriter {
  private static final int COMMENT_COLUMN = 30;
  private final StringBuilder out = new StringBuilder();

  private SystemFileWriter() {}

  /**
   * The text of the file.
   *
   * @param target where it will be saved; the paths of the velocities are made relative to it
   * @param heading comment lines for the top
   */
  public static String toToml(SystemFile system, Path target, String... heading) {
    var writer = new SystemFileWriter();
    for (String text : heading) {
      text.lines().forEach(line -> writer.line("# " + line.replaceAll("\\p{Cc}", " "), ""));
    }
    writer.optional(
        "epoch_days",
        system.system().epochDays(),
        "0",
        "when the angles hold; default: the first observation");
    writer.star(system.star());
    writer.data(system.data(), target);
    Optional.ofNullable(system.data().noise()).ifPresent(writer::noise);
    system.planets().forEach(planet -> writer.orbit("planets", planet, SystemFileWriter::comment));
    if (system.planets().isEmpty()) {
      writer.examplePlanet();
    }
    system.system().signals().forEach(signal -> writer.orbit("signals", signal, _ -> ""));
    writer.sky(system.sky(), target);
    writer.options(system.options());
    return writer.out.toString();
  }

  /** Text as a TOML string, which is a JSON string that escapes the delete character too. */
  static String quoted(String text) {
    return new JsonPrimitive(text).toString().replace("\u007f", "\\u007f");
  }

  private void star(Star star) {
    line("\n[star]", "");
    line("name = " + quoted(star.name()), "");
    line("mass_sun = " + Numbers.exact(star.massSun()), "");
    optional("mass_sun_err", star.massErrorSun(), "0.03", "for the errors of fitted masses");
    optional("radius_sun", star.radiusSun(), "1", "default: estimated from the mass");
    optional("teff_k", star.teffK(), "5772", "for the habitable zone");
    optional("luminosity_sun", star.luminositySun(), "1", "for the habitable zone");
    optional("parallax_mas", star.parallaxMas(), "50", "for --x arcsec, and for imaging");
    SkyPosition position = star.position();
    optional("ra_deg", position == null ? null : position.raDeg(), "120", "for plan --site");
    optional("dec_deg", position == null ? null : position.decDeg(), "-30", "for plan --site");
  }

  private void data(DataSection data, Path target) {
    line("\n[data]", "");
    List<String> paths = data.rv().stream().map(file -> relative(file, target)).toList();
    String rv =
        paths.size() > 1 ? list(paths) : quoted(paths.isEmpty() ? "rv.dat" : paths.getFirst());
    line(
        unless(paths.isEmpty()) + "rv = " + rv, "relative to this file; a path or a list of paths");
    line(
        "kind = " + quoted(Words.of(data.kind())),
        "\"residuals\" (known planets removed), \"raw\" or \"schedule\"");
    line(
        unless(data.jitter().equals(Jitter.NONE))
            + "jitter_m_s = "
            + byInstrument(data.jitter().common(), data.jitter().byInstrument()),
        "one value, or { name = value, ... }; default: fitted");
    line(
        unless(data.trend() == null)
            + "trend = "
            + quoted(Objects.requireNonNullElse(data.trend(), "linear")),
        "\"none\", \"linear\" or \"quadratic\"; default: linear for residuals, else none");
    line(
        unless(data.activity().isEmpty()) + "activity = " + list(data.activity()),
        "activity-index columns to fit");
  }

  private void sky(SkySection sky, Path target) {
    if (sky.gaia() != null || sky.hgca() != null) {
      line("\n[astrometry]", "");
    }
    Optional.ofNullable(sky.gaia())
        .ifPresent(file -> line("gaia = " + quoted(relative(file, target)), ""));
    Optional.ofNullable(sky.hgca())
        .ifPresent(file -> line("hgca = " + quoted(relative(file, target)), ""));
    Optional.ofNullable(sky.hip()).ifPresent(hip -> line("hip = " + hip, ""));
    for (SkySection.ImageFile image : sky.images()) {
      line("\n[[imaging]]\nlimits = " + quoted(relative(image.limits(), target)), "");
      line("time_days = " + Numbers.exact(image.timeDays()), "");
    }
  }

  private void noise(CorrelatedNoise noise) {
    line("\n[noise]", "");
    line("kernel = " + quoted(noise.kernel().key()), "");
    noise
        .values()
        .forEach((term, value) ->
            line(
                term.key()
                    + " = "
                    + (term.equals(CorrelatedNoise.Term.AMPLITUDE_M_S)
                        ? amplitudes(value, noise.gains())
                        : Numbers.exact(value)),
                ""));
    if (!noise.values().isEmpty()) {
      line(
          unless(noise.fixed().isEmpty())
              + "fixed = "
              + list(noise.fixed().stream().map(CorrelatedNoise.Term::key).toList()),
          "held fixed in a fit");
    }
  }

  /**
   * Fifteen digits undo the rounding of a gain, so that stated amplitudes come back as they were.
   */
  private static String amplitudes(double common, Map<String, Double> gains) {
    Map<String, Double> each = new TreeMap<>(gains);
    each.replaceAll(
        (_, gain) -> BigDecimal.valueOf(gain * common).round(new MathContext(15)).doubleValue());
    return byInstrument(common, each);
  }

  private void orbit(String table, PlanetParameters planet, UnaryOperator<String> comment) {
    line("\n[[" + table + "]]", "");
    if (!planet.name().isEmpty()) {
      line("name = " + quoted(planet.name()), "");
    }
    PlanetKeys.values(planet)
        .forEach((key, value) -> line(key + " = " + Numbers.exact(value), comment.apply(key)));
    if (!planet.fixed().isEmpty()) {
      line("fixed = " + list(PlanetKeys.of(planet.fixed())), "held fixed in a fit");
    }
    if (planet.candidate()) {
      line("candidate = true", "not a confirmed planet");
    }
  }

  private static String comment(String planetKey) {
    return switch (planetKey) {
      case "period_days" -> "or a_au";
      case "k_m_s" -> "or mass_earth, mass_jupiter, msini_earth, msini_jupiter";
      case "ecc_lower" -> "the least that the data allow; an exclusion holds for it";
      case "k_lower_m_s", "period_lower_days" -> "the least that the data allow";
      case "period_upper_days" -> "the most that the data allow";
      case "omega_deg" -> "the star's argument of periastron";
      case "mean_longitude_deg" -> "or mean_anomaly_deg, periastron_time_days, transit_time_days";
      default -> "";
    };
  }

  private void examplePlanet() {
    line("\n# One such table for each known planet:\n# [[planets]]\n# name = \"b\"", "");
    for (String setting :
        List.of(
            "period_days = 10",
            "k_m_s = 5",
            "ecc = 0",
            "ecc_lower = 0",
            "omega_deg = 90",
            "inc_deg = 90",
            "node_deg = 0",
            "mean_longitude_deg = 0")) {
      line("# " + setting, comment(setting.split(" ", 2)[0]));
    }
  }

  private void options(Map<String, OptionValue> options) {
    out.append('\n');
    line("[options]", "any long option, with _ for -; the command line wins");
    options.forEach(
        (name, value) -> line(key(name.replace('-', '_')) + " = " + option(value.text()), ""));
    if (!options.containsKey("period-range")) {
      line("# period_range = [2, 600]", "or \"hz\"; by default it suits the star");
    }
  }

  private void optional(String key, @Nullable Double value, String example, String comment) {
    line(
        value == null ? "# " + key + " = " + example : key + " = " + Numbers.exact(value), comment);
  }

  private void line(String text, String comment) {
    out.append(text);
    if (!comment.isEmpty()) {
      out.repeat(' ', Math.max(2, COMMENT_COLUMN - text.length())).append("# ").append(comment);
    }
    out.append('\n');
  }

  private static String unless(boolean unset) {
    return unset ? "# " : "";
  }

  private static String byInstrument(double common, Map<String, Double> each) {
    List<String> pairs = new ArrayList<>();
    each.forEach((name, value) -> pairs.add(key(name) + " = " + Numbers.exact(value)));
    return pairs.isEmpty() ? Numbers.exact(common) : "{ " + String.join(", ", pairs) + " }";
  }

  private static String option(String text) {
    String[] items = text.split(",", -1);
    if (!Arrays.stream(items).allMatch(SystemFileWriter::isBare)) {
      return quoted(text);
    }
    return items.length == 1 ? text : "[" + String.join(", ", items) + "]";
  }

  /** Whether an option's text reads back the same without quotes. */
  private static boolean isBare(String text) {
    return text.matches("true|false")
        || (Cells.isNumber(text) && Numbers.exact(Cells.number(text, false)).equals(text));
  }

  private static String key(String name) {
    return name.matches("[A-Za-z0-9_-]+") ? name : quoted(name);
  }

  private static String list(List<String> texts) {
    return "[" + String.join(", ", texts.stream().map(SystemFileWriter::quoted).toList()) + "]";
  }

  private static String relative(Path file, Path target) {
    Path from = real(target.toAbsolutePath().resolveSibling(""));
    Path to = real(file.toAbsolutePath().resolveSibling("")).resolve(file.getFileName());
    Path path = from.getRoot().equals(to.getRoot()) ? from.relativize(to) : to;
    String text = path.toString().replace(File.separatorChar, '/');
    return text.startsWith("~/") ? "./" + text : text;
  }

  /** A folder with its links followed, since {@code ..} follows them too. It need not exist. */
  private static Path real(Path folder) {
    try {
      return folder.toFile().getCanonicalFile().toPath();
    } catch (IOException e) {
      return folder.normalize();
    }
  }
}
