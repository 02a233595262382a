package org.ardent.cli.input.rv;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;

/** The columns in which a pipeline or an author marks the velocities that are not to be used. */
final class QualityFlags {
  /** True for a good row, as DACE's drs_qc. */
  private static final Pattern PASSED =
      Pattern.compile(
          "(spectro)?(drs)?qc(ok|pass|passed)?|(is)?(good|valid|ok|used?|keep|accepted|included?)");

  /** True for a bad row. */
  private static final Pattern FAILED =
      Pattern.compile(
          "(is)?(bad|outlier|flagged|(reject|exclude?|discard|ignore?|omit|omitt)(ed)?)");

  /** 0 for a good row by SERVAL's convention, but any table may use the name in its own way. */
  private static final Pattern FLAG =
      Pattern.compile(
          "(rv|vrad|qc|quality|qual|q|s|data)?flags?|(f|q)(rv|rvel|vrad|hrv)|qual(ity)?");

  private static final Pattern YES = Pattern.compile("t|true|y|yes|1|1[.,]0*");
  private static final Pattern NO = Pattern.compile("f|false|n|no|0|0[.,]0*(e\\+00)?");
  private static final Pattern GOOD_WORD = Pattern.compile("good|ok|pass|passed|valid");
  private static final Pattern BAD_WORD =
      Pattern.compile("bad|fail|failed|invalid|reject|rejected|outlier|excluded");
  private static final Pattern SAYS_UNUSED =
      Pattern.compile("(?i).*(not (used|included)|exclu|reject|discard|outlier|omitted|bad).*");
  private static final Pattern SAYS_INSTRUMENT =
      Pattern.compile("(?i).*(instrument|spectrograph|telescope|observatory|upgrade).*");

  /** A flag of unknown meaning that marks a greater share of the rows is no mark of failure. */
  private static final double MOST_FLAGGED = 0.25;

  private final Table table;
  private final Set<Integer> understood = new HashSet<>();
  private final List<Integer> unclear = new ArrayList<>();
  private final List<Table.Row> good;

  /** Finds the flags of a table, and warns of the rows that they leave out. */
  QualityFlags(Table table, RvColumns columns, RvRequest request, ReadingNotes report) {
    this.table = table;
    good = new ArrayList<>(table.rows());
    boolean serval =
        VelocityChoice.candidates(table).stream()
            .anyMatch(i -> VelocityChoice.isOfServal(table.column(i)));
    Set<Integer> selected = request.selection().columnsOf(table);
    for (int i = 0; i < table.columns().size(); i++) {
      int column = i;
      if (columns.holdsNumbersAt(i) || i == columns.instrument() || selected.contains(i)) {
        continue;
      }
      marksBad(column, serval)
          .ifPresent(bad -> {
            understood.add(column);
            if (!request.keepFlagged()) {
              leaveOut(column, row -> bad.test(cell(row, column)), report);
            }
          });
    }
  }

  /** The table without the rows that are marked as bad. */
  Table goodRows() {
    return table.withRows(good);
  }

  /** Whether a column is known to be a quality flag. */
  boolean isFlag(int column) {
    return understood.contains(column);
  }

  /**
   * Warns of the flags whose meaning is unknown, unless they turned out to tell instruments apart.
   */
  void warnOfUnclear(Set<Integer> instrumentColumns, ReadingNotes report) {
    for (int column : unclear) {
      if (!instrumentColumns.contains(column)) {
        List<String> values = table.distinct(column);
        report.warn(
            "%s looks like a flag (%s) whose meaning is not known, so all rows are kept; keep only the good ones with --select or --skip-lines"
                .formatted(table.title(column), Labels.some(values)));
      }
    }
  }

  /** Which cells of a column mark a bad row, if it is a flag whose meaning is known. */
  private Optional<Predicate<String>> marksBad(int index, boolean serval) {
    Column column = table.column(index);
    String key = ColumnNames.key(column);
    boolean passed = PASSED.matcher(key).matches();
    boolean failed = FAILED.matcher(key).matches();
    if (!(passed || failed || FLAG.matcher(key).matches())
        || SAYS_INSTRUMENT.matcher(column.description()).matches()) {
      return Optional.empty();
    }
    List<String> cells = table.rows().stream().map(row -> cell(row, index)).toList();
    List<String> present = cells.stream().filter(cell -> !Cells.isMissing(cell)).toList();
    Predicate<String> no = NO.asMatchPredicate();
    Predicate<String> marked = cell -> !Cells.isMissing(cell) && !no.test(cell);
    if (present.stream().allMatch(GOOD_WORD.asMatchPredicate().or(BAD_WORD.asMatchPredicate()))) {
      return Optional.of(BAD_WORD.asMatchPredicate());
    } else if (passed && present.stream().allMatch(no.or(YES.asMatchPredicate()))) {
      return Optional.of(no);
    }
    boolean numbers =
        present.stream().allMatch(cell -> no.test(cell) || cell.matches("-?\\d+([.,]0*)?|t|true"));
    long count = cells.stream().filter(marked).count();
    if (failed
        || (serval && numbers && key.matches("s?flag|frv"))
        || (!passed
            && count <= MOST_FLAGGED * cells.size()
            && (numbers ? !key.matches("qual(ity)?") : saysUnused(column)))) {
      return Optional.of(marked);
    }
    if (cells.stream().distinct().count() > 1) {
      unclear.add(index);
    }
    return Optional.empty();
  }

  private static boolean saysUnused(Column column) {
    return SAYS_UNUSED.matcher(column.description()).matches();
  }

  private void leaveOut(int column, Predicate<Table.Row> bad, ReadingNotes report) {
    List<Table.Row> gone = good.stream().filter(bad).toList();
    good.removeIf(bad);
    if (good.isEmpty()) {
      throw table.fault(
          table.title(column) + " marks every row as bad; give --keep-flagged to use them anyway");
    } else if (!gone.isEmpty()) {
      report.warn(
          "left out %s that %s flags as bad %s; --keep-flagged keeps %s"
              .formatted(
                  ReadingNotes.rows(gone.size()),
                  table.title(column),
                  ReadingNotes.lines(gone),
                  (gone.size() == 1 ? "it" : "them")));
    }
  }

  private static String cell(Table.Row row, int column) {
    return Labels.bare(row.cell(column)).toLowerCase(Locale.ROOT);
  }
}
