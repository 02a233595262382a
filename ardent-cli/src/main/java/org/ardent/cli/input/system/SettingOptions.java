package org.ardent.cli.input.system;

import java.util.Optional;
import org.ardent.core.BadInputException;
import org.ardent.core.Setting;
import org.ardent.core.Words;

/** The option behind each of the library's settings. */
public final class SettingOptions {
  private SettingOptions() {}

  /** A fault's message, which ends with the option that it points to. */
  public static String message(Throwable fault) {
    return fault.getMessage()
        + (fault instanceof BadInputException bad ? bad.setting() : Optional.<Setting>empty())
            .map(setting -> " (--" + option(setting) + ")")
            .orElse("");
  }

  /** The name, without its dashes. */
  public static String option(Setting setting) {
    return switch (setting) {
      case PERIODS -> "period-range";
      case AMPLITUDES -> "k-range";
      case INJECTED_ECC -> "inject-ecc";
      case INJECTED_INC -> "inject-inc";
      case INJECTED_PLANE -> "inject-plane";
      case DRAWN_MASSES -> "mass-range";
      default -> Words.of(setting);
    };
  }
}
