package org.ardent.cli.input.rv;

import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;
import org.ardent.cli.input.table.TableReader;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Units;
import org.jspecify.annotations.Nullable;

/** Reads a table of mass limits by period: ours, or another tool's. */
public final class LimitsTableReader {
  /** Patterns of names, most fitting first, for lower-case words joined by "_". */
  private static final List<Pattern> PERIOD_NAMES =
      patterns(
          "(orbital_)?(periods?|per|p|porb|p_orb)(_(in_)?(d|days?|yrs?|years?|h|hours?))?",
          "(?!.*_(lo|hi|min|max|err)(_|$)).*(period|per)(_.*)?");

  private static final List<Pattern> MASS_NAMES =
      patterns(
          "data_limit_earth",
          "(m_?p?_?sin_?i|mass|m)_?95(_?m?_?(earth|e|jup|jupiter|j))?",
          "(?!.*(_lo|_hi|_err|star)(_|$))(.*_)?m_?p?_?sin_?i.*",
          "(?!.*(_lo|_hi|_err|star)(_|$))((.*_)?mass.*|m_?(p|lim|min|max)?(_?m?_?(earth|e|jup|jupiter|j))?)",
          "(?!k_|.*_m_s$)(.*_)?limits?(_.*)?");

  private static final Pattern INJECTION_NAME = Pattern.compile("recovered.*|detect(ion)?_?rate");
  private static final Pattern JUPITER =
      Pattern.compile("(?i)jup|jovian|♃|(?<![a-z])m[_ {]*j(?![a-z])");
  private static final Pattern EARTH =
      Pattern.compile("(?i)earth|geo|⊕|oplus|(?<![a-z])m[_{]*e(?![a-z])");
  private static final Pattern SUN =
      Pattern.compile("(?i)m[_ ]?(sun|sol)|_sun|solar|solmass|☉|odot");

  /** Units that are known not to be ours, in a name or a comment. In brackets, any other counts. */
  private static final String OTHER_MASS =
      "m?_?(nep|sat|uran|mars|venus|moon|lunar|kg|gram|sun|sol)\\w*";

  private static final String OTHER_TIME =
      "(weeks?|months?|h|hours?|min|minutes?|s|seconds?|[kmg]yr)\\b";

  /**
   * The limit at one period.
   *
   * @param msiniEarth 0 or more; infinite where there is no limit
   * @param periodLoDays the edges of the period's bin, if the table has both
   * @param isUpper whether it is one of our upper limits, which hold throughout their bins
   */
  public record Row(
      double periodDays,
      double msiniEarth,
      @Nullable Double periodLoDays,
      @Nullable Double periodHiDays,
      boolean isUpper) {}

  private LimitsTableReader() {}

  /**
   * The rows by rising period; at least one, and no period twice. What had to be assumed is
   * reported.
   */
  public static List<Row> read(Path file, Consumer<String> warnings) {
    Table table =
        TableReader.read(file, c -> rank(PERIOD_NAMES, c) >= 0 || rank(MASS_NAMES, c) >= 0);
    table.warnings().forEach(warnings);
    if (table.columns().stream().anyMatch(c -> INJECTION_NAME.matcher(c.key()).matches())) {
      throw table.fault(
          "this is a table of injections; give one with a mass limit for each period");
    }
    int period = named(table, PERIOD_NAMES, "period");
    int mass = named(table, MASS_NAMES, "mass");
    if (period < 0 || mass < 0) {
      checkUsableInOrder(table, period, mass);
      period = 0;
      mass = 1;
    }
    table.requireUnscaled(period);
    table.requireUnscaled(mass);
    double days = daysPerUnit(table, period);
    double earths = earthsPerUnit(table, mass, warnings);
    int lo = named(table, patterns("period_lo_days"), "bin's edge");
    int hi = named(table, patterns("period_hi_days"), "bin's edge");
    Predicate<Table.Row> isUpper = upperLimits(table, mass);
    var rows = new TreeMap<Double, Row>();
    for (Table.Row cells : table.rows()) {
      double periodDays = days * table.number(cells, period);
      double msini = earths * table.number(cells, mass);
      if (Double.isNaN(msini)) {
        warnings.accept(table.place(cells) + ": the mass is missing, so no limit is set there");
        msini = Double.POSITIVE_INFINITY;
      }
      boolean binned = lo >= 0 && hi >= 0;
      var row =
          new Row(
              periodDays,
              msini,
              binned ? table.number(cells, lo) : null,
              binned ? table.number(cells, hi) : null,
              isUpper.test(cells));
      check(table, cells, row, rows.put(periodDays, row));
    }
    return List.copyOf(rows.values());
  }

  /** The rows in which a column of masses holds an upper limit. */
  private static Predicate<Table.Row> upperLimits(Table table, int mass) {
    String name = table.column(mass).key();
    List<Integer> kinds = table.columnsWhere(i -> table.column(i).key().equals("data_limit_kind"));
    return name.equals("data_limit_earth")
        ? row -> kinds.stream().anyMatch(kind -> row.cell(kind).equals("upper"))
        : _ -> name.equals("msini_upper_earth");
  }

