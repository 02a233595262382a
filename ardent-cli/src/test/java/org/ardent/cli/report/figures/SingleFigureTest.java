package org.ardent.cli.report.figures;

import static org.ardent.cli.Run.ardent;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ardent.cli.Run;
import org.ardent.cli.report.LimitCurves;
import org.ardent.cli.report.ResultFolder;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.periodogram.PeriodRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SingleFigureTest {
  @TempDir Path folder;
  @TempDir Path elsewhere;
  private int drawn;

  @Test
  void equalsTheFoldersFigureAndLeavesTheFolderAlone() {
    new Folders(folder).detect().stability();
    String[] before = folder.toFile().list();
    Path file = elsewhere.resolve("new/limits.png");
    ardent("plot", folder, "--figure", "limits", "--out", file).succeeded();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
    assertThat(ardent("plot", folder, "--figure", "limits", "--out", file).refusal())
        .contains("is in the way");
    ardent("plot", folder).succeeded();
    assertThat(file).hasSameBinaryContentAs(folder.resolve("limits.png"));
  }

  @Test
  void orbitsShowWhateverLimitsThereAre() throws IOException {
    var folders = new Folders(folder).json();
    assertThat(svg("--figure=orbits")).contains("Known orbit").doesNotContain("Detection limit");
    folders.detect();
    assertThat(svg("--figure=orbits")).contains("Detection limit").doesNotContain("Dynamical");
    folders.stability();
    assertThat(svg("--figure=orbits")).contains("Dynamical").doesNotContain("c, a = ");
    assertThat(svg("--figure=orbits", "--orbit-range=0.2")).contains("c, a = ");
  }

  @Test
  void drawsOnePanelOfInjectionsAndLabelsTimes() throws IOException {
    new Folders(folder).detect().velocities();
    assertThat(svg("--figure=injections-k")).contains("Semi-amplitude").doesNotContain("m sin i");
    assertThat(svg("--figure=injections-mass"))
        .contains("m sin i", "Known planet")
        .doesNotContain("Semi-amplitude");
    assertThat(svg("--figure=periodogram", "--time-label=BTJD")).contains("BTJD");
  }

  @Test
  void injectionsShowFurtherLevels() throws IOException {
    Path example = Path.of("..", "examples", "toi1736.toml");
    ardent(
            "detect",
            example,
            "--preset=paper",
            "--samples=200",
            "--bins=3",
            "--levels=99.5",
            "--no-plots",
            "--out",
            folder)
        .succeeded();
    assertThat(svg("--figure=injections-k"))
        .contains("99.5% detection limit", "95% detection limit", "50% detection limit");
  }

  @Test
  void theElementsOfOneSystemAreHeadedByItsStar() throws IOException {
    Path example = Path.of("..", "examples", "toi1736.toml");
    ardent("check", example, "--orbits=1", "--outputs=9", "--no-plots", "--out", folder)
        .succeeded();
    assertThat(svg("--figure=elements")).contains("TOI-1736").doesNotContain(".toml");
  }

  @Test
  void otherLimitsAreNamedAndKeepWhatStabilityRuledOut() throws IOException {
    new Folders(folder).detect().stability();
    Path table =
        Files.writeString(elsewhere.resolve("mine.csv"), "period,msini_earth\n2,3\n600,3\n");
    assertThat(svg("--figure=limits", "--limits=" + table))
        .contains("Given limit")
        .doesNotContain("Detection limit");
    assertThat(
            Run.ardent(
                    "plot",
                    folder,
                    "--figure=limits",
                    "--limits=" + table,
                    "--out",
                    elsewhere.resolve("captioned.png"))
                .succeeded()
                .err())
        .contains("mine.csv");

    var flat = new LimitCurve(new PeriodRange(2, 600), List.of(new LimitCurve.Bin(30, 600, 3)));
    LimitCurves curves =
        LimitCurves.of(ResultFolder.open(folder).withLimits(flat, "flat")).orElseThrow();
    assertThat(curves.combined(30)).isEqualTo(3);
    assertThat(ResultFolder.open(folder).limits().points())
        .filteredOn(point -> point.limitEarth() == 0)
        .isNotEmpty()
        .allMatch(point -> curves.combined(point.periodDays()) == 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --figure=fit                      | choose from limits, injections, orbits
          --figure=limits --orbit-range=1   | --orbit-range needs --figure orbits
          --figure=orbits --orbit-range=0   | --orbit-range
          --figure=orbits --time-label=BJD  | --time-label needs --figure periodogram
          --figure=injections --limits=a    | --limits needs --figure limits or orbits
          --figure=limits --format=pdf      | --out does not end in .pdf
          --x=axis                          | --figure and --out go together
          """)
  void refusesWhatItCannotHonour(String options, String cause) {
    new Folders(folder).detect();
    assertThat(plot(elsewhere.resolve("a.png"), options.split(" ", -1)).refusal()).contains(cause);
    assertThat(elsewhere).isEmptyDirectory();
  }

  private String svg(String... options) throws IOException {
    Path file = elsewhere.resolve(drawn++ + ".svg");
    plot(file, Stream.concat(Stream.of("--format=svg"), Stream.of(options)).toArray(String[]::new))
        .succeeded();
    return Files.readString(file);
  }

  private Run plot(Path file, String... options) {
    return ardent(
        Stream.concat(Stream.of("plot", folder, "--out", file), Stream.of(options)).toArray());
  }
}
