package org.ardent.cli.input.rv;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;
import org.ardent.core.Numbers;
import org.jspecify.annotations.Nullable;

/** The units of a table's velocities and errors: from its headings, the option, or its comments. */
record StatedUnits(VelocityUnit velocity, VelocityUnit error) {
  /** What else a heading may have than a {@link VelocityUnit}, such as mm/s, au/day or nm. */
  private static final Pattern OTHER_UNIT =
      Pattern.compile(
          "(?i)(?<![a-zµμ])(?:(?:[mdnuµμ]m|au|pc|ft)[ _.]|[a-zµμ]*(?:\\s?/\\s?|[ _]per[ _]))"
              + "(?:s|sec|second|min|h|hr|hour|d|day|yr|year)(?![a-z])"
              + "|(?<=[(\\[])(?:[kcmnuµμ]?m|mph|k[mp]h|knots?|Å|angstroms?|pix\\w*|ppm|c)(?=[)\\]])");

  /** The end of a comment's words before a unit, if that is a factor. */
  private static final Pattern ENDS_IN_FACTOR =
      Pattern.compile(
          "(?i)((\\bin|units of|[(\\[]) ?[x×]? ?(10+|0?\\.0*1)|\\b(10[-−^*⁻²³]|1e)\\S*) ?$");

  static final StatedUnits METRES = new StatedUnits(VelocityUnit.METRES_PER_SEC);

  /** Errors above this suggest that m/s were taken for km/s. */
  private static final double MAX_ERROR_METRES_PER_SEC = 200;

  private static final Pattern ERROR_WORD =
      Pattern.compile("err.*|e|unc.*|sig|sigma|svrad|erv|rverr");
  private static final Pattern VELOCITY_WORD =
      Pattern.compile("rvs?|vrad|rvel|mnvel|vel|velocity|velocities|values?");
  private static final Pattern OTHER_WORD =
      Pattern.compile(
          "fwhm|bis|bisector|span|berv|vsini|sin|gamma|systemic|drift|jitter|k|crx|dlw");

  /** A unit after a number belongs to that number, as in "v sin i = 2.1 km/s". */
  private static final Pattern ENDS_IN_NUMBER = Pattern.compile("\\d\\s*$");

  StatedUnits(VelocityUnit both) {
    this(both, both);
  }

  /** The units by the file's words and the option alone. */
  static StatedUnits likely(Table table, RvColumns columns, RvRequest request) {
    StatedUnits headed = ofHeadings(table, columns);
    if (headed != null) {
      return headed;
    }
    return request.rvUnits().isEmpty()
        ? Objects.requireNonNullElse(ofComments(table), METRES)
        : new StatedUnits(request.rvUnits().getFirst());
  }

  /** The units, unless no spectrograph could give such numbers in them and no option says so. */
  static StatedUnits choose(
      Table table, RvColumns columns, RvRequest request, Magnitudes sizes, ReadingNotes report) {
    VelocityUnit option = request.rvUnits().isEmpty() ? null : request.rvUnits().getFirst();
    StatedUnits units = ofHeadings(table, columns);
    String source = "as the file states";
    if (option != null && (units == null || overrules(option, units, sizes, request, report))) {
      units = new StatedUnits(option);
      source = "from --rv-unit";
    } else if (units == null) {
      units = ofComments(table);
      source = "as its comments state";
    }
    String sign = units == null && !request.literal() ? signOfKm(table, sizes) : "";
    if (!sign.isEmpty()) {
      units = new StatedUnits(VelocityUnit.KILOMETRES_PER_SEC);
      report.assume("velocities in km/s (assumed, " + sign + ")");
    } else if (units == null) {
      requireMetres(table, sizes, request);
      units = METRES;
      report.assume("velocities in m/s (assumed, since none is stated)");
    } else if (option == null && !request.literal() && sizes.isImpossiblyQuiet(units)) {
      throw table.fault(
          "in %s, %s, the velocities scatter by %s m/s, which no spectrograph achieves; correct the unit in the file, or give --rv-unit"
              .formatted(
                  units.velocity,
                  source,
                  Numbers.rounded(units.velocity.toMetresPerSec(sizes.scatter()), 2)));
    } else if (option != units.velocity
        && !request.literal()
        && columns.velocity() != RvColumns.NONE
        && (ofColumn(table, columns.velocity()) == null)
            != (ofColumn(table, columns.error()) == null)
        && units.misfit(sizes)) {
      throw table.fault(
          "only one of %s and %s states a unit, and their numbers do not suit %s for both; state the unit of each, or give it as --rv-unit if it is right"
              .formatted(
                  table.title(columns.velocity()), table.title(columns.error()), units.velocity));
    } else {
      String errors = units.error == units.velocity ? "" : " and errors in " + units.error;
      report.note("velocities in " + units.velocity + errors + " (" + source + ")");
    }
    units.warnOfOddSizes(sizes, report);
    return units;
  }

