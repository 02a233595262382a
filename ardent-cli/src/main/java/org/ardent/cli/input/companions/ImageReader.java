package org.ardent.cli.input.companions;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;
import org.ardent.cli.input.table.TableReader;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.companions.Image;
import org.ardent.core.orbit.Units;

/** Reads an image's limits: the lightest mass that would have been seen, by separation. */
final class ImageReader {
  private static final Pattern SEPARATION =
      Pattern.compile("sep\\w*|rho|radius|r|angle|arcsec\\w*");
  private static final Pattern MASS = Pattern.compile("mass\\w*|m|m_?(j|jup|sun|earth)");
  private static final Pattern CONTRAST =
      Pattern.compile("contrast|d(elta)?_?mag|mag\\w*|delta|flux");

  private static final Map<String, Double> ARCSECONDS =
      Map.of("mas|milliarc\\w*", 1e-3, "as|arcs\\w*", 1.0);
  private static final Map<String, Double> EARTHS =
      Map.of(
          "m?_?j|m?_?jup\\w*|jupitermass",
          Units.JUPITER_MASS_EARTH,
          "m?_?(earth\\w*|e)",
          1.0,
          "m?_?(sun\\w*|sol\\w*|odot)",
          Units.SUN_MASS_EARTH);

  /** No camera's limits reach further, in arcseconds, unless its unit says so. */
  private static final double WIDEST = 100;

  private ImageReader() {}

  /** What is taken for granted goes to {@code assumptions}. */
  static Image read(Path file, double timeDays, Consumer<String> assumptions) {
    Table table =
        TableReader.read(
            file,
            column ->
                Stream.of(SEPARATION, MASS, CONTRAST).anyMatch(pattern -> has(column, pattern)));
    int separation = column(table, SEPARATION, 0, "separation_arcsec");
    int mass = column(table, MASS, 1, "mass_jupiter");
    double toArcseconds =
        unit(table, separation, ARCSECONDS)
            .orElseGet(() -> {
              if (table.numbers(separation).anyMatch(value -> value > WIDEST)
                  || hasWord(table.column(separation), "au|pc|pix\\w*|px|deg\\w*|arcmin\\w*")) {
                throw table.fault(
                    "the separations in "
                        + table.title(separation)
                        + " do not seem to be arcseconds; give them so, and head them separation_arcsec");
              }
              return 1.0;
            });
    double toEarths =
        unit(table, mass, EARTHS)
            .orElseGet(() -> {
              if (table.numbers(mass).anyMatch(value -> value < 0.1)
                  || table.numbers(mass).allMatch(value -> value < 1)) {
                throw table.fault(
                    "the masses in "
                        + table.title(mass)
                        + " have no unit, and may be Suns or contrasts; head them mass_jupiter or mass_sun");
              }
              assumptions.accept(
                  file
                      + ": the limits are taken as Jupiter masses; head them mass_jupiter or mass_sun");
              return Units.JUPITER_MASS_EARTH;
            });
    NavigableMap<Double, Double> curve = new TreeMap<>();
    for (Table.Row row : table.rows()) {
      double at = table.number(row, separation);
      double lightest = table.number(row, mass);
      if (at < 0 || Double.isInfinite(at) || lightest <= 0) {
        throw table.fault(
            row,
            "the separation is "
                + Numbers.exact(at)
                + " and the mass "
                + Numbers.exact(lightest)
                + ", but both must be positive; correct or remove this row");
      }
      if (!Double.isNaN(at)) {
        curve.merge(
            at * toArcseconds,
            Double.isNaN(lightest) ? Double.POSITIVE_INFINITY : lightest * toEarths,
            Math::max);
      }
    }
    table.warnings().forEach(assumptions);
    try {
      return new Image(timeDays, curve);
    } catch (BadInputException e) {
      throw e.at(file.toString());
    }
  }

  private static int column(Table table, Pattern names, int place, String heading) {
    List<Integer> named =
        table.columnsWhere(k ->
            has(table.column(k), names)
                && !has(table.column(k), CONTRAST)
                && !hasWord(table.column(k), "err\\w*"));
    if (named.size() > 1) {
      named = named.stream().filter(k -> !hasWord(table.column(k), "au")).toList();
    }
    if (named.size() == 1 || (!table.hasHeader() && table.columns().size() == 2)) {
      int column = named.isEmpty() ? place : named.getFirst();
      table.requireUnscaled(column);
      return column;
    }
    throw table.fault(
        named.isEmpty() && table.columns().stream().anyMatch(column -> has(column, CONTRAST))
            ? "it gives contrasts; turn them into masses with an age and a model, and head those mass_jupiter"
            : "exactly one of the columns ("
                + table.names()
                + ") must be headed "
                + heading
                + "; rename them");
  }

  private static Optional<Double> unit(Table table, int column, Map<String, Double> units) {
    return units.entrySet().stream()
        .filter(unit -> hasWord(table.column(column), unit.getKey()))
        .map(Map.Entry::getValue)
        .max(Double::compare);
  }

  private static boolean has(Column column, Pattern names) {
    return column.words().stream().anyMatch(names.asMatchPredicate());
  }

  private static boolean hasWord(Column column, String pattern) {
    return Column.wordsOf(column.label()).stream().anyMatch(word -> word.matches(pattern));
  }
}
