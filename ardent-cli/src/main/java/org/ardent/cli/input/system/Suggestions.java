package org.ardent.cli.input.system;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.ardent.core.BadInputException;

/** Finds what a mistyped name was meant to be. */
public final class Suggestions {
  private static final int MAX_COMPARED = 100;
  private static final LevenshteinDistance EDITS = LevenshteinDistance.getDefaultInstance();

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
                .thenComparingInt(name -> EDITS.apply(typed, plain(name))))
        .orElse("");
  }

  /** The fault for a name that is not known, such as a {@code "key in [star]"}. */
  public static BadInputException unknown(String what, String word, Collection<String> known) {
    return new BadInputException(
        "'" + word + "' is not a known " + what + "; did you mean " + nearest(word, known) + "?");
  }

  private static String plain(String name) {
    return StringUtils.left(name, MAX_COMPARED).toLowerCase(Locale.ROOT).replace('-', '_');
  }

  private static boolean sharesStart(String typed, String name) {
    return name.startsWith(typed) || (typed.startsWith(name) && !typed.contains("_"));
  }
}