  /** Whether the columns seem to be in different units. Large errors in m/s may well be true. */
  private boolean misfit(Magnitudes sizes) {
    return sizes.isQuieterThanErrors(this)
        || (isOdd(error.toMetresPerSec(sizes.error())) && !(equals(METRES) && sizes.error() > 1));
  }

  /** What shows that velocities without a unit are in km/s, or "". */
  private static String signOfKm(Table table, Magnitudes sizes) {
    List<String> names = table.columns().stream().map(ColumnNames::key).toList();
    boolean astrometry = names.contains("sep") || names.contains("raoff");
    if (names.containsAll(List.of("epoch", "object", "rv", "rverr"))
        && (astrometry || sizes.error() < Magnitudes.MIN_ERROR_METRES_PER_SEC)) {
      return "as in all of orbitize's tables";
    }
    return sizes.showPlanetsInKm() ? "since m/s are too small for the known planets' K" : "";
  }

  /** The option is for files that state no unit, and for a heading that cannot be right. */
  private static boolean overrules(
      VelocityUnit option,
      StatedUnits stated,
      Magnitudes sizes,
      RvRequest request,
      ReadingNotes report) {
    if (option == stated.velocity) {
      return false;
    }
    boolean overruled = !request.literal() && sizes.isImpossiblyQuiet(stated);
    report.warn(
        "the header says %s%s, so --rv-unit %s%s"
            .formatted(
                stated.velocity,
                (overruled ? ", which cannot be right" : ""),
                option,
                (overruled ? " is applied" : " is not applied to it")));
    return overruled;
  }

  private static void requireMetres(Table table, Magnitudes sizes, RvRequest request) {
    boolean hinted =
        table.comments().stream()
            .anyMatch(text -> VelocityUnit.in(text) == VelocityUnit.KILOMETRES_PER_SEC);
    String doubt = sizes.doubtOfMetres(hinted, request.literal()).orElse(null);
    if (doubt != null) {
      throw table.fault(
          "no unit is stated and %s, so the velocities could be in km/s; give --rv-unit km/s or --rv-unit m/s%s"
              .formatted(
                  doubt,
                  (sizes.isQuieterThanErrors(METRES)
                      ? ", or begin the file with a line such as '# RV in km/s, errors in m/s'"
                      : "")));
    }
  }

  /** A table that joins several sources can hold some of them in another unit. */
  static void warnOfOddInstruments(List<Exposure> samples, ReadingNotes report) {
    if (isOdd(medianError(samples))) {
      return; // the whole table was warned of
    }
    samples.stream()
        .collect(Collectors.groupingBy(Exposure::instrument, TreeMap::new, Collectors.toList()))
        .forEach((name, own) -> {
          if (isOdd(medianError(own))) {
            report.warn(
                "the median error of '%s' (from %s) is %s m/s, and that of all rows %s m/s; if its rows are in another unit, convert them, or move them to a file of their own"
                    .formatted(
                        Cells.shown(name),
                        own.getFirst().place(),
                        Numbers.rounded(medianError(own), 3),
                        Numbers.rounded(medianError(samples), 3)));
          }
        });
  }

  private static double medianError(List<Exposure> samples) {
    return Magnitudes.median(samples, sample -> sample.observation().errorMetresPerSec());
  }

