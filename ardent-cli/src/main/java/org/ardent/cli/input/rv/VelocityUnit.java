package org.ardent.cli.input.rv;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ardent.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** A unit of velocity. */
public enum VelocityUnit {
  METRES_PER_SEC("m/s", 0),
  KILOMETRES_PER_SEC("km/s", 3),
  CENTIMETRES_PER_SEC("cm/s", -2);

  /** The usual spellings: km/s, km s-1, km.s**-1, km\,s$^{-1}$, kms, kmps, km_s and the words. */
  static final Pattern SPELLING =
      Pattern.compile(
          "(?i)(?<![a-zµμ])(k|c|kilo|centi)?m(?:et(?:er|re)s?)?"
              + "(?:\\s?(?:/|[_ ]?per[_ ]?|p|_)\\s?s(?:ec(?:ond)?)?"
              + "|[\\s.*·~\\\\,]{0,3}s[$^{(*]{0,3}(?:[-−]1|⁻¹)|s)(?![a-z])");

  private final String symbol;
  private final int powerOfTen;

  VelocityUnit(String symbol, int powerOfTen) {
    this.symbol = symbol;
    this.powerOfTen = powerOfTen;
  }

  /** Reads the value of {@code --rv-unit}. */
  public static VelocityUnit parse(String text) {
    Matcher spelling = SPELLING.matcher(text.strip());
    if (!spelling.matches()) {
      throw new BadInputException("--rv-unit is '" + text + "' but must be m/s, km/s or cm/s");
    }
    return matched(spelling);
  }

  /** The first unit that a text names. */
  static @Nullable VelocityUnit in(String text) {
    Matcher spelling = SPELLING.matcher(text);
    return spelling.find() ? matched(spelling) : null;
  }

  static VelocityUnit matched(Matcher spelling) {
    String prefix = spelling.group(1);
    if (prefix == null) {
      return METRES_PER_SEC;
    }
    return Character.toLowerCase(prefix.charAt(0)) == 'k'
        ? KILOMETRES_PER_SEC
        : CENTIMETRES_PER_SEC;
  }

  /** Moves the decimal point, so that 30.28781 km/s is exactly what 30287.81 m/s would read as. */
  double toMetresPerSec(double value) {
    return powerOfTen == 0
        ? value
        : BigDecimal.valueOf(value).scaleByPowerOfTen(powerOfTen).doubleValue();
  }

  @Override
  public String toString() {
    return symbol;
  }
}
