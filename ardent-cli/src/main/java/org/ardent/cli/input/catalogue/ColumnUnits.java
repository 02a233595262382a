package org.ardent.cli.input.catalogue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;
import org.ardent.core.BadInputException;

/**
 * The units that a catalogue states, in its header or in a row of their own. The archive's names
 * fix the units, so another one is refused; only angles may be in radians too.
 */
final class ColumnUnits {
  private enum Unit {
    DAYS(
        "days",
        "d|days?|[bh]?t?jd( ?(tdb|utc))?( 24\\d+)?",
        "pl_(orbt?per|tranmid)|noise_\\w+_days"),
    AU("au", "au", "pl_orbsmax"),
    DEGREES("degrees or radians", "deg(rees?|s)?", "pl_orblper|pl_orbincl"),
    RADIANS("radians", "rad(ians?|s)?", ""),
    M_S("m/s", "m ?(s|sec)( ?1)?", "pl_rvamp|jitter_m_s|noise_amplitude_m_s"),
    EARTHS("Earth masses", "me|m e|(m ?)?(earths?|geo|oplus)( ?mass(es)?)?", "pl_(b?mass|msini)e"),
    JUPITERS("Jupiter masses", "mj|m j|(m ?)?(jup|jupiters?)( ?mass(es)?)?", "pl_(b?mass|msini)j"),
    SUNS("Suns", "(m ?)?(suns?|sol|solar|odot)( ?mass(es)?)?", "st_mass"),
    /** Any other. These are the ones that mark a row of units. */
    OTHER(
        "",
        "y|yrs?|years?|h|hrs?|hours?|arcmin|arcsec|mas|mrad|turns?|[kc]m ?(s|sec)( ?1)?|kg|km",
        "");

    private final String words;
    private final Pattern spellings;
    private final Pattern columns;

    Unit(String words, String spellings, String columns) {
      this.words = words;
      this.spellings = Pattern.compile(spellings);
      this.columns = Pattern.compile(columns);
    }
  }

  static final List<String> ANGLES = List.of("pl_orblper", "pl_orbincl");

  /** A full turn, rounded up as a table may have it. */
  static final double MOST_RADIANS = 6.3;

  private static final Pattern ANGLE_WITH_UNIT =
      Pattern.compile("^(" + String.join("|", ANGLES) + ")_((?:rad|deg)[a-z]*)$");
  private static final Pattern BRACKETS = Pattern.compile(".*[(\\[]([^()\\[\\]]*)[)\\]]+\\s*");

  private ColumnUnits() {}

  /** A column's name without the unit that an angle's may end with, as in pl_orblper_rad. */
  static String withoutUnit(String key) {
    return ANGLE_WITH_UNIT.matcher(key).replaceFirst("$1");
  }

  /**
   * Checks every unit that the table states, and returns the columns of angles in radians.
   *
   * @param rows all of them, those of units included
   */
  static Set<String> inRadians(Table table, Map<String, Integer> columns, List<CatalogueRow> rows) {
    List<CatalogueRow> ofUnits = rows.stream().filter(ColumnUnits::areIn).toList();
    Set<String> inRadians = new HashSet<>();
    for (String name : measured(columns)) {
      Column column = table.column(columns.getOrDefault(name, 0));
      Set<Unit> units = EnumSet.noneOf(Unit.class);
      Matcher suffixed = ANGLE_WITH_UNIT.matcher(column.key());
      String suffix = suffixed.matches() ? suffixed.group(2) : "";
      for (String text : List.of(column.unit(), Column.bracketed(column.name()), suffix)) {
        check(name, text, units, table::fault);
      }
      for (CatalogueRow row : ofUnits) {
        // In a row of titles, such as "Period [d]", a bare word is a title too.
        boolean titles = row.row().cells().stream().anyMatch(cell -> cell.matches("\\w.*[(\\[].*"));
        String cell = row.text(name);
        check(
            name,
            titles && stated(cell).isEmpty() ? Column.bracketed(cell) : cell,
            units,
            row::fault);
      }
      if (units.contains(Unit.RADIANS)) {
        inRadians.add(name);
      } else if (units.isEmpty() && ANGLES.contains(name) && lookLikeRadians(name, rows)) {
        throw table.fault(
            "%1$s has no unit, and its values are all as small as radians; head the column '%1$s (rad)' or '%1$s (deg)'"
                .formatted(name));
      }
    }
    return inRadians;
  }

  private static boolean lookLikeRadians(String name, List<CatalogueRow> rows) {
    double[] sizes =
        rows.stream()
            .map(row -> row.text(name))
            .mapToDouble(cell -> Math.abs(Cells.number(cell, cell.contains(","))))
            .filter(size -> size > 0)
            .toArray();
    // One small argument of periastron is chance, but an orbit so nearly face-on is not.
    return sizes.length >= (name.equals("pl_orbincl") ? 1 : 2)
        && Arrays.stream(sizes).allMatch(size -> size <= MOST_RADIANS);
  }

  /** Whether a row has units, and no numbers, where the others have numbers. */
  static boolean areIn(CatalogueRow row) {
    if (Cells.isNumber(row.text("st_mass"))) { // nearly every row, and quick to tell
      return false;
    }
    List<String> cells = measured(row.columns()).stream().map(row::text).toList();
    return cells.stream().noneMatch(Cells::isNumber)
        && cells.stream()
            .anyMatch(cell -> stated(cell).isPresent() || BRACKETS.matcher(cell).matches());
  }

  /** Adds the unit that a text states, if any, to those that the column has so far. */
  private static void check(
      String name, String text, Set<Unit> units, Function<String, BadInputException> fault) {
    Unit needed = needed(name).orElseThrow();
    if (Column.wordsOf(text).isEmpty() && stated(text).isEmpty()) {
      return;
    }
    Unit unit = stated(text).orElse(Unit.OTHER);
    if (unit != needed && !(needed == Unit.DEGREES && unit == Unit.RADIANS)) {
      throw fault.apply(
          "'%s' states another unit, but %s must be in %s; convert the column"
              .formatted(Cells.shown(text), name, needed.words));
    }
    if (units.add(unit) && units.size() > 1) {
      throw fault.apply(name + " is stated to be in both degrees and radians; keep the true unit");
    }
  }

  /** The columns that have a unit, from left to right. */
  private static List<String> measured(Map<String, Integer> columns) {
    return columns.keySet().stream()
        .filter(name -> needed(name).isPresent())
        .sorted(Comparator.comparing(columns::get))
        .toList();
  }

  private static Optional<Unit> needed(String name) {
    return Stream.of(Unit.values())
        .filter(unit -> unit.columns.matcher(name).matches())
        .findFirst();
  }

  /** The unit that a text is, or that it ends with in brackets. */
  private static Optional<Unit> stated(String text) {
    String unit =
        BRACKETS
            .matcher(text)
            .replaceFirst("$1")
            .replace("\u00b0", "deg")
            .replace("\u2295", "earth")
            .replace("\u2609", "sun")
            .replace("\u2299", "sun");
    String words = String.join(" ", Column.wordsOf(unit));
    return Stream.of(Unit.values()).filter(u -> u.spellings.matcher(words).matches()).findFirst();
  }
}
