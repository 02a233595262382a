package org.ardent.cli.input.table;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a piece of LaTeX into the plain text that it prints, without its note marks. */
final class LatexText {
  private static final String NOTE_MARKS =
      "footnotemark|tablenotemark|tablefootmark|tnote|footnote|textsuperscript";

  /** Commands that print nothing of use, by the number of arguments that go with them. */
  private static final List<Pattern> UNPRINTED =
      List.of(
          Pattern.compile("addlinespace|(top|mid|bottom)rule|footnotemark"),
          Pattern.compile(
              "begin|end|label|ref|noalign|cline|cmidrule|[hv]?phantom|phm|[hv]space|raisebox|(text|cell|row)?color|"
                  + NOTE_MARKS),
          Pattern.compile("rule|multirow|setlength"));

  /** Commands that only set the look of what follows. */
  private static final Pattern STYLE =
      Pattern.compile(
          "(math|text)(rm|bf|it|sf|tt|sc|normal)|rm|bf|it|sf|tt|sc|em|emph|text|[mh]box|bm"
              + "|boldmath|bfseries|itshape|ensuremath|[dn]?o?colhead|makecell|thead|shortstack"
              + "|object|objectname|num|si|unit|ph[nsd]|hline|tableline|hfill?|relax|protect|xspace"
              + "|(small|med|big)skip|centering|small|footnotesize|scriptsize|tiny|left|right|par"
              + "|noindent|newpage|pagebreak|tablebreak|decimals|colnumbers|q?quad|thinspace|strut");

  private static final Pattern COMMAND = Pattern.compile("\\\\(?:([A-Za-z]++)\\*?\\s*+|(?s:(.)))");

  /** A raised letter, symbol or small number. After "10" a number is a power instead. */
  private static final Pattern RAISED_MARK =
      Pattern.compile(
          "\\^\\{? ?\\(?(?:[a-z*†‡§]{1,2}|(?<!(?<![\\d.])10\\^\\{?)\\d)(?:, ?[a-z\\d])*+\\)? ?\\}?"
              + "(?![\\w.])|(?<=\\d)[*†‡]+$");

  private static final Pattern DIGIT_GAP = Pattern.compile("(?<=\\d)\\\\,(?=\\d)");
  private static final Pattern POWER = Pattern.compile("(?<=\\d) ?× ?10\\^([-+]?\\d+)");
  private static final Pattern SIGN = Pattern.compile("^(?:-{1,2}|[−–]) ?(?=\\.?\\d)");
  private static final Pattern BLANKS = Pattern.compile("[\\s\\h~]+");
  private static final Pattern MARKUP = Pattern.compile("[${}]");

  private final String text;
  private boolean marked;

  LatexText(String source) {
    String stripped = source.strip();
    text = Cells.isNumber(stripped) ? stripped : tidied(withoutCommands(stripped));
  }

  static String plain(String source) {
    return new LatexText(source).text;
  }

  String text() {
    return text;
  }

  /** Whether the source pointed to a note. */
  boolean isMarked() {
    return marked;
  }

  /** A command that is not known prints its name, which suits \sigma and \kms alike. */
  private static String printed(String command) {
    return switch (command) {
      case "pm", "textpm" -> "±";
      case "times" -> "×";
      case "textminus", "textendash" -> "-";
      case "textemdash" -> "---";
      case "cdot" -> " ";
      case "nodata", "dots", "ldots", "cdots" -> "...";
      case "vdots" -> "⋮";
      case "dagger", "dag" -> "†";
      case "ddagger" -> "‡";
      case "ast", "star" -> "*";
      case "oplus" -> "earth";
      case "kilo", "centi", "milli", "metre", "meter", "second" -> command.substring(0, 1);
      case "per" -> "/";
      default -> command + " ";
    };
  }

  private String withoutCommands(String written) {
    String source = DIGIT_GAP.matcher(written).replaceAll("");
    var out = new StringBuilder();
    Matcher command = COMMAND.matcher(source);
    int at = 0;
    while (command.find(at)) {
      out.append(source, at, command.start());
      at = command.end();
      String name = command.group(1);
      int arguments = name == null ? -1 : unprintedArguments(name);
      if (name == null) {
        String symbol = command.group(2);
        out.append("%&_#".contains(symbol) ? symbol : "!/-()".contains(symbol) ? "" : " ");
      } else if (arguments >= 0) {
        marked |= name.matches(NOTE_MARKS);
        boolean nested = name.equals("begin") && source.startsWith("{tabular}", at);
        at = afterArguments(source, at, nested ? 2 : arguments);
      } else if (!STYLE.matcher(name).matches()) {
        out.append(printed(name));
      }
    }
    return out.append(source, at, source.length()).toString();
  }

  private static int unprintedArguments(String name) {
    return UNPRINTED.stream().map(names -> names.matcher(name).matches()).toList().indexOf(true);
  }

  private String tidied(String printed) {
    String spaced = BLANKS.matcher(printed.replace("$", "")).replaceAll(" ").strip();
    String unmarked = RAISED_MARK.matcher(spaced).replaceAll("");
    marked |= unmarked.length() < spaced.length();
    String bare = BLANKS.matcher(MARKUP.matcher(unmarked).replaceAll("")).replaceAll(" ").strip();
    return SIGN.matcher(POWER.matcher(bare).replaceAll("e$1"))
        .replaceFirst("-")
        .replace(" _", "_")
        .replace(" )", ")")
        .replace(" ]", "]");
  }

  /** The position after so many arguments in braces, and any in brackets among them. */
  static int afterArguments(String source, int from, int count) {
    int at = afterOptions(source, from, count > 0 ? "[(" : "[");
    for (int i = 0; i < count; i++) {
      at = afterGroup(source, afterOptions(source, at, "["));
    }
    return at;
  }

  /** The argument in braces that starts at a position, or after the options there. */
  static String argument(String source, int from) {
    int start = afterOptions(source, from, "[");
    String group = source.substring(start, afterGroup(source, start)).strip();
    return group.startsWith("{") && group.endsWith("}")
        ? group.substring(1, group.length() - 1)
        : group;
  }

  private static int afterOptions(String source, int from, String openers) {
    int at = from;
    while (at < source.length() && openers.indexOf(source.charAt(at)) >= 0) {
      int close = source.indexOf(source.charAt(at) == '[' ? ']' : ')', at);
      at = close < 0 ? source.length() : close + 1;
    }
    return at;
  }

  /** Without braces, an argument is one character. */
  private static int afterGroup(String source, int from) {
    int depth = 0;
    for (int at = from; at < source.length(); at++) {
      char c = source.charAt(at);
      if (c == '\\') {
        at++;
      }
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      if (depth <= 0 && !Character.isWhitespace(c)) {
        return Math.min(at + 1, source.length());
      }
    }
    return source.length();
  }
}
