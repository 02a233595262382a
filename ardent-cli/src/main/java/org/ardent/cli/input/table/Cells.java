package org.ardent.cli.input.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What one cell of a table holds: a number in any usual spelling, a date, nothing, or text. */
public final class Cells {
  /** What follows the # of a spreadsheet's error, which starts no comment. */
  static final String SHEET_ERRORS = "N/A|VALUE!|DIV/0!|NUM!|REF!|NAME\\?|NULL!";

  /** R's mark of a missing value, which may also be a name. */
  public static final String NA = "NA";

  private static final int MAX_NUMBER_LENGTH = 80;
  private static final int MAX_SHOWN = 60;
  private static final Pattern NUMBER =
      Pattern.compile(
          "[+-]?((\\d+[.,]?\\d*|[.,]\\d+)([eEdD][+-]?\\d+)?"
              + "|[1-9]\\d{0,2}((,\\d{3})+(\\.\\d*)?|(\\.\\d{3})+(,\\d*)?"
              + "|(['\u00a0\u202f\u2009 ]\\d{3})+([.,]\\d*)?))");
  private static final Pattern ONE_GROUP = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern DATE =
      Pattern.compile("\\d{1,4}([-/.])(\\d{1,2}|[A-Za-z]{3})\\1\\d{1,4}([T .].*)?");
  private static final Set<String> MISSING =
      Set.of(
          ("|nan|-nan|+nan|na|n/a|n.a.|null|none|<na>|nat|-|--|---|—|...|…|.|?|undefined|indef|missing"
                  + "|masked|\\nodata|\\ldots|\\dots|\\n|#n/a|#value!|#div/0!|#num!|#ref!")
              .split("\\|", -1));
  private static final Set<String> INFINITE =
      Set.of("inf", "+inf", "-inf", "infinity", "-infinity", "∞");

  private Cells() {}

  public static boolean isNumber(String cell) {
    return isPlain(cell)
        || (cell.length() <= MAX_NUMBER_LENGTH && NUMBER.matcher(withHyphens(cell)).matches());
  }

  /** Whether the cell looks like a calendar date, in any order of day, month and year. */
  public static boolean isDate(String cell) {
    return !isNumber(cell) && DATE.matcher(cell).matches();
  }

  public static boolean isMissing(String cell) {
    return MISSING.contains(withHyphens(cell).toLowerCase(Locale.ROOT));
  }

  public static boolean isInfinite(String cell) {
    return INFINITE.contains(withHyphens(cell).toLowerCase(Locale.ROOT));
  }

  /** Whether the cell is a number, an infinity or a date. */
  public static boolean isValue(String cell) {
    return isNumber(cell) || isInfinite(cell) || DATE.matcher(cell).matches();
  }

  /** Whether the cell is neither a value nor missing. */
  public static boolean isText(String cell) {
    return !isValue(cell) && !isMissing(cell);
  }

  /**
   * A cell's number. It is NaN if the cell holds none, or if its one mark is not the table's
   * decimal mark and may group thousands, as in 1,234.
   */
  public static double number(String cell, boolean decimalComma) {
    if (!decimalComma && isPlain(cell)) {
      return Double.parseDouble(cell);
    } else if (!isNumber(cell)) {
      return Double.NaN;
    }
    String text = withHyphens(cell);
    char mark = decimalMark(text);
    if (mark != (decimalComma ? ',' : '.') && ONE_GROUP.matcher(text).matches()) {
      return Double.NaN;
    }
    var plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark) {
        plain.append('.');
      } else if (Character.isLetter(c)) {
        plain.append('e');
      } else if (Character.isDigit(c) || c == '-') {
        plain.append(c);
      }
    }
    return Double.parseDouble(plain.toString());
  }

  /** The decimal mark of a number: its last point or comma unless that repeats, else 0. */
  static char decimalMark(String number) {
    int last = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
    return last >= 0 && number.indexOf(number.charAt(last)) == last ? number.charAt(last) : 0;
  }

  /** Whether most of the numbers in these rows have a comma for their decimal mark. */
  static boolean usesDecimalComma(List<Table.Row> rows) {
    int balance = 0;
    for (Table.Row row : rows) {
      for (String cell : row.cells()) {
        char mark = decimalMark(cell);
        if (mark != 0 && isNumber(cell)) {
          // A mark that may group thousands counts for less than one that cannot.
          int weight = Double.isNaN(number(cell, mark != ',')) ? 1 : 100;
          balance += mark == ',' ? weight : -weight;
        }
      }
    }
    return balance > 0;
  }

  /**
   * The items of a cell such as {@code [1, 2]}, {@code (1, 2)} or {@code [1 2]}. Any other cell is
   * its only item.
   */
  public static List<String> items(String cell) {
    // A single number in round brackets may be an accountant's negative one.
    if (!cell.matches("(?s)[\\[{].*[\\]}]|\\(.*,.*\\)")) {
      return List.of(cell);
    }
    String inner = cell.substring(1, cell.length() - 1).strip();
    return List.of(inner.split(inner.contains(",") ? "\\s*,\\s*" : "\\s+", -1));
  }

  /** How a flag of a typed format reads as a cell. */
  static String ofBoolean(boolean flag) {
    return flag ? "True" : "False";
  }

  /** A user's text, made short and single-lined for a message. */
  public static String shown(String text) {
    String start = text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
    return start.replaceAll("\\p{Cc}", " ");
  }

  /** The first few of some things, for a message. */
  public static String some(List<?> items, int most) {
    return String.join(", ", items.stream().limit(most).map(item -> shown("" + item)).toList())
        + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
  }

  private static String withHyphens(String cell) {
    return cell.replace('−', '-').replace('–', '-');
  }

  /** The common case, without a regular expression: digits with at most a minus and a point. */
  private static boolean isPlain(String cell) {
    int digits = 0;
    int points = 0;
    for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c != '.' || ++points > 1) {
        return false;
      }
    }
    return digits > 0;
  }
}
