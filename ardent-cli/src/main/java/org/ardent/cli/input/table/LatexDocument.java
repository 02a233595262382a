package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.ardent.core.BadInputException;

/** Finds the tables in LaTeX source, be it a whole paper, one table, or only a table's rows. */
final class LatexDocument {
  private static final int LINES_TRIED = 200;
  private static final int MAX_TABLES = 200;
  private static final int MAX_MACRO_LENGTH = 200;
  private static final int MAX_MACRO_DEPTH = 3;

  private static final Pattern ENVIRONMENT =
      Pattern.compile(
          "\\\\(begin|end)\\{((?:split)?deluxetable|longtable|(?:super|x)?tabular[xy]?)(\\*?)}");
  private static final Pattern COMMENT = Pattern.compile("^\\h*#|(?<!(?<!\\\\)\\\\)%");
  private static final Pattern DEFINITION =
      Pattern.compile(
          "\\\\(?:(?:re)?newcommand\\*?|providecommand|def)\\h*\\{?(\\\\[A-Za-z]+)}?\\h*(?=\\{)");
  private static final Pattern WORD = Pattern.compile("\\\\\\\\|\\\\[A-Za-z]+");
  private static final Pattern LABEL = Pattern.compile("\\\\label\\{([^{}]*)}");
  private static final Pattern FLOAT_END = Pattern.compile("\\\\end\\{table\\*?}");
  private static final Pattern HEAD = Pattern.compile("\\\\tablehead\\s*");
  private static final Pattern NOTE =
      Pattern.compile("\\\\(?:(?:table)?caption\\*?|tablecomments|tablefoot)(?![a-z])\\s*");
  private static final Pattern REPEATED_PART = Pattern.compile("\\\\end(first|last)?(head|foot)");
  private static final Pattern INPUT =
      Pattern.compile("\\\\(?:input|include)\\b\\s*\\{?([^{}\\s]*)");
  private static final Pattern SPLIT_AT_POINT = Pattern.compile("@\\{[$\\s]*[.,][$\\s]*}");

  private final Path file;

  /** The source without its comments and with its macros expanded. Its lines are the file's. */
  private final String source;

  private final List<String> comments = new ArrayList<>();

  private LatexDocument(Path file, List<String> lines) {
    this.file = file;
    var text = new StringBuilder();
    for (String line : lines) {
      Matcher comment = COMMENT.matcher(line);
      boolean commented = comment.find();
      text.append(line, 0, commented ? comment.start() : line.length()).append('\n');
      comments.add(commented ? line.substring(comment.end()) : "");
    }
    source = expanded(text.toString());
  }

  /** Whether lines open a table, or are mostly rows between ampersands with some markup. */
  static boolean isLatex(List<String> lines) {
    List<String> content =
        lines.stream().filter(l -> !l.isBlank() && "#%".indexOf(l.strip().charAt(0)) < 0).toList();
    List<String> marked =
        content.stream().filter(l -> l.contains("\\") || l.contains("$")).toList();
    if (marked.stream().anyMatch(l -> l.contains("\\startdata") || ENVIRONMENT.matcher(l).find())) {
      return true;
    }
    List<String> first =
        content.stream()
            .filter(line -> line.chars().anyMatch(Character::isDigit))
            .limit(marked.isEmpty() ? 0 : LINES_TRIED)
            .toList();
    return 3 * first.stream().filter(LatexDocument::isRow).count() > first.size();
  }

  private static boolean isRow(String line) {
    List<String> cells = List.of(line.split("&|\\\\\\\\|\\\\pm", Table.MAX_COLUMNS));
    return line.contains("&")
        && RowLayout.holdsValues(cells.stream().map(LatexText::plain).toList());
  }

  static Table read(Path file, List<String> lines, TableChoice choice) {
    List<TableChoice.Candidate<Table>> all = new ArrayList<>();
    var document = new LatexDocument(file, lines);
    List<Extent> extents = document.tables();
    for (Extent extent : extents) {
      Extent around =
          extents.size() == 1 && !document.source.contains("\\section")
              ? document.whole()
              : document.floatAround(extent);
      Matcher label = LABEL.matcher(document.source).region(around.from, around.to);
      var table =
          new LatexTable(
              file, document.rows(extent), document.notes(around, extent), choice.knownName());
      all.add(
          new TableChoice.Candidate<>(
              label.find() ? label.group(1) : "",
              table.likelyColumns(),
              () -> {
                document.checkReadable(extent);
                return table.read();
              }));
    }
    TableChoice.Chosen<Table> chosen = choice.among(file, all);
    return chosen.mark(chosen.content());
  }

  /**
   * A stretch of the source.
   *
   * @param content where what it holds starts: for a table, after the layout of the columns
   */
  private record Extent(int from, int content, int to) {}

  private Extent whole() {
    return new Extent(0, 0, source.length());
  }

  /** The outermost tables. One that is never closed runs to the end; bare rows are one too. */
  private List<Extent> tables() {
    List<Extent> tables = new ArrayList<>();
    Matcher mark = ENVIRONMENT.matcher(source);
    int depth = 0;
    while (mark.find()) {
      if (mark.group(1).equals("begin") && depth++ == 0) {
        boolean hasWidth = (mark.group(2) + mark.group(3)).matches(".*tabular[xy*]");
        int content = LatexText.afterArguments(source, mark.end(), hasWidth ? 2 : 1);
        tables.add(new Extent(mark.start(), content, source.length()));
      } else if (mark.group(1).equals("end") && depth > 0 && --depth == 0) {
        Extent open = tables.removeLast();
        tables.add(new Extent(open.from, Math.min(open.content, mark.start()), mark.start()));
      }
      if (tables.size() > MAX_TABLES) {
        throw new BadInputException(
            "%s: it has more tables than the limit of %d; save one to a file of its own"
                .formatted(file, MAX_TABLES));
      }
    }
    return tables.isEmpty() ? List.of(whole()) : tables;
  }

