package org.ardent.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text, the same in every locale. Non-finite ones are spelled as numpy spells them. */
public final class Numbers {
  private Numbers() {}

  /**
   * The shortest text that reads back as the same double: {@code 2}, {@code 7.065}, {@code inf}.
   */
  public static String exact(double value) {
    return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : nonFinite(value);
  }

  /** The value to so many significant digits, for sentences. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? text(BigDecimal.valueOf(value).round(new MathContext(digits)))
        : nonFinite(value);
  }

  /** The least number of so many significant digits that is not under a finite value. */
  public static double up(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits, RoundingMode.CEILING))
        .doubleValue();
  }

  /** The greatest one that is not over it. */
  public static double down(double value, int digits) {
    return -up(-value, digits);
  }

  /**
   * Reads what {@link #exact} writes.
   *
   * @throws NumberFormatException if the text is not a number
   */
  public static double parse(String text) {
    return switch (text) {
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      case "nan" -> Double.NaN;
      default -> new BigDecimal(text).doubleValue();
    };
  }

  private static String text(BigDecimal value) {
    BigDecimal shortest = value.stripTrailingZeros();
    int exponent = shortest.precision() - shortest.scale() - 1;
    return exponent >= -5 && exponent < 16
        ? shortest.toPlainString()
        : shortest.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  private static String nonFinite(double value) {
    return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  }
}
