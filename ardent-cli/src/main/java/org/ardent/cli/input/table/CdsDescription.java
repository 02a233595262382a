package org.ardent.cli.input.table;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ardent.core.BadInputException;

/**
 * A byte-by-byte description, as the CDS and the AAS journals write it.
 *
 * @param files the names, or patterns for names, of the files that it describes
 * @param notes the title of the whole, and the notes on these columns
 * @param end the index of the first line after the description and all text that follows it
 */
record CdsDescription(List<String> files, List<Field> fields, List<String> notes, int end) {
  private static final int MAX_LINES_SEARCHED = 20_000;
  private static final Pattern HEADING =
      Pattern.compile("(?i)[#\\s]*+Byte-(?:by|per)-byte Description(?: of(?: files?)?)?:?(.*)");
  private static final Pattern RULER = Pattern.compile(" ?(-{10,}+|={10,}+)\\s*+|\\(End\\).*");
  private static final Pattern FIELD =
      Pattern.compile(
          "\\s*+(\\d{1,5})(?:\\s*-\\s*(\\d{1,5}))?\\s+(\\d*[AIFED])\\d+(?:\\.(\\d{1,2}))?"
              + "\\s+(\\S+)\\s+(\\S+)(.*)");
  private static final Pattern SECTION = Pattern.compile("\\s*+Notes?\\b.*|[A-Z][A-Za-z -]*+:.*");

  /** What may open an explanation: a range, then ? and the value that stands for none. */
  private static final Pattern MARKS =
      Pattern.compile("\\*?(?:[\\[\\]][^\\[\\]]*[\\[\\]])?\\*?\\s?\\?[+-]?(?:=(\\S*))?");

  /**
   * One column.
   *
   * @param from its first character, from 0
   * @param to the character after its last
   * @param decimals the digits after the point in a fixed-point format, else 0
   * @param none the value that stands for a missing one, or ""
   */
  record Field(int from, int to, boolean numeric, int decimals, String none, Column column) {}

  static boolean isIn(List<String> lines) {
    return lines.stream().limit(MAX_LINES_SEARCHED).anyMatch(HEADING.asMatchPredicate());
  }

  static boolean isRuler(String line) {
    return RULER.matcher(line).matches();
  }

  /** The descriptions in a ReadMe, or at the top of a table. */
  static List<CdsDescription> allIn(List<String> lines) {
    List<CdsDescription> all = new ArrayList<>();
    List<String> title = new ArrayList<>();
    boolean inTitle = true;
    for (int i = 0; i < Math.min(lines.size(), MAX_LINES_SEARCHED); i++) {
      Matcher heading = HEADING.matcher(lines.get(i));
      inTitle &= !heading.matches() && !isRuler(lines.get(i));
      if (inTitle) {
        title.add(lines.get(i));
      } else if (heading.matches() && (i == 0 || !isHeading(lines.get(i - 1)))) {
        all.add(parse(lines, i, title));
      } else if (lines.get(i).matches("(?i)Global notes:.*")) {
        List<String> global =
            lines.stream().skip(i).takeWhile(line -> !isRuler(line)).map(String::strip).toList();
        all.forEach(description -> description.notes.addAll(global));
        break; // they follow the last description
      }
    }
    return all;
  }

  private static CdsDescription parse(List<String> lines, int heading, List<String> title) {
    var names = new StringBuilder();
    List<Field> fields = new ArrayList<>();
    int at = heading;
    // The names may go on over further lines, each with the heading again or without it.
    for (; at < lines.size() && !isRuler(lines.get(at)) && !isField(lines.get(at)); at++) {
      String line = HEADING.matcher(lines.get(at)).replaceFirst("$1");
      names.append(' ').append(line.replaceFirst("\\s*Bytes\\s.*", ""));
    }
    for (; at < lines.size() && !isHeading(lines.get(at)); at++) {
      if (isRuler(lines.get(at)) && !fields.isEmpty()) {
        break;
      }
      Matcher field = FIELD.matcher(lines.get(at));
      if (field.matches()) {
        var explanation = new StringBuilder(field.group(7).strip());
        while (continues(lines, at + 1) && !isField(lines.get(at + 1))) {
          explanation.append(' ').append(lines.get(++at).strip());
        }
        fields.add(field(field, explanation.toString().strip()));
      }
    }
    List<String> notes = new ArrayList<>(title);
    for (; at < lines.size() && !isHeading(lines.get(at)); at++) {
      String line = lines.get(at);
      if (SECTION.matcher(line).matches()) {
        int first = at;
        while (continues(lines, at + 1)) {
          at++;
        }
        if (line.strip().startsWith("Note")) {
          lines.subList(first, at + 1).forEach(note -> notes.add(note.strip()));
        }
      } else if (!line.isBlank() && !isRuler(line)) {
        break;
      }
    }
    List<String> files = List.of(names.toString().strip().split("[,\\s]+", -1));
    return new CdsDescription(files, fields, notes, at);
  }

  private static boolean continues(List<String> lines, int at) {
    return at < lines.size() && !isRuler(lines.get(at)) && !isHeading(lines.get(at));
  }

  private static boolean isHeading(String line) {
    return HEADING.matcher(line).matches();
  }

  private static boolean isField(String line) {
    return FIELD.matcher(line).matches();
  }

  private static Field field(Matcher line, String explanation) {
    int first = Integer.parseInt(line.group(1));
    int last = line.group(2) == null ? first : Integer.parseInt(line.group(2));
    Matcher marks = MARKS.matcher(explanation);
    boolean marked = marks.lookingAt();
    return new Field(
        first - 1,
        last,
        line.group(3).matches("[IFED]"),
        line.group(3).equals("F") && line.group(4) != null ? Integer.parseInt(line.group(4)) : 0,
        marked && marks.group(1) != null ? marks.group(1) : "",
        new Column(
            line.group(6),
            line.group(5).replaceFirst("^-+$", ""),
            explanation.substring(marked ? marks.end() : 0).strip()));
  }

  /** Refuses a description by which no row could be cut. */
  void check(Path source) {
    Table.checkSize(source, 0, fields.size());
    if (fields.isEmpty() || fields.stream().anyMatch(f -> f.from() < 0 || f.from() >= f.to())) {
      throw new BadInputException(
          source
              + ": the byte-by-byte description has no columns, or one with impossible bytes;"
              + " fetch the file again");
    }
  }

  /** Whether this describes the file with a name, given relative to the ReadMe. */
  boolean describes(Path name) {
    for (String pattern : files) {
      try {
        if (FileSystems.getDefault().getPathMatcher("glob:" + pattern).matches(name)) {
          return true;
        }
      } catch (IllegalArgumentException _) {
        // A word of the heading that is no pattern names no file.
      }
    }
    return false;
  }
}
