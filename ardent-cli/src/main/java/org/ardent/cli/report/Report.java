package org.ardent.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.report.PrintedTable.Column;
import org.ardent.cli.store.CsvTable;
import org.ardent.cli.store.ResultTable;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.jspecify.annotations.Nullable;

/** One HTML page with everything about a result. It has no script and loads nothing. */
public final class Report {
  private final StringBuilder page = new StringBuilder();

  /**
   * A figure to embed.
   *
   * @param file the name of its file in the folder
   */
  public record Picture(String file, String caption, String pngBase64) {}

  private Report() {}

  public static String html(ResultFolder results, List<Picture> pictures, boolean inJupiters) {
    var report = new Report();
    String title =
        results.starName().isBlank() ? "ARDENT results" : results.starName() + ": ARDENT results";
    report.markup("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    report.markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    report.element("title", title);
    report.markup("<style>\n" + styleSheet() + "</style>\n</head>\n<body>\n");
    report.element("h1", title);
    Optional<Answer> answer =
        Optional.of(results)
            .filter(ResultFolder::hasAnswer)
            .map(_ -> Answer.of(results, inJupiters));
    answer.ifPresent(report::answer);
    report.list("warnings", "Warnings", ResultFolder.entries(results.run().warnings()));
    if (answer.isEmpty()) {
      report.list("summary", "Summary", ResultFolder.entries(results.run().summary()));
    }
    report.figures(pictures);
    answer.ifPresent(found -> {
      report.element("h2", "For a paper");
      report.element("blockquote", Paragraph.of(found));
      report.element(
          "p",
          "paragraph.tex has this as LaTeX, captions.tex the figures, and limits.tex the tables.");
      report.list("details", "Details", ResultFolder.entries(results.run().details()));
    });
    results.table(ResultTable.SURVEY).ifPresent(stars -> report.stars(stars, results));
    var tables = new Tables(results, inJupiters);
    report.tables(
        "Tables",
        Stream.of(tables.planets(), tables.fit(), tables.dataLimits(), tables.dynamicalLimits())
            .flatMap(Optional::stream)
            .toList());
    report.tables("Settings", settings(results));
    report.list("cite", "What to cite", Citations.of(results));
    report.markup("</body>\n</html>\n");
    return report.page.toString();
  }

  private static List<PrintedTable> settings(ResultFolder results) {
    ResultFolder.Run run = results.run();
    var facts = new ArrayList<List<String>>();
    fact(facts, "ARDENT version", run.version());
    fact(facts, "Command", run.command());
    if (results.hasStar()) {
      fact(facts, "Star's mass (Suns)", Numbers.exact(results.star().massSun()));
    }
    fact(facts, "Backend", run.backend());
    fact(facts, "Integrations", run.integrations());
    fact(facts, "Integrator steps", run.systemSteps());
    ResultFolder.entries(run.seconds())
        .forEach(
            (stage, seconds) -> fact(facts, "Seconds in " + stage, Numbers.rounded(seconds, 3)));
    for (ResultFolder.Input input : ResultFolder.entries(run.inputs())) {
      fact(facts, "SHA-256 of " + input.path(), input.sha256());
    }
    var options = new ArrayList<List<String>>();
    results.options().forEach((name, value) -> fact(options, "--" + name.replace('_', '-'), value));
    return Stream.of(
            pairs("The run.", "Item", facts),
            pairs("Every option, defaults included.", "Option", options))
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  private static void fact(List<List<String>> facts, String name, @Nullable Object value) {
    if (value != null) {
      facts.add(List.of(name, value.toString()));
    }
  }

  private static PrintedTable pairs(String caption, String heading, List<List<String>> rows) {
    return new PrintedTable(
        caption, List.of(new Column(heading, ""), new Column("Value", "")), rows);
  }

  private void list(String id, String heading, List<String> items) {
    if (items.isEmpty()) {
      return;
    }
    markup("<section id=\"" + id + "\">\n");
    element("h2", heading);
    markup("<ul>\n");
    items.forEach(item -> element("li", item));
    markup("</ul>\n</section>\n");
  }

  private void answer(Answer answer) {
    var summary = new StarSummary(answer);
    markup("<section id=\"summary\">\n");
    element("p", summary.opening());
    table(answer.table());
    summary.sentences().forEach(sentence -> element("p", sentence));
    markup("</section>\n");
  }

  private void figures(List<Picture> pictures) {
    if (!pictures.isEmpty()) {
      element("h2", "Figures");
    }
    for (Picture picture : pictures) {
      markup("<figure>\n<img alt=\"" + escape(picture.caption()) + "\"");
      markup(" src=\"data:image/png;base64," + picture.pngBase64() + "\">\n");
      element("figcaption", picture.caption() + " (" + picture.file() + ")");
      markup("</figure>\n");
    }
  }

  /** A survey's stars, each linked to its own report. */
  private void stars(CsvTable stars, ResultFolder results) {
    markup("<section id=\"stars\">\n");
    element("h2", "Stars");
    markup("<div><table>\n");
    element(
        "caption",
        "From survey.csv. Completeness is the share of the box's planets, "
            + results.detectionOrbits()
            + ", that would have been found. With stability it is 1 - P_miss, which is no denominator for a rate; see 'ardent occurrence'.");
    markup("<thead><tr>\n");
    Stream.of(
            "Star",
            "Velocities",
            "Planets",
            "Completeness, data",
            "With stability",
            "Quality",
            "Remarks")
        .forEach(heading -> element("th", heading));
    markup("</tr></thead>\n<tbody>\n");
    for (int row = 0; row < stars.size(); row++) {
      String name = escape(stars.text(row, "star"));
      String link = stars.text(row, "folder") + "/report.html";
      boolean ok = stars.text(row, "status").equals("ok");
      boolean linked =
          ok && link.matches("stars/[\\w+.-]+/[a-z.]+") && Files.exists(results.file(link));
      markup(
          "<tr><td>" + (linked ? "<a href=\"" + link + "\">" + name + "</a>" : name) + "</td>\n");
      element("td", stars.text(row, "observations"));
      element("td", stars.text(row, "known_planets"));
      for (String column : List.of("box_completeness_data", "box_completeness_with_stability")) {
        element(
            "td",
            stars.text(row, column).isEmpty()
                ? ""
                : String.format(Locale.ROOT, "%.1f%%", 100 * stars.number(row, column)));
      }
      element("td", stars.has("quality") ? stars.text(row, "quality") : "");
      element(
          "td",
          ok
              ? (remark(stars, row) + signals(stars, row)).strip()
              : "Failed: " + stars.text(row, "reason"));
      markup("</tr>\n");
    }
    markup("</tbody>\n</table></div>\n</section>\n");
  }

  /** The first release's table has no verdicts, but it has the peaks. */
  private static String remark(CsvTable stars, int row) {
    if (stars.has("quality_reasons") && !stars.text(row, "quality_reasons").isEmpty()) {
      return "It has " + stars.text(row, "quality_reasons") + ".";
    } else if (stars.text(row, "significant_peak").equals("true")) {
      return "A significant peak remains at "
          + Numbers.rounded(stars.number(row, "peak_period_days"), 4)
          + " d.";
    }
    return stars.number(row, "warnings") > 0 ? "Its report has warnings." : "";
  }

  private static String signals(CsvTable stars, int row) {
    String periods = stars.has("signal_periods_days") ? stars.text(row, "signal_periods_days") : "";
    return periods.isEmpty()
        ? ""
        : " Found and fitted as a signal: " + Words.list(List.of(periods.split(" ", -1))) + " d.";
  }

  private void tables(String heading, List<PrintedTable> tables) {
    if (tables.isEmpty()) {
      return;
    }
    markup("<section id=\"" + heading.toLowerCase(Locale.ROOT) + "\">\n");
    element("h2", heading);
    tables.forEach(this::table);
    markup("</section>\n");
  }

  private void table(PrintedTable table) {
    markup("<div><table>\n");
    element("caption", table.caption());
    markup("<thead><tr>\n");
    for (Column column : table.columns()) {
      String unit = escape(column.unit()).replace("⊕", "<sub>⊕</sub>").replace("♃", "<sub>J</sub>");
      markup(
          "<th>" + escape(column.name()) + (unit.isEmpty() ? "" : " (" + unit + ")") + "</th>\n");
    }
    markup("</tr></thead>\n<tbody>\n");
    for (List<String> row : table.rows()) {
      markup("<tr>");
      row.forEach(cell -> element("td", cell));
      markup("</tr>\n");
    }
    markup("</tbody>\n</table></div>\n");
  }

  private void element(String tag, String text) {
    markup("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
  }

  private void markup(String html) {
    page.append(html);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String styleSheet() {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
