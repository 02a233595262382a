package org.ardent.cli.io.system;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.ardent.core.BadInputException;

/** Finds what a mistyped name was meant to be. */
public final class Suggestions {
  private static final int MAX_COMPARED = 100;

  private Suggestions() {}

  /**
   * The known name closest to a word, or "" if none is known. One that the word abbreviates or
   * extends comes first, so that {@code period} finds {@code period_days}.
   */
  public static String nearest(String word, Collection<String> known) {
    String typed = plain(word);
    return known.stream()
        .min(
            Comparator.comparing((String name) -> !sharesStart(typed, plain(name)))
                .thenComparingInt(name -> distance(typed, plain(name))))
        .orElse("");
  }

  /** The fault for a name that is not known, such as a {@code "key in [star]"}. */
  public static BadInputException unknown(String what, String word, Collection<String> known) {
    return new BadInputException(
        "'" + word + "' is not a known " + what + "; did you mean " + nearest(word, known) + "?");
  }

  private static String plain(String name) {
    return name.substring(0, Math.min(name.length(), MAX_COMPARED))
        .toLowerCase(Locale.ROOT)
        .replace('-', '_');
  }

  private static boolean sharesStart(String typed, String name) {
    return name.startsWith(typed) || (typed.startsWith(name) && !typed.contains("_"));
  }

  /** The Levenshtein distance. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