  /** The table environment that holds a tabular's caption and notes, if there is one. */
  private Extent floatAround(Extent table) {
    int from = source.lastIndexOf("\\begin{table", table.from);
    Matcher end = FLOAT_END.matcher(source);
    return from >= 0 && end.find(from) && end.start() >= table.to
        ? new Extent(from, from, end.start())
        : table;
  }

  /** Where the rows are: in a deluxetable, only between \startdata and \enddata. */
  private Extent body(Extent table) {
    int start = source.indexOf("\\startdata", table.content, table.to);
    int from = start < 0 ? table.content : start + "\\startdata".length();
    int end = source.indexOf("\\enddata", from, table.to);
    return new Extent(from, from, end < 0 ? table.to : end);
  }

  private List<LatexRow> rows(Extent table) {
    List<LatexRow> rows = new ArrayList<>();
    Extent body = body(table);
    var text = new StringBuilder(source.substring(body.from, body.to));
    Matcher head = HEAD.matcher(source).region(table.content, table.to);
    if (head.find()) {
      String names = LatexText.argument(source, head.end());
      rows.addAll(LatexRow.split(file, names, lineAt(head.end()), false));
    }
    for (Pattern other : List.of(HEAD, NOTE)) {
      commands(other, body).forEach(c -> blank(text, c.from - body.from, c.to - body.from));
    }
    // A longtable gives its later pages' heads and feet before its first row.
    var parts = REPEATED_PART.matcher(text).results().toList();
    if (parts.size() > 1) {
      blank(text, parts.getFirst().end(), parts.getLast().end());
    }
    boolean byLine = table.content == 0 || text.indexOf("\\\\") < 0;
    rows.addAll(LatexRow.split(file, text.toString(), lineAt(body.from), byLine));
    return rows;
  }

  /** The uses of a command with one argument, which is their content. */
  private List<Extent> commands(Pattern name, Extent within) {
    List<Extent> uses = new ArrayList<>();
    Matcher use = name.matcher(source).region(within.from, within.to);
    while (use.find()) {
      int end = Math.min(within.to, LatexText.afterArguments(source, use.end(), 1));
      uses.add(new Extent(use.start(), use.end(), end));
      use.region(end, within.to);
    }
    return uses;
  }

  /** The caption, the notes and the comments, a line at a time. */
  private List<String> notes(Extent around, Extent table) {
    Extent body = body(table);
    List<String> notes = new ArrayList<>();
    String outside =
        source.substring(around.from, body.from) + source.substring(body.to, around.to);
    for (String paragraph : outside.split("\n\\s*(?=\n|\\\\)", -1)) {
      notes.add(LatexText.plain(paragraph));
    }
    commands(NOTE, body)
        .forEach(c -> notes.add(LatexText.plain(source.substring(c.content, c.to))));
    comments.subList(lineAt(around.from) - 1, Math.min(comments.size(), lineAt(around.to))).stream()
        .filter(comment -> !comment.isEmpty())
        .forEach(comment -> notes.add(LatexText.plain(comment)));
    notes.removeIf(String::isEmpty);
    return notes;
  }

  private void checkReadable(Extent table) {
    Extent body = body(table);
    Matcher input = INPUT.matcher(source).region(body.from, body.to);
    if (input.find()) {
      throw new BadInputException(
              "the table takes rows from '%s'; paste them in here, or give that file instead"
                  .formatted(Cells.shown(input.group(1))))
          .at(file + ":" + lineAt(input.start()));
    }
    if (SPLIT_AT_POINT.matcher(source).region(table.from, table.content).find()) {
      throw new BadInputException(
              "the table splits its numbers at the decimal point; put each number in one cell")
          .at(file + ":" + lineAt(table.from));
    }
  }

  /** Expands the macros without arguments that the file defines, since they often hold units. */
  private String expanded(String text) {
    Map<String, String> macros = new HashMap<>();
    var rest = new StringBuilder(text);
    Matcher definition = DEFINITION.matcher(text);
    for (int at = 0; definition.find(at); ) {
      at = LatexText.afterArguments(text, definition.end(), 1);
      if (at - definition.end() <= MAX_MACRO_LENGTH) {
        macros.put(
            definition.group(1), LatexText.argument(text, definition.end()).replace('\n', ' '));
      }
      blank(rest, definition.start(), at);
    }
    String expanded = rest.toString();
    for (int depth = 0; depth < MAX_MACRO_DEPTH && !macros.isEmpty(); depth++) {
      var out = new StringBuilder();
      Matcher word = WORD.matcher(expanded);
      while (word.find()) {
        word.appendReplacement(out, "");
        out.append(macros.getOrDefault(word.group(), word.group()));
        if (out.length() > Table.MAX_BYTES) {
          throw new BadInputException(
              "%s: with its macros expanded, it is over the limit of %d MB; write them out"
                  .formatted(file, Table.MAX_MEGABYTES));
        }
      }
      expanded = word.appendTail(out).toString();
    }
    return expanded;
  }

  /** Erases text but keeps its lines. */
  private static void blank(StringBuilder text, int from, int to) {
    for (int i = from; i < to; i++) {
      text.setCharAt(i, text.charAt(i) == '\n' ? '\n' : ' ');
    }
  }

  private int lineAt(int position) {
    return 1 + StringUtils.countMatches(source.substring(0, position), '\n');
  }
}