  private static void check(Table table, Table.Row cells, Row row, @Nullable Row samePeriod) {
    String period = Numbers.exact(row.periodDays);
    if (!(row.periodDays > 0 && Double.isFinite(row.periodDays)) || row.msiniEarth < 0) {
      throw table.fault(
          cells,
          "the period is %s and the mass %s, but both must be positive; correct or remove this row"
              .formatted(period, Numbers.exact(row.msiniEarth)));
    }
    if (row.periodLoDays != null
        && row.periodHiDays != null
        && !(row.periodLoDays > 0
            && row.periodLoDays <= row.periodDays
            && row.periodDays <= row.periodHiDays)) {
      throw table.fault(cells, "the period " + period + " lies outside its bin; correct this row");
    }
    if (samePeriod != null && !samePeriod.equals(row)) {
      throw table.fault(
          cells, "the period " + period + " has a second limit; give one for each period");
    }
  }

  /** Two columns without telling names are period and mass. */
  private static void checkUsableInOrder(Table table, int period, int mass) {
    boolean otherQuantity =
        table.columns().stream()
            .anyMatch(c ->
                c.key()
                    .matches("(a|sma|au|k|semi|amp|freq|log|ln)(\\d*|_.*|major.*|.*tude|uency)"));
    long filled = table.columnsWhere(i -> !table.present(i).isEmpty()).size();
    if (filled != 2
        || period > 0
        || mass == 0
        || otherQuantity
        || !table.unmatchedHeader().isEmpty()) {
      throw table.fault(
          "no period and mass were found among the columns "
              + table.names()
              + "; head them period_days and msini_earth (or msini_jupiter)");
    }
  }

  private static int named(Table table, List<Pattern> names, String noun) {
    List<Integer> found =
        table.columnsWhere(i ->
            rank(names, table.column(i)) >= 0
                && !table.column(i).key().matches("(log|ln).*")
                && !table.mostly(i, Cells::isText));
    return table.best(found, c -> rank(names, c), noun, tie -> table.fault(tie + "; keep one"));
  }

  private static double daysPerUnit(Table table, int column) {
    for (String word : Column.wordsOf(table.column(column).label())) {
      TimeUnit unit = TimeUnit.spelled(word);
      if (unit != null) {
        return unit.toDays(1);
      }
    }
    requireNoOtherUnit(table, column, OTHER_TIME, "days or years");
    Pattern inYears = Pattern.compile("(?i)\\bperiods?\\W+((is|are) )?(in )?(yr|years?)\\b");
    return table.comments().stream().anyMatch(inYears.asPredicate()) ? Units.YEAR_DAYS : 1;
  }

  private static double earthsPerUnit(Table table, int column, Consumer<String> warnings) {
    String label = table.column(column).label();
    if (SUN.matcher(label).find()) {
      return Units.SUN_MASS_EARTH;
    }
    if (!JUPITER.matcher(label).find() && !EARTH.matcher(label).find()) {
      requireNoOtherUnit(table, column, OTHER_MASS, "Earth or Jupiter masses");
    }
    for (String text : List.of(label, String.join("\n", table.comments()))) {
      boolean jupiter = JUPITER.matcher(text).find();
      boolean earth = EARTH.matcher(text).find();
      if (jupiter && earth) {
        throw table.fault(
            "both Earth and Jupiter masses are named; head the column msini_earth or msini_jupiter");
      } else if (jupiter || earth) {
        return jupiter ? Units.JUPITER_MASS_EARTH : 1;
      }
    }
    warnings.accept(
        table.file()
            + ": no unit of mass is stated, so Earth masses are assumed; head the column msini_jupiter if that is wrong");
    return 1;
  }

  /** Refuses a column that has no known unit in its heading, if some other unit is stated. */
  private static void requireNoOtherUnit(Table table, int index, String others, String known) {
    Column column = table.column(index);
    Pattern inComment = Pattern.compile("(?i)(?<=\\bin |units of |[(\\[])" + others);
    Stream.of(
            Stream.of(Column.bracketed(column.label()))
                .filter(text -> text.matches("(?i)(?!.*(%|σ|sigma)).*[^-\\d\\s()\\[\\]].*")),
            column.words().stream().skip(1).filter(word -> word.matches(others)),
            table.comments().stream()
                .flatMap(c -> inComment.matcher(c).results())
                .map(m -> m.group()))
        .flatMap(units -> units)
        .forEach(unit -> {
          throw table.fault(
              "the unit '%s' of %s is not known; convert the column to %s, and head it so"
                  .formatted(Cells.shown(unit), table.title(index), known));
        });
  }

  private static int rank(List<Pattern> names, Column column) {
    return names.stream().map(name -> name.matcher(column.key()).matches()).toList().indexOf(true);
  }

  private static List<Pattern> patterns(String... expressions) {
    return Stream.of(expressions).map(Pattern::compile).toList();
  }
}
