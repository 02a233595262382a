package org.ardent.cli.input.catalogue;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.ardent.cli.input.system.SettingOptions;
import org.ardent.core.BadInputException;
import org.ardent.core.backend.BackendUnavailableException;

/** Tells one star's fault from the survey's, and words it. */
public final class Faults {
  private Faults() {}

  /**
   * The reason that a star failed.
   *
   * @throws RuntimeException the fault itself, if it is the disk's or the backend's
   */
  public static String ofStar(RuntimeException fault) {
    if (fault instanceof BadInputException) {
      return SettingOptions.message(fault);
    }
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof UncheckedIOException || cause instanceof BackendUnavailableException) {
        throw (RuntimeException) cause;
      }
    }
    return "an error in ARDENT (" + fault + "); please report it";
  }

  /** The text with each of these files called by its name alone, so that it holds anywhere. */
  public static String portable(String text, List<Path> files) {
    String result = text;
    for (Path file :
        files.stream().sorted(Comparator.comparingInt(f -> -f.toString().length())).toList()) {
      result = result.replace(file.toString(), String.valueOf(file.getFileName()));
    }
    return result.replaceAll("\\p{Cc}", " ");
  }
}
