package org.ardent.core;

import java.util.List;
import java.util.Locale;

/** Pieces of sentences. */
public final class Words {
  private static final int MOST_LISTED = 8;

  private Words() {}

  /** Three significant digits. */
  public static String number(double value) {
    return Numbers.rounded(value, 3);
  }

  /** {@code a, b and c}. */
  public static String list(List<String> items) {
    return items.size() < 2
        ? String.join("", items)
        : String.join(", ", items.subList(0, items.size() - 1)) + " and " + items.getLast();
  }

  /** A list that may be long: its first few items, and how many more it has. */
  public static String some(List<String> items) {
    return items.size() <= MOST_LISTED
        ? list(items)
        : String.join(", ", items.subList(0, MOST_LISTED))
            + " and "
            + (items.size() - MOST_LISTED)
            + " more";
  }

  /** {@code 1 outlier}, {@code 2 outliers}. */
  public static String count(long count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }

  /** A constant as it is typed and stored: in lower case, with - for _. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
