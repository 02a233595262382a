package org.ardent.cli.input.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A value and its error in one cell: 1.2 ± 0.3, or 1.2^+0.4_-0.2. */
final class PlusMinus {
  private static final String DECIMAL = "(\\d{1,20}(?:\\.\\d{1,20})?)";
  private static final Pattern TWO_SIDED =
      Pattern.compile(
          "([^_^]+?) ?(?:\\^ ?\\+%1$s ?_ ?-%1$s|_ ?-%1$s ?\\^ ?\\+%1$s)".formatted(DECIMAL));

  private PlusMinus() {}

  /** A cell as its value and error, if it is that; else as itself. Two sides give their mean. */
  static List<String> parts(String cell) {
    if (cell.contains("±")) {
      if (Cells.isNumber(after(cell)) && before(cell).isEmpty()) {
        return List.of(after(cell));
      }
      return Cells.isNumber(before(cell)) ? List.of(before(cell), after(cell)) : List.of(cell);
    }
    Matcher sides = TWO_SIDED.matcher(cell);
    if (cell.indexOf('^') < 0 || !sides.matches() || !Cells.isNumber(sides.group(1))) {
      return List.of(cell);
    }
    int first = sides.group(2) != null ? 2 : 4;
    BigDecimal sum = new BigDecimal(sides.group(first)).add(new BigDecimal(sides.group(first + 1)));
    return List.of(sides.group(1), sum.divide(BigDecimal.TWO, MathContext.DECIMAL64).toString());
  }

  static boolean isTwoSided(String cell) {
    return cell.indexOf('^') >= 0 && TWO_SIDED.matcher(cell).matches();
  }

  /** The text before the sign, or all of it if there is none. */
  static String before(String text) {
    return text.contains("±") ? text.substring(0, text.indexOf('±')).strip() : text;
  }

  /** The text after the sign, or all of it if there is none. */
  static String after(String text) {
    return text.substring(text.indexOf('±') + 1).strip();
  }
}
