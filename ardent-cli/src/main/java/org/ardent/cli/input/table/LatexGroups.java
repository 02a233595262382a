package org.ardent.cli.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The titles that divide a table's rows into groups. They become columns, so that the instruments
 * or stars that they name are never merged.
 */
final class LatexGroups {
  private static final int MAX_LISTED = 5;
  private static final String UNTITLED = "untitled";
  private static final Pattern CONTINUED = Pattern.compile("(?i).*\\bcont(inued|'d|\\.).*");
  private static final Pattern STAR =
      Pattern.compile(
          "(?i)(HD|HIP|HR|GJ|Gl|Gliese|BD|CD|TYC|TIC|TOI|KOI|KIC|EPIC|K2|Kepler|WASP|HAT-P|HATS|KELT"
              + "|CoRoT|NGTS|XO|TrES|LHS|LP|LTT|Ross|Wolf|2MASS)[ J+-]*\\d.*|star .*");

  private final List<String> stars = new ArrayList<>();
  private final List<String> instruments = new ArrayList<>();
  private String star = UNTITLED;
  private String instrument = UNTITLED;

  /** Starts a block of columns, whose first rows are under no title unless one is given. */
  void startBlock() {
    star = UNTITLED;
    instrument = UNTITLED;
  }

  void title(String text) {
    if (STAR.matcher(text).matches()) {
      star = text;
    } else if (!CONTINUED.matcher(text).matches()) {
      instrument = text.replaceFirst(":$", "");
    }
  }

  /** Puts the next row under the titles that were given last. */
  void addRow() {
    stars.add(star);
    instruments.add(instrument);
  }

  /** Whether some rows have a title and others have none. */
  boolean isPartial() {
    return List.of(stars, instruments).stream()
        .anyMatch(titles -> titles.contains(UNTITLED) && differ(titles));
  }

  /** The table with a column for each kind of title that differs between its rows. */
  Table addTo(Table table) {
    return withColumn(withColumn(table, "star", stars), "instrument", instruments);
  }

  private static Table withColumn(Table table, String name, List<String> titles) {
    if (!differ(titles)) {
      return table;
    }
    return table
        .withColumn(new Column(name, "", "the title above the row"), titles)
        .warning(
            "the titles in the table (%s) are read as a column '%s'; delete them if they name none"
                .formatted(Cells.some(titles.stream().distinct().toList(), MAX_LISTED), name));
  }

  private static boolean differ(List<String> titles) {
    return titles.stream().distinct().limit(2).count() > 1;
  }
}
