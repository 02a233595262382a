package org.ardent.cli.report.figures;

import static org.ardent.cli.Run.ardent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ardent.cli.commands.star.GivenLimits;
import org.ardent.cli.report.Latex;
import org.ardent.cli.report.LimitCurves;
import org.ardent.cli.report.Report;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.core.detection.LimitCurve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The upper limit and the detection limit never stand in for each other. */
class TwoLimitsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** Four cells from 10 to 160 d. The last has a detection limit of a star's mass. */
  private static final double[] UPPER = {4, 40, 5, 6}, DETECTION = {10, 90, 20, 1e6};

  @TempDir Path folder;
  @TempDir Path elsewhere;

  /** Writes a folder whose cells quote these kinds. */
  private ResultFolder results(String record, String... kinds) throws IOException {
    CsvTable cells = new CsvTable(LimitColumns.CURVE.names());
    for (int i = 0; i < kinds.length; i++) {
      double lo = 10 << i;
      double quoted =
          kinds[i].equals("upper") ? UPPER[i] : kinds[i].equals("none") ? INF : DETECTION[i];
      cells.add(lo, 2 * lo, centre(i), 0.1, 1, 2, 1, DETECTION[i], 3, UPPER[i], quoted, kinds[i]);
    }
    cells.write(curve());
    Files.writeString(
        folder.resolve("run.json"),
        "{\"format\": 1, \"system_steps\": 0, \"star\": {\"mass_sun\": 1}, "
            + record.replace('\'', '"')
            + "}");
    Files.writeString(
        folder.resolve("ardent-files.json"),
        "{\"format\": 1, \"files\": {\"limit-curve.csv\": [], \"run.json\": []"
            + (Files.exists(folder.resolve("dynamical-limits.csv"))
                ? ", \"dynamical-limits.csv\": []"
                : "")
            + "}}");
    return ResultFolder.open(folder);
  }

  private ResultFolder quoting(String kind) throws IOException {
    return results(
        "'rules': {'detection': 2}, 'options': {'limit': '" + kind + "', 'inject_ecc': 'auto'}",
        kind,
        kind,
        kind,
        kind.equals("upper") ? kind : "none");
  }

  private static double centre(int cell) {
    return (10 << cell) * Math.sqrt(2);
  }

  private Path curve() {
    return folder.resolve("limit-curve.csv");
  }

  private static String html(ResultFolder results) {
    return Report.html(results, List.of(), false);
  }

  private String svg(Path results, String figure) throws IOException {
    Path file = Files.createTempDirectory(elsewhere, "").resolve("figure.svg");
    ardent("plot", results, "--figure", figure, "--format=svg", "--out", file).succeeded();
    return Files.readString(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"upper", "detection"})
  void bothAreDrawnAndTabulatedWhicheverIsQuoted(String kind) throws IOException {
    ResultFolder results = quoting(kind);
    LimitCurves curves = LimitCurves.of(results).orElseThrow();

    assertThat(DoubleStream.of(19.9, 20.1, 39.9, 40.1).map(curves::upper))
        .containsExactly(4.0, 40.0, 40.0, 5.0);
    assertThat(curves.detection(20)).isCloseTo(30, within(1e-12)); // the root of 10 times 90
    assertThat(curves.detection(79)).isEqualTo(20);
    assertThat(curves.detection(81)).isInfinite();
    for (double days : curves.periods()) {
      assertThat(curves.data(days))
          .isEqualTo(kind.equals("upper") ? curves.upper(days) : curves.detection(days));
    }
    assertThat(svg(folder, "limits"))
        .contains("Upper limit (95% confidence)", "Detection limit (95% found)")
        .doesNotContain("Unconstrained by the data");
    assertThat(Latex.limits(results, false))
        .contains(
            "20.00--40.00 & 40.0 & 3.00 & 90.0 & 2.00",
            "80.00--160.0 & 6.00 & 3.00 & -- & --",
            "planets on realistically eccentric orbits are ruled out",
            "The " + kind + " limit is the one that is quoted.");
    assertThat(html(results)).contains("Cumming", "Read 2002", "Kipping");
  }

  @Test
  void aMissingDetectionLimitHasItsCauseAndTheOrbitsOfItsOwnStage() throws IOException {
    ResultFolder results =
        results(
            "'options': {'inject_ecc': '0.1'}, 'stage_options': {'detect': {'limit': 'upper', 'inject_ecc': '0.6'}}",
            "upper",
            "upper",
            "upper",
            "upper");
    for (String text : new String[] {Latex.limits(results, false), html(results)}) {
      assertThat(text)
          .contains(
              "There is no detection limit from 80 to 160 d",
              "eccentricity 0.6 would pass for noise",
              "a harmonic")
          .doesNotContain("eccentricity 0.1");
    }
  }

  @Test
  void aSplicedCurveKeepsItsKindsAndItsCircularUpperLimits() throws IOException {
    ResultFolder results =
        results("'options': {'inject_ecc': 'beta'}", "detection", "detection", "upper", "upper");
    assertThat(html(results))
        .contains("planets on circular orbits are ruled out", "and elsewhere the upper limit")
        .doesNotContain("Read 2002");
    LimitCurve given = GivenLimits.read(curve(), null, _ -> {});
    LimitCurves drawn = LimitCurves.of(results).orElseThrow();
    assertThat(given.isUpper()).isFalse();
    assertThat(DoubleStream.of(39, 41, 79, 81).map(given::at)).containsExactly(90.0, 5.0, 5.0, 6.0);
    for (double days : new double[] {12, 20, 39, 41, 79, 81}) {
      assertThat(drawn.data(days)).isCloseTo(given.at(days), within(1e-12));
    }
  }

  @Test
  void stabilityInOneCellLowersNothingToTheUpperLimitOfTheNext() throws IOException {
    Files.writeString(
        folder.resolve("dynamical-limits.csv"),
        """
        period_days,a_au,data_limit_earth,limit_earth,reason
        19.9,0.1,4,4,data
        20.3,0.1,40,30,drift
        """);
    ResultFolder results = quoting("upper");
    LimitCurves curves = LimitCurves.of(results).orElseThrow();
    assertThat(curves.combined(19.99)).isEqualTo(4);
    assertThat(curves.combined(20.01)).isBetween(30.0, 40.0);
    assertThat(Latex.limits(results, false)).contains("the upper limit, lowered by stability");
  }

  @ParameterizedTest
  @ValueSource(strings = {"upper", "detection"})
  void stabilityStartsFromEachCellsOwnUpperLimit(String kind) throws IOException {
    quoting(kind);
    Path system =
        Files.writeString(
            elsewhere.resolve("star.toml"),
            "[star]\nmass_sun = 1\n[[planets]]\nperiod_days = 19\nmass_earth = 1\nmean_longitude_deg = 0\n");
    Path out = elsewhere.resolve("out");
    ardent(
            "stability",
            system,
            "--limits",
            curve(),
            "--fine-bins=9",
            "--max-steps=100",
            "--backend=scalar",
            "--threads=1",
            "--no-plots",
            "--out",
            out)
        .succeeded();

    ResultFolder results = ResultFolder.open(out);
    var beside =
        results.limits().points().stream()
            .filter(point -> point.periodDays() > 20 && point.periodDays() < 28)
            .toList();
    boolean upper = kind.equals("upper");
    assertThat(beside)
        .isNotEmpty()
        .allMatch(point -> upper ? point.dataLimitEarth() == 40 : point.dataLimitEarth() < 90);
    assertThat(LimitCurves.of(results).orElseThrow().data(39.9) >= (upper ? 40 : 90))
        .isEqualTo(upper);
    assertThat(svg(out, "limits")).contains(upper ? "Given upper limit" : "Given limit");
    assertThat(Latex.limits(results, false))
        .contains(upper ? "the given upper limit, lowered" : "the given limit, lowered");
  }
}
