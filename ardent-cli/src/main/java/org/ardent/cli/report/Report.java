package org.ardent.cli.report;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.translate.EntityArrays;
import org.apache.commons.text.translate.LookupTranslator;
import org.ardent.cli.report.PrintedTable.Column;
import org.ardent.cli.results.Recorded.Input;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.RunKeys;
import org.ardent.core.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One HTML page with everything about a result. It has no script and loads nothing. This class
 * chooses the sections, and {@code report.mustache} holds all the markup.
 */
public final class Report {
  private static final LookupTranslator ESCAPES = new LookupTranslator(EntityArrays.BASIC_ESCAPE);

  /** It escapes only what HTML requires, so that apostrophes stay readable in the page's source. */
  private static final Mustache TEMPLATE =
      new DefaultMustacheFactory() {
        @Override
        public void encode(String text, Writer out) {
          new PrintWriter(out).write(ESCAPES.translate(text));
        }
      }.compile("org/ardent/cli/report/report.mustache");

  private final List<Map<String, Object>> sections = new ArrayList<>();

  /**
   * A figure to embed.
   *
   * @param file the name of its file in the folder
   */
  public record Picture(String file, String caption, String pngBase64) {}

  private Report() {}

  public static String html(ResultFolder results, List<Picture> pictures, boolean inJupiters) {
    var report = new Report();
    Answer answer = results.hasAnswer() ? Answer.of(results, inJupiters) : null;
    if (answer != null) {
      report.answer(answer);
    }
    report.list("warnings", "Warnings", results.get(RunKeys.WARNINGS));
    if (answer == null) {
      report.list("summary", "Summary", results.get(RunKeys.SUMMARY));
    }
    if (!pictures.isEmpty()) {
      report.sections.add(Map.of("heading", "Figures", "pictures", pictures));
    }
    if (answer != null) {
      String files =
          "paragraph.tex has this as LaTeX, captions.tex the figures, and limits.tex the tables.";
      report.sections.add(
          Map.of("heading", "For a paper", "quote", Paragraph.of(answer), "paragraphs", files));
      report.list("details", "Details", results.get(RunKeys.DETAILS));
    }
    results
        .table(ResultTable.SURVEY)
        .map(stars -> new StarList(results, stars))
        .ifPresent(stars -> report.tables("stars", "Stars", Stream.of(stars.table()), stars::link));
    var tables = new Tables(results, inJupiters);
    report.tables(
        "tables",
        "Tables",
        Stream.of(tables.planets(), tables.fit(), tables.dataLimits(), tables.dynamicalLimits())
            .flatMap(Optional::stream),
        _ -> "");
    report.tables("settings", "Settings", settings(results), _ -> "");
    report.list("cite", "What to cite", Citations.of(results));

    String title = (results.title().isBlank() ? "" : results.title() + ": ") + "ARDENT results";
    return TEMPLATE
        .execute(new StringWriter(), Map.of("title", title, "sections", report.sections))
        .toString();
  }

  private static Stream<PrintedTable> settings(ResultFolder results) {
    var facts = new ArrayList<List<String>>();
    fact(facts, "ARDENT version", results.find(RunKeys.VERSION).orElse(null));
    fact(facts, "Command", results.find(RunKeys.COMMAND).orElse(null));
    if (results.hasStar()) {
      fact(facts, "Star's mass (Suns)", Numbers.exact(results.star().massSun()));
    }
    fact(facts, "Backend", results.find(RunKeys.BACKEND).orElse(null));
    fact(facts, "Integrations", results.find(RunKeys.INTEGRATIONS).orElse(null));
    fact(facts, "Integrator steps", results.find(RunKeys.SYSTEM_STEPS).orElse(null));
    results
        .get(RunKeys.SECONDS)
        .forEach(
            (stage, seconds) -> fact(facts, "Seconds in " + stage, Numbers.rounded(seconds, 3)));
    for (Input input : results.get(RunKeys.INPUTS)) {
      fact(facts, "SHA-256 of " + input.path(), input.sha256());
    }
    var options = new ArrayList<List<String>>();
    results.options().forEach((name, value) -> fact(options, "--" + name.replace('_', '-'), value));
    return Stream.of(
            new PrintedTable("The run.", PrintedTable.headings("Item", "Value"), facts),
            new PrintedTable(
                "Every option, defaults included.",
                PrintedTable.headings("Option", "Value"),
                options))
        .filter(table -> !table.rows().isEmpty());
  }

  private static void fact(List<List<String>> facts, String name, @Nullable Object value) {
    if (value != null) {
      facts.add(List.of(name, value.toString()));
    }
  }

  private void answer(Answer answer) {
    var summary = new StarSummary(answer);
    sections.add(
        Map.of(
            "id",
            "summary",
            "opening",
            summary.opening(),
            "tables",
            table(answer.table(), _ -> ""),
            "paragraphs",
            summary.sentences()));
  }

  private void list(String id, String heading, List<String> items) {
    if (!items.isEmpty()) {
      sections.add(Map.of("id", id, "heading", heading, "list", Map.of("items", items)));
    }
  }

  private void tables(
      String id, String heading, Stream<PrintedTable> tables, IntFunction<String> links) {
    var shown = tables.map(table -> table(table, links)).toList();
    if (!shown.isEmpty()) {
      sections.add(Map.of("id", id, "heading", heading, "tables", shown));
    }
  }

  /** A table in which the first cell of each row has a link, or "" for none. */
  private static Map<String, Object> table(PrintedTable table, IntFunction<String> links) {
    var columns = table.columns().stream().map(Report::heading).toList();
    var rows =
        IntStream.range(0, table.rows().size())
            .mapToObj(i -> row(table.rows().get(i), links.apply(i)))
            .toList();
    return Map.of("caption", table.caption(), "columns", columns, "rows", rows);
  }

  private static Map<String, Object> row(List<String> cells, String link) {
    return Map.of(
        "first", cells.getFirst(), "link", link, "others", cells.subList(1, cells.size()));
  }

  /** The planet of a unit of mass is set as a subscript. */
  private static Map<String, String> heading(Column column) {
    String subscript = Map.of("M⊕", "⊕", "M♃", "J").getOrDefault(column.unit(), "");
    String unit = subscript.isEmpty() ? column.unit() : "M";
    return Map.of("name", column.name(), "unit", unit, "subscript", subscript);
  }
}
