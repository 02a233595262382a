package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.ardent.core.BadInputException;

/** Recognises the files that set up other programs, and that people give in place of ours. */
public final class SetUpFiles {
  private static final int CHARACTERS_SEARCHED = 100_000;

  /** How a line of such a file starts, and what the file then is. */
  private static final String[][] KINDS = {
    {"(import|from) radvel\\b", "a RadVel set-up file"},
    {"(import [\\w.]+( as \\w+)?$|from [\\w.]+ import )", "a Python script"},
    {"(#name[,;]value$|#?name[,;]value[,;]fit\\b)", "a set-up file of allesfitter"},
    {"(P|K|t0)_p\\d+\\h+(?i:(log)?uniform|(truncated)?normal|fixed)\\h", "juliet's list of priors"},
    {"inputs:\\h*$", "a PyORBIT set-up file"},
    {"\\[kima]", "kima's record of its set-up"},
    {"RV\\[]", "Systemic's list of a star's files"},
  };

  private static final Pattern DATA_FILE =
      Pattern.compile("[\\w./+-]{1,200}\\.(vels|rdb|rv|csv|dat|txt)\\b");

  private SetUpFiles() {}

  public static void refuse(Path file, String text) {
    String start = StringUtils.left(text, CHARACTERS_SEARCHED);
    for (String[] kind : KINDS) {
      if (Pattern.compile("(?m)^\\h*+" + kind[0]).matcher(start).find()) {
        var named =
            DATA_FILE
                .matcher(start)
                .results()
                .map(MatchResult::group)
                .distinct()
                .limit(100)
                .toList();
        throw new BadInputException(
            "%s: this is %s, which ARDENT does not read; give the table of velocities%s to 'ardent init', and add the planets to the system file that it writes"
                .formatted(
                    file, kind[1], named.isEmpty() ? "" : " (" + String.join(" ", named) + ")"));
      }
    }
  }
}
