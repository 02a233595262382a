package org.ardent.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.cli.commands.occurrence.OccurrenceColumns;
import org.ardent.cli.commands.plan.PlanColumns;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.Columns;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.cli.results.columns.SurveyColumns;
import org.ardent.core.Shared;
import org.junit.jupiter.api.Test;

/** Generates {@code docs/columns.md} from the declarations of the tables. */
class ColumnsPageTest {
  private static final String INTRODUCTION =
      """
      # Columns of the tables

      <!-- ColumnsPageTest generates this page from the declarations of the tables. -->

      Tables are plain CSV with one header line. Numbers read back exactly; `inf` means no limit and `nan` no value.
      Text that a spreadsheet would run as a formula is written behind an apostrophe.

      A name ends in its unit: `_days`, `_years`, `_m_s`, `_au`, `_deg`, or `_earth` for Earth masses. Limits on mass are m sin i,
      except for those of `companions`. The tables of a schedule end in a column `forecast`, which is `true`.
      """;

  @Test
  void thePageSaysWhatTheTablesDeclare() throws IOException {
    String page =
        INTRODUCTION
            + tables().stream().map(ColumnsPageTest::section).collect(Collectors.joining());
    Path fresh = Files.writeString(Shared.ROOT.resolve("ardent-cli/target/columns.md"), page);

    assertThat(Shared.ROOT.resolve("docs/columns.md"))
        .as("if the columns were meant to change, copy %s to docs/", fresh)
        .hasContent(page);
  }

  @Test
  void noTableHasAColumnTwice() {
    assertThat(tables()).allSatisfy(table -> assertThat(table.names()).doesNotHaveDuplicates());
  }

  private static List<Columns<?, ?>> tables() {
    List<Columns<?, ?>> tables = new ArrayList<>();
    Stream.of(ResultTable.values()).forEach(table -> tables.add(table.columns()));
    tables.add(SurveyColumns.CATALOGUE);
    tables.addAll(OccurrenceColumns.ALL);
    tables.addAll(PlanColumns.ALL);
    tables.add(LimitColumns.AT_PERIODS);
    return tables;
  }

  /** A column with no meaning of its own joins the row of the one before it. */
  private static String section(Columns<?, ?> table) {
    List<String> rows = new ArrayList<>();
    for (var column : table.documented()) {
      String name = "`" + column.name() + "`";
      rows.add(
          column.meaning().isEmpty()
              ? rows.removeLast().replace("` | ", "`, " + name + " | ")
              : "| " + name + " | " + column.meaning() + " |\n");
    }
    return "\n## %s\n\n%s\n\n| column | meaning |\n|---|---|\n%s"
        .formatted(table.fileName(), table.meaning(), String.join("", rows));
  }
}
