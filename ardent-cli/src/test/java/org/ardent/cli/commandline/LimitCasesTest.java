package org.ardent.cli.commandline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ardent.cli.Cases;
import org.ardent.cli.Run;
import org.ardent.cli.commandline.Scratch.Result;
import org.ardent.cli.results.CsvTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Made-up stars on which a limit or a fit of the noise easily goes wrong. */
class LimitCasesTest {
  private final Scratch scratch;

  LimitCasesTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  /** Its owner's fit of a trend took in most of 100 Earth masses at 550 d. */
  @Test
  void aPlanetThatWasDetrendedAwayIsAllowed() throws IOException {
    Result result =
        scratch.ardent("detect", Cases.path("limits/detrended.toml"), "--samples 100 --bins 2");

    CsvTable curve = result.table("limit-curve.csv");
    assertThat(curve.number(Scratch.cellOf(curve, 550), "data_limit_earth"))
        .isBetween(100.0, 1000.0);
    assertThat(
            result
                .json()
                .getAsJsonObject("facts")
                .getAsJsonObject("habitable_zone")
                .get("limit_earth")
                .getAsDouble())
        .isGreaterThan(100);
  }

  /** The star rotates in about 23 d, so its harmonic raises the limit near 11.5 d. */
  @Test
  void aWrongRotationPeriodIsReplacedWithAWarning() throws IOException {
    Path wrong = Cases.path("limits/wrong-rotation.toml");
    Files.copy(
        wrong.resolveSibling("wrong-rotation.csv"),
        scratch.write("right.toml", "").resolveSibling("wrong-rotation.csv"));
    Path right = scratch.write("right.toml", Files.readString(wrong).replace("days=60", "days=23"));

    Run corrected = Run.ardent("detect", wrong, "--at", 11.5).succeeded();
    Run told = Run.ardent("detect", right, "--at", 11.5).succeeded();

    assertThat(corrected.err()).containsPattern("given as 60 d, but .* prefer 2[234]");
    assertThat(told.err()).doesNotContain("was given as");
    assertThat(scratch.printed(corrected).number(0, "k95_m_s"))
        .isCloseTo(scratch.printed(told).number(0, "k95_m_s"), withinPercentage(10));
  }

  /**
   * The values and errors are those of a plain fit of this kernel, with no slow noise beside it.
   */
  @Test
  void noiseFarAboveTheErrorsHasFiniteErrorsOfItsOwn() {
    Result fit = scratch.ardent("fit", Cases.path("limits/noise-strong.toml"));

    CsvTable terms = fit.table("fit-terms.csv");
    assertTerm(terms, "amplitude_m_s", 361, 91);
    assertTerm(terms, "rotation_days", 4.302, 0.005);
    assertTerm(terms, "decay_days", 57.7, 4.5);
    assertTerm(terms, "smoothness", 1.05, 0.12);
    assertThat(fit.run().out() + fit.run().err()).doesNotContain("unconstrained");
  }

  /** A plain fit of this kernel gives 14.8 and 3.5 m/s. Slow noise takes over some of both. */
  @Test
  void eachInstrumentSeesItsOwnAmplitude() {
    CsvTable terms =
        scratch.ardent("fit", Cases.path("limits/noise-two-colours.toml")).table("fit-terms.csv");

    int blue = row(terms, "amplitude_m_s", "noise of Blue");
    int red = row(terms, "amplitude_m_s", "noise of Red");
    assertThat(terms.number(blue, "value"))
        .isCloseTo(14.8, within(3 * terms.number(blue, "error")));
    assertThat(terms.number(blue, "value") / terms.number(red, "value"))
        .isCloseTo(14.8 / 3.5, withinPercentage(5));
    assertThat(terms.number(row(terms, "log_likelihood", ""), "value")).isGreaterThan(-198.5);
  }

  @Test
  void aMissingDetectionLimitHasItsCauseAndItsOrbitsStated() {
    String details =
        scratch
            .ardent(
                "detect --star-mass 1 --inject-ecc 0.9 --period-range 10,20 --samples 100 --bins 2 --rv",
                Cases.path("limits/eccentric-injections.csv"))
            .details();

    assertThat(details)
        .containsPattern("no detection limit .*: .*0\\.9")
        .containsPattern("rule out planets .*0\\.9");
  }

  /** Their own frequency holds only some 80% of their signal, but still has the highest peak. */
  @Test
  void planetsOfEccentricityPointSixHaveTheDetectionLimitThatTheirInjectionsShow()
      throws IOException {
    Result result =
        scratch.ardent(
            "detect --star-mass 1 --inject-ecc 0.6 --period-range 10,20 --samples 500 --bins 1 --rv",
            Cases.path("limits/eccentric-injections.csv"));

    CsvTable curve = result.table("limit-curve.csv");
    double ofBin = result.table("data-limits.csv").number(0, "k95_m_s");
    // Cells differ by the noise in them, and each has few probes.
    assertThat(
            IntStream.range(0, curve.size()).mapToDouble(i -> curve.number(i, "k95_m_s") / ofBin))
        .allMatch(ratio -> ratio > 0.7 && ratio < 1.4);
  }

  private static void assertTerm(CsvTable terms, String term, double value, double error) {
    int row = row(terms, term, "noise");
    assertThat(terms.number(row, "value")).as(term).isCloseTo(value, within(error));
    assertThat(terms.number(row, "error")).as(term).isBetween(error / 1.5, error * 1.5);
  }

  private static int row(CsvTable terms, String term, String of) {
    return IntStream.range(0, terms.size())
        .filter(i -> terms.text(i, "term").equals(term) && terms.text(i, "of").equals(of))
        .findFirst()
        .orElseThrow();
  }
}
