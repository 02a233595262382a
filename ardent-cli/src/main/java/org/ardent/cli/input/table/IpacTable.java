package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Recognises an IPAC table, and makes sure that no digit is lost in reading it. */
final class IpacTable {
  private static final int MAX_LINES_SEARCHED = 5000;
  private static final Pattern TYPES =
      Pattern.compile(
          "(?i)\\|([- ]*(double|float|real|int|long|char|date|[dfrilc])[- ]*\\|)++\\s*");
  private static final Pattern FLOAT = Pattern.compile("(?i)\\b(float|real|f|r)\\b");

  private IpacTable() {}

  /** The index of the line of names, which has the line of types below it; or -1. */
  static int namesIndex(List<String> lines) {
    int previous = -1;
    for (int i = 0; i < Math.min(lines.size(), MAX_LINES_SEARCHED); i++) {
      if (isHeader(lines.get(i))) {
        if (previous >= 0) {
          return TYPES.matcher(lines.get(i).strip()).matches() ? previous : -1;
        }
        previous = i;
      }
    }
    return -1;
  }

  static Table read(Path file, List<String> lines, Predicate<Column> knownName) {
    int names = namesIndex(lines);
    String bars = lines.get(names);
    if (!bars.startsWith("|") || !lines.stream().skip(names).allMatch(l -> isAligned(l, bars))) {
      // STIL would cut the cells of an edited table at the bars.
      return PlainTable.read(file, lines.stream().map(IpacTable::tabbed).toList(), knownName);
    }
    List<String> plain = new ArrayList<>();
    int headers = 0;
    for (String line : lines) {
      if (isHeader(line) && ++headers == 2) { // STIL's floats are too short for a Julian date
        plain.add(FLOAT.matcher(line).replaceAll(m -> "d" + " ".repeat(m.group().length() - 1)));
      } else {
        plain.add(headers == 0 && !line.startsWith("\\") ? "\\ " + line : line);
      }
    }
    return StandardTable.ipac(file, plain);
  }

  private static boolean isHeader(String line) {
    return line.stripLeading().startsWith("|");
  }

  /** Whether a line is blank under every bar of the header, and from the last one on. */
  private static boolean isAligned(String line, String bars) {
    if (isHeader(line) || line.startsWith("\\")) {
      return true;
    }
    for (int i = 0; i < line.length(); i++) {
      if ((i >= bars.lastIndexOf('|') || bars.charAt(i) == '|')
          && !Separator.isBlank(line.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** A header line with tabs for its bars, which suits rows between spaces. */
  private static String tabbed(String line) {
    return isHeader(line) ? line.strip().replaceAll("^\\||\\|$", "").replace('|', '\t') : line;
  }
}
