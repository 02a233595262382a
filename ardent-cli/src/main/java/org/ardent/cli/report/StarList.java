package org.ardent.cli.report;

import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.columns.Names;
import org.ardent.cli.results.columns.SurveyColumns;
import org.ardent.core.Numbers;
import org.ardent.core.Words;

/** A survey's stars as its report lists them. */
record StarList(ResultFolder results, CsvTable stars) {
  PrintedTable table() {
    return new PrintedTable(
        "From survey.csv. Completeness is the share of the box's planets, "
            + results.detectionOrbits()
            + ", that would have been found. With stability it is 1 - P_miss, which is no denominator for a rate; see 'ardent occurrence'.",
        PrintedTable.headings(
            "Star",
            "Velocities",
            "Planets",
            "Completeness, data",
            "With stability",
            "Quality",
            "Remarks"),
        IntStream.range(0, stars.size()).mapToObj(this::cells).toList());
  }

  /** The path of a star's own report, or "" if it has none. */
  String link(int row) {
    String link = stars.text(row, SurveyColumns.FOLDER) + "/" + ResultNames.REPORT;
    return isOk(row) && link.matches("stars/[\\w+.-]+/[a-z.]+") && Files.exists(results.file(link))
        ? link
        : "";
  }

  private List<String> cells(int row) {
    return List.of(
        stars.text(row, Names.STAR),
        stars.text(row, SurveyColumns.OBSERVATIONS),
        stars.text(row, SurveyColumns.KNOWN_PLANETS),
        percent(row, SurveyColumns.BOX_FROM_DATA),
        percent(row, SurveyColumns.BOX_WITH_STABILITY),
        ifPresent(row, SurveyColumns.QUALITY),
        isOk(row)
            ? (remark(row) + signals(row)).strip()
            : "Failed: " + stars.text(row, Names.REASON));
  }

  private boolean isOk(int row) {
    return stars.text(row, Names.STATUS).equals("ok");
  }

  private String percent(int row, String column) {
    return stars.text(row, column).isEmpty()
        ? ""
        : String.format(Locale.ROOT, "%.1f%%", 100 * stars.number(row, column));
  }

  /** The first release's table has no verdicts, but it has the peaks. */
  private String remark(int row) {
    String doubts = ifPresent(row, SurveyColumns.QUALITY_REASONS);
    if (!doubts.isEmpty()) {
      return "It has " + doubts + ".";
    } else if (stars.text(row, SurveyColumns.HAS_PEAK).equals("true")) {
      return "A significant peak remains at "
          + Numbers.rounded(stars.number(row, SurveyColumns.PEAK_PERIOD), 4)
          + " d.";
    }
    return stars.number(row, SurveyColumns.WARNINGS) > 0 ? "Its report has warnings." : "";
  }

  private String signals(int row) {
    String periods = ifPresent(row, SurveyColumns.SIGNALS);
    return periods.isEmpty()
        ? ""
        : " Found and fitted as a signal: " + Words.list(List.of(periods.split(" ", -1))) + " d.";
  }

  /** A cell of a column that earlier releases lack. */
  private String ifPresent(int row, String column) {
    return stars.has(column) ? stars.text(row, column) : "";
  }
}
