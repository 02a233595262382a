package org.ardent.cli.input.rv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ardent.cli.Run;
import org.ardent.core.RealData;
import org.ardent.core.Shared;
import org.junit.jupiter.api.Test;

@RealData
class RealFilesTest {
  @Test
  void everyFileReadsAsItsIndexSays() {
    for (Shared.Row expected : Shared.table("rv/INDEX.tsv")) {
      String file = Shared.path("rv/" + expected.text("file")).toString();
      Run run = Run.ardent("inspect", "--csv", file);
      if (expected.text("rv_unit").equals("km/s") && expected.text("unit_is_stated").equals("no")) {
        assertThat(run.code()).as(file).isEqualTo(2);
        assertThat(run.err()).contains("--rv-unit").hasLineCount(1);
        run = Run.ardent("inspect", "--csv", "--rv-unit", "km/s", file);
      }
      assertThat(run.err().lines().filter(line -> !line.startsWith("note: ")))
          .as(file)
          .allMatch(line -> line.contains("far from the rest"));
      assertThat(run.err().contains("m/s (assumed"))
          .as(file)
          .isEqualTo(
              expected.text("rv_unit").equals("m/s")
                  && expected.text("unit_is_stated").equals("no"));
      List<String[]> rows = run.out().lines().skip(1).map(line -> line.split(",", -1)).toList();
      assertThat(rows.size()).as(file).isEqualTo((int) expected.number("rows"));
      // The index counts instruments, and HARPS has two zero points.
      assertThat(
              rows.stream()
                  .map(row -> row[3].replaceFirst("RVBank-(pre|post)$", ""))
                  .distinct()
                  .count())
          .as(file)
          .isEqualTo((long) expected.number("instruments"));
      assertThat(List.of(rows.getFirst()).subList(0, 3))
          .as(file)
          .containsExactly(
              expected.text("first_time"),
              expected.text("first_rv_m_s"),
              expected.text("first_error_m_s"));
    }
  }

  @Test
  void activityColumnsKeepRowsWhereOnlyTheyAreMissing() {
    RvData data =
        RvReader.read(
            List.of(Shared.path("rv/164922_fixed.txt")),
            RvRequest.DEFAULT.withActivity(List.of("svalue")));
    double[] index = data.activity().get("svalue");
    assertThat(index).hasSize(401);
    assertThat(index[0]).isNaN();
    assertThat(index[400]).isBetween(0.1, 0.2);
  }
}
