package org.ardent.cli.report;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.cli.results.RunKeys;

/** Tables, captions and sentences as LaTeX, in plain ASCII. */
public final class Latex {
  /** A float cannot break across pages, so a longer table is continued in another. */
  private static final int MAX_ROWS = 35;

  private static final List<String> GREEK =
      List.of(
          ("\\alpha \\beta \\gamma \\delta \\epsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda"
                  + " \\mu \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\phi \\chi"
                  + " \\psi \\omega")
              .split(" ", -1));

  /** Combining accents, and below them the commands that set them. */
  private static final String ACCENTS = "\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327";

  private static final String ACCENT_COMMANDS = "`'^~\"rvc";

  private static final Map<Character, String> SYMBOLS =
      Map.ofEntries(
          Map.entry('\\', "\\textbackslash{}"),
          Map.entry('~', "\\textasciitilde{}"),
          Map.entry('^', "\\textasciicircum{}"),
          Map.entry('<', "\\textless{}"),
          Map.entry('>', "\\textgreater{}"),
          Map.entry('|', "\\textbar{}"),
          Map.entry('"', "\\texttt{\\char34}"),
          Map.entry('–', "--"),
          Map.entry('−', "$-$"),
          Map.entry('∞', "$\\infty$"),
          Map.entry('⊕', "$_{\\oplus}$"),
          Map.entry('☉', "$_{\\odot}$"),
          Map.entry('×', "$\\times$"),
          Map.entry('♃', "$_{\\mathrm{J}}$"));

  private Latex() {}

  /** The text of {@code limits.tex}, for {@code \input}. */
  public static String limits(ResultFolder results, boolean inJupiters) {
    var tables = new Tables(results, inJupiters);
    var text = new StringBuilder("% Written by ARDENT. Use it with \\input{limits}.\n");
    tables.dataLimits().ifPresent(table -> append(text, table, "data-limits"));
    tables.dynamicalLimits().ifPresent(table -> append(text, table, "dynamical-limits"));
    return text.toString();
  }

  /** The text of {@code captions.tex}, which needs the package graphicx. */
  public static String figures(List<Report.Picture> pictures) {
    return pictures.stream()
        .map(picture -> {
          String name = picture.file().replaceFirst("\\.\\w+$", "");
          return "\n\\begin{figure*}\n\\centering\n\\includegraphics[width=\\textwidth]{"
              + name
              + "}\n\\caption{"
              + typeset(picture.caption())
              + "}\n\\label{fig:"
              + name
              + "}\n\\end{figure*}\n";
        })
        .collect(
            Collectors.joining(
                "",
                "% Written by ARDENT. Copy the figures that you need; they take \\usepackage{graphicx}.\n",
                ""));
  }

  /** The text of {@code paragraph.tex}. The warnings and the references are comments. */
  public static String paragraph(ResultFolder results, boolean inJupiters) {
    return "% Written by ARDENT. Use it with \\input{paragraph}.\n"
        + warnings(results.get(RunKeys.WARNINGS))
        + typeset(Paragraph.of(Answer.of(results, inJupiters)))
        + "\n"
        + comments(Citations.of(results).stream());
  }

  /** Warnings, as comments. */
  public static String warnings(List<String> sentences) {
    return comments(sentences.stream().map(warning -> "Warning: " + warning));
  }

  private static String comments(Stream<String> lines) {
    return lines.map(line -> "% " + escape(line) + "\n").collect(Collectors.joining());
  }

  /** The text of a file of this name that holds some sentences and tables, for {@code \input}. */
  public static String sentences(String name, String text, PrintedTable... tables) {
    var all =
        new StringBuilder(
            "% Written by ARDENT. Use it with \\input{" + name + "}.\n" + typeset(text) + "\n");
    Stream.of(tables).forEach(table -> append(all, table, name));
    return all.toString();
  }

  /** The text of a file of this name that holds one table, for {@code \input}. */
  public static String table(String name, PrintedTable table) {
    var text = new StringBuilder("% Written by ARDENT. Use it with \\input{" + name + "}.\n");
    append(text, table, name);
    return text.toString();
  }

  /** Text that prints as itself. A letter that plain LaTeX lacks prints as its code point. */
  static String escape(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(Latex::letter)
        .collect(Collectors.joining());
  }

  private static void append(StringBuilder text, PrintedTable table, String label) {
    List<List<String>> rows = table.rows();
    for (int first = 0; first < rows.size(); first += MAX_ROWS) {
      text.append("\n\\begin{table*}\n\\centering\n")
          .append(
              first == 0
                  ? "\\caption{" + typeset(table.caption()) + "}\n\\label{tab:" + label + "}\n"
                  : "\\caption{Table~\\ref{tab:" + label + "}, continued.}\n")
          .append("\\smallskip\\footnotesize\\setlength{\\tabcolsep}{3.5pt}\n\\begin{tabular}{")
          .append("c".repeat(table.columns().size() - 1))
          .append("l}\n\\hline\\hline\n")
          .append(line(table.columns().stream().map(PrintedTable.Column::name)))
          .append(
              table.columns().stream().allMatch(c -> c.unit().isEmpty())
                  ? ""
                  : line(
                      table.columns().stream()
                          .map(c -> c.unit().isEmpty() ? "" : "(" + c.unit() + ")")))
          .append("\\hline\n");
      rows.stream().skip(first).limit(MAX_ROWS).forEach(row -> text.append(line(row.stream())));
      text.append("\\hline\n\\end{tabular}\n\\end{table*}\n");
    }
  }

  private static String line(Stream<String> cells) {
    return cells.map(Latex::typeset).collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String typeset(String text) {
    return escape(text)
        .replaceFirst("^([\\d.]+) (\\+[\\d.]+) (-[\\d.]+)$", "\\$$1^{$2}_{$3}\\$")
        .replace("m sin i", "$m \\sin i$");
  }

  private static String letter(int letter) {
    if (Character.isISOControl(letter) || Character.isSpaceChar(letter)) {
      return " ";
    }
    if (Character.isBmpCodePoint(letter) && SYMBOLS.containsKey((char) letter)) {
      return SYMBOLS.getOrDefault((char) letter, "");
    }
    if (letter < 128) {
      return ("#$%&_{}".indexOf(letter) >= 0 ? "\\" : "") + (char) letter;
    }
    if (letter >= 'α' && letter <= 'ω') {
      return "$" + GREEK.get(letter - 'α') + "$";
    }
    String parts = Normalizer.normalize(Character.toString(letter), Normalizer.Form.NFD);
    int accent =
        parts.length() == 2 && parts.charAt(0) < 128 ? ACCENTS.indexOf(parts.charAt(1)) : -1;
    return accent >= 0
        ? "\\" + ACCENT_COMMANDS.charAt(accent) + "{" + parts.charAt(0) + "}"
        : String.format(Locale.ROOT, "[U+%04X]", letter);
  }
}
