package org.ardent.cli.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What stands between the cells of a plain table. They are tried in this order. */
enum Separator {
  TAB('\t', "tabs"),
  SEMICOLON(';', "semicolons"),
  BAR('|', "bars"),
  AMPERSAND('&', "ampersands"),
  COMMA(',', "commas"),
  SPACE(' ', "spaces");

  private static final int SAMPLE_LINES = 300;
  private static final String BLANKS = " \t\u00a0\u200b\f";
  private static final Pattern CLOCK = Pattern.compile("\\d{1,2}:\\d\\d(:.*)?");

  private final char character;
  private final String words;

  Separator(char character, String words) {
    this.character = character;
    this.words = words;
  }

  String words() {
    return words;
  }

  /** The separator that cuts the most lines into two or more values and leaves none joined. */
  static Separator detect(List<String> lines) {
    List<String> sample = new ArrayList<>();
    for (int i = 0; i < lines.size(); i += 1 + lines.size() / SAMPLE_LINES) {
      sample.add(lines.get(i));
    }
    return best(separator -> sample.stream().filter(separator::fits).count());
  }

  /** The separator with the highest count of whatever speaks for one. */
  static Separator best(ToLongFunction<Separator> evidence) {
    Separator best = SPACE;
    long bestCount = 0;
    for (Separator separator : values()) {
      long count = evidence.applyAsLong(separator);
      if (count > 2 * bestCount) { // a later one must do clearly better
        best = separator;
        bestCount = count;
      }
    }
    return best;
  }

  private boolean fits(String line) {
    if (this != SPACE && line.indexOf(character) < 0) {
      return false;
    }
    List<String> cells = split(line);
    return cells.stream().filter(Cells::isValue).count() >= 2
        && (this == SPACE || cells.stream().noneMatch(this::joinsNumbers));
  }

  private boolean joinsNumbers(String cell) {
    if (this != COMMA && Cells.isNumber(cell)) {
      return false;
    }
    List<String> parts = SPACE.split(cell);
    return parts.size() > 1 && Cells.isNumber(parts.get(0)) && Cells.isNumber(parts.get(1));
  }

  /** The cells of a line, without their quotes and padding. */
  List<String> split(String text) {
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (at <= text.length()) {
      while (at < text.length() && isPadding(text.charAt(at))) {
        at++;
      }
      if (this == SPACE && at == text.length()) {
        break;
      }
      int closing = closingQuote(text, at);
      int end = closing < 0 ? at : closing;
      while (end < text.length() && !separates(text.charAt(end))) {
        end++;
      }
      String cell =
          closing < 0
              ? text.substring(at, end)
              : text.substring(at + 1, closing).replace("\"\"", "\"");
      cell = StringUtils.strip(cell, BLANKS);
      if (this == SPACE && !cells.isEmpty() && isClockOf(cells.getLast(), cell)) {
        cell = cells.removeLast() + " " + cell;
      }
      cells.add(cell);
      at = end + 1;
    }
    return cells;
  }

  /** Whether a cell opens a double quote that the text does not close. */
  boolean endsInQuotes(String text) {
    int open = text.indexOf('"');
    while (open >= 0) {
      String before = text.substring(text.lastIndexOf(character, open) + 1, open);
      int close = StringUtils.containsOnly(before, BLANKS) ? text.indexOf('"', open + 1) : open;
      while (close > open && text.startsWith("\"", close + 1)) {
        close = text.indexOf('"', close + 2);
      }
      if (close < 0) {
        return true;
      }
      open = text.indexOf('"', close + 1);
    }
    return false;
  }

  private static boolean isClockOf(String date, String cell) {
    return cell.indexOf(':') > 0 && CLOCK.matcher(cell).matches() && Cells.isDate(date);
  }

  /** Where the quotes that open a cell close at its end, or -1. */
  private int closingQuote(String text, int start) {
    char quote = start < text.length() ? text.charAt(start) : 0;
    if (quote != '"' && quote != '\'') {
      return -1;
    }
    int at = text.indexOf(quote, start + 1);
    while (at >= 0 && at + 1 < text.length() && text.charAt(at + 1) == quote) {
      at = text.indexOf(quote, at + 2);
    }
    int next = at + 1;
    while (next < text.length() && !separates(text.charAt(next)) && isBlank(text.charAt(next))) {
      next++;
    }
    return at >= 0 && (next == text.length() || separates(text.charAt(next))) ? at : -1;
  }

  private boolean separates(char c) {
    return this == SPACE ? isBlank(c) : c == character;
  }

  private boolean isPadding(char c) {
    return isBlank(c) && (this == SPACE || c != character);
  }

  static boolean isBlank(char c) {
    return BLANKS.indexOf(c) >= 0;
  }
}
