package org.ardent.cli.input.rv;

import java.util.List;
import java.util.regex.Pattern;
import org.ardent.cli.input.table.Column;

/** What the names of well-known spectrographs tell. */
public final class Spectrographs {
  /**
   * When HARPS got new fibres, and with them a zero point that differs from star to star (Lo Curto
   * et al. 2015; Trifonov et al. 2020).
   */
  static final double HARPS_FIBRE_CHANGE = 2457174.5;

  private static final Pattern NAME =
      Pattern.compile(
          "(harps|harpn|hires|espresso|carmenes|sophie|elodie|coralie|feros|ucles|neid|expres|pfs|apf"
              + "|kpf|maroon|spirou|nirps|chiron|hamilton|lick|keck|hrs|het|tres|fies|uves|hpf|ird|aat)"
              + "(n|s|x|j|k|north|south|pre|post|vis|nir|\\d+)?");

  /** Words beside "HARPS" that mean its northern twin, or one side of the change already. */
  private static final Pattern NOT_ALL_OF_HARPS =
      Pattern.compile("n|north|tng|pre|post|old|new|before|after|03|15");

  private Spectrographs() {}

  /** Whether a text holds the name of a spectrograph. */
  public static boolean isNamed(String text) {
    return Column.wordsOf(text).stream().anyMatch(NAME.asMatchPredicate());
  }

  /** Whether a text names HARPS at La Silla, and no other spectrograph. */
  static boolean isHarps(String text) {
    List<String> words = Column.wordsOf(text.replaceAll("(?<=\\d)(?=(?i)harps)", " "));
    boolean named = false;
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (word.matches("(eso)?harps(s|south|drs|terra|serval|rvbank|rvs?)?")) {
        if (i + 1 < words.size() && NOT_ALL_OF_HARPS.matcher(words.get(i + 1)).matches()) {
          return false;
        }
        named = true;
      } else if (NAME.matcher(word).matches()) {
        return false;
      }
    }
    return named;
  }
}
