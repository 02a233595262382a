package org.ardent.cli.input.table;

import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A line of a plain table.
 *
 * @param number from 1
 * @param text without a comment's mark, or without the comment that follows a row
 */
record Line(int number, String text, Kind kind) {
  private static final Pattern COMMENT_MARK =
      Pattern.compile("\\h*(\"?)(#(?!" + Cells.SHEET_ERRORS + ")#*|%+|!|//|\\\\(?!nodata))");
  private static final Pattern TRAILING_COMMENT = Pattern.compile("\\h#(?![A-Z/0]{3,5}!?|\\d)");
  private static final Pattern RULER = Pattern.compile("[-=_+~*:#|,;\"\\h]*+");

  /** A first cell in quotes before further cells with numbers, which starts no comment. */
  static final Pattern QUOTED_NAME = Pattern.compile("\\h*\"(?:[^\"]++|\"\")*+\"\\D*+\\d");

  enum Kind {
    CONTENT,
    COMMENT,
    /** Dashes that underline a header or frame the table. */
    RULER,
    /** Nothing, or separators only. */
    BLANK
  }

  static Line of(int number, String written) {
    // A spreadsheet that took a whole line for one cell saves it in quotes.
    boolean oneCell = written.startsWith("\"") && written.indexOf('"', 1) == written.length() - 1;
    String text = oneCell ? written.substring(1, written.length() - 1) : written;
    if (RULER.matcher(text).matches()) {
      return new Line(number, text, text.contains("--") ? Kind.RULER : Kind.BLANK);
    }
    var mark = COMMENT_MARK.matcher(text);
    if (mark.lookingAt() && !QUOTED_NAME.matcher(text).lookingAt()) {
      return new Line(number, mark.group(1) + text.substring(mark.end()), Kind.COMMENT);
    }
    var trailing = TRAILING_COMMENT.matcher(text);
    String before =
        text.indexOf('#') > 0 && trailing.find() ? text.substring(0, trailing.start()) : text;
    boolean inQuotes = StringUtils.countMatches(before, '"') % 2 == 1;
    return new Line(number, inQuotes ? text : before, Kind.CONTENT);
  }
}
