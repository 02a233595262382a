package org.ardent.cli.input.rv;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;

/** Notices a table that holds the velocities of several stars. */
final class StarNames {
  private static final String CATALOGUES =
      "hd|hip|hr|gj|gl|gliese|tic|toi|kic|koi|epic|kepler|wasp|karmn|gaia|2mass|tyc|lhs";

  /** Headings that can mean nothing else. */
  private static final Pattern HEADING =
      Pattern.compile(
          "(star|target|targ|object|obj|host|system|planet|pl|main|simbad|"
              + CATALOGUES
              + ")(name|id|number|no|idcatname)?");

  /** Headings that tables also give to instruments, files and exposures. */
  private static final Pattern VAGUE_HEADING = Pattern.compile("name|names|cps|cpsid");

  private static final Pattern DESCRIPTION =
      Pattern.compile(
          "(?i)(host |the )?(star|stellar|target|object|system)('s)? (name|identifi|designation|number).*"
              + "|(name|identifier) of the (star|target|object).*");
  private static final Pattern DESIGNATION =
      Pattern.compile(
          "(?i)(" + CATALOGUES + "|k2|corot|hat-p|bd|cd)[ _+\\-]{0,3}\\d[\\d.+ \\-]*[a-c]?");

  private StarNames() {}

  /**
   * Refuses several stars, unless the column that names them was selected by. Rows without
   * velocities, such as a companion's astrometry, do not count.
   */
  static void requireOne(Table whole, RvColumns columns, RvRequest request, ReadingNotes report) {
    int needed = request.schedule() ? columns.error() : columns.velocity();
    var measured = whole.rows().stream().filter(row -> !Cells.isMissing(row.cell(needed))).toList();
    Table table = measured.isEmpty() ? whole : whole.withRows(measured);
    if (request.selection().columnsOf(table).stream().anyMatch(i -> namesStars(table, i))) {
      return; // several names were then asked for, as those of one star
    }
    for (int column = 0; column < table.columns().size(); column++) {
      boolean chosen = column == columns.instrument() && request.givesInstrument();
      if (chosen || columns.holdsNumbersAt(column) || !namesStars(table, column)) {
        continue;
      }
      List<String> names = table.distinct(column);
      long stars = names.stream().map(Selection::plain).distinct().count();
      if (stars > 1 && (request.literal() || hasOnePosition(table) || hasOneName(table))) {
        report.warn(
            table.title(column) + " holds several names, but all rows are taken as one star's");
      } else if (stars > 1) {
        throw table.fault(
            "%s names %s stars (%s); pick one, as with %s, and repeat that for each further name of the same star"
                .formatted(
                    table.title(column),
                    stars,
                    Labels.some(names),
                    Labels.selecting(table, column, names.getFirst())));
      }
    }
  }

  /** Whether a column names stars, by its heading or by its cells. */
  static boolean namesStars(Table table, int index) {
    Column column = table.column(index);
    String key = ColumnNames.key(column);
    if (HEADING.matcher(key).matches() || DESCRIPTION.matcher(column.description()).matches()) {
      return true;
    }
    // The names of files and exposures begin with a star's too, but they do not recur.
    return table.mostly(index, cell -> !Cells.isNumber(cell) || cell.matches("\\d+"))
        && 2 * table.distinct(index).size() <= table.rows().size()
        && (VAGUE_HEADING.matcher(key).matches()
            ? !table.mostly(index, Spectrographs::isNamed)
            : table.mostly(index, cell -> DESIGNATION.matcher(Labels.bare(cell)).matches()));
  }

  /** Whether some column gives every row the same catalogue number. */
  private static boolean hasOneName(Table table) {
    return IntStream.range(0, table.columns().size())
        .anyMatch(i ->
            table.rows().stream().map(row -> row.cell(i)).distinct().count() == 1
                && table.mostly(i, cell -> DESIGNATION.matcher(cell).matches()));
  }

  /** Whether columns of coordinates show that all rows are of one place on the sky. */
  private static boolean hasOnePosition(Table table) {
    int agreeing = 0;
    for (int i = 0; i < table.columns().size(); i++) {
      if (ColumnNames.key(table.column(i)).matches("(ra|dec?)(deg|j2000)?")
          && table.present(i).stream().allMatch(Cells::isNumber)) {
        var degrees = table.numbers(i).summaryStatistics();
        // Exactly, since the stars of a binary lie closer than a telescope points.
        agreeing += degrees.getMax() == degrees.getMin() ? 1 : 0;
      }
    }
    return agreeing >= 2;
  }
}
