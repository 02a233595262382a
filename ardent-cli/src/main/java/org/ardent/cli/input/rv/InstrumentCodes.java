package org.ardent.cli.input.rv;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;
import org.ardent.core.Words;
import org.ardent.core.rv.Observation;

/**
 * Finds the columns of recurring codes that tell instruments apart, under whatever heading. A zero
 * point too many costs a little sensitivity, and one too few can make or hide a planet.
 */
final class InstrumentCodes {
  private static final int MOST_CODES = 20;

  /** Wider tables are full of masks, modes and programmes, which all change with the date. */
  private static final int MAX_COLUMNS_QUESTIONED = 8;

  /** Headings that mean the origin of a velocity. */
  private static final Pattern ORIGIN =
      Pattern.compile(
          "(instrument|instr|inst|ins|tel|telescope|spectrograph|spec|observatory|dataset|data|set)"
              + "(id|code|index|idx|no|num|number|flag|label|name)"
              + "|(data|rv)?(source|src|ref|refs|reference|origin)(id|code)?|r(rv|rvel|vrad|hrv)"
              + "|spec|spectro|site|pipeline|reduction|bibcode|pubbibcode|pubreference");

  private static final Pattern SAYS_ORIGIN =
      Pattern.compile(
          "(?i).*\\b(instrument|spectrograph|telescope|observatory|source|data ?set)\\b.*");

  /** Whole numbers and names that recur for other reasons. */
  private static final Pattern OTHER =
      Pattern.compile(
          ".*(exptime|texp|snr|airmass|prog|count|cts|weight|night|date|year|season|month|lines|jitter"
              + "|file|pixel|order).*|n|nobs|nexp|npts|num|sn\\d*|pi|observer");

  private final Table table;
  private final StatedUnits likelyUnits;
  private final Set<Integer> used = new HashSet<>();
  private List<Exposure> samples;

  /** Of samples whose velocities and errors are still as the table writes them. */
  InstrumentCodes(Table table, List<Exposure> samples, StatedUnits likelyUnits) {
    this.table = table;
    this.likelyUnits = likelyUnits;
    this.samples = samples;
  }

  /** The samples, with their instruments as the columns found so far tell them apart. */
  List<Exposure> samples() {
    return samples;
  }

  Set<Integer> columnsUsed() {
    return used;
  }

  /** Tries each of the free columns, those with a telling heading or few codes first. */
  void search(IntPredicate free, RvColumns columns, RvRequest request, ReadingNotes report) {
    List<Integer> candidates =
        table.columnsWhere(free.and(this::holdsCodes)).stream()
            .sorted(
                Comparator.<Integer, Boolean>comparing(column -> !namesOrigin(column))
                    .thenComparingLong(column -> table.distinct(column).size()))
            .toList();
    for (int column : candidates) {
      List<ZeroPointEvidence> evidence = evidenceOf(column);
      if (evidence.isEmpty()) {
        continue;
      }
      double offset =
          evidence.stream().mapToDouble(ZeroPointEvidence::largestOffset).max().orElse(0);
      boolean unlabelled = columns.instrument() == RvColumns.NONE && used.isEmpty();
      boolean dates = evidence.stream().anyMatch(ZeroPointEvidence::differInDates);
      if (!request.literal() && unlabelled && namesOrigin(column)) {
        use(column);
        report.assume("instrument from " + table.title(column) + undoing(columns));
      } else if (!request.literal() && offset > 0) {
        use(column);
        report.warn(
            "the codes in %s are taken as instruments, since their zero points differ by up to %s m/s%s"
                .formatted(table.title(column), Words.number(offset), undoing(columns)));
      } else if (offset > 0 || mayBeInstrument(column, unlabelled, dates)) {
        report.warn(
            "if %s tells instruments apart%s, give it as the fourth of --columns: %s"
                .formatted(
                    table.title(column),
                    (dates ? ", as the dates of its codes suggest" : ""),
                    columns.typed(table, column)));
      }
    }
  }

  /** Whether a column is worth a question although its groups' zero points may agree. */
  private boolean mayBeInstrument(int column, boolean unlabelled, boolean dates) {
    String name = table.column(column).name();
    return unlabelled
        && !name.endsWith(".mask")
        && table.columns().size() <= MAX_COLUMNS_QUESTIONED
        && (dates
            || table.mostly(column, Cells::isText)
            || (name.isEmpty() && RvColumns.holdsFlags(table, column)));
  }

  private String undoing(RvColumns columns) {
    return "; --columns " + columns.typed(table, columns.instrument()) + " undoes that";
  }

  private boolean namesOrigin(int index) {
    Column column = table.column(index);
    return ORIGIN.matcher(ColumnNames.key(column)).matches()
        || SAYS_ORIGIN.matcher(column.description()).matches()
        || (table.mostly(index, Spectrographs::isNamed)
            && table.mostly(index, cell -> Column.wordsOf(cell).size() < 3));
  }

  private boolean holdsCodes(int index) {
    Column column = table.column(index);
    Set<String> codes = new HashSet<>();
    for (Exposure sample : samples) {
      String code = code(sample, index);
      if (codes.add(code)
          && (codes.size() > MOST_CODES
              || (Cells.isValue(code) && !code.matches("-?\\d+([.,]0*(e\\+00)?)?")))) {
        return false;
      }
    }
    return codes.size() > 1
        && (namesOrigin(index)
            ? codes.size() <= Math.max(3, samples.size() / 2)
            : 2 * codes.size() <= samples.size()
                && !ColumnNames.isOther(column)
                && !ColumnNames.isKnown(column)
                && !OTHER.matcher(ColumnNames.key(column)).matches());
  }

  /** The evidence within each present instrument that the column divides. */
  private List<ZeroPointEvidence> evidenceOf(int column) {
    return groupsDividedBy(column).values().stream()
        .map(own ->
            own.stream()
                .map(sample -> sample.renamed(code(sample, column)).convertedFrom(likelyUnits))
                .map(Exposure::observation)
                .sorted(Comparator.comparingDouble(Observation::timeDays))
                .toList())
        .map(ZeroPointEvidence::new)
        .toList();
  }

  /** Adds the column's code to the name of each instrument that it divides. */
  private void use(int column) {
    Set<String> divided = groupsDividedBy(column).keySet();
    samples =
        samples.stream()
            .map(s ->
                divided.contains(s.instrument())
                    ? s.renamed((s.instrument() + " " + code(s, column)).strip())
                    : s)
            .toList();
    used.add(column);
  }

  /** The samples of each present instrument that has several codes in a column. */
  private Map<String, List<Exposure>> groupsDividedBy(int column) {
    var groups =
        new HashMap<>(samples.stream().collect(Collectors.groupingBy(Exposure::instrument)));
    groups.values().removeIf(own -> own.stream().map(s -> code(s, column)).distinct().count() < 2);
    return groups;
  }

  private static String code(Exposure sample, int column) {
    String cell = sample.row().cell(column);
    return Cells.isMissing(cell) && !cell.equals(Cells.NA) ? "" : Labels.bare(cell);
  }
}