  private static boolean isOdd(double errorMetresPerSec) {
    return errorMetresPerSec < Magnitudes.MIN_ERROR_METRES_PER_SEC
        || errorMetresPerSec > MAX_ERROR_METRES_PER_SEC;
  }

  private void warnOfOddSizes(Magnitudes sizes, ReadingNotes report) {
    double converted = error.toMetresPerSec(sizes.error());
    if (isOdd(converted)) {
      report.warn(
          "read in %s, the median error is %s m/s; check the unit"
              .formatted(error, Numbers.rounded(converted, 3)));
    }
    if (sizes.isQuieterThanErrors(this)) {
      report.warn(
          "the velocities scatter by %s m/s but their median error is %s m/s; check that both columns have the same unit"
              .formatted(
                  Numbers.rounded(velocity.toMetresPerSec(sizes.scatter()), 2),
                  Numbers.rounded(converted, 2)));
    }
  }

  private static @Nullable StatedUnits ofHeadings(Table table, RvColumns columns) {
    return either(ofColumn(table, columns.velocity()), ofColumn(table, columns.error()));
  }

  /** One unit serves both columns where only one is stated. */
  private static @Nullable StatedUnits either(
      @Nullable VelocityUnit velocity, @Nullable VelocityUnit error) {
    if (velocity == null) {
      return error == null ? null : new StatedUnits(error, error);
    }
    return new StatedUnits(velocity, error == null ? velocity : error);
  }

  private static @Nullable VelocityUnit ofColumn(Table table, int index) {
    if (index == RvColumns.NONE) {
      return null;
    }
    Column column = table.column(index);
    table.requireUnscaled(index);
    Matcher other =
        OTHER_UNIT.matcher(VelocityUnit.SPELLING.matcher(column.label()).replaceAll("#"));
    if (other.find()) {
      throw table.fault(
          "%s is in '%s'; convert it to m/s, km/s or cm/s"
              .formatted(
                  table.title(index),
                  column.unit().isEmpty() ? other.group() : Cells.shown(column.unit())));
    }
    return VelocityUnit.in(column.label());
  }

  /** Gives each unit in the comments to the quantity that is named just before it. */
  private static @Nullable StatedUnits ofComments(Table table) {
    Set<VelocityUnit> velocity = EnumSet.noneOf(VelocityUnit.class);
    Set<VelocityUnit> error = EnumSet.noneOf(VelocityUnit.class);
    Set<VelocityUnit> unattached = EnumSet.noneOf(VelocityUnit.class);
    for (String comment : table.comments()) {
      Matcher spelling = VelocityUnit.SPELLING.matcher(comment);
      for (int from = 0; spelling.find(); from = spelling.end()) {
        int clause =
            Math.max(
                comment.lastIndexOf(';', spelling.start()),
                comment.lastIndexOf(". ", spelling.start()));
        String before = comment.substring(Math.max(from, clause), spelling.start());
        List<String> words = Column.wordsOf(before);
        boolean ofError = words.stream().anyMatch(ERROR_WORD.asMatchPredicate());
        boolean ofVelocity = words.stream().anyMatch(VELOCITY_WORD.asMatchPredicate());
        boolean ofOther = words.stream().anyMatch(OTHER_WORD.asMatchPredicate());
        if (spelling.group().equalsIgnoreCase("ms")
            || (ofOther && !(ofVelocity && words.contains("and")))) {
          continue;
        }
        if (ENDS_IN_FACTOR.matcher(before).find()) {
          throw table.fault(
              "'%s' scales the unit; convert the numbers to m/s, km/s or cm/s, or give --rv-unit if they are"
                  .formatted(Cells.shown(comment.strip())));
        } else if (!ENDS_IN_NUMBER.matcher(before).find()) {
          (ofError ? error : ofVelocity ? velocity : unattached)
              .add(VelocityUnit.matched(spelling));
        }
      }
    }
    if (velocity.isEmpty()) {
      velocity = unattached;
    }
    if (velocity.size() > 1 || error.size() > 1) {
      throw table.fault("the comments name several units of velocity; give --rv-unit");
    }
    return either(
        velocity.stream().findFirst().orElse(null), error.stream().findFirst().orElse(null));
  }
}
