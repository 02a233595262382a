package org.ardent.cli.input.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The heading of a column. Any part may be empty.
 *
 * @param name as written, with any unit that is part of it, such as {@code RV (km/s)}
 * @param unit where the table states units apart from names
 */
public record Column(String name, String unit, String description) {
  /** What ends the description of a column that is stored in 32 bits. */
  public static final String SINGLE = " (single precision)";

  static final Column UNNAMED = named("");

  static final Pattern BRACKETS = Pattern.compile("[(\\[][^()\\[\\]]*[)\\]]");
  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\d]+");

  public static Column named(String name) {
    return new Column(name, "", "");
  }

  /** The lower-case words of the name, without what is in brackets. */
  public List<String> words() {
    String bare = BRACKETS.matcher(name).replaceAll(" ");
    return wordsOf(bare.isBlank() ? name : bare);
  }

  /** The {@link #words} joined by "_", so that "Period (d)" and "period" are one name. */
  public String key() {
    return String.join("_", words());
  }

  /** What a heading has in brackets, which is mostly a unit. */
  public static String bracketed(String heading) {
    return String.join(" ", BRACKETS.matcher(heading).results().map(m -> m.group()).toList());
  }

  /** The name and the unit together. */
  public String label() {
    return unit.isEmpty() ? name : name + " [" + unit + "]";
  }

  public static List<String> wordsOf(String text) {
    return Arrays.stream(WORD_BREAK.split(text.toLowerCase(Locale.ROOT), -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
